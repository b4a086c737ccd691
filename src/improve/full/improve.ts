import { NONE } from '../../../geometry/arrays.ts';
import type { CarvedMesh } from '../../carved/carved-mesh.ts';
import { FLAT } from '../../refine/quality-rules.ts';
import type { Regions } from '../../refine/regions.ts';
import { Collapser } from './collapse.ts';
import { Inserter, PLACES } from './insert.ts';
import { Journal } from './journal.ts';
import { Judge } from './judge.ts';
import { Mender, type Stage } from './mend.ts';
import { SharpEdges } from './sharp-edges.ts';
import { Smoother } from './smooth.ts';
import { Worklist } from './worklist.ts';

/** The work may take this many scorings, and this many more for each tetrahedron. */
const BASE_BUDGET = 300_000;
const BUDGET_PER_TET = 20;
/** Flat tetrahedra may take this many budgets more. Between faces that all but touch, no work would be enough. */
const OVERTIME = 20;
/** The shares of what is left of it that go to quick changes, and then in each round to all changes and to gambits. */
const SHARES = { quick: 0.35, thorough: 0.5, gambit: 0.25 };
const MOST_ROUNDS = 20;
/** A point is moved until its tetrahedra are this much better than the target, so that they stay above it. */
const HEADROOM = 1.25;
/** The scorings that may go into making good a forced change, and by what factor the worst must then have risen. */
const GAMBIT_BUDGET = 6000;
const GAMBIT_GAIN = 1.01;

/** Raises the worst dihedral angles of a carved mesh, by local changes that each improve the worst that they touch. */
export class Improver {
  readonly judge: Judge;
  readonly journal: Journal;
  readonly smoother: Smoother;
  readonly collapser: Collapser;
  private readonly inserter: Inserter;
  private readonly mender: Mender;
  private readonly poor: Worklist;
  /** What the present gambit has spoiled. */
  private readonly spoiled: Worklist;
  /** The count of scorings at which even flat tetrahedra are left. */
  private lastCall = Infinity;

  /** `target` is the sine of the smallest acceptable dihedral angle. */
  constructor(
    private readonly mesh: CarvedMesh,
    regions: Regions,
    keepSurface: boolean,
    private readonly target: number,
  ) {
    const enough = Math.min(HEADROOM * target, 0.99);
    const judge = (this.judge = new Judge(mesh, regions, new SharpEdges(mesh.complex, enough)));
    const journal = (this.journal = new Journal(mesh, judge));
    const smoother = (this.smoother = new Smoother(mesh, judge, journal, keepSurface));
    const collapser = (this.collapser = new Collapser(mesh, judge, journal));
    const inserter = (this.inserter = new Inserter(mesh, judge, journal, smoother, keepSurface, enough));
    this.mender = new Mender(mesh, { judge, journal, smoother, collapser, inserter }, enough);
    this.poor = new Worklist(judge, target);
    this.spoiled = new Worklist(judge, target);
  }

  /** Removes the added vertices that the mesh meets the target and `ratio` without. */
  coarsen(ratio: number): void {
    const { tets, complex } = this.mesh;
    const { touched } = this.journal;
    const candidates = new Set<number>();
    const consider = (tet: number): void => {
      if (!tets.isFinite(tet)) return;
      for (let k = 0; k < 4; k++)
        if (!complex.isInput(tets.corners[4 * tet + k])) candidates.add(tets.corners[4 * tet + k]);
    };
    for (let tet = 0; tet < tets.slots; tet++) consider(tet);
    for (const v of candidates) {
      candidates.delete(v);
      this.collapser.collapse(v, this.target, ratio);
      while (touched.length > 0) consider(touched.pop());
    }
  }

  /** First flips and smoothing alone, then every kind of change. `effort` multiplies the budget. */
  run(effort: number): void {
    const { judge, poor } = this;
    const { tets } = this.mesh;
    for (let tet = 0; tet < tets.slots; tet++) if (tets.isFinite(tet)) poor.add(tet);
    const budget = BASE_BUDGET + BUDGET_PER_TET * judge.scorings;
    const end = judge.scorings + effort * budget;
    this.lastCall = end + OVERTIME * budget;
    const endOf = (stage: Stage): number => judge.scorings + SHARES[stage] * (end - judge.scorings);
    let stuck = this.mendWorstFirst('quick', endOf('quick'));
    // What is stuck gets further rounds while the budget lasts, with new points tried from other places.
    for (let round = 0; round < MOST_ROUNDS; round++) {
      for (const tet of stuck) poor.add(tet);
      if (poor.least === Infinity || (round > 0 && judge.scorings + GAMBIT_BUDGET > end)) break;
      this.inserter.round = round;
      this.mender.forgetTries();
      stuck = this.mendWorstFirst('thorough', endOf('thorough'));
      this.playGambits(stuck, endOf('gambit'));
    }
  }

  /** Works on the poor ones among `suspects`, and on any that this makes, for so many scorings. */
  mendAround(suspects: readonly number[], scorings: number): void {
    this.journal.touched.length = 0;
    for (const tet of suspects) this.poor.add(tet);
    this.mendWorstFirst('thorough', this.judge.scorings + scorings);
    this.poor.clear();
  }

  /** Works until the count of scorings reaches `end`. Returns the tetrahedra that nothing helped. */
  private mendWorstFirst(stage: Stage, end: number): number[] {
    const { judge, poor } = this;
    const { touched } = this.journal;
    const stuck: number[] = [];
    // A flat tetrahedron would make the mesh useless, so those are worked on for longer.
    while (poor.least < (judge.scorings < end ? Infinity : 5 * FLAT) && judge.scorings < this.lastCall) {
      const tet = poor.pop();
      if (tet === NONE) continue;
      this.mender.mend(tet, stage, poor.goal);
      if (touched.length === 0) stuck.push(tet);
      this.listTouched(poor, 0);
      if (stage === 'thorough') this.listNeighbours();
      touched.length = 0;
    }
    return stuck;
  }

  private listTouched(list: Worklist, start: number): void {
    const { items, length } = this.journal.touched;
    for (let i = start; i < length; i++) list.drop(items[i]);
    for (let i = start; i < length; i++) list.add(items[i]);
  }

  /** A stuck neighbour of what has changed may now have a way out. */
  private listNeighbours(): void {
    const { items, length } = this.journal.touched;
    const { tets } = this.mesh;
    for (let i = 0; i < length; i++) {
      if (!tets.isFinite(items[i])) continue;
      for (let k = 0; k < 4; k++) this.poor.add(tets.opposite[4 * items[i] + k] >> 2);
    }
  }

  private playGambits(stuck: readonly number[], end: number): void {
    const { judge, mesh, target } = this;
    // Tetrahedra change their numbers when a gambit is taken back, so they are known by their corners.
    const turns = [...new Set(stuck)]
      .filter((tet) => judge.ofTet(tet) < target && !judge.isSmall(tet))
      .sort((a, b) => judge.ofTet(a) - judge.ofTet(b))
      .map((tet) => mesh.tets.vertices(tet));
    for (const corners of turns) {
      for (let place = 0; place < PLACES && judge.scorings < end; place++) {
        const tet = mesh.tetOn(corners);
        if (tet === NONE || judge.ofTet(tet) >= target) break;
        const isWon = this.playGambit(tet, place);
        this.listTouched(this.poor, 0);
        this.journal.touched.length = 0;
        if (isWon) break;
      }
    }
  }

  /**
   * Inserts a point although that makes things worse, and mends what it spoils. Unless all that was touched ends up
   * better than `tet` was, everything is taken back (after Klingner and Shewchuk).
   */
  private playGambit(tet: number, place: number): boolean {
    const { journal, judge, spoiled } = this;
    spoiled.goal = Math.min(this.target, GAMBIT_GAIN * judge.ofTet(tet));
    journal.record();
    const isWon = this.inserter.force(tet, place) && this.makeGood();
    spoiled.clear();
    if (isWon) journal.keep();
    else journal.undo();
    return isWon;
  }

  private makeGood(): boolean {
    const { judge, mender, spoiled } = this;
    const { touched } = this.journal;
    const end = judge.scorings + GAMBIT_BUDGET;
    mender.noteChanges(0);
    this.listTouched(spoiled, 0);
    while (spoiled.least < Infinity) {
      const tet = spoiled.pop();
      if (tet === NONE) continue;
      if (judge.scorings > end) return false;
      const start = touched.length;
      mender.mend(tet, 'gambit', spoiled.goal);
      if (touched.length === start) return false;
      this.listTouched(spoiled, start);
    }
    return true;
  }
}
