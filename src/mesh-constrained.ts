// Constrained Delaunay refinement: recover the boundary, carve the domain out, and refine within it.
import type { Complex } from '../geometry/complex.ts';
import type { Features } from '../geometry/features.ts';
import { carve } from './carved/carve.ts';
import { withPinchesUnlocked } from './carved/pinch.ts';
import { SHARES, unaffordable } from './constrained/gaps.ts';
import { Narrows } from './constrained/narrows.ts';
import { recoverBoundary } from './constrained/recover.ts';
import { restoreSurface } from './constrained/restore-surface.ts';
import { ConstrainedRules } from './constrained/rules.ts';
import { findStrips, laySegments } from './constrained/strips.ts';
import type { Job, Meshing } from './job.ts';
import { refineInPatches } from './patches/refine-in-patches.ts';
import { Cells } from './refine/cells.ts';
import { Refinement } from './refine/refinement.ts';
import { assignRegions } from './refine/regions.ts';
import { requireRoomForVolumes } from './refine/volume-limits.ts';

/** Refinement to a volume limit leaves edges of up to about this many times its cube root. */
const EDGE_PER_VOLUME = 3;

/** `conformWithCollar` is the last resort: a conforming Delaunay mesh is a constrained one, and always exists. */
export function meshConstrained(job: Job, features: Features, conformWithCollar: () => Complex): Meshing {
  const { settings, monitor, warnings } = job;
  monitor.begin('recover');
  const least = settings.minSize * job.frame.scale;
  const longest =
    job.frame.scale * Math.min(settings.maxSize, EDGE_PER_VOLUME * Math.cbrt(settings.maxVolume));
  const strips = settings.refine && !settings.keepSurface ? findStrips(features, least) : [];
  const left = new Set(unaffordable(strips, SHARES.line, settings.maxPoints));
  let complex = recoverBoundary(() => laySegments(features, strips, { left, least, longest }), job);
  if (!complex) {
    warnings.push('the boundary could be recovered only with a collar, so the mesh is larger than usual');
    complex = conformWithCollar();
  }
  const cells = new Cells(complex);
  const regions = assignRegions(cells, job);
  requireRoomForVolumes(monitor, { complex, cells, regions });
  const carved = carve(complex, cells, regions);
  if (settings.keepSurface) restoreSurface(carved, regions);

  monitor.begin('3');
  if (settings.refine) {
    const narrows = new Narrows(job, carved, [...left]);
    const rules = new ConstrainedRules(carved, regions, settings.ratio, settings.keepSurface, narrows);
    const subject = { complex, cells, regions, carved };
    withPinchesUnlocked(complex.edges, () =>
      refineInPatches(job, subject, new Refinement(complex, monitor), rules),
    );
  }
  regions.sizes?.excuseTheRest(complex, cells);
  return { complex, cells, regions, carved };
}
