// Narrow faces, such as the sides of a cylinder.
import { best } from '../../geometry/arrays.ts';
import { ComplexBuilder } from '../../geometry/complex-builder.ts';
import { pointToSegment } from '../../geometry/distance.ts';
import { type Features, otherEnd } from '../../geometry/features.ts';
import type { Point } from '../../geometry/plc.ts';
import { areaVector, distance, midpoint, norm } from '../../geometry/vector.ts';
import { formWedge, type Gap, lineCost, SLENDER } from './gaps.ts';

/** Refinement goes on to about half of this many widths. */
const PIECE_WIDTHS = 6;
/** A size limit alone cuts a segment into no more, since one that needs too many points is refused only after recovery. */
const MOST_PIECES = 64;
/** In a face with more sides, only those at the triangle's third corner are searched. */
const FEW_SIDES = 16;

/** A gap within one face, between a segment and the `partner` that runs beside it. */
export interface Strip extends Gap {
  segment: number;
  partner: number;
}

/** Refinement stops at the size `least`, so narrower strips cost no more than that. */
export function findStrips(features: Features, least: number): Strip[] {
  const { points, faces, segments, segmentsAt } = features;
  const strips: Strip[] = [];
  faces.forEach(({ triangles, wings }, face) => {
    for (const corners of triangles) {
      const doubleArea = norm(areaVector(points[corners[0]], points[corners[1]], points[corners[2]]));
      for (let k = 0; k < 3; k++) {
        const a = corners[k],
          b = corners[(k + 1) % 3];
        const length = distance(points[a], points[b]);
        if (SLENDER * doubleArea > length * length) continue;
        const [near, far] = segmentsAt[a].length < segmentsAt[b].length ? [a, b] : [b, a];
        const segment = segmentsAt[near].find((one) => otherEnd(segments[one], near) === far);
        const rivals =
          wings.length > FEW_SIDES
            ? segmentsAt[corners[(k + 2) % 3]]
            : wings.map((wing) => wing.segment).filter((one) => one !== segment);
        if (segment === undefined || rivals.length === 0) continue;
        const point = midpoint(points[a], points[b]);
        const partner = best(rivals, (rival) => -distanceTo(features, rival, point));
        const width = distanceTo(features, partner, point);
        const cost = lineCost(length, Math.max(width, least));
        if (cost > 0) strips.push({ face, other: face, point, width, cost, segment, partner });
      }
    }
  });
  return strips;
}

function distanceTo({ points, segments }: Features, segment: number, point: Point): number {
  const [a, b] = segments[segment].ends;
  return pointToSegment(point, points[a], points[b]);
}

/** Refinement does not follow a needle's two sides, nor the blunt end of a sharp wedge. */
function isLeftAlone(features: Features, { face, segment, partner }: Strip): boolean {
  const [one, other] = [features.segments[segment], features.segments[partner]];
  if (one.ends.some((v) => other.ends.includes(v))) return true;
  return one.wings.some((near) =>
    other.wings.some(
      (far) => near.face !== face && far.face !== face && formWedge(features, near.face, far.face),
    ),
  );
}

interface Spacing {
  /** The strips that are refined only for size. */
  left: ReadonlySet<Strip>;
  least: number;
  longest: number;
}

/**
 * Lays the segments, with those along `strips` already halved nearly as far as refinement would. On a curved wall,
 * a point on one long segment would leave its long neighbours in a mesh that is no longer Delaunay, and stays so.
 */
export function laySegments(
  features: Features,
  strips: readonly Strip[],
  { left, least, longest }: Spacing,
): ComplexBuilder {
  const { points, segments } = features;
  const builder = new ComplexBuilder(features);
  const stripsAlong = new Map<number, Strip[]>();
  for (const strip of strips)
    stripsAlong.set(strip.segment, [...(stripsAlong.get(strip.segment) ?? []), strip]);
  segments.forEach(({ ends }, segment) => {
    const own = stripsAlong.get(segment);
    const refined = own?.filter((strip) => !left.has(strip) && !isLeftAlone(features, strip));
    const length = distance(points[ends[0]], points[ends[1]]);
    const between = (p: Point, q: Point): number[] => {
      const middle = midpoint(p, q);
      const widest = distance(p, q) / PIECE_WIDTHS;
      const isDue =
        (distance(p, q) > Math.max(longest, length / MOST_PIECES) &&
          own!.some(({ width }) => width < widest)) ||
        (widest >= least && refined!.some(({ partner }) => distanceTo(features, partner, middle) <= widest));
      if (!isDue) return [];
      return [...between(p, middle), builder.vertices.add(middle), ...between(middle, q)];
    };
    const chain = own ? [ends[0], ...between(points[ends[0]], points[ends[1]]), ends[1]] : ends;
    builder.addSegment(segment, chain, () => false);
  });
  return builder;
}
