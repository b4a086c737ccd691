// The thesis's pipeline: feature size (Algorithm 4.1), then protection and refinement (Algorithm 6.1).
import { IntList } from '../geometry/arrays.ts';
import type { Complex } from '../geometry/complex.ts';
import type { FeatureIndex } from '../geometry/feature-index.ts';
import { findNearMisses } from '../geometry/near-misses.ts';
import type { Acute } from '../protection/acute.ts';
import { CollarLayout } from '../protection/collar-layout.ts';
import { Collar } from '../protection/collar.ts';
import { StructuredIntestine } from '../protection/intestine-structured.ts';
import { UnstructuredIntestine } from '../protection/intestine-unstructured.ts';
import type { Protection, Sizing } from '../protection/protection.ts';
import { estimateByDelaunay } from './feature-size/by-delaunay.ts';
import {
  type Caps,
  capsFromOptions,
  type Lessons,
  meetsCaps,
  regionalCaps,
  sharpWedges,
  shortfallsOf,
} from './feature-size/caps.ts';
import { enforceContract } from './feature-size/contract.ts';
import { estimateDirectly } from './feature-size/direct.ts';
import { removeSlivers } from './improve/delaunay/sliver-rules.ts';
import { chosenImprovement } from './improve/target.ts';
import type { Job, Meshing } from './job.ts';
import { refineInPatches } from './patches/refine-in-patches.ts';
import { Cells } from './refine/cells.ts';
import { EdgeRules, TriangleRules } from './refine/conforming-rules.ts';
import { Refinement } from './refine/refinement.ts';
import { assignRegions, type Regions } from './refine/regions.ts';
import { SkinRules } from './refine/skin-rules.ts';
import { TetRules } from './refine/tet-rules.ts';
import { requireRoomForVolumes } from './refine/volume-limits.ts';
import { hasLimits, hasRegionalLimits } from './size/size-options.ts';

const PROTECTIONS = {
  collar: Collar,
  intestine: UnstructuredIntestine,
  'intestine-structured': StructuredIntestine,
};

/**
 * A bold cap may prove too bold, or a size may dip beside the protection, unseen from the features. Then the mesh is
 * made again, with a thinner one.
 */
const MOST_ATTEMPTS = 5;
const BOLD_ATTEMPTS = 2;

type Method = keyof typeof PROTECTIONS;

/** A protected complex that the mesh conforms to, and the loop that has got it there. */
interface Conforming {
  sizing: Sizing;
  protection: Protection;
  complex: Complex;
  refinement: Refinement;
  rules: [EdgeRules, TriangleRules];
  cells: Cells;
  regions: Regions;
}

export function meshProtected(job: Job, index: FeatureIndex, acute: Acute, method: Method): Meshing {
  const isLimited = hasLimits(job.plc, job.settings);
  const lessons: Lessons = {
    bold: isLimited ? sharpWedges(index.features, acute) : undefined,
    shortfalls: [],
  };
  for (let attempt = 1; ; attempt++) {
    const meshing = refine(job, protectAndConform(job, index, acute, method, lessons));
    const mayMiss = lessons.bold !== undefined || job.sizeField?.varies;
    const missed = mayMiss && attempt < MOST_ATTEMPTS ? shortfallsOf(meshing) : [];
    if (missed.length === 0) return meshing;
    lessons.shortfalls = lessons.shortfalls.concat(missed);
    if (attempt === BOLD_ATTEMPTS) lessons.bold = undefined;
  }
}

export function protectAndConform(
  job: Job,
  index: FeatureIndex,
  acute: Acute,
  method: Method,
  lessons: Lessons = { shortfalls: [] },
): Conforming {
  const { settings, monitor } = job;
  index.features.gapAt = findNearMisses(index);
  const byDelaunay =
    settings.featureSize === 'delaunay' ? estimateByDelaunay(index.features, acute, monitor) : undefined;
  const attempt = (caps: Caps): Conforming => {
    if (!byDelaunay) {
      monitor.begin('direct');
      monitor.points = index.features.points.length;
    }
    const estimate = byDelaunay ?? estimateDirectly(index, acute, caps, monitor);
    monitor.begin('2c');
    return conform(job, index, enforceContract(estimate, index, caps, monitor), method);
  };
  const everywhere = capsFromOptions(job, index.features, lessons);
  const first = attempt(everywhere);
  requireRoomForVolumes(monitor, first);
  if (!lessons.bold && !hasRegionalLimits(job.plc, settings)) return first;
  const caps = regionalCaps(first, first.protection.layout, everywhere, lessons.bold);
  return meetsCaps(first.sizing, caps) ? first : attempt(caps);
}

function conform(job: Job, index: FeatureIndex, sizing: Sizing, method: Method): Conforming {
  const { monitor } = job;
  const protection = new PROTECTIONS[method](new CollarLayout(index.features, sizing));
  const complex = protection.complex;
  monitor.watch(complex);
  monitor.begin('3');
  const edgeRules = new EdgeRules(protection);
  const rules: Conforming['rules'] = [edgeRules, new TriangleRules(complex, edgeRules)];
  const refinement = new Refinement(complex, monitor).add(...rules);
  refinement.run();
  const cells = new Cells(complex);
  return {
    sizing,
    protection,
    complex,
    refinement,
    rules,
    cells,
    regions: assignRegions(cells, job),
  };
}

function refine(job: Job, { protection, refinement, rules, cells, regions }: Conforming): Meshing {
  const { settings } = job;
  const { complex, skin } = protection;
  const skinRules = skin && new SkinRules(complex, skin, rules[0]);
  if (skinRules) refinement.add(skinRules);
  if (skin?.fill) cells.isExempt = (tet) => skin.encloses(tet);
  const tetRules = new TetRules(
    complex,
    cells,
    regions,
    rules,
    skinRules,
    settings.refine ? settings.ratio : Infinity,
  );
  refineInPatches(job, { complex, cells, regions, skin }, refinement, tetRules);
  const shielded = tetRules.takeShielded();
  // This needs the Delaunay mesh, which the fill ends.
  if (chosenImprovement(settings) === 'delaunay')
    removeSlivers(job, { complex, skin, cells, regions, shielded, frozen: undefined });
  if (skin?.fill) {
    const fill = new IntList();
    for (const tet of skin.fill()) fill.push(tet);
    cells.isExempt = () => false;
    cells.defer(fill);
    while (cells.settle());
  }

  const isExcused = (tet: number): boolean => (skin ? skin.encloses(tet) : shielded.has(tet));
  return { complex, cells, regions, guarded: { protection, isExcused }, layout: protection.layout };
}
