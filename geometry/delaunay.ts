import { enlarged, IntList, IntSet, NONE } from './arrays.ts';
import { CavityWall } from './cavity-wall.ts';
import { inSphere, inSphereExactly, orient, siftInSphere } from './predicates.ts';
import { GHOST, Tetrahedra } from './tetrahedra.ts';
import type { Vertices } from './vertices.ts';

/**
 * The weighted Delaunay tetrahedralization, by Bowyer-Watson insertion in two halves: `findCavity` changes
 * nothing, so that refinement can inspect a point's would-be neighbours before it calls `fillCavity`.
 */
export class Delaunay {
  readonly tets: Tetrahedra;
  private readonly wall = new CavityWall();
  /** The vertices of the last cavity: the Delaunay neighbours of its vertex. */
  readonly cavityVertices: IntSet = this.wall.vertices;
  /** The tetrahedra that the last `fillCavity` made. */
  readonly created = new IntList();

  /** The tetrahedra that the last `findCavity` took, until `fillCavity` uses them up. */
  readonly cavity = new IntList();
  /** `marks[tet]` is `epoch` if the last search took the tetrahedron, and one less if it only saw it. */
  private marks: Int32Array;
  private epoch = 0;
  /** A tetrahedron at each vertex, from the ghost on. */
  private incident: Int32Array;
  private readonly star = new IntList();
  private readonly neighbours = new IntSet();

  /** Starts from four vertices that are not coplanar, or from tetrahedra that are Delaunay already. */
  constructor(
    readonly vertices: Vertices,
    start: readonly number[] | Tetrahedra,
  ) {
    this.tets = start instanceof Tetrahedra ? start : new Tetrahedra(7 * vertices.count + 64);
    this.marks = new Int32Array(this.tets.capacity);
    this.incident = new Int32Array(vertices.data.length / 4 + 1);
    if (start instanceof Tetrahedra) for (let tet = 0; tet < start.slots; tet++) this.anchor(tet);
    else this.seed(start);
  }

  private seed([a, b, c, d]: readonly number[]): void {
    if (orient(this.vertices.data, a, b, c, d) < 0) [c, d] = [d, c];
    // The triangle bcd, with a ghost on each side, is a triangulation into which a can be inserted.
    this.tets.corners.set([b, GHOST, d, c, b, GHOST, c, d]);
    this.tets.opposite.set([4, 5, 7, 6, 0, 1, 3, 2]);
    this.tets.slots = 2;
    this.findCavity(a, 0);
    this.fillCavity(a);
  }

  /** A tetrahedron with corner v. */
  tetAt(v: number): number {
    return this.incident[v + 1];
  }

  /** Inserts v, walking from the last insertion. Returns false, changing nothing, if a vertex is in its place. */
  insert(v: number): boolean {
    const tet = this.locate(v, this.created.items[0]);
    if (this.cornerAt(tet, v) !== NONE || !this.conflicts(tet, v)) return false;
    this.findCavity(v, tet);
    this.fillCavity(v);
    return true;
  }

  /** The corner of `tet` that has the coordinates of v, if any. */
  cornerAt(tet: number, v: number): number {
    const data = this.vertices.data;
    for (let corner = 4 * tet; corner < 4 * tet + 4; corner++) {
      const u = this.tets.corners[corner];
      if (u === GHOST || data[4 * u] !== data[4 * v]) continue;
      if (data[4 * u + 1] === data[4 * v + 1] && data[4 * u + 2] === data[4 * v + 2]) return u;
    }
    return NONE;
  }

  /** Walks from `start` to a tetrahedron that contains v, to a ghost whose hull triangle v lies beyond, or to a fence. */
  locate(v: number, start: number): number {
    const tets = this.tets;
    const { corners, opposite, fence } = tets;
    const data = this.vertices.data;
    let tet = tets.isFinite(start) ? start : opposite[tets.hullFace(start)] >> 2;
    for (let entry = NONE; ; tet = entry >> 2) {
      const base = 4 * tet;
      const a = corners[base],
        b = corners[base + 1],
        c = corners[base + 2],
        d = corners[base + 3];
      if ((b | c | d) < 0 || tet < fence) return tet;
      if (entry !== base && orient(data, v, b, c, d) < 0) entry = opposite[base];
      else if (entry !== base + 1 && orient(data, a, v, c, d) < 0) entry = opposite[base + 1];
      else if (entry !== base + 2 && orient(data, a, b, v, d) < 0) entry = opposite[base + 2];
      else if (entry !== base + 3 && orient(data, a, b, c, v) < 0) entry = opposite[base + 3];
      else return tet;
    }
  }

  /** Whether inserting v would destroy `tet`. `test` may skip a filter that has been tried. */
  conflicts(tet: number, v: number, test = inSphere): boolean {
    const { corners } = this.tets;
    const b = corners[(tet << 2) | 1],
      c = corners[(tet << 2) | 2],
      d = corners[(tet << 2) | 3];
    return (b | c | d) < 0
      ? this.conflictsWithGhost(tet, v)
      : test(this.vertices.data, corners[tet << 2], b, c, d, v);
  }

  private conflictsWithGhost(ghost: number, v: number): boolean {
    const tets = this.tets;
    const face = tets.hullFace(ghost);
    const side = orient(
      this.vertices.data,
      tets.faceVertex(face, 0),
      tets.faceVertex(face, 1),
      tets.faceVertex(face, 2),
      v,
    );
    return side === 0 ? this.conflicts(tets.opposite[face] >> 2, v) : side < 0;
  }

  /** Collects all tetrahedra that conflict with v, a layer at a time from `seed`, which is one of them. */
  findCavity(v: number, seed: number): void {
    const { cavity, marks, wall } = this;
    const { corners, opposite } = this.tets;
    const data = this.vertices.data;
    const taken = (this.epoch += 2);
    marks[seed] = taken - 1;
    cavity.items[0] = seed;
    cavity.length = 1;
    for (let from = 0; from < cavity.length;) {
      const end = this.listUnseenNeighbours(from);
      let at = (from = cavity.length);
      for (; (at = siftInSphere(data, corners, cavity, at, end, v)) < end; at++)
        if (this.conflicts(cavity.items[at], v, inSphereExactly)) cavity.push(cavity.items[at]);
    }
    const { items, length } = cavity;
    for (let i = 0; i < length; i = (i + 1) | 0) marks[items[i]] = taken;
    wall.close(wall.listAround(cavity, opposite, marks, taken), corners, this.vertices.count);
  }

  /** Writes the unseen neighbours of the cavity's members from `from` on beyond its end, and returns where they stop. */
  private listUnseenNeighbours(from: number): number {
    const { marks, cavity } = this;
    const { opposite } = this.tets;
    const { length } = cavity;
    const seen = (this.epoch - 1) | 0;
    if (5 * length > cavity.items.length) cavity.items = enlarged(cavity.items, 5 * length);
    const { items } = cavity;
    let end = length;
    for (let i = from; i < length; i = (i + 1) | 0) {
      const base = items[i] << 2;
      const p = opposite[base] >> 2,
        q = opposite[base | 1] >> 2,
        r = opposite[base | 2] >> 2,
        s = opposite[base | 3] >> 2;
      // Each is written, and kept only if it is new: a branch here could not be predicted.
      end = (end + +(marks[(items[end] = p)] !== seen)) | 0;
      marks[p] = seen;
      end = (end + +(marks[(items[end] = q)] !== seen)) | 0;
      marks[q] = seen;
      end = (end + +(marks[(items[end] = r)] !== seen)) | 0;
      marks[r] = seen;
      end = (end + +(marks[(items[end] = s)] !== seen)) | 0;
      marks[s] = seen;
    }
    return end;
  }

  /** Takes a cavity that was found in another way: its tetrahedra, and their half-faces that bound it. */
  setCavity(members: IntList, boundary: IntList): void {
    const { tets, cavity, wall } = this;
    cavity.length = 0;
    for (let i = 0; i < members.length; i++) cavity.push(members.items[i]);
    const faces = wall.reserve(boundary.length);
    for (let i = 0; i < boundary.length; i++) faces[i] = tets.opposite[boundary.items[i]];
    wall.close(boundary.length, tets.corners, this.vertices.count);
  }

  /** Whether the last cavity is cut short by a patch's fence. It must not be filled then. */
  get reachesFence(): boolean {
    return this.tets.anyInFence(this.cavity);
  }

  /** Whether the last `findCavity` took `tet`. A search of a star forgets that. */
  isInCavity(tet: number): boolean {
    return this.marks[tet] === this.epoch;
  }

  /** Replaces the cavity that `findCavity` has just found for v with a tetrahedron from v to each wall face. */
  fillCavity(v: number): void {
    const { tets, cavity, created, wall } = this;
    this.reserve(wall.count);
    while (cavity.length > wall.count) tets.release(cavity.pop());
    while (cavity.length < wall.count) cavity.push(tets.allocate());
    const made = cavity.items;
    cavity.items = created.items;
    cavity.length = 0;
    created.items = made;
    created.length = wall.count;
    this.anchorAt(v, made[0]);
    wall.raise(v, made, tets.corners, this.incident);
    wall.glue(tets.opposite);
  }

  /** Makes room for `count` more tetrahedra. */
  reserve(count: number): void {
    this.tets.reserve(count);
    if (this.marks.length < this.tets.capacity) this.marks = enlarged(this.marks, this.tets.capacity);
  }

  /** Gives back half of the memory, once the mesh is only to be copied out. No walk, star or insertion works after this. */
  keepOnlyCorners(): void {
    this.marks = this.incident = this.tets.opposite = new Int32Array(0);
  }

  /** Adds a tetrahedron on existing vertices, for the caller to glue to its neighbours. */
  addTet(corners: readonly number[]): number {
    this.reserve(1);
    const tet = this.tets.allocate();
    for (let k = 0; k < 4; k++) this.tets.corners[4 * tet + k] = corners[k];
    this.anchor(tet);
    return tet;
  }

  /** Makes `tet` the one that `tetAt` gives for its corners. */
  anchor(tet: number): void {
    for (let k = 0; k < 4; k++) this.anchorAt(this.tets.corners[4 * tet + k], tet);
  }

  anchorAt(v: number, tet: number): void {
    if (v + 2 > this.incident.length) this.incident = enlarged(this.incident, v + 2);
    this.incident[v + 1] = tet;
  }

  /** A tetrahedron at a that also has the corners b and c, or NONE. */
  tetWith(a: number, b: number, c = b): number {
    const star = this.starOf(a);
    for (let i = 0; i < star.length; i++) {
      if (this.tets.facing(star.items[i], b) !== NONE && this.tets.facing(star.items[i], c) !== NONE)
        return star.items[i];
    }
    return NONE;
  }

  /** The tetrahedra with corner v. The list is reused by the next call. */
  starOf(v: number): IntList {
    const { star, marks } = this;
    const { corners, opposite } = this.tets;
    const taken = (this.epoch += 2);
    star.length = 0;
    star.push(this.tetAt(v));
    marks[this.tetAt(v)] = taken;
    for (let i = 0; i < star.length; i++) {
      const base = 4 * star.items[i];
      for (let face = base; face < base + 4; face++) {
        const neighbour = opposite[face] >> 2;
        if (corners[face] === v || marks[neighbour] === taken) continue;
        marks[neighbour] = taken;
        star.push(neighbour);
      }
    }
    return star;
  }

  /** The Delaunay neighbours of v. The set is reused by the next call. */
  neighboursOf(v: number): IntSet {
    const star = this.starOf(v);
    const corners = this.tets.corners;
    this.neighbours.clear(this.vertices.count);
    for (let i = 0; i < star.length; i++) {
      for (let k = 0; k < 4; k++) {
        const u = corners[4 * star.items[i] + k];
        if (u !== v && u !== GHOST) this.neighbours.add(u);
      }
    }
    return this.neighbours;
  }
}
