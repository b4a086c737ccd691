import { enlarged, IntList, NONE } from './arrays.ts';
import type { Ball } from './ball.ts';

/**
 * Edges or triangles that the mesh must contain, with a list of the corners at each vertex.
 * Corner k of simplex s is `arity * s + k`.
 */
export class Simplices {
  corners: Int32Array;
  /** Every simplex's number is below this. Some of those slots are free. */
  slots = 0;
  /** The input segment or face that each simplex is part of, or NONE. */
  private owners = new Int32Array(16);
  private locks = new Uint8Array(16);
  private versions = new Int32Array(16);
  private next: Int32Array;
  private previous: Int32Array;
  private first = new Int32Array(0);
  private degrees = new Int32Array(0);
  private readonly free = new IntList();

  constructor(readonly arity: 2 | 3) {
    this.corners = new Int32Array(16 * arity).fill(NONE);
    this.next = new Int32Array(16 * arity);
    this.previous = new Int32Array(16 * arity);
  }

  /** Adds a simplex with vertices a, b and, for a triangle, c. */
  add(owner: number, locked: boolean, a: number, b: number, c = NONE): number {
    const simplex = this.free.length > 0 ? this.free.pop() : this.slots++;
    if (simplex === this.owners.length) this.grow();
    this.owners[simplex] = owner;
    this.setLocked(simplex, locked);
    this.setCorner(this.arity * simplex, a);
    this.setCorner(this.arity * simplex + 1, b);
    if (this.arity === 3) this.setCorner(3 * simplex + 2, c);
    return simplex;
  }

  remove(simplex: number): void {
    for (let k = 0; k < this.arity; k++) this.setCorner(this.arity * simplex + k, NONE);
    this.free.push(simplex);
  }

  protected grow(): void {
    this.owners = enlarged(this.owners, this.slots);
    const capacity = this.owners.length;
    this.locks = enlarged(this.locks, capacity);
    this.versions = enlarged(this.versions, capacity);
    this.corners = enlarged(this.corners, this.arity * capacity, NONE);
    this.next = enlarged(this.next, this.arity * capacity);
    this.previous = enlarged(this.previous, this.arity * capacity);
  }

  setCorner(corner: number, v: number): void {
    const { corners, next, previous } = this;
    if (corners[corner] !== NONE) {
      this.degrees[corners[corner]]--;
      if (previous[corner] === NONE) this.first[corners[corner]] = next[corner];
      else next[previous[corner]] = next[corner];
      if (next[corner] !== NONE) previous[next[corner]] = previous[corner];
    }
    corners[corner] = v;
    this.versions[this.simplexOf(corner)]++;
    if (v === NONE) return;
    if (v >= this.first.length) {
      this.first = enlarged(this.first, v + 1, NONE);
      this.degrees = enlarged(this.degrees, v + 1);
    }
    this.degrees[v]++;
    next[corner] = this.first[v];
    previous[corner] = NONE;
    if (next[corner] !== NONE) previous[next[corner]] = corner;
    this.first[v] = corner;
  }

  /** With `nextCorner`, visits every corner at v. Both end with NONE. */
  firstCorner(v: number): number {
    return v >= 0 && v < this.first.length ? this.first[v] : NONE;
  }

  nextCorner(corner: number): number {
    return this.next[corner];
  }

  /** The simplices with vertex v, for code that may allocate. */
  around(v: number): number[] {
    const found: number[] = [];
    for (let corner = this.firstCorner(v); corner !== NONE; corner = this.next[corner]) {
      found.push(this.simplexOf(corner));
    }
    return found;
  }

  /** Of two vertices that both have simplices, the one with fewer. The hub of a fan would be slow to search. */
  sparser(a: number, b: number): number {
    return this.degrees[a] < this.degrees[b] ? a : b;
  }

  /** A simplex with the vertices a and b, or NONE. */
  between(a: number, b: number): number {
    if (this.firstCorner(a) === NONE || this.firstCorner(b) === NONE) return NONE;
    const v = this.sparser(a, b);
    for (let corner = this.first[v]; corner !== NONE; corner = this.next[corner]) {
      if (this.hasVertex(this.simplexOf(corner), a + b - v)) return this.simplexOf(corner);
    }
    return NONE;
  }

  verticesOf(simplex: number): number[] {
    const a = this.vertex(simplex, 0),
      b = this.vertex(simplex, 1);
    return this.arity === 2 ? [a, b] : [a, b, this.vertex(simplex, 2)];
  }

  simplexOf(corner: number): number {
    return this.arity === 2 ? corner >> 1 : (corner / 3) | 0;
  }

  vertex(simplex: number, k: number): number {
    return this.corners[this.arity * simplex + k];
  }

  hasVertex(simplex: number, v: number): boolean {
    return (
      this.vertex(simplex, 0) === v ||
      this.vertex(simplex, 1) === v ||
      this.vertex(simplex, this.arity - 1) === v
    );
  }

  owner(simplex: number): number {
    return this.owners[simplex];
  }

  isLive(simplex: number): boolean {
    return this.vertex(simplex, 0) !== NONE;
  }

  /** A locked simplex belongs to the protection: it is never split, and no circumcentre may enter its ball. */
  isLocked(simplex: number): boolean {
    return this.locks[simplex] === 1;
  }

  setLocked(simplex: number, locked: boolean): void {
    this.locks[simplex] = locked ? 1 : 0;
  }

  /** Changes whenever the simplex does. */
  version(simplex: number): number {
    return this.versions[simplex];
  }

  fitBall(simplex: number, ball: Ball): Ball {
    const a = this.vertex(simplex, 0),
      b = this.vertex(simplex, 1);
    return this.arity === 2 ? ball.fitEdge(a, b) : ball.fitTriangle(a, b, this.vertex(simplex, 2));
  }
}
