// Where features run side by side, good tetrahedra are as small as the gap is wide, along all of it.
import type { Features } from '../../geometry/features.ts';
import type { Point } from '../../geometry/plc.ts';

/** A gap counts if it is this many times longer than wide. */
export const SLENDER = 16;
/** The points that refinement takes: for each width of length on a strip's side, and each squared width on a film's wall. */
const LINE_DENSITY = 0.35;
const AREA_DENSITY = 0.07;
/** The share of the point limit that may go to films, which are often meant, and to strips or seams. */
export const SHARES = { area: 1 / 5, line: 1 / 50 };
/** Budgets are shares of at least this, so that a low point limit stops a run and never changes its mesh. */
const LEAST_LIMIT = 5_000_000;
/** Once any gap is left, the worst angle is poor anyway, so the other gaps get only this share of the budget. */
const THRIFT = 1 / 8;
/** A gap that costs fewer points is always refined, which keeps the cost in proportion to the input. */
const CHEAP = 10;

export interface Gap {
  /** The faces on its two sides. */
  face: number;
  other: number;
  point: Point;
  width: number;
  /** About how many points refining it takes. */
  cost: number;
}

export const lineCost = (length: number, width: number): number =>
  length > SLENDER * width ? (LINE_DENSITY * length) / width : 0;

export const areaCost = (area: number, width: number): number => (AREA_DENSITY * area) / width ** 2;

/** Whether two faces share a segment. Refinement stops by itself between those. */
export function formWedge({ faces, segments }: Features, one: number, other: number): boolean {
  const [small, large] = faces[one].wings.length < faces[other].wings.length ? [one, other] : [other, one];
  return faces[small].wings.some(({ segment }) => segments[segment].wings.some(({ face }) => face === large));
}

/** The costliest gaps, if all together cost more than a share of the point limit. */
export function unaffordable<Kind extends Gap>(
  gaps: readonly Kind[],
  share: number,
  maxPoints: number,
): Kind[] {
  const budget = share * Math.max(maxPoints, LEAST_LIMIT);
  const costs = Float64Array.from(gaps, ({ cost }) => cost).sort();
  if (costs.reduce((sum, cost) => sum + cost, 0) <= budget) return [];
  let spent = 0;
  const firstLeft = costs.find((cost) => (spent += cost) > THRIFT * budget)!;
  // Like gaps fare alike.
  return gaps.filter(({ cost }) => cost > Math.max(CHEAP, firstLeft / 2));
}
