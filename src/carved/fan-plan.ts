import { IntList, IntSet, NONE } from '../../geometry/arrays.ts';
import type { Complex } from '../../geometry/complex.ts';
import { following } from '../../geometry/face-triangles.ts';

/** What an insertion does to the input's triangles: those that it absorbs give way to a fan about the new point. */
export class FanPlan {
  /** The faces that the point lies on. */
  readonly hosts = new IntList();
  /** The required edge that it lies on, or NONE. */
  edge = NONE;
  readonly absorbed = new IntSet();
  /** For each new triangle: its face, the ends of its far side, and that side's twin and constraint. */
  private readonly rim = new IntList();
  private readonly fresh = new IntList();

  constructor(private readonly complex: Complex) {}

  begin(edge: number): void {
    this.edge = edge;
    this.hosts.length = 0;
  }

  isHost(face: number): boolean {
    return this.hosts.includes(face);
  }

  /** Whether a side of an absorbed triangle is a required edge that is to stay, and that no other face holds. */
  mayLose(half: number): boolean {
    const { triangles } = this.complex;
    if (triangles.constraint(half) === NONE || triangles.constraint(half) === this.edge) return false;
    const a = triangles.corners[half],
      b = triangles.corners[following(half)];
    const v = triangles.sparser(a, b);
    for (let at = triangles.firstCorner(v); at !== NONE; at = triangles.nextCorner(at)) {
      const triangle = triangles.simplexOf(at);
      if (triangles.hasVertex(triangle, a + b - v) && !this.isHost(triangles.owner(triangle))) return false;
    }
    return true;
  }

  /** Whether the point sees all the rim of the absorbed triangles. */
  planFans(): boolean {
    const { absorbed, rim } = this;
    const { triangles, proposal } = this.complex;
    rim.length = 0;
    for (let i = 0; i < absorbed.length; i++) {
      for (let half = 3 * absorbed.items[i], end = half + 3; half < end; half++) {
        const constraint = triangles.constraint(half),
          twin = triangles.twin(half);
        const isShared = twin !== NONE && absorbed.has(triangles.simplexOf(twin));
        if (constraint === NONE ? isShared : constraint === this.edge) continue;
        if (isShared || triangles.sideOf(half, proposal) <= 0) return false;
        rim.push(triangles.owner(absorbed.items[i]));
        rim.push(triangles.corners[half]);
        rim.push(triangles.corners[following(half)]);
        rim.push(twin);
        rim.push(constraint);
      }
    }
    return true;
  }

  /** Puts v, the point just inserted, into the edges and triangles. */
  carryOut(v: number): void {
    const { absorbed, fresh, edge } = this;
    const { triangles, edges } = this.complex;
    if (edge !== NONE) {
      edges.add(edges.owner(edge), false, v, edges.vertex(edge, 1));
      edges.setCorner(2 * edge + 1, v);
    }
    for (let i = 0; i < absorbed.length; i++) triangles.remove(absorbed.items[i]);
    const rim = this.rim.items;
    fresh.length = 0;
    for (let at = 0; at < this.rim.length; at += 5) {
      const half = 3 * triangles.add(rim[at], false, rim[at + 1], rim[at + 2], v);
      triangles.link(half, rim[at + 3], rim[at + 4]);
      fresh.push(half);
    }
    for (let i = 0; i < fresh.length; i++) {
      const half = fresh.items[i];
      const face = triangles.owner(triangles.simplexOf(half));
      const a = rim[5 * i + 1],
        b = rim[5 * i + 2];
      triangles.link(following(half), triangles.halfEdge(face, v, b), edges.between(b, v));
      // Any twin of the other spoke links it in its own turn, so only the ends of an open fan are left.
      const isOnEdge = edge !== NONE && edges.between(a, v) !== NONE;
      if (isOnEdge) triangles.relink(triangles.simplexOf(half), edges);
    }
  }
}
