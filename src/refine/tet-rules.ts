import { NONE } from '../../geometry/arrays.ts';
import { Ball } from '../../geometry/ball.ts';
import type { Complex } from '../../geometry/complex.ts';
import type { TetShape } from '../../geometry/tet-shape.ts';
import { along, direction, midpoint } from '../../geometry/vector.ts';
import type { Cells } from './cells.ts';
import type { EdgeRules, TriangleRules } from './conforming-rules.ts';
import { FLAT, LAST, QualityRules, SLIVER } from './quality-rules.ts';
import { URGENT } from './queue.ts';
import type { Regions } from './regions.ts';
import type { SkinRules } from './skin-rules.ts';

/** Theorem 6.10 proves that splitting tetrahedra over this ratio ends. */
const PROVED_RATIO = 2;
/** A split that no proof covers is refused below this share of the widest spacing among its ancestors. */
const LEAST_DESCENT = 1 / 4;
/** The same for splits that are expected to end: of flat tetrahedra, and under Conjecture 6.16. */
const LAST_RESORT_DESCENT = 1 / 64;
/** How far from a shielded circumcentre other points are tried, and how far from all vertices, in circumradii. */
const REACHES = [0.4, 0.8];
const CLEARANCE = 0.5;

/** Algorithms 6.2 to 6.4 for tetrahedra. All other rules go first, so the mesh conforms whenever these rules act. */
export class TetRules extends QualityRules {
  private readonly ball: Ball;
  private readonly weightedBall: Ball;
  /** What the points that follow from the current split inherit. */
  private ancestry = 0;
  private cell = NONE;

  /** With an infinite `ratio` only flat tetrahedra, and those over a volume limit, are split. */
  constructor(
    complex: Complex,
    cells: Cells,
    regions: Regions,
    private readonly lower: readonly [EdgeRules, TriangleRules],
    private readonly skinRules: SkinRules | undefined,
    ratio: number,
  ) {
    super(complex, cells, regions, ratio, ratio === Infinity ? FLAT : SLIVER);
    this.ball = new Ball(complex.vertices, 'unweighted');
    this.weightedBall = new Ball(complex.vertices, 'weighted');
  }

  queueAround(v: number): void {
    const { complex, cells } = this;
    this.setAncestry(v, Math.max(this.ancestry, complex.insertionRadius));
    const created = complex.delaunay.created;
    if (!complex.insertedInVolume) return cells.defer(created);
    cells.fill(created, this.cell);
    this.reviewAll(created);
  }

  protected override review(tet: number): void {
    if (!this.skinRules?.skin.encloses(tet)) return super.review(tet);
    if (this.cells.isExempt(tet) || this.regions.inside[this.cells.of(tet)] !== 1) return;
    if (this.shape.fit(this.tets.corners, tet).squaredLeastSine < FLAT * FLAT) this.queue.push(tet, LAST);
  }

  override next(): number {
    for (let group = this.cells.settle(); group; group = this.cells.settle()) this.reviewAll(group);
    return super.next();
  }

  split(tet: number): void {
    const shape = this.shape.fit(this.tets.corners, tet);
    const isFlat = shape.squaredLeastSine < FLAT * FLAT;
    this.cell = this.cells.of(tet);
    this.ancestry = this.isOversize(tet, shape) ? 0 : this.ancestryOf(tet, shape);
    if (isFlat && this.splitFeatureIn(tet)) return;
    if (this.skinRules?.skin.encloses(tet)) return;
    if (!isFlat && this.proposeOnLattice(tet, this.ball.fitTet(this.tets.corners, tet)) && this.act(tet, 0))
      return;
    if (!this.proposeCentre(tet, isFlat) || this.act(tet, this.ancestry * this.leastDescent(shape, isFlat)))
      return;
    if (isFlat || !this.isOversize(tet, shape) || !this.splitBesideCollar(tet)) this.park(tet);
  }

  /**
   * The sphere of a tetrahedron that is too large reaches out of the collar that shields its centre. Tries points
   * from there toward each edge. They keep a share of its radius from all vertices, so only so many can fit.
   */
  private splitBesideCollar(tet: number): boolean {
    const { complex } = this;
    const sphere = this.ball.fitTet(this.tets.corners, tet);
    const centre = sphere.centre();
    const radius = Math.sqrt(sphere.squaredRadius);
    const corners = this.tets.vertices(tet).map((v) => complex.vertices.point(v));
    const middle = midpoint(midpoint(corners[0], corners[1]), midpoint(corners[2], corners[3]));
    const targets = corners.flatMap((a, i) => corners.slice(0, i).map((b) => midpoint(a, b)));
    for (const reach of REACHES) {
      for (const target of targets) {
        const point = along(centre, direction(middle, target), reach * radius);
        if (this.cells.at(point, tet) !== this.cell) continue;
        if (complex.proposeIfClear(point, tet, CLEARANCE * radius) && this.act(tet, 0)) return true;
      }
    }
    return false;
  }

  /** Inserts the proposal, or lets it yield, unless it is within `leastRadius` of a vertex. False if the collar shields it. */
  private act(tet: number, leastRadius: number): boolean {
    const [edgeRules, triangleRules] = this.lower;
    const edge = edgeRules.obstacle();
    const triangle = triangleRules.obstacle();
    const hitsLocked = edgeRules.encroachment.hitsLocked || triangleRules.encroachment.hitsLocked;
    if (hitsLocked && !this.skinRules) return false;
    if (this.complex.insertionRadius < leastRadius) return true;
    const face = this.skinRules?.obstacle() ?? NONE;
    if (edge !== NONE) edgeRules.request(edge);
    else if (triangle !== NONE) triangleRules.request(triangle);
    else if (face !== NONE) this.skinRules!.request(face);
    if (edge === NONE && triangle === NONE && face === NONE) this.complex.insertInVolume();
    else this.queue.push(tet, URGENT);
    return true;
  }

  private leastDescent({ squaredRatio }: TetShape, isFlat: boolean): number {
    if (isFlat) return LAST_RESORT_DESCENT;
    if (squaredRatio <= Math.max(PROVED_RATIO ** 2, this.squaredRatio)) return LEAST_DESCENT;
    return this.skinRules ? LAST_RESORT_DESCENT : 0;
  }

  /** After refinement: the poor tetrahedra whose circumcentres encroach on locked simplices (Theorem 6.11). */
  takeShielded(): Set<number> {
    const tets = new Set<number>();
    for (let tet = this.parked.pop(); tet !== NONE; tet = this.parked.pop()) tets.add(tet);
    return tets;
  }

  private proposeCentre(tet: number, isFlat: boolean): boolean {
    const corners = this.tets.corners;
    // The weights are all that hold a flat tetrahedron's sphere in place, and rounding may still lose it.
    let ball = isFlat ? this.weightedBall.fitTet(corners, tet) : this.ball.fitTet(corners, tet);
    if (isFlat && !this.complex.wouldDestroy(ball.centre(), tet)) {
      ball = this.ball.fitTriangle(corners[4 * tet], corners[4 * tet + 1], corners[4 * tet + 2]);
      if (!this.complex.wouldDestroy(ball.centre(), tet)) return false;
    }
    this.complex.propose(ball.centre(), Math.sqrt(ball.squaredRadius), tet);
    return true;
  }

  /**
   * Flat tetrahedra span points that mirror each other on features, where the protection may shield their
   * circumcentres. Splitting the largest edge or triangle whose own centre destroys one gets around that.
   */
  private splitFeatureIn(tet: number): boolean {
    let widest = (LAST_RESORT_DESCENT * this.ancestry) ** 2;
    for (const rules of this.lower) {
      const { simplices } = rules;
      let choice = NONE;
      for (const v of this.tets.corners.subarray(4 * tet, 4 * tet + 4)) {
        for (const simplex of simplices.around(v)) {
          const ball = simplices.fitBall(simplex, this.ball);
          if (
            simplices.isLocked(simplex) ||
            ball.squaredRadius <= widest ||
            !this.complex.wouldDestroy(ball.centre(), tet)
          )
            continue;
          [choice, widest] = [simplex, ball.squaredRadius];
        }
      }
      if (choice === NONE) continue;
      rules.request(choice);
      this.queue.push(tet, URGENT);
      return true;
    }
    return false;
  }
}
