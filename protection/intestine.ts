// Step 2c with an intestine (section 6.3.1): the collar, a sphere around each acute vertex, and each rim revolved
// about its segment. The rings where these meet are required arcs. The surfaces need no triangulation of their own:
// they are wherever the enclosed tetrahedra end.
import { best, enlarged, NONE } from '../geometry/arrays.ts';
import { Ball } from '../geometry/ball.ts';
import type { Point } from '../geometry/plc.ts';
import { along, areaVector, direction, distance, dot, minus, unit } from '../geometry/vector.ts';
import { type CollarLayout, raysBetween, type Sleeve } from './collar-layout.ts';
import { Collar } from './collar.ts';
import type { Skin } from './protection.ts';
import { Seats } from './seats.ts';
import { type Ring, type Solid, Sphere, type Tube } from './solids.ts';

/** For each strip, the points at which a ring is divided on its way to the next strip. */
export function ringDivisions({ tube, strips }: Sleeve, ring: Ring): Point[][] {
  return strips.map(({ outward }, i) =>
    raysBetween(outward, strips[(i + 1) % strips.length].outward, tube.axis).map((ray) =>
      tube.onRing(ring, ray),
    ),
  );
}

export const circleOf = (tube: Tube, { station, width }: Ring): Sphere =>
  new Sphere(tube.onAxis(station), width);

function layRings(layout: CollarLayout, seats: Seats): void {
  const { vertices, edges } = layout.builder;
  for (const sleeve of layout.sleeves) {
    const { tube, strips } = sleeve;
    tube.rings.forEach((ring, i) => {
      const circle = circleOf(tube, ring);
      const loop = ringDivisions(sleeve, ring).flatMap((points, strip) => [
        strips[strip].corners[i],
        ...points.map((point) => vertices.add(point)),
      ]);
      loop.forEach((v, k) => {
        seats.set(v, seats.besideRing(sleeve, i));
        layout.arcs.set(edges.add(NONE, false, v, loop[(k + 1) % loop.length]), circle);
      });
    });
  }
}

/** What Algorithms 6.3 and 6.4 share. */
export abstract class Intestine extends Collar implements Skin {
  readonly skin: Skin = this;
  protected readonly seats: Seats;
  protected readonly ball: Ball;
  /** The solid that the last proposal lies on. */
  private proposedOn?: Solid;
  private enclosed = new Uint8Array(0);
  private readonly isCore: Uint8Array;
  /** For each core vertex, the solids that may reach near it. */
  private readonly nearCore = new Map<number, Solid[]>();

  constructor(layout: CollarLayout) {
    const seats = new Seats(layout);
    layRings(layout, seats);
    super(layout);
    this.seats = seats;
    this.ball = new Ball(this.complex.vertices, 'weighted');
    this.isCore = new Uint8Array(this.complex.vertices.count);
    for (const v of layout.core) this.isCore[v] = 1;
    for (const [v, ball] of layout.balls) this.nearCore.set(v, [ball]);
    for (const { tube, spine } of layout.sleeves) {
      const ends = [spine[0], spine[spine.length - 1]];
      const solids = [tube, ...ends.map((v) => layout.balls.get(v)!)];
      for (const v of spine.slice(1, -1)) this.nearCore.set(v, solids);
      for (const v of ends) this.nearCore.get(v)!.push(tube);
    }
  }

  /** Whether a tetrahedron without a core vertex is enclosed all the same. */
  protected abstract liesInTube(tet: number): boolean;
  /** Acts on a proposal that lies on a tube, as `accept` does. */
  protected abstract acceptOnTube(tube: Tube): number;

  classify(tet: number): void {
    if (tet >= this.enclosed.length) this.enclosed = enlarged(this.enclosed, tet + 1);
    this.enclosed[tet] = this.coreCorner(tet) !== NONE || this.liesInTube(tet) ? 1 : 0;
  }

  exclude(tet: number): void {
    if (tet < this.enclosed.length) this.enclosed[tet] = 0;
  }

  encloses(tet: number): boolean {
    return this.enclosed[tet] === 1;
  }

  private coreCorner(tet: number): number {
    const corners = this.complex.delaunay.tets.corners;
    for (let corner = 4 * tet; corner < 4 * tet + 4; corner++) {
      const v = corners[corner];
      if (v >= 0 && v < this.isCore.length && this.isCore[v] === 1) return v;
    }
    return NONE;
  }

  isSound(face: number): boolean {
    const tets = this.complex.delaunay.tets;
    return (
      this.seats.shared(tets.faceVertex(face, 0), tets.faceVertex(face, 1), tets.faceVertex(face, 2)) !== NONE
    );
  }

  protected override divide(edge: number, point: Point): number {
    const { edges, proposal } = this.complex;
    this.seats.set(proposal, this.seats.between(edges.vertex(edge, 0), edges.vertex(edge, 1)));
    return super.divide(edge, point);
  }

  /** Projects the triangle's circumcentre onto the surface, along the triangle's normal. */
  propose(face: number): number {
    const { complex, ball, seats } = this;
    const { vertices, delaunay } = complex;
    const tet = face >> 2;
    const [a, b, c] = [0, 1, 2].map((k) => delaunay.tets.faceVertex(face, k));
    const corner = vertices.point(a);
    const normal = unit(areaVector(corner, vertices.point(b), vertices.point(c)));
    const middle = ball.fitTriangle(a, b, c).centre();
    const centre = ball.fitTet(delaunay.tets.corners, tet).centre();
    // A sliver's own circumcentre is too uncertain to keep to the line of points equally far from the three.
    const start = along(middle, normal, dot(minus(centre, middle), normal));
    const core = this.coreCorner(tet) !== NONE ? this.coreCorner(tet) : this.apexAround(tet, centre);
    const solids = this.nearCore.get(core)!;
    const step = Math.min(distance(middle, corner), distance(vertices.point(core), corner)) / 4;

    const exits = solids.some((solid) => solid.contains(start)) ? [leave(solids, start, normal, step)] : [];
    const isUseful = (exit: Exit): boolean => complex.wouldDestroy(exit.point, tet);
    if (!exits.some(isUseful)) {
      // While the surface is coarse, the tetrahedra at the core reach out past it.
      const strangers = [a, b, c].filter((v) => !solids.includes(seats.pieces[seats.get(v, 0)]?.solid));
      for (const target of [start, ...strangers.map((v) => vertices.point(v))]) {
        exits.push(leave(solids, vertices.point(core), direction(vertices.point(core), target), step));
      }
    }
    const useful = exits.find(isUseful);
    const arc = useful ? NONE : this.longestArcAt([a, b, c]);
    if (arc !== NONE) return arc;
    const { point, solid } = useful ?? exits[0];
    this.proposedOn = solid;
    complex.propose(point, distance(point, corner), tet);
    return NONE;
  }

  /** Where a thin tube leaves a wide ball, a triangle may reach over the crease, past a ring that is too coarse. */
  private longestArcAt(corners: readonly number[]): number {
    const { edges, vertices } = this.complex;
    const arcs = corners.flatMap((v) => edges.around(v)).filter((edge) => this.layout.arcs.has(edge));
    if (arcs.length === 0) return NONE;
    return best(arcs, (arc) => vertices.squaredDistance(edges.vertex(arc, 0), edges.vertex(arc, 1)));
  }

  /** The apex of a piece of tube that has a corner of the tetrahedron on it and `point` in its tube, or NONE. */
  protected apexAround(tet: number, point: Point): number {
    const { seats } = this;
    const corners = this.complex.delaunay.tets.corners;
    let tried: Sleeve | undefined;
    for (let i = 0; i < 8; i++) {
      const piece = seats.get(corners[4 * tet + (i >> 1)], i & 1);
      const sleeve = piece === NONE ? undefined : seats.pieces[piece].sleeve;
      if (sleeve === undefined || sleeve === tried) continue;
      if (sleeve.tube.contains(point)) return seats.pieces[piece].apex;
      tried = sleeve;
    }
    return NONE;
  }

  accept(): number {
    const solid = this.proposedOn!;
    return solid instanceof Sphere
      ? this.insertOn(this.seats.firstPiece(solid))
      : this.acceptOnTube(solid as Tube);
  }

  protected insertOn(piece: number): number {
    this.complex.insertWith((v) => this.seats.set(v, [piece]));
    return NONE;
  }
}

interface Exit {
  point: Point;
  solid: Solid;
}

/**
 * Where a ray from inside the solids first leaves them. It leaves one at a time, since the gap between a ball and a
 * tube that flares beyond it may be narrower than a step. The steps start at `step`, and double.
 */
export function leave(solids: readonly Solid[], origin: Point, ray: Point, step: number): Exit {
  const at = (length: number): Point => along(origin, ray, length);
  let solid = solids.find((each) => each.contains(origin))!;
  for (let inside = 0; ;) {
    let outside = inside + step;
    while (solid.contains(at(outside))) [inside, outside] = [outside, 2 * outside];
    for (let i = 0; i < 52; i++) {
      const middle = (inside + outside) / 2;
      if (solid.contains(at(middle))) inside = middle;
      else outside = middle;
    }
    const next = solids.find((each) => each.contains(at(outside)));
    if (!next) return { point: solid.project(at(inside)), solid };
    [solid, inside] = [next, outside];
  }
}
