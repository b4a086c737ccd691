import { enlarged, IntList, IntSet, NONE } from '../../geometry/arrays.ts';
import { type Complex, tieBreaker } from '../../geometry/complex.ts';
import { following } from '../../geometry/face-triangles.ts';
import type { Point } from '../../geometry/plc.ts';
import { inSphere } from '../../geometry/predicates.ts';
import { GHOST, type Tetrahedra } from '../../geometry/tetrahedra.ts';
import type { CarvedMesh } from './carved-mesh.ts';
import { FanPlan } from './fan-plan.ts';
import { Pinch } from './pinch.ts';
import { heightOver, sees } from './sight.ts';

/** What a face of one of the cavity's tetrahedra will become. */
export const Fate = {
  /** It is inside the cavity, and goes. */
  inner: 0,
  /** It is a triangle of a face that the new point lies on, and gives way to the point's own triangles. */
  absorbed: 1,
  /** It is the base of a new tetrahedron. */
  base: 2,
  /** It is such a triangle, but the tetrahedron beyond it is not in the cavity. Its new one would be flat. */
  stranded: 3,
} as const;

const MEMBER = 1;
const SEED = 2;
/** While the cavity grows: the point is not in this one's sphere. */
const REFUSED = 3;
/** How many tetrahedra beyond the first seeds a point may claim because it lies nearly on their faces. */
const MOST_PROMOTIONS = 12;
/** A cavity with more members is likely among cospherical vertices, and may go on to take in thousands. */
const LARGE = 150;

/**
 * The tetrahedra that a new point replaces in a carved mesh. It never reaches through a triangle of the input,
 * and it is checked to be star-shaped, so an insertion is either sound or refused.
 */
export class Cavity {
  /** Its finite tetrahedra. */
  readonly members = new IntList();
  /** After `close`: the half-faces that bound it, ghosts' included. */
  readonly boundary = new IntList();
  /** After `close`: the vertex nearest to the new point. */
  nearest = NONE;
  /** After `outline`: what becomes of the input's triangles. */
  readonly plan: FanPlan;
  private readonly complex: Complex;
  private readonly tets: Tetrahedra;
  private states = new Uint8Array(0);
  /** Whether `boundary` is that of the present members, and whether the point is known to see all of it. */
  private isOutlined = false;
  private isClear = false;
  private readonly suspects = new IntList();
  private readonly ghosts = new IntSet();
  private readonly cellsOfBoundary = new IntList();
  /** After `close` has failed: a member, not a seed, that stands on what would be lost. */
  private culprit = NONE;
  private pinch?: Pinch;
  private readonly hasFreeSegments: boolean;

  constructor(private readonly mesh: CarvedMesh) {
    this.complex = mesh.complex;
    this.tets = mesh.tets;
    this.plan = new FanPlan(mesh.complex);
    this.hasFreeSegments = mesh.complex.features.segments.some(({ wings }) => wings.length === 0);
  }

  /** Starts afresh for a point inside `tet`, or in its sphere. `radius` is about how far its nearest vertex is. */
  inVolume(point: Point, radius: number, tet: number): void {
    this.begin(point, radius, NONE);
    this.add(tet);
  }

  /** Starts afresh for a point in the triangle that is the half-face `face`. */
  onTriangle(point: Point, radius: number, face: number): void {
    this.begin(point, radius, NONE);
    this.plan.hosts.push(this.mesh.faceAt(face));
    this.add(face >> 2, SEED);
    this.add(this.tets.opposite[face] >> 2, SEED);
  }

  /** Starts afresh for a point on the edge ab of `tet`. */
  onEdge(point: Point, radius: number, tet: number, a: number, b: number): void {
    this.begin(point, radius, this.complex.edges.between(a, b));
    const ring = this.tets.ringAround(tet, a, b);
    if (this.plan.edge !== NONE) this.pinch = Pinch.at(this.mesh, a, b, ring);
    for (const face of ring) {
      if (this.mesh.isWall(face)) this.plan.hosts.push(this.mesh.faceAt(face));
      this.add(face >> 2, SEED);
    }
  }

  private begin(point: Point, radius: number, edge: number): void {
    const { vertices, proposal } = this.complex;
    this.truncate(0);
    if (this.states.length < this.tets.capacity) this.states = enlarged(this.states, this.tets.capacity);
    vertices.set(proposal, point[0], point[1], point[2], tieBreaker(proposal, radius));
    this.plan.begin(edge);
    this.pinch = undefined;
  }

  /** Ghosts join by themselves in `close`. */
  add(tet: number, state = MEMBER): void {
    if (!this.tets.isFinite(tet)) return;
    if (this.states[tet] === 0) this.members.push(tet);
    this.states[tet] = state;
    this.isOutlined = false;
  }

  /** Keeps only the first `count` members. */
  truncate(count: number): void {
    while (this.members.length > count) this.states[this.members.pop()] = 0;
    this.isOutlined = false;
  }

  has(tet: number): boolean {
    return this.states[tet] !== 0;
  }

  fateOf(face: number): number {
    const neighbour = this.tets.opposite[face] >> 2;
    const isShared = this.has(neighbour);
    if (!this.mesh.isWall(face)) return isShared ? Fate.inner : Fate.base;
    if (!this.plan.isHost(this.mesh.faceAt(face))) return Fate.base;
    return isShared || !this.tets.isFinite(neighbour) ? Fate.absorbed : Fate.stranded;
  }

  /**
   * Takes in every tetrahedron whose sphere holds the point and that can be reached without crossing a triangle.
   * Once it is large, it stops short at the first triangle that `objects`.
   */
  grow(objects?: (triangle: number) => boolean): void {
    const { members, mesh, states, suspects: refused } = this;
    const { corners, opposite } = this.tets;
    const { vertices, proposal } = this.complex;
    refused.length = 0;
    let isStopped = false;
    for (let i = 0; i < members.length && !isStopped; i++) {
      for (let face = 4 * members.items[i], end = face + 4; face < end; face++) {
        const tet = opposite[face] >> 2;
        if (mesh.isWall(face)) {
          if (members.length > LARGE && objects?.(mesh.triangleAt(face))) isStopped = true;
          continue;
        }
        if (states[tet] !== 0) continue;
        const at = 4 * tet;
        const holds = inSphere(
          vertices.data,
          corners[at],
          corners[at + 1],
          corners[at + 2],
          corners[at + 3],
          proposal,
        );
        states[tet] = holds ? MEMBER : REFUSED;
        (holds ? members : refused).push(tet);
      }
    }
    for (let i = 0; i < refused.length; i++) states[refused.items[i]] = 0;
    this.isOutlined = false;
  }

  /** Whether the point lies in the cavity. */
  holdsPoint(): boolean {
    return this.seesBoundary() || this.seedAtPoint();
  }

  /** Whether a member contains the point. That one then becomes a seed. */
  private seedAtPoint(): boolean {
    for (let i = 0; i < this.members.length; i++) {
      let face = 4 * this.members.items[i];
      const end = face + 4;
      while (face < end && this.heightOver(face) >= 0) face++;
      if (face < end) continue;
      this.states[this.members.items[i]] = SEED;
      return true;
    }
    return false;
  }

  /** Positive if the point is on the same side of a half-face as its tetrahedron. */
  heightOver(face: number): number {
    return heightOver(this.tets, this.complex.vertices.data, face, this.complex.proposal);
  }

  /** Drops members until the cavity can be filled. Returns false if a seed would have to go. */
  settle(): boolean {
    if (this.seesBoundary() && this.close()) return true;
    if (this.states[this.members.items[0]] !== SEED && !this.seedAtPoint()) return false;
    while (this.shrink()) {
      this.culprit = NONE;
      if (this.close()) return true;
      if (this.culprit === NONE) break;
      this.states[this.culprit] = 0;
      this.isOutlined = false;
    }
    return false;
  }

  /** Drops members until the point sees every base clearly. */
  private shrink(): boolean {
    const { suspects, members, states, tets } = this;
    let promotions = 0;
    suspects.length = 0;
    for (let i = 0; i < members.length; i++) suspects.push(members.items[i]);
    while (suspects.length > 0) {
      const tet = suspects.pop();
      const face = states[tet] === 0 ? NONE : this.obscureFace(tet);
      if (face === NONE) continue;
      if (states[tet] === MEMBER) {
        states[tet] = 0;
        this.isOutlined = false;
        for (let side = 4 * tet; side < 4 * tet + 4; side++) suspects.push(tets.opposite[side] >> 2);
        continue;
      }
      const isPassable = !this.mesh.isWall(face) || this.fateOf(face) === Fate.stranded;
      if (!isPassable || ++promotions > MOST_PROMOTIONS) return false;
      this.compact();
      this.add(tets.opposite[face] >> 2, SEED);
      suspects.push(tet);
      suspects.push(tets.opposite[face] >> 2);
    }
    this.compact();
    return true;
  }

  private compact(): void {
    const members = this.members;
    let kept = 0;
    for (let i = 0; i < members.length; i++)
      if (this.has(members.items[i])) members.items[kept++] = members.items[i];
    members.length = kept;
  }

  private obscureFace(tet: number): number {
    for (let face = 4 * tet; face < 4 * tet + 4; face++) {
      const fate = this.fateOf(face);
      if (fate === Fate.stranded || (fate === Fate.base && !this.sees(face))) return face;
    }
    return NONE;
  }

  /** Whether the point sees every base clearly, as it mostly does. Then it also lies in the cavity. */
  private seesBoundary(): boolean {
    this.outline();
    if (this.isClear) return true;
    for (let i = 0; i < this.boundary.length; i++) {
      const face = this.boundary.items[i];
      if (!this.has(face >> 2)) break;
      if ((this.mesh.isWall(face) && this.fateOf(face) === Fate.stranded) || !this.sees(face)) return false;
    }
    return (this.isClear = true);
  }

  private sees(face: number): boolean {
    return sees(this.tets, this.complex.vertices.data, face, this.complex.proposal);
  }

  /** Lists the boundary, and offers the cavity's vertices to `Encroachment`, whether or not it is sound. */
  outline(): void {
    if (this.isOutlined) return;
    const { members, boundary, ghosts, tets } = this;
    const { absorbed } = this.plan;
    this.isOutlined = true;
    this.isClear = false;
    const finite = members.length;
    boundary.length = 0;
    absorbed.clear(this.complex.triangles.slots);
    ghosts.clear(tets.slots);
    for (let i = 0; i < finite; i++) {
      for (let face = 4 * members.items[i], end = face + 4; face < end; face++) {
        const fate = this.fateOf(face);
        if (fate >= Fate.base) boundary.push(face);
        if (fate !== Fate.absorbed) continue;
        const twin = tets.opposite[face];
        if (!tets.isFinite(twin >> 2)) ghosts.add(twin >> 2);
        else if (twin < face) continue;
        absorbed.add(this.mesh.triangleAt(face));
      }
    }
    for (let i = 0; i < ghosts.length; i++) {
      for (let face = 4 * ghosts.items[i], end = face + 4; face < end; face++) {
        if (tets.corners[face] !== GHOST && !ghosts.has(tets.opposite[face] >> 2)) boundary.push(face);
      }
      members.push(ghosts.items[i]);
    }
    this.complex.delaunay.setCavity(members, boundary);
    members.length = finite;
  }

  /** Whether the cavity, whose bases the point must all see, can be filled without losing any of the input. */
  close(): boolean {
    const { complex, members, tets } = this;
    this.outline();
    const around = complex.delaunay.cavityVertices;
    let nearest = Infinity;
    for (let i = 0; i < around.length; i++) {
      const apart =
        around.items[i] < 0 ? Infinity : complex.vertices.squaredDistance(around.items[i], complex.proposal);
      if (apart >= nearest) continue;
      nearest = apart;
      this.nearest = around.items[i];
    }
    complex.insertionRadius = Math.sqrt(nearest);
    for (let i = 0; i < members.length; i++) {
      for (let corner = 4 * members.items[i], end = corner + 4; corner < end; corner++) {
        const v = tets.corners[corner];
        if (!around.has(v) && (complex.isInput(v) || complex.isOnFeature(v))) return !this.swallows(v, v);
      }
    }
    return (!this.hasFreeSegments || this.keepsFreeEdges()) && this.keepsBorders() && this.plan.planFans();
  }

  private keepsFreeEdges(): boolean {
    const { edges, features, delaunay } = this.complex;
    const around = delaunay.cavityVertices;
    for (let i = 0; i < around.length; i++) {
      const a = around.items[i];
      for (let corner = edges.firstCorner(a); corner !== NONE; corner = edges.nextCorner(corner)) {
        const b = edges.corners[corner ^ 1];
        if (a > b || !around.has(b) || corner >> 1 === this.plan.edge) continue;
        if (features.segments[edges.owner(corner >> 1)].wings.length === 0 && this.swallows(a, b))
          return false;
      }
    }
    return true;
  }

  /** Triangles keep the required edges that they stand on, unless they are all absorbed. */
  private keepsBorders(): boolean {
    const { plan } = this;
    const { triangles } = this.complex;
    for (let i = 0; i < plan.absorbed.length; i++) {
      for (let half = 3 * plan.absorbed.items[i], end = half + 3; half < end; half++) {
        if (plan.mayLose(half) && this.swallows(triangles.corners[half], triangles.corners[following(half)]))
          return false;
      }
    }
    return true;
  }

  /** Whether the edge ab, or the vertex if they are the same, is inside the cavity and so would be lost. */
  private swallows(a: number, b: number): boolean {
    const { boundary, members, tets } = this;
    for (let i = 0; i < boundary.length; i++) if (tets.faceRuns(boundary.items[i], a, b)) return false;
    let isSwallowed = false;
    for (let i = 0; i < members.length; i++) {
      const tet = members.items[i];
      if (tets.facing(tet, a) === NONE || tets.facing(tet, b) === NONE) continue;
      isSwallowed = true;
      // The last to join lies furthest from the point.
      if (this.states[tet] === MEMBER) this.culprit = tet;
    }
    return isSwallowed;
  }

  /** Inserts the point into the cavity that `close` has just accepted. */
  fill(): void {
    const { boundary, cellsOfBoundary } = this;
    cellsOfBoundary.length = 0;
    for (let i = 0; i < boundary.length; i++)
      cellsOfBoundary.push(this.mesh.cells.of(boundary.items[i] >> 2));
    this.truncate(0);
    this.complex.insertWith(this.furnish);
  }

  private readonly furnish = (v: number): void => {
    const { mesh, cellsOfBoundary } = this;
    const { created } = this.complex.delaunay;
    for (let i = 0; i < created.length; i++) mesh.cells.set(created.items[i], cellsOfBoundary.items[i]);
    this.plan.carryOut(v);
    this.pinch?.mend(v);
    mesh.noteInsertion(v);
  };
}
