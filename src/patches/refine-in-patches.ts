// Parallel refinement, after section IV of Chen and Tan (2019), with a block of space where a GPU has one point.
// The blocks, and the order in which they come back, depend on the mesh alone: never on the number of threads.
import { IntList } from '../../geometry/arrays.ts';
import { volumeOf } from '../../geometry/tet-shape.ts';
import { chosenImprovement, targetDihedral } from '../improve/target.ts';
import type { Job } from '../job.ts';
import type { QualityRules } from '../refine/quality-rules.ts';
import type { Refinement } from '../refine/refinement.ts';
import type { Regions } from '../refine/regions.ts';
import { fewestTets, volumeLimits } from '../refine/volume-limits.ts';
import { Cutter, type Origins } from './cutter.ts';
import { partition, type Work } from './partition.ts';
import { paste, type Whole } from './paste.ts';
import type { Orders } from './patch.ts';
import { ROUNDS } from './space-split.ts';

/** Each level has this many times the tetrahedra of the one before. Walls are as thick as the coarser ones. */
const GROWTH = 16;

/** Off the lattice, tetrahedra are smaller than they may be. */
const TETS_PER_LIMIT = 1.2;

export interface Subject extends Whole {
  regions: Regions;
}

/**
 * Adds `rules` to the loop and runs it to its end. Where size limits call for many tetrahedra, they are met level
 * by level: patches do the bulk of each, and the loop does the rest.
 */
export function refineInPatches(
  job: Job,
  subject: Subject,
  refinement: Refinement,
  rules: QualityRules,
): void {
  const total = job.sizeField?.varies ? 0 : TETS_PER_LIMIT * fewestTets(subject);
  for (let work = total; work >= job.crew.grain; work /= GROWTH) rules.slack *= GROWTH;
  if (rules.slack > 1) {
    if (total >= job.crew.leastShared) job.crew.hire();
    // Memory costs nothing until it is written, and growing it later would hold two copies.
    subject.complex.delaunay.reserve(Math.ceil(1.5 * total));
    subject.complex.vertices.reserve(Math.ceil(total / 4));
  }
  refinement.add(rules).run();
  while (rules.slack > 1) {
    rules.slack /= GROWTH;
    rules.queueAll();
    let pending = rules.takeUnacceptable();
    for (let round = 0; round < ROUNDS; round++) {
      const work = workOf(subject, pending, rules.slack);
      if (work.total < job.crew.grain / 4) break;
      pending = refineRound(job, subject, rules, work, round);
    }
    rules.requeue(pending);
    refinement.run();
  }
  job.crew.dismiss();
}

function workOf({ complex, cells, regions }: Subject, tets: Int32Array, slack: number): Work {
  const limits = volumeLimits(regions).map((limit) => (limit * slack) / TETS_PER_LIMIT);

  const yields = new Float32Array(tets.length);
  let total = 0;
  for (let i = 0; i < tets.length; i++) {
    yields[i] = Math.max(
      1,
      volumeOf(complex.vertices.data, complex.delaunay.tets.corners, tets[i]) / limits[cells.of(tets[i])],
    );
    total += yields[i];
  }
  return { tets, yields, total };
}

/** Returns the tetrahedra that are still unacceptable. */
function refineRound(job: Job, subject: Subject, rules: QualityRules, work: Work, round: number): Int32Array {
  const { complex, cells } = subject;
  const { parts, rest } = partition(subject, work, { round, grain: job.crew.grain });
  const orders = ordersFor(job, subject, rules.slack);
  const cutter = new Cutter(complex, cells);
  const pending = new IntList();
  const origins = new Map<number, Origins>();
  const firstSeed = complex.vertices.count;
  for (const tet of rest) pending.push(tet);
  job.crew.refineInOrder(
    parts.length,
    (i) => {
      const cut = cutter.cut(parts[i], orders, firstSeed + i);
      origins.set(i, cut.origins);
      return cut.patch;
    },
    (i, patch, seconds) => {
      patch.radii.forEach((radius, k) => rules.setAncestry(complex.vertices.count + k, radius));
      paste(subject, origins.get(i)!, patch, pending);
      origins.delete(i);
      if (orders.sliverAngle > 0) job.monitor.credit('improve', patch.sliverShare * seconds);
      job.monitor.recount(complex, rules.slack > 1 || round > 0 ? 0 : (0.9 * (i + 1)) / parts.length);
    },
  );
  return pending.items.subarray(0, pending.length);
}

function ordersFor({ settings }: Job, { regions, carved }: Subject, slack: number): Orders {
  const { inside, maxVolumes, sizes, squaredMinSize } = regions;
  const improves = slack === 1 && chosenImprovement(settings) === 'delaunay';
  return {
    inside,
    maxVolumes,
    sizes: sizes?.inCells,
    squaredMinSize,
    ratio: settings.ratio,
    slack,
    isConstrained: carved !== undefined,
    sliverAngle: improves ? targetDihedral(settings) : 0,
  };
}
