// Vectors as tuples, for code that runs once per input feature. Hot loops read flat arrays instead.
import type { Point } from './plc.ts';

/** In radians. */
export const DEGREE = Math.PI / 180;

export const plus = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Point, k: number): Point => [a[0] * k, a[1] * k, a[2] * k];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Point): number => Math.sqrt(dot(a, a));
export const distance = (a: Point, b: Point): number => norm(minus(a, b));
export const midpoint = (a: Point, b: Point): Point => times(plus(a, b), 0.5);

export function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function unit(a: Point): Point {
  const length = norm(a);
  return [a[0] / length, a[1] / length, a[2] / length];
}

export const direction = (from: Point, to: Point): Point => unit(minus(to, from));

export function along(from: Point, step: Point, count: number): Point {
  return [from[0] + step[0] * count, from[1] + step[1] * count, from[2] + step[2] * count];
}

/** Twice the triangle's area, along its right-handed normal. */
export const areaVector = (a: Point, b: Point, c: Point): Point => cross(minus(b, a), minus(c, a));

/** The counter-clockwise turn about the unit vector `axis` from `a` to `b`, in [0, 2 pi). */
export function turn(a: Point, b: Point, axis: Point): number {
  const angle = Math.atan2(dot(cross(a, b), axis), dot(a, b) - dot(a, axis) * dot(b, axis));
  return angle < 0 ? angle + 2 * Math.PI : angle;
}

/** The signed solid angle between three rays, by Van Oosterom and Strackee's formula. */
export function solidAngle(a: Point, b: Point, c: Point): number {
  const [p, q, r] = [norm(a), norm(b), norm(c)];
  return 2 * Math.atan2(dot(cross(a, b), c), p * q * r + dot(a, b) * r + dot(b, c) * p + dot(c, a) * q);
}

export const pointAt = (flat: ArrayLike<number>, i: number, stride = 3): Point => [
  flat[stride * i],
  flat[stride * i + 1],
  flat[stride * i + 2],
];

export interface Box {
  low: Point;
  high: Point;
}

export function boxOf(points: Iterable<Point>): Box {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
  }
  return { low, high };
}
