// The in-sphere test for points on a grid whose step, such as 0.01, is no double. Each offset is so many steps and
// so many units in the last place, so the determinant is a polynomial in their ratio, with small whole coefficients.
import { liftedDeterminant } from './determinant.ts';

/** With entries under this, a determinant is under 2^47, so all the arithmetic on whole numbers is exact. */
const MOST_ENTRY = 280;
/** The shortest offset may be one, two or three of the grid's own steps. */
const STEPS_IN_SHORTEST = 6;
const ROUNDING = 1e-14;

/** In rows of four, as `liftedDeterminant` takes them. */
const steps = new Float64Array(16);
const units = new Float64Array(16);
const rows = new Float64Array(16);

/** The exact sign of the unweighted determinant of the five points that start at `starts`, or NaN if they are on no such grid. */
export function signOnRoundedGrid(data: Float64Array, starts: readonly number[]): number {
  const t = splitOffsets(data, starts);
  if (Number.isNaN(t)) return NaN;
  // The coefficients, from the values at 0, infinity, 1, -1, 2 and -2.
  const c0 = valueAt(1, 0),
    c5 = valueAt(0, 1);
  const at1 = valueAt(1, 1),
    at2 = valueAt(1, 2);
  const even1 = (at1 + valueAt(1, -1)) / 2 - c0,
    even2 = (at2 + valueAt(1, -2)) / 2 - c0;
  const odd1 = at1 - c0 - even1 - c5,
    odd2 = at2 - c0 - even2 - 32 * c5;
  const c4 = (even2 - 4 * even1) / 12,
    c3 = (odd2 - 2 * odd1) / 6;
  const c2 = even1 - c4,
    c1 = odd1 - c3;
  const value = c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * c5))));
  const size =
    Math.abs(c0) +
    t * (Math.abs(c1) + t * (Math.abs(c2) + t * (Math.abs(c3) + t * (Math.abs(c4) + t * Math.abs(c5)))));
  return Math.abs(value) >= ROUNDING * size ? Math.sign(value) : NaN;
}

/** Fills `steps` and `units`, and returns a unit over a step; or NaN if they would not be small and exact. */
function splitOffsets(data: Float64Array, starts: readonly number[]): number {
  let smallest = Infinity,
    shortest = Infinity;
  for (let i = 0; i < 5; i++) {
    for (let axis = 0; axis < 3; axis++) {
      const x = data[starts[i] + axis],
        offset = x - data[starts[4] + axis];
      if (x !== 0 && Math.abs(x) < smallest) smallest = Math.abs(x);
      if (offset !== 0 && Math.abs(offset) < shortest) shortest = Math.abs(offset);
    }
  }
  const unit = lastPlaceOf(smallest);
  const step = Math.floor(shortest / unit / STEPS_IN_SHORTEST + 0.5);
  for (let i = 0; i < 4; i++) {
    for (let axis = 0; axis < 3; axis++) {
      const offset = (data[starts[i] + axis] - data[starts[4] + axis]) / unit;
      const whole = (steps[4 * i + axis] = Math.floor(offset / step + 0.5));
      const rest = (units[4 * i + axis] = offset - whole * step);
      if (!(Math.abs(offset) + step < 2 ** 53 && Math.abs(whole) + 2 * Math.abs(rest) < MOST_ENTRY))
        return NaN;
    }
  }
  return 1 / step;
}

/** The spacing of doubles just above a positive x, of which x and every larger double are multiples. */
function lastPlaceOf(x: number): number {
  // Adding from just over a half to just over one of that spacing rounds up by exactly one.
  return x + x * (2 ** -53 + 2 ** -60) - x;
}

function valueAt(step: number, unit: number): number {
  for (let at = 0; at < 16; at += 4) {
    const x = (rows[at] = step * steps[at] + unit * units[at]),
      y = (rows[at + 1] = step * steps[at + 1] + unit * units[at + 1]),
      z = (rows[at + 2] = step * steps[at + 2] + unit * units[at + 2]);
    rows[at + 3] = x * x + y * y + z * z;
  }
  return liftedDeterminant(rows);
}
