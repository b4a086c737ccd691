import { enlarged, NONE } from '../../../geometry/arrays.ts';
import type { Complex } from '../../../geometry/complex.ts';
import { EDGE_CORNERS, TetShape } from '../../../geometry/tet-shape.ts';
import type { Job } from '../../job.ts';
import { SimplexQueue } from '../../refine/queue.ts';
import { Refinement, type Rules, type Watcher } from '../../refine/refinement.ts';
import { targetDihedral } from '../target.ts';
import { Dice } from './dice.ts';
import { Gabriel } from './gabriel.ts';
import { Inserter } from './inserter.ts';
import { Ledger, type Refined } from './ledger.ts';
import { Mover } from './mover.ts';

/** A sliver, with those that take its place, gets this many rounds. */
const ROUNDS = 48;
/** The rounds that a turn counts for if it changes nothing. Odd, so that the next starts at another corner. */
const SETBACK = 3;
/** The places that each corner tries in the first round, and how many more in each later one. */
const FIRST_TRIES = 14;
const MORE_TRIES = 1;
/** Slivers go worst first, in this many grades up to the target; each round that one has had sets it back by one. */
const GRADES = 8;
/** The work allowed: a little for any mesh, and beyond that under half of what refining it took. */
const WORK = { base: 20_000, perPoint: 2, perTriangle: 4 };
/** How much more is allowed for a target that the user has set. */
const DILIGENCE = 10;
/** A high target is approached by these, in degrees, or the many mild slivers would crowd out the few bad ones. */
const STAGES = [12, 18, 24];

/** In a patch a sliver gets only this many rounds, since the fence may be what holds it. */
const ROUNDS_IN_PATCH = 4;

/** The limits of one pass over the slivers. */
interface Effort {
  work: number;
  rounds: number;
  maxPoints: number;
}

const usualWork = ({ pointCount, triangles }: Complex): number =>
  WORK.base + WORK.perPoint * pointCount + WORK.perTriangle * triangles.slots;

/** `--improve delaunay`: removes slivers by changes that each leave every guarantee of refinement true. */
export function removeSlivers({ settings, monitor }: Job, refined: Refined): void {
  const { complex } = refined;
  monitor.begin('improve');
  const work = (settings.minDihedral === undefined ? 1 : DILIGENCE) * usualWork(complex);
  const effort = { work, rounds: ROUNDS, maxPoints: settings.maxPoints };
  const target = targetDihedral(settings);
  for (const degrees of [...STAGES.filter((stage) => stage < target), target]) {
    const ledger = new Ledger(refined, degrees, settings.refine ? settings.ratio : Infinity);
    new Refinement(complex, monitor).add(new SliverRules(complex, ledger, effort)).run();
  }
}

/** The first stage of that within a patch, for the slivers that yield at once. */
export function removeEasySlivers(
  refined: Refined,
  watcher: Watcher<Complex>,
  target: number,
  ratio: number,
): void {
  const { complex } = refined;
  const effort = { work: usualWork(complex), rounds: ROUNDS_IN_PATCH, maxPoints: 0 };
  const ledger = new Ledger(refined, Math.min(target, STAGES[0]), ratio);
  new Refinement(complex, watcher).add(new SliverRules(complex, ledger, effort)).run();
}

class SliverRules implements Rules {
  private readonly queue: SimplexQueue;
  private readonly shape: TetShape;
  private readonly mover: Mover;
  private readonly inserter: Inserter;
  /** The store's own versions will not do, since a vertex that moves makes tetrahedra more than once. */
  private versions = new Int32Array(0);
  private rounds = new Uint8Array(0);

  constructor(
    private readonly complex: Complex,
    private readonly ledger: Ledger,
    private readonly effort: Effort,
  ) {
    const tets = complex.delaunay.tets;
    const gabriel = new Gabriel(complex);
    const dice = new Dice();
    this.queue = new SimplexQueue({ version: (tet) => (tets.isLive(tet) ? this.versions[tet] : NONE) });
    this.shape = new TetShape(complex.vertices);
    this.mover = new Mover(complex, ledger, gabriel, dice);
    this.inserter = new Inserter(complex, ledger, gabriel, dice);
  }

  get waiting(): number {
    return this.queue.length;
  }

  queueAll(): void {
    const tets = this.complex.delaunay.tets;
    for (let tet = 0; tet < tets.slots; tet++) if (tets.isFinite(tet)) this.review(tet, 0);
  }

  /** `split` does this, since a move inserts nothing. */
  queueAround(): void {}

  next(): number {
    return this.ledger.work < this.effort.work ? this.queue.pop() : NONE;
  }

  split(tet: number): void {
    if (this.isForced(tet)) return;
    const round = this.rounds[tet];
    if (!this.mend(tet, round)) return this.review(tet, round + SETBACK);
    const made = this.ledger.made;
    for (let i = 0; i < made.length; i++) this.review(made.items[i], round + 1);
  }

  /** Whether the tetrahedron's worst angle is one between two facets. */
  private isForced(tet: number): boolean {
    const {
      triangles,
      delaunay: { tets },
    } = this.complex;
    const shape = this.shape.fit(tets.corners, tet);
    let worst = 0;
    for (let edge = 1; edge < 6; edge++) {
      if (Math.abs(shape.dihedralCosine(edge)) > Math.abs(shape.dihedralCosine(worst))) worst = edge;
    }
    for (let side = 0; side < 2; side++) {
      const face = 4 * tet + EDGE_CORNERS[10 - 2 * worst + side];
      if (triangles.onFace(tets, face) === NONE) return false;
    }
    return shape.dihedralCosine(worst) > 0;
  }

  private review(tet: number, round: number): void {
    if (tet >= this.versions.length) {
      const capacity = this.complex.delaunay.tets.slotsAndSome;
      this.versions = enlarged(this.versions, capacity);
      this.rounds = enlarged(this.rounds, capacity);
    }
    // In the first round nothing is queued yet.
    if (round > 0) this.versions[tet]++;
    const share = this.ledger.enter(tet);
    if (share >= 1 || round >= this.effort.rounds) return;
    this.rounds[tet] = round;
    this.queue.push(tet, Math.floor(GRADES * Math.sqrt(share)) + round);
  }

  /** Points in the volume are the freest, and moving one costs the mesh nothing; new points are the last resort. */
  private mend(tet: number, round: number): boolean {
    const { complex, mover, inserter } = this;
    const tries = FIRST_TRIES + MORE_TRIES * round;
    for (let turn = 0; turn < 8; turn++) {
      const v = complex.delaunay.tets.corners[4 * tet + ((turn + round) & 3)];
      if (complex.isOnFeature(v) === turn >= 4 && mover.move(v, tries)) return true;
    }
    if (round === 0 || complex.pointCount >= this.effort.maxPoints) return false;
    if (
      this.shape.fit(complex.delaunay.tets.corners, tet).squaredRadius <
      this.ledger.refined.regions.squaredMinSize
    )
      return false;
    return inserter.insertInVolume(tet, tries / 2) || inserter.insertOnFeature(tet, tries);
  }
}
