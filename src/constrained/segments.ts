import { IntSet, NONE } from '../../geometry/arrays.ts';
import type { Complex } from '../../geometry/complex.ts';
import type { Point } from '../../geometry/plc.ts';
import { along, direction, distance, dot, midpoint, minus } from '../../geometry/vector.ts';
import { largestFirst, SimplexQueue } from '../refine/queue.ts';
import type { Rules } from '../refine/refinement.ts';

type Ends = readonly number[];

/** Says that the mesh has an edge after all: it can join two vertices of a cavity from outside it. */
const PRESENT = -2;

/**
 * Splits required edges until each is a Delaunay edge, which is what makes a constrained Delaunay
 * tetrahedralization exist. An edge splits level with the vertex most in its way, so that edges which meet at a
 * small angle end up mirroring each other and stop encroaching (after Si and Gaertner).
 */
export class SegmentRecovery implements Rules {
  private readonly queue: SimplexQueue;
  /** The ends that each edge had before any split, and those of the edge that each added vertex lies on. */
  private readonly edgeRoots: Ends[] = [];
  private readonly vertexRoots = new Map<number, Ends>();

  private readonly survivors = new IntSet();

  constructor(private readonly complex: Complex) {
    this.queue = new SimplexQueue(complex.edges);
    const { edges, features } = complex;
    for (let edge = 0; edge < edges.slots; edge++) {
      const root = features.segments[edges.owner(edge)]?.ends ?? edges.verticesOf(edge);
      this.edgeRoots.push(root);
      if (edges.vertex(edge, 0) !== root[0]) this.vertexRoots.set(edges.vertex(edge, 0), root);
    }
  }

  get waiting(): number {
    return this.queue.length;
  }

  queueAll(): void {
    const { edges, delaunay, vertices } = this.complex;
    for (let v = 0; v < vertices.count; v++) {
      if (edges.firstCorner(v) === NONE) continue;
      const neighbours = delaunay.neighboursOf(v);
      for (let corner = edges.firstCorner(v); corner !== NONE; corner = edges.nextCorner(corner)) {
        if (corner % 2 === 0 && !neighbours.has(edges.corners[corner + 1])) this.push(corner >> 1);
      }
    }
  }

  queueAround(v: number): void {
    const { edges, delaunay } = this.complex;
    const around = delaunay.cavityVertices;
    for (let corner = edges.firstCorner(v); corner !== NONE; corner = edges.nextCorner(corner)) {
      if (!around.has(edges.corners[corner ^ 1])) this.push(corner >> 1);
    }
    this.findSurvivors();
    for (let i = 0; i < around.length; i++) {
      const a = around.items[i];
      for (let corner = edges.firstCorner(a); corner !== NONE; corner = edges.nextCorner(corner)) {
        const b = edges.corners[corner ^ 1];
        if (a < b && around.has(b) && !this.survivors.has(corner >> 1)) this.push(corner >> 1);
      }
    }
  }

  /** The required edges on the wall of the last cavity, each of which runs once in either direction. */
  private findSurvivors(): void {
    const {
      edges,
      delaunay: { tets, created },
    } = this.complex;
    this.survivors.clear(edges.slots);
    for (let i = 0; i < created.length; i++) {
      for (let k = 0; k < 3; k++) {
        const a = tets.faceVertex(4 * created.items[i], k),
          b = tets.faceVertex(4 * created.items[i], (k + 1) % 3);
        const edge = a < b ? edges.between(a, b) : NONE;
        if (edge !== NONE) this.survivors.add(edge);
      }
    }
  }

  private push(edge: number): void {
    const { edges, vertices } = this.complex;
    this.queue.push(
      edge,
      largestFirst(vertices.squaredDistance(edges.vertex(edge, 0), edges.vertex(edge, 1))),
    );
  }

  next(): number {
    return this.queue.pop();
  }

  split(edge: number): void {
    const intruder = this.intruder(edge);
    if (intruder === PRESENT) return;
    const root = this.edgeRoots[edge];
    this.vertexRoots.set(this.complex.proposal, root);
    this.edgeRoots[this.complex.splitEdge(edge, this.splitPoint(edge, intruder))] = root;
  }

  private splitPoint(edge: number, intruder: number): Point {
    const { vertices, edges } = this.complex;
    const [a, b] = edges.verticesOf(edge).map((v) => vertices.point(v));
    if (intruder === NONE) return midpoint(a, b);
    const mirror = vertices.point(intruder);
    const root = this.edgeRoots[edge];
    const apex = root.find(
      (end) => this.vertexRoots.get(intruder)?.includes(end) || edges.between(end, intruder) !== NONE,
    );
    const axis = direction(a, b);
    const level =
      apex === undefined
        ? along(a, axis, dot(minus(mirror, a), axis))
        : along(
            vertices.point(apex),
            axis,
            (apex === root[0] ? 1 : -1) * distance(vertices.point(apex), mirror),
          );
    const station = dot(minus(level, a), axis);
    // A piece much shorter than the gap that it closes would be a new, needlessly small feature.
    return Math.min(station, distance(a, b) - station) > distance(level, mirror) / 2 ? level : midpoint(a, b);
  }

  /** The neighbour of either end that lies deepest in the edge's ball, or NONE, or PRESENT. */
  private intruder(edge: number): number {
    const { vertices, edges, delaunay } = this.complex;
    const [a, b] = edges.verticesOf(edge);
    let deepest = NONE;
    let least = vertices.squaredDistance(a, b);
    for (const end of [a, b]) {
      const neighbours = delaunay.neighboursOf(end);
      if (neighbours.has(a + b - end)) return PRESENT;
      for (let i = 0; i < neighbours.length; i++) {
        const v = neighbours.items[i];
        const sum = vertices.squaredDistance(a, v) + vertices.squaredDistance(b, v);
        if (sum >= least) continue;
        deepest = v;
        least = sum;
      }
    }
    return deepest;
  }
}
