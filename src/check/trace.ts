// Finds the input's features in the mesh: each vertex, then each segment as a path of edges, then each face as a
// sheet of triangles with exactly those paths for its border.
import { NONE } from '../../geometry/arrays.ts';
import type { Point } from '../../geometry/plc.ts';
import { cross, direction, distance, dot, midpoint, minus, norm } from '../../geometry/vector.ts';
import type { Reference } from './reference.ts';
import type { Subject } from './subject.ts';

/** A mesh vertex this near, in the working frame, is an input vertex that was rounded, and not another one. */
const MOVED = 1e-6;

export class Trace {
  /** The mesh vertex at or next to each input point, or NONE. */
  readonly images: Int32Array;
  /** The mesh vertices along each segment, as far as they lead. */
  readonly paths: number[][];
  /** For each face that is not covered, a point where the cover ends. */
  readonly gaps = new Map<number, Point>();
  /** For each half-face of the mesh, the side of the input face on which its tetrahedron lies, or NONE. */
  readonly sides: Int32Array;

  constructor(
    private readonly subject: Subject,
    private readonly reference: Reference,
  ) {
    const { points, vertices, segments, faces } = reference.features;
    this.images = new Int32Array(points.length).fill(NONE);
    for (const v of vertices) this.images[v] = this.nearestVertex(points[v]);
    this.paths = segments.map(({ ends }) => this.follow(this.images[ends[0]], this.images[ends[1]]));
    this.sides = new Int32Array(subject.tets.corners.length).fill(NONE);
    faces.forEach((_, face) => this.cover(face));
  }

  hasSegment(segment: number): boolean {
    const path = this.paths[segment];
    return path.length > 1 && path.at(-1) === this.images[this.reference.features.segments[segment].ends[1]];
  }

  private nearestVertex(point: Point): number {
    const { vertices, used, vertexTree } = this.subject;
    let nearest = NONE,
      least = MOVED;
    vertexTree.near(...point, MOVED * MOVED).find((i) => {
      const apart = distance(point, vertices.point(used[i]));
      if (apart < least) [nearest, least] = [used[i], apart];
      return apart === 0;
    });
    return nearest;
  }

  /** Steps from `first` towards `last`, always to the neighbour ahead that is nearest to their line. */
  private follow(first: number, last: number): number[] {
    if (first === NONE || last === NONE) return [];
    const { vertices, tets, stars, starStarts } = this.subject;
    const origin = vertices.point(first);
    const axis = direction(origin, vertices.point(last));
    const length = dot(minus(vertices.point(last), origin), axis);
    const path = [first];
    for (let v = first, reached = 0; v !== last;) {
      let next = NONE,
        least = this.reference.segmentTolerance;
      for (let i = starStarts[v]; i < starStarts[v + 1]; i++) {
        for (let turn = 1; turn < 4; turn++) {
          const neighbour = tets.corners[stars[i] ^ turn];
          const offset = minus(vertices.point(neighbour), origin);
          const along = dot(offset, axis);
          if (!(along > reached && along <= length)) continue;
          const off = norm(cross(offset, axis));
          if (off < least) [next, least] = [neighbour, off];
        }
      }
      if (next === NONE) break;
      path.push((v = next));
      reached = dot(minus(vertices.point(v), origin), axis);
    }
    return path;
  }

  /**
   * Advances a front from the face's border. Triangles that all turn the same way in its plane, and whose edges
   * cancel but for that border, cover it exactly once.
   */
  private cover(face: number): void {
    const { subject, reference, sides } = this;
    const { tets, vertices } = subject;
    const { segments, faces, points } = reference.features;
    const key = (from: number, to: number): number => from * vertices.count + to;
    // Directed edges that still need a triangle on their left.
    const front = new Set<number>();
    for (const { segment, from, to } of faces[face].wings) {
      if (!this.hasSegment(segment)) return void this.gaps.set(face, midpoint(points[from], points[to]));
      const path =
        from === segments[segment].ends[0] ? this.paths[segment] : this.paths[segment].toReversed();
      for (let i = 1; i < path.length; i++) front.add(key(path[i - 1], path[i]));
    }
    const settle = (from: number, to: number): void => {
      if (!front.delete(key(from, to))) front.add(key(to, from));
    };
    for (const edge of front) {
      const a = Math.floor(edge / vertices.count),
        b = edge % vertices.count;
      const half = this.triangleLeftOf(a, b, face);
      if (half === NONE) {
        if (!this.gaps.has(face)) this.gaps.set(face, subject.centroid([a, b]));
        continue;
      }
      const [p, q, r] = subject.faceCorners(half);
      const c = p + q + r - a - b;
      // A half-face is counter-clockwise from outside, so one that runs from a to b has its tetrahedron behind the face.
      const runsForward = (p === a && q === b) || (q === a && r === b) || (r === a && p === b);
      sides[half] = 2 * face + (runsForward ? 0 : 1);
      if (tets.opposite[half] >= 0) sides[tets.opposite[half]] = sides[half] ^ 1;
      front.delete(edge);
      settle(b, c);
      settle(c, a);
    }
  }

  /** A free half-face on edge ab that lies in the face. A warped one may hold several: a region's wall first, then least tilt. */
  private triangleLeftOf(a: number, b: number, face: number): number {
    const { subject, reference, sides } = this;
    const { vertices, stars, starStarts } = subject;
    const { corners, opposite } = subject.tets;
    const { regions } = subject.mesh;
    const { plane } = reference.features.faces[face];
    const origin = vertices.point(a);
    const edge = minus(vertices.point(b), origin);
    const hub = subject.degree(a) < subject.degree(b) ? a : b;
    const rim = a + b - hub;
    let found = NONE,
      record = 0;
    for (let i = starStarts[hub]; i < starStarts[hub + 1]; i++) {
      const corner = stars[i];
      for (let turn = 1; turn < 4; turn++) {
        if (corners[corner ^ turn] !== rim) continue;
        for (let other = 1; other < 4; other++) {
          // The corners are `corner` xor 0, 1, 2 and 3, and the half-face has the number of the one left over.
          const half = corner ^ turn ^ other;
          if (other === turn || sides[half] !== NONE) continue;
          const apex = vertices.point(corners[corner ^ other]);
          if (!(Math.abs(plane.height(apex)) <= reference.thicknesses[face])) continue;
          const normal = cross(edge, minus(apex, origin));
          const cosine = dot(normal, plane.normal) / norm(normal);
          const twin = opposite[half];
          const score = cosine + (twin === NONE || regions?.[half >> 2] !== regions?.[twin >> 2] ? 1 : 0);
          if (cosine > 0 && score > record) [found, record] = [half, score];
        }
      }
    }
    return found;
  }
}
