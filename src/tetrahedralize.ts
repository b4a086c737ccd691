import type { MeshArrays } from '../geometry/mesh.ts';
import type { Plc } from '../geometry/plc.ts';
import { chosenImprovement, targetDihedral } from './improve/target.ts';
import type { Job } from './job.ts';
import { meshComplex } from './mesh-complex.ts';
import { meshPoints } from './mesh-points.ts';
import { Monitor, type StepObserver } from './monitor.ts';
import { type Options, resolveOptions } from './options.ts';
import { Frame } from './prepare/frame.ts';
import { validate } from '../geometry/validate-plc.ts';
import type { Report } from './report.ts';
import { limitsSize } from './size/size-options.ts';
import type { Crew } from './threads/crew.ts';
import { crewFor } from './threads/muster.ts';

/** What `tetrahedralize` gives: flat arrays, and a report. */
export interface Mesh extends MeshArrays {
  report: Report;
}

/**
 * Makes a quality conforming Delaunay mesh of a PLC. Points without facets give their plain Delaunay
 * tetrahedralization, unless a bound, an improvement or a `box` or `hull` domain asks for refinement.
 *
 * Throws `InputError` for a PLC or options that cannot be meshed, and `LimitError` at `maxPoints`.
 */
export function tetrahedralize(plc: Plc, options: Options = {}): Mesh {
  return tetrahedralizeObserved(plc, options);
}

/** Not public: an observer sees the mesher's own structures. */
export function tetrahedralizeObserved(
  plc: Plc,
  options: Options,
  observer?: StepObserver,
  readyCrew?: Crew,
): Mesh {
  const settings = resolveOptions(options);
  validate(plc);
  const hasFacets = (plc.facets?.length ?? 0) > 0;
  const asksForMore =
    settings.domain !== 'enclosed' ||
    settings.minDihedral !== undefined ||
    (settings.improve ?? 'none') !== 'none' ||
    options.ratio !== undefined ||
    limitsSize(settings) ||
    settings.maxVolume < Infinity;
  if (!hasFacets && settings.domain === 'enclosed') settings.domain = 'hull';
  const frame = new Frame(plc.points);
  const crew = readyCrew ?? crewFor(settings);
  const job: Job = { plc, settings, frame, crew, monitor: new Monitor(settings, frame), warnings: [] };
  job.monitor.observer = observer;
  job.monitor.points = plc.points.length / 3;
  job.monitor.require(job.monitor.points, 'the input has more');

  const isBare = !hasFacets && !asksForMore;
  const { arrays, measures, guarantees, surfacePoints, protect, reason, acute } = isBare
    ? {
        ...meshPoints(job),
        protect: 'none' as const,
        reason: 'the input is a bare point set',
        acute: undefined,
      }
    : meshComplex(job);
  job.monitor.points = arrays.points.length / 3;
  const report: Report = {
    formatVersion: 1,
    dimension: 3,
    protect,
    reason,
    featureSize: isBare || protect === 'constrained' ? 'none' : settings.featureSize,
    domain: settings.domain,
    ratio: settings.ratio,
    refined: settings.refine && !isBare,
    improve: isBare ? 'none' : chosenImprovement(settings),
    targetDihedral: targetDihedral(settings),
    points: arrays.points.length / 3,
    tets: arrays.regions.length,
    faces: arrays.faceMarkers.length,
    volume: measures.volume,
    surfacePoints,
    acute: { vertices: acute?.vertices.length ?? 0, segments: acute?.segments.length ?? 0 },
    steps: job.monitor.finish(),
    threads: crew.threadsUsed,
    regions: measures.regions,
    quality: measures.quality,
    guarantees,
    warnings: job.warnings,
  };
  return {
    ...arrays,
    ...(plc.firstNumber !== undefined && { firstNumber: plc.firstNumber }),
    ...(plc.markerNames && { markerNames: plc.markerNames }),
    report,
  };
}
