import { best, NONE } from '../../geometry/arrays.ts';
import { Ball } from '../../geometry/ball.ts';
import type { Point } from '../../geometry/plc.ts';
import { midpoint } from '../../geometry/vector.ts';
import type { CarvedMesh } from '../carved/carved-mesh.ts';
import { Cavity } from '../carved/cavity.ts';
import { Encroachment } from '../refine/encroachment.ts';
import { QualityRules } from '../refine/quality-rules.ts';
import { URGENT } from '../refine/queue.ts';
import type { Regions } from '../refine/regions.ts';
import { areDisjoint, carrierOf } from './carriers.ts';
import type { Narrows } from './narrows.ts';
import { Refusals } from './refusals.ts';
import { SmallAngles } from './small-angles.ts';

/** A point for a tetrahedron that is too large keeps this share of its size limit, or of the cube root of its volume, from all vertices. */
const OVERSIZE_SPACING = 0.3;
const NO_CARRIER: readonly number[] = [];

/**
 * Constrained Delaunay refinement. A poor tetrahedron's circumcentre yields to the edge or triangle that it
 * encroaches on or lies beyond. No point goes nearer to a vertex than the tetrahedron's shortest edge is long,
 * unless the two lie on disjoint features. So no edge is ever shorter than the input calls for, and refinement
 * ends at any angle; what cannot be split on those terms stays.
 */
export class ConstrainedRules extends QualityRules {
  private readonly cavity: Cavity;
  private readonly smallAngles: SmallAngles;
  private readonly ball: Ball;
  private readonly nearEdges: Encroachment;
  private readonly edgeRefusals: Refusals;
  private readonly triangleRefusals: Refusals;
  private leastRadius = 0.5;

  constructor(
    private readonly mesh: CarvedMesh,
    regions: Regions,
    ratio: number,
    private readonly keepSurface: boolean,
    private readonly narrows: Narrows,
  ) {
    const { complex, cells } = mesh;
    super(complex, cells, regions, ratio, 0);
    this.cavity = new Cavity(mesh);
    this.smallAngles = new SmallAngles(complex);
    this.ball = new Ball(complex.vertices, 'unweighted');
    this.nearEdges = new Encroachment(complex.edges, complex.delaunay);
    this.edgeRefusals = new Refusals(complex.edges);
    this.triangleRefusals = new Refusals(complex.triangles);
  }

  queueAround(): void {
    this.reviewAll(this.complex.delaunay.created);
  }

  split(tet: number): void {
    const shape = this.shape.fit(this.tets.corners, tet);
    const isOversize = this.isOversize(tet, shape);
    const corners = this.tets.corners;
    const a = corners[4 * tet + shape.shortestEdgeCorner(0)],
      b = corners[4 * tet + shape.shortestEdgeCorner(1)];
    if (!isOversize && (this.narrows.accountFor(tet, shape, a, b) || this.smallAngles.accountFor(tet, a, b)))
      return;
    const isBulky = shape.volume > this.regions.maxVolumes[this.cells.of(tet)];
    this.leastRadius = isOversize
      ? OVERSIZE_SPACING * (isBulky ? Math.cbrt(shape.volume) : this.sizeOf(tet))
      : Math.sqrt(Math.max(shape.squaredShortestEdge, this.regions.squaredMinSize));
    const version = this.tets.version(tet);
    const isSplit =
      this.splitAtCentre(tet) || (isBulky ? this.splitAtCentroid(tet) : isOversize && this.bisect(tet));
    if (!isSplit) return;
    if (this.tets.version(tet) === version) this.queue.push(tet, URGENT);
  }

  private sizeOf(tet: number): number {
    const [a, b, c, d] = this.tets.vertices(tet);
    return this.regions.sizes!.sizeOf(this.complex.vertices, a, b, c, d, this.cells.of(tet));
  }

  /**
   * Halves the longest edge, however near another vertex is, so that size limits hold at any angle. A kept
   * triangle may be too large for that ever to help, so then the spacing rule stays.
   */
  private bisect(tet: number): boolean {
    const { cavity, complex, keepSurface } = this;
    const { vertices, triangles } = complex;
    const corners = this.tets.vertices(tet);
    const [a, b] = best(
      corners.flatMap((u, i) => corners.slice(i + 1).map((v) => [u, v])),
      ([u, v]) => vertices.squaredDistance(u, v),
    );
    if (keepSurface && (triangles.between(a, b) !== NONE || this.touchesCoarseSurface(tet))) return false;
    for (const grows of [true, false]) {
      cavity.onEdge(midpoint(vertices.point(a), vertices.point(b)), this.leastRadius, tet, a, b);
      if (grows) cavity.grow();
      if (!cavity.settle()) continue;
      if (keepSurface && complex.insertionRadius < this.leastRadius) continue;
      cavity.fill();
      return true;
    }
    return false;
  }

  /** Beside a kept triangle that is itself over the size, splits are costly and cannot meet it. */
  private touchesCoarseSurface(tet: number): boolean {
    const { triangles, vertices } = this.complex;
    const squaredSize = this.sizeOf(tet) ** 2;
    return this.tets
      .vertices(tet)
      .some((v) =>
        triangles
          .around(v)
          .some((triangle) =>
            triangles.verticesOf(triangle).some((u) => vertices.squaredDistance(u, v) > squaredSize),
          ),
      );
  }

  private splitAtCentre(tet: number): boolean {
    const { lattice, leastRadius } = this;
    const ball = this.ball.fitTet(this.tets.corners, tet);
    if (!(ball.squaredRadius < 1e12)) return false;
    const centre = ball.centre(),
      radius = Math.sqrt(Math.min(ball.squaredRadius, 1)),
      cell = this.cells.of(tet);
    if (lattice.fits(cell, ball.squaredRadius)) {
      const clearance = lattice.clearance(cell);
      this.leastRadius = Math.max(leastRadius, clearance);
      if (this.splitAt(lattice.pointIn(cell, ball), clearance, tet, clearance)) return true;
      this.leastRadius = leastRadius;
    }
    return this.splitAt(centre, radius, tet, 0);
  }

  /** Inserts a point in the tetrahedron's circumsphere, if it is `clearance` from every vertex, or lets it yield. */
  private splitAt(point: Point, radius: number, tet: number, clearance: number): boolean {
    const { cavity, complex } = this;
    cavity.inVolume(point, radius, tet);
    cavity.grow(this.isEncroached);
    cavity.outline();
    const edge = this.nearEdges.scan(complex.proposal).deepest;
    let wall = this.nearestWall(false);
    if (edge === NONE && wall === NONE && cavity.holdsPoint())
      return this.insertIfSpaced(NO_CARRIER, clearance);
    if (this.keepSurface) return false;
    if (wall === NONE && (edge === NONE || !cavity.holdsPoint())) wall = this.nearestWall(true);
    return (edge !== NONE && this.splitEdge(edge)) || (wall !== NONE && this.splitTriangle(wall));
  }

  private readonly isEncroached = (triangle: number): boolean =>
    this.complex.triangles.fitBall(triangle, this.ball).power(this.complex.proposal) < 0;

  /** Of the triangles around the cavity whose balls hold the point, or else that hide it, the one most squarely by it. */
  private nearestWall(isHiding: boolean): number {
    const { cavity, mesh, ball } = this;
    const { triangles, proposal } = this.complex;
    let nearest = NONE,
      lowestPower = isHiding ? Infinity : 0;
    for (let i = 0; i < cavity.boundary.length; i++) {
      const face = cavity.boundary.items[i];
      if (!mesh.isWall(face) || (isHiding && cavity.heightOver(face) >= 0)) continue;
      const power = triangles.fitBall(mesh.triangleAt(face), ball).power(proposal);
      if (!(power < lowestPower)) continue;
      nearest = face;
      lowestPower = power;
    }
    return nearest;
  }

  /** Always possible, so volume limits always hold. */
  private splitAtCentroid(tet: number): boolean {
    const [a, b, c, d] = this.tets.vertices(tet).map((v) => this.complex.vertices.point(v));
    const centroid: Point = midpoint(midpoint(a, b), midpoint(c, d));
    const cavity = this.cavity;
    for (const grows of [true, false]) {
      cavity.inVolume(centroid, this.leastRadius, tet);
      if (grows) cavity.grow();
      if (!cavity.settle()) continue;
      if (grows && this.complex.insertionRadius < this.leastRadius) continue;
      cavity.fill();
      return true;
    }
    return false;
  }

  private splitEdge(edge: number): boolean {
    const { edges, features } = this.complex;
    const a = edges.vertex(edge, 0),
      b = edges.vertex(edge, 1);
    const ball = this.ball.fitEdge(a, b);
    const radius = Math.sqrt(ball.squaredRadius);
    if (radius < this.leastRadius || this.edgeRefusals.stands(edge, this.leastRadius)) return false;
    const tet = this.tetOn(a, b);
    if (tet === NONE) return false;
    this.cavity.onEdge(ball.centre(), radius, tet, a, b);
    this.cavity.grow();
    if (this.insertIfSpaced(features.segments[edges.owner(edge)].ends)) return true;
    this.edgeRefusals.note(edge, this.leastRadius);
    return false;
  }

  /** The last cavity is the likeliest place for an edge. */
  private tetOn(a: number, b: number): number {
    const { members } = this.cavity;
    for (let i = 0; i < members.length; i++) {
      const tet = members.items[i];
      if (this.tets.facing(tet, a) !== NONE && this.tets.facing(tet, b) !== NONE) return tet;
    }
    return this.complex.delaunay.tetWith(Math.max(a, b), Math.min(a, b));
  }

  private splitTriangle(wall: number): boolean {
    const triangle = this.mesh.triangleAt(wall);
    if (this.triangleRefusals.stands(triangle, this.leastRadius)) return false;
    if (this.splitAtCentreInFace(wall)) return true;
    this.triangleRefusals.note(triangle, this.leastRadius);
    return false;
  }

  private splitAtCentreInFace(wall: number): boolean {
    const { complex, cavity, mesh } = this;
    const { triangles, features } = complex;
    const triangle = mesh.triangleAt(wall);
    const radius = Math.sqrt(triangles.fitBall(triangle, this.ball).squaredRadius);
    if (radius < this.leastRadius) return false;
    const centre = complex.centreInFace(triangle);
    if (!centre) {
      const edge = triangles.obstacle === NONE ? NONE : triangles.constraint(triangles.obstacle);
      return edge !== NONE && this.splitEdge(edge);
    }
    cavity.onTriangle(centre, radius, complex.host === triangle ? wall : mesh.halfFaceOf(complex.host));
    cavity.grow();
    cavity.outline();
    const edge = this.nearEdges.scan(complex.proposal).deepest;
    return edge !== NONE
      ? this.splitEdge(edge)
      : this.insertIfSpaced(features.faces[triangles.owner(triangle)].vertices);
  }

  /** The insertion-radius rule. `carrier` is the feature that the point lies on. */
  private insertIfSpaced(carrier: readonly number[], clearance = 0): boolean {
    const { cavity, complex } = this;
    if (!cavity.settle() || complex.insertionRadius < clearance) return false;
    if (
      complex.insertionRadius < this.leastRadius &&
      !areDisjoint(carrier, carrierOf(complex, cavity.nearest))
    )
      return false;
    cavity.fill();
    return true;
  }
}
