import { InputError } from '../../geometry/errors.ts';
import type { Plc, Point } from '../../geometry/plc.ts';
import { isPoint } from '../../geometry/validate-plc.ts';
import { listed } from '../../geometry/wording.ts';
import { checkLimit, checkSizeRange, isPositive, refuseOption } from '../option-checks.ts';

/** A size is the longest that an edge of a tetrahedron may be. Where several apply, the least does. */
export interface SizeOptions {
  /** The size everywhere. */
  maxSize?: number;
  /** A tetrahedron of a smaller circumradius is not split for its shape. Conformity and limits still split it. */
  minSize?: number;
  /** The size in each region, by attribute. */
  regionSize?: Readonly<Record<number, number>>;
  /** The size on each facet, by marker. */
  facetSize?: Readonly<Record<number, number>>;
  /** The size at each input vertex, or 0 for none. It is interpolated between vertices that have one. */
  pointSizes?: ArrayLike<number>;
  /** Sizes at points, which need not be vertices. */
  sizeAt?: readonly { point: Point; size: number }[];
  /** Sizes within boxes, each given by two opposite corners. */
  sizeIn?: readonly { box: readonly [Point, Point]; size: number }[];
  /** How much the size grows per unit of distance from a facet, point or box that has one. At most 1, by default 0.3. */
  grading?: number;
  /** The size at a place: positive, or Infinity for no limit. It is asked at each tetrahedron's corners and centroid. */
  size?: (x: number, y: number, z: number) => number;
}

export const SIZE_DEFAULTS = {
  maxSize: Infinity,
  minSize: 0,
  regionSize: {},
  facetSize: {},
  pointSizes: [],
  sizeAt: [],
  sizeIn: [],
  grading: 0.3,
  size: undefined,
} as const;

export type SizeSettings = Required<Omit<SizeOptions, 'size'>> & Pick<SizeOptions, 'size'>;

export function limitsSize(settings: SizeSettings): boolean {
  const { maxSize, regionSize, facetSize, pointSizes, sizeAt, sizeIn, size } = settings;
  const lists = [Object.keys(regionSize), Object.keys(facetSize), pointSizes, sizeAt, sizeIn];
  return maxSize < Infinity || size !== undefined || lists.some(({ length }) => length > 0);
}

/** Whether anything limits the volume or the size of a tetrahedron. */
export const hasLimits = (plc: Plc, settings: SizeSettings & { maxVolume: number }): boolean =>
  limitsSize(settings) || settings.maxVolume < Infinity || hasRegionalLimits(plc, settings);

export const hasRegionalLimits = (plc: Plc, { regionSize }: SizeSettings): boolean =>
  plc.regions?.some(({ maxVolume }) => maxVolume) || Object.keys(regionSize).length > 0;

/** A label that the model lacks is refused, since a slip would silently leave the mesh coarse. */
export function sizesByLabel(
  sizes: Readonly<Record<number, number>>,
  labels: Iterable<number>,
  owner: string,
  kind: string,
): Map<number, number> {
  const known = new Set(labels);
  return new Map(
    Object.entries(sizes).map(([label, size]) => {
      if (known.has(Number(label))) return [Number(label), size];
      const choice = listed(
        kind,
        [...known].sort((a, b) => a - b),
      );
      throw new InputError(
        'option',
        `a size is given for ${kind} ${label}, which no ${owner} has: the model has ${choice}`,
      );
    }),
  );
}

/** Checks settings that may come from untyped code. */
export function checkSizeOptions(settings: SizeSettings & { refine: boolean }): void {
  const { pointSizes, sizeAt, sizeIn, grading, size } = settings;
  checkSizeRange(settings);
  if (!(isPositive(grading) && grading <= 1))
    refuseOption('grading', grading, 'a number over 0 and at most 1');
  if (size !== undefined && typeof size !== 'function')
    refuseOption('size', size, 'a function of x, y and z');
  for (const name of ['regionSize', 'facetSize'] as const) {
    const sizes = settings[name];
    if (Object.prototype.toString.call(sizes) !== '[object Object]')
      refuseOption(name, sizes, 'an object such as { 2: 0.1 }');
    for (const [key, value] of Object.entries(sizes)) checkLimit(`${name} for ${key}`, value);
  }
  if (typeof pointSizes !== 'object' || typeof pointSizes?.length !== 'number')
    refuseOption('pointSizes', pointSizes, 'an array of numbers');
  for (const value of Array.from(pointSizes))
    if (!(Number.isFinite(value) && value >= 0)) refuseOption('each of pointSizes', value, 'a size or 0');
  checkPlaces('sizeAt', sizeAt, 'a point [x, y, z]', ({ point }) => isPoint(point));
  checkPlaces(
    'sizeIn',
    sizeIn,
    'a box [[x, y, z], [x, y, z]]',
    ({ box }) => Array.isArray(box) && box.length === 2 && box.every(isPoint),
  );
  if (!settings.refine && limitsSize(settings))
    throw new InputError('option', 'a size limit needs refinement: drop one of the two options');
}

function checkPlaces<Place extends { size: number }>(
  name: string,
  places: readonly Place[],
  shape: string,
  hasShape: (place: Place) => boolean,
): void {
  if (!Array.isArray(places) || !places.every((place) => place && hasShape(place)))
    throw new InputError('option', `${name} must be an array of objects, each with ${shape} and a size`);
  for (const { size } of places) if (!isPositive(size)) refuseOption(name, size, 'given a positive size');
}
