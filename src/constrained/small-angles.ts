import { NONE } from '../../geometry/arrays.ts';
import type { Complex } from '../../geometry/complex.ts';
import { otherEnd } from '../../geometry/features.ts';
import { DEGREE, direction, dot } from '../../geometry/vector.ts';
import { isSharperThan, wingDirection } from '../../protection/acute.ts';

/** Filling a wedge with good tetrahedra takes points as the inverse square of its angle, and a needle as the inverse. */
const SHARP_WEDGE = 10 * DEGREE;
const SHARP_NEEDLE = 3 * DEGREE;
const NEEDLE = 1;
const BLUNT = 2;

/** Tells which poor tetrahedra a very small input angle accounts for. Splitting those only makes more of them. */
export class SmallAngles {
  /** For each face, those that it forms a sharp wedge with. */
  private readonly partners = new Map<number, Set<number>>();
  /** For each segment, whether it forms a needle with another. Found when first asked. */
  private readonly needles: Uint8Array;

  constructor(private readonly complex: Complex) {
    const features = complex.features;
    features.segments.forEach(({ wings }, segment) => {
      if (!isSharperThan(features, segment, SHARP_WEDGE)) return;
      for (const one of wings) {
        for (const other of wings) {
          const cosine = dot(wingDirection(features, one), wingDirection(features, other));
          if (one !== other && cosine > Math.cos(SHARP_WEDGE))
            this.partners.set(one.face, (this.partners.get(one.face) ?? new Set()).add(other.face));
        }
      }
    });
    this.needles = new Uint8Array(features.segments.length);
  }

  /** `a` and `b` are the ends of the tetrahedron's shortest edge. */
  accountFor(tet: number, a: number, b: number): boolean {
    return this.spansNeedles(a, b) || this.liesInWedge(tet);
  }

  private spansNeedles(a: number, b: number): boolean {
    return (
      !this.complex.isInput(Math.max(a, b)) &&
      this.isOnNeedle(Math.max(a, b)) &&
      this.isOnNeedle(Math.min(a, b))
    );
  }

  private isOnNeedle(v: number): boolean {
    const edges = this.complex.edges;
    for (let corner = edges.firstCorner(v); corner !== NONE; corner = edges.nextCorner(corner)) {
      const segment = edges.owner(corner >> 1);
      this.needles[segment] ||= this.formsNeedle(segment) ? NEEDLE : BLUNT;
      if (this.needles[segment] === NEEDLE) return true;
    }
    return false;
  }

  private formsNeedle(segment: number): boolean {
    const { points, segments, segmentsAt } = this.complex.features;
    for (const v of segments[segment].ends) {
      const ray = direction(points[v], points[otherEnd(segments[segment], v)]);
      // In a fan of thousands, the next in the list is mostly the next in the fan.
      const all = segmentsAt[v];
      for (let i = 1, start = all.indexOf(segment); i < all.length; i++) {
        const other = all[(start + i) % all.length];
        const cosine = dot(ray, direction(points[v], points[otherEnd(segments[other], v)]));
        if (cosine > Math.cos(SHARP_NEEDLE)) return true;
      }
    }
    return false;
  }

  /** Whether every corner lies on one or the other of two faces that form a sharp wedge. */
  private liesInWedge(tet: number): boolean {
    if (this.partners.size === 0) return false;
    const { triangles, delaunay } = this.complex;
    const { corners } = delaunay.tets;
    for (let at = triangles.firstCorner(corners[4 * tet]); at !== NONE; at = triangles.nextCorner(at)) {
      const face = triangles.owner(triangles.simplexOf(at));
      const partners = this.partners.get(face);
      if (!partners) continue;
      for (const partner of partners) {
        let k = 1;
        while (k < 4 && this.liesOnEither(corners[4 * tet + k], face, partner)) k++;
        if (k === 4) return true;
      }
    }
    return false;
  }

  private liesOnEither(v: number, face: number, partner: number): boolean {
    const { triangles } = this.complex;
    for (let at = triangles.firstCorner(v); at !== NONE; at = triangles.nextCorner(at)) {
      const owner = triangles.owner(triangles.simplexOf(at));
      if (owner === face || owner === partner) return true;
    }
    return false;
  }
}
