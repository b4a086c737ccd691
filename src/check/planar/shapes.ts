import { rounded } from '../../../geometry/wording.ts';
import type { Comparison, Tracing } from './conformity.ts';
import { AcuteCorners } from './corners.ts';
import type { PlanarVerdict } from './verdict.ts';

const DEGREES = 180 / Math.PI;
/** A bound is met to within this share of itself. */
const SLACK = 1e-9;
/** In radians. Cocircular points stay Delaunay when their coordinates are rounded. */
const ANGLE_SLACK = 1e-6;
/** A point on a wall can be placed only to within this many roundings, which turns a very short side by more. */
const ROUNDINGS = 8;

export function checkCircles({ sheet, faults }: Comparison, { isWall }: Tracing): void {
  const isFlat = (side: number): boolean => sheet.signs[Math.floor(side / 3)] === 0;
  const doubt = (side: number): number => {
    const first = side - (side % 3);
    const [p, q] = [1, 2].map((k) => sheet.length(first + ((side + k) % 3)));
    return ROUNDINGS * sheet.gauge.grain * (1 / p + 1 / q);
  };
  sheet.twins.forEach((twin, side) => {
    if (isFlat(side)) return;
    const angle = sheet.angle(side);
    if ((isWall[side] || twin < 0) && angle > Math.PI / 2 + ANGLE_SLACK + doubt(side))
      faults.add('centre-outside', () =>
        sheet.blameSide(side, `faces an angle of ${rounded(DEGREES * angle, 7)} degrees`),
      );
    if (twin < side || isFlat(twin)) return;
    const sum = angle + sheet.angle(twin);
    if (sum > Math.PI + ANGLE_SLACK + (isWall[side] ? doubt(side) + doubt(twin) : 0)) {
      faults.add(isWall[side] ? 'not-delaunay' : 'not-cdt', () =>
        sheet.blameSide(side, `faces angles that add up to ${rounded(DEGREES * sum, 7)} degrees`),
      );
    }
  });
}

export function checkShapes(
  { sheet, faults }: Comparison,
  tracing: Tracing,
  limits: Float64Array,
  bounds: { minAngle: number; maxArea: number },
): { area: number; quality: PlanarVerdict['quality'] } {
  const { scale } = sheet.gauge;
  const quality = {
    minAngle: 180,
    maxAngle: 0,
    underAngle: 0,
    underAngleUnprotected: 0,
    largestArea: 0,
    overArea: 0,
  };
  let total = 0;
  let corners: AcuteCorners | undefined;
  for (let t = 0; t < sheet.count; t++) {
    let [sharpest, least] = [3 * t, 180];
    for (let side = 3 * t; side < 3 * t + 3; side++) {
      const angle = DEGREES * Math.abs(sheet.angle(side));
      if (angle < least) [sharpest, least] = [side, angle];
      quality.maxAngle = Math.max(quality.maxAngle, angle);
    }
    const area = sheet.area(t) / scale / scale;
    const limit = Math.min(limits[t], bounds.maxArea);
    total += area;
    quality.minAngle = Math.min(quality.minAngle, least);
    quality.largestArea = Math.max(quality.largestArea, area);
    if (area > limit * (1 + SLACK)) {
      quality.overArea++;
      faults.add('over-area', () => sheet.blameTriangle(t, `has ${rounded(area)}, over ${limit}`));
    }
    if (least >= bounds.minAngle * (1 - SLACK)) continue;
    quality.underAngle++;
    if (sheet.mesh.protected?.[t] || (corners ??= new AcuteCorners(sheet, tracing)).isSpannedBy(sharpest))
      continue;
    quality.underAngleUnprotected++;
    faults.add('under-angle', () => sheet.blameTriangle(t, `has an angle of ${rounded(least)} degrees`));
  }
  return { area: total, quality };
}
