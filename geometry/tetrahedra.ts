import { enlarged, IntList, NONE } from './arrays.ts';

/** The vertex at infinity. A ghost tetrahedron joins it to each triangle of the convex hull. */
export const GHOST = -1;
const FREE = -2;

/** The corners of face i, seen counter-clockwise from outside, start at `FACE_CORNERS[3 * i]`. */
export const FACE_CORNERS = Int32Array.of(1, 2, 3, 0, 3, 2, 0, 1, 3, 0, 2, 1);

/** `FACE_CORNERS[3 * i + k]`, from two bits of one word. */
export const faceCorner = (i: number, k: number): number => (0x18342c39 >> ((i << 3) | (k << 1))) & 3;

/**
 * The half-face store. Half-face `4 * tet + i` lies opposite corner i, and `opposite` gives its twin in the
 * neighbouring tetrahedron. Corner 0 is never the ghost.
 */
export class Tetrahedra {
  corners: Int32Array;
  opposite: Int32Array;
  /** Every tetrahedron's number is below this. Some of those slots are free. */
  slots = 0;
  /** In a patch of a larger mesh, the tetrahedra below this number surround it, and must stay. */
  fence = 0;
  private readonly free = new IntList();

  constructor(capacity: number) {
    this.corners = new Int32Array(4 * capacity);
    this.opposite = new Int32Array(4 * capacity);
  }

  get capacity(): number {
    return this.corners.length >> 2;
  }

  /** Enough entries for an array that follows the mesh through small changes. */
  get slotsAndSome(): number {
    return this.slots + (this.slots >> 3);
  }

  /** Makes room, so that the arrays stay put through the next `count` calls to `allocate`. */
  reserve(count: number): void {
    const length = 4 * (this.slots + count);
    if (length <= this.corners.length) return;
    this.corners = enlarged(this.corners, length);
    this.opposite = enlarged(this.opposite, length);
  }

  /** Forgets all tetrahedra for those given, and makes room for `more`. */
  load(corners: Int32Array, opposite: Int32Array, more: number): void {
    this.slots = this.free.length = 0;
    if (corners.length + 4 * more > this.corners.length) {
      // With room to spare, so that the next load need not touch fresh memory.
      this.corners = new Int32Array(corners.length + 4 * (more + (more >> 2)));
      this.opposite = new Int32Array(this.corners.length);
    }
    this.corners.set(corners);
    this.opposite.set(opposite);
    this.slots = corners.length / 4;
  }

  allocate(): number {
    return this.free.length > 0 ? this.free.pop() : this.slots++;
  }

  release(tet: number): void {
    this.corners[4 * tet] = FREE;
    this.free.push(tet);
  }

  isLive(tet: number): boolean {
    return this.corners[4 * tet] !== FREE;
  }

  /** Live, and not a ghost. */
  isFinite(tet: number): boolean {
    const corners = this.corners;
    return (corners[4 * tet] | corners[4 * tet + 1] | corners[4 * tet + 2] | corners[4 * tet + 3]) >= 0;
  }

  anyInFence({ items, length }: IntList): boolean {
    for (let i = 0; i < length; i++) if (items[i] < this.fence) return true;
    return false;
  }

  /** Differs between any two tetrahedra that have held the slot: it is the vertex whose insertion made each. */
  version(tet: number): number {
    return this.corners[4 * tet];
  }

  /** Vertex k, from 0 to 2, of a half-face. */
  faceVertex(face: number, k: number): number {
    return this.corners[(face & ~3) | faceCorner(face & 3, k)];
  }

  faceVertices(face: number): [number, number, number] {
    return [this.faceVertex(face, 0), this.faceVertex(face, 1), this.faceVertex(face, 2)];
  }

  /** Whether a half-face, seen from outside its tetrahedron, runs from a to b. */
  faceRuns(face: number, a: number, b: number): boolean {
    const p = this.faceVertex(face, 0),
      q = this.faceVertex(face, 1),
      r = this.faceVertex(face, 2);
    return (p === a && q === b) || (q === a && r === b) || (r === a && p === b);
  }

  vertices(tet: number): number[] {
    const corners = this.corners;
    return [corners[4 * tet], corners[4 * tet + 1], corners[4 * tet + 2], corners[4 * tet + 3]];
  }

  /** The half-face of `tet` that lies opposite vertex v, or NONE if v is not a corner. */
  facing(tet: number, v: number): number {
    for (let corner = 4 * tet; corner < 4 * tet + 4; corner++) if (this.corners[corner] === v) return corner;
    return NONE;
  }

  /** The half-face of `tet` that runs from a to b. */
  faceAlong(tet: number, a: number, b: number): number {
    let face = 4 * tet;
    while (face < 4 * tet + 3 && !this.faceRuns(face, a, b)) face++;
    return face;
  }

  /** The half-faces that run from a to b, counter-clockwise about that edge of `tet`, one in each tetrahedron. */
  ringAround(tet: number, a: number, b: number): number[] {
    const ring = [this.faceAlong(tet, a, b)];
    for (;;) {
      const next = this.opposite[ring[ring.length - 1]] >> 2;
      if (next === tet) return ring;
      ring.push(this.faceAlong(next, a, b));
    }
  }

  glue(face: number, twin: number): void {
    this.opposite[face] = twin;
    this.opposite[twin] = face;
  }

  /** The half-face of a ghost tetrahedron that lies on the hull. */
  hullFace(ghost: number): number {
    return this.corners.indexOf(GHOST, 4 * ghost);
  }
}
