import { enlarged, IntList, NONE } from './arrays.ts';
import type { Plane } from './plane.ts';
import { inCircle, orientPlanar } from './predicates.ts';
import { Simplices } from './simplices.ts';
import type { Tetrahedra } from './tetrahedra.ts';
import type { Vertices } from './vertices.ts';

export const following = (half: number): number => (half % 3 === 2 ? half - 2 : half + 1);
export const preceding = (half: number): number => (half % 3 === 0 ? half + 2 : half - 1);

export type FaceTriangle = readonly [face: number, a: number, b: number, c: number];

/**
 * A constrained Delaunay triangulation of each face, in the face's own plane, all in one store. Half-edge h runs
 * from corner h to the following corner, with its triangle on the left.
 */
export class FaceTriangles extends Simplices {
  /** The plane of each face. */
  readonly planes: Plane[] = [];
  /** The half-edge that stopped the last `locate`. */
  obstacle = NONE;
  private twins = new Int32Array(48);
  private constraints = new Int32Array(48);
  private readonly suspects = new IntList();
  private readonly flat = new Float64Array(12);

  constructor(readonly vertices: Vertices) {
    super(3);
  }

  protected override grow(): void {
    super.grow();
    this.twins = enlarged(this.twins, this.corners.length);
    this.constraints = enlarged(this.constraints, this.corners.length);
  }

  /** The same edge in the neighbouring triangle of the face, or NONE on its border. */
  twin(half: number): number {
    return this.twins[half];
  }

  /** The required edge that a half-edge lies on, or NONE. */
  constraint(half: number): number {
    return this.constraints[half];
  }

  link(half: number, twin: number, constraint: number): void {
    this.twins[half] = twin;
    this.constraints[half] = constraint;
    if (twin === NONE) return;
    this.twins[twin] = half;
    this.constraints[twin] = constraint;
  }

  /** Positive if c lies left of the line from a to b, in the plane of `face`. */
  side(face: number, a: number, b: number, c: number): number {
    const flat = this.project(face, a, b, c);
    return orientPlanar(flat[0], flat[1], flat[3], flat[4], flat[6], flat[7]);
  }

  private project(face: number, a: number, b: number, c: number): Float64Array {
    const plane = this.planes[face];
    const data = this.vertices.data;
    plane.project(data, a, this.flat, 0);
    plane.project(data, b, this.flat, 3);
    plane.project(data, c, this.flat, 6);
    return this.flat;
  }

  /** Positive if v lies on the triangle's own side of a half-edge. */
  sideOf(half: number, v: number): number {
    return this.side(this.owner(this.simplexOf(half)), this.corners[half], this.corners[following(half)], v);
  }

  /** The half-edge from a to b in `face`, or NONE. */
  halfEdge(face: number, a: number, b: number): number {
    if (this.firstCorner(a) === NONE || this.firstCorner(b) === NONE) return NONE;
    const { corners } = this;
    const v = this.sparser(a, b);
    for (let corner = this.firstCorner(v); corner !== NONE; corner = this.nextCorner(corner)) {
      const half = v === a ? corner : preceding(corner);
      if (corners[half] === a && corners[following(half)] === b && this.owner(this.simplexOf(half)) === face)
        return half;
    }
    return NONE;
  }

  /** The triangle with these vertices in either order, or NONE. */
  find(a: number, b: number, c: number): number {
    if (this.firstCorner(a) === NONE || this.firstCorner(b) === NONE || this.firstCorner(c) === NONE)
      return NONE;
    const corners = this.corners;
    for (
      let corner = this.firstCorner(this.sparser(a, this.sparser(b, c)));
      corner !== NONE;
      corner = this.nextCorner(corner)
    ) {
      const triangle = (corner / 3) | 0;
      if (corners[3 * triangle] + corners[3 * triangle + 1] + corners[3 * triangle + 2] !== a + b + c)
        continue;
      if (this.hasVertex(triangle, a) && this.hasVertex(triangle, b)) return triangle;
    }
    return NONE;
  }

  /** The triangle that a half-face lies on, or NONE. */
  onFace(tets: Tetrahedra, face: number): number {
    return this.find(tets.faceVertex(face, 0), tets.faceVertex(face, 1), tets.faceVertex(face, 2));
  }

  /** False if too few of a tetrahedron's corners have triangles for any of its faces to be one. */
  mayBeOn({ corners }: Tetrahedra, tet: number): boolean {
    let bare = 0;
    for (let k = 0; k < 4; k++) if (this.firstCorner(corners[4 * tet + k]) === NONE) bare++;
    return bare < 2;
  }

  /** Whether the triangle runs from its vertex a to its vertex b. */
  runs(triangle: number, a: number, b: number): boolean {
    const { corners } = this;
    const at = 3 * triangle;
    return corners[corners[at] === a ? at + 1 : corners[at + 1] === a ? at + 2 : at] === b;
  }

  /** Walks from `start` to the triangle that contains v. Returns NONE, and sets `obstacle`, at a constraint. */
  locate(v: number, start: number): number {
    this.obstacle = NONE;
    // A walk can go in circles where the triangles are not Delaunay.
    for (let triangle = start, entry = NONE, steps = 0; steps <= this.slots; steps++) {
      let exit = NONE;
      for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
        if (half === entry || this.sideOf(half, v) >= 0) continue;
        exit = half;
        if (this.constraints[half] === NONE) break;
      }
      if (exit === NONE) return triangle;
      if (this.constraints[exit] !== NONE) {
        this.obstacle = exit;
        return NONE;
      }
      entry = this.twins[exit];
      triangle = this.simplexOf(entry);
    }
    return NONE;
  }

  /** Inserts v, which `triangle` contains. */
  insert(triangle: number, v: number): void {
    let half = 3 * triangle;
    for (let other = half + 1; other < 3 * triangle + 3; other++)
      if (this.sideOf(other, v) === 0) half = other;
    if (this.sideOf(half, v) === 0 && this.constraints[half] === NONE) return this.split(half, v, NONE, NONE);
    const a = this.corners[half],
      b = this.corners[following(half)];
    const third = 3 * this.add(this.owner(triangle), this.isLocked(triangle), a, b, v);
    this.link(third, this.twins[half], this.constraints[half]);
    this.link(third + 1, this.halve(half, v), NONE);
    this.link(third + 2, half, NONE);
    this.suspects.push(third);
    this.restoreDelaunay();
  }

  /**
   * Splits a half-edge and its twin at v; `near` and `far` become the constraints before and after v. v may lie
   * off the edge, as an arc's midpoint does, if it is within the circumcircles on both sides: flips then undo any fold.
   */
  split(half: number, v: number, near: number, far: number): void {
    const twin = this.twins[half];
    const rest = this.halve(half, v);
    this.link(half, twin === NONE ? NONE : this.halve(twin, v), near);
    this.link(rest, twin, far);
    this.restoreDelaunay();
  }

  /** Turns abc into avc and vbc, where `half` is ab, and returns vb. The caller links av and vb. */
  private halve(half: number, v: number): number {
    const triangle = this.simplexOf(half),
      next = following(half);
    const added =
      3 *
      this.add(
        this.owner(triangle),
        this.isLocked(triangle),
        v,
        this.corners[next],
        this.corners[preceding(half)],
      );
    this.setCorner(next, v);
    this.link(added + 1, this.twins[next], this.constraints[next]);
    this.link(added + 2, next, NONE);
    this.suspects.push(preceding(half));
    this.suspects.push(added + 1);
    return added;
  }

  /** Lawson's flips. Each suspect lies opposite the new vertex. */
  private restoreDelaunay(): void {
    while (this.suspects.length > 0) {
      const half = this.suspects.pop();
      if (!this.needsFlip(half)) continue;
      const twin = this.twins[half];
      this.flip(half);
      this.suspects.push(half);
      this.suspects.push(preceding(twin));
    }
  }

  /** Whether the edge is free, and the vertex facing `half` lies in the circumcircle of the triangle beyond it. */
  needsFlip(half: number): boolean {
    const twin = this.twins[half];
    if (twin === NONE || this.constraints[half] !== NONE) return false;
    const face = this.owner(this.simplexOf(half));
    const flat = this.project(face, this.corners[twin], this.corners[half], this.corners[preceding(twin)]);
    this.planes[face].project(this.vertices.data, this.corners[preceding(half)], flat, 9);
    return inCircle(flat);
  }

  /**
   *      c              c
   *    /   \          / | \
   *   a --- b   =>   a  |  b      `half` goes from ab to ad, its twin from ba to bc,
   *    \   /          \ | /       and the half-edge following it from bc to dc.
   *      d              d
   */
  flip(half: number): void {
    const twin = this.twins[half],
      next = following(half),
      twinNext = following(twin);
    this.setCorner(next, this.corners[preceding(twin)]);
    this.setCorner(twinNext, this.corners[preceding(half)]);
    this.link(half, this.twins[twinNext], this.constraints[twinNext]);
    this.link(twin, this.twins[next], this.constraints[next]);
    this.link(next, twinNext, NONE);
  }

  /** Replaces triangles with others, each a face and three vertices. `edges` says which sides are required. */
  replace(old: readonly number[], fresh: readonly FaceTriangle[], edges: Simplices): void {
    for (const triangle of old) this.remove(triangle);
    for (const triangle of fresh.map(([face, a, b, c]) => this.add(face, false, a, b, c)))
      this.relink(triangle, edges);
  }

  /** Finds a triangle's neighbours and constraints afresh. */
  relink(triangle: number, edges: Simplices): void {
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      const a = this.corners[half],
        b = this.corners[following(half)];
      this.link(half, this.halfEdge(this.owner(triangle), b, a), edges.between(a, b));
    }
  }

  override remove(triangle: number): void {
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (this.twins[half] !== NONE) this.twins[this.twins[half]] = NONE;
    }
    super.remove(triangle);
  }
}
