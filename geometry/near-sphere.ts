// The in-sphere test for points that all lie within rounding of one sphere, as samples of a sphere do. Its
// determinant does not change if the points are lifted about that sphere's centre, and then no large terms cancel.
import { Ball } from './ball.ts';
import { liftedDeterminant } from './determinant.ts';
import { Vertices } from './vertices.ts';

const SPLITTER = 2 ** 27 + 1;
const ROUNDING = 1e-14;
/** Bounds the error of a squared distance in two doubles, as a share of it. */
const LIFT_ROUNDING = 1e-29;
/** Under this, an error bound might have underflowed. */
const LEAST_BOUND = 1e-250;
const CACHED = 256;
const DOUBTS_PER_CENTRE = 256;

/** Any centre gives the right answer or none, so this state affects only the speed. */
const centre = new Float64Array(3);
let doubts = 0;
/** For recent vertices: x, y, z, and the squared distance to the centre as a high and a low part. */
const cache = new Float64Array(8 * CACHED).fill(NaN);
/** For a, b, c and d: the offset from e, and the lift over e's. */
const rows = new Float64Array(16);
const corners = Int32Array.of(0, 1, 2, 3);
const sample = new Vertices(4);
const sphere = new Ball(sample, 'unweighted');

/** Positive if e is inside the unweighted sphere of the positive tetrahedron abcd, negative if outside, 0 if in doubt. */
export function sideOfNearSphere(
  data: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
): number {
  const at = entryOf(data, e);
  const x = cache[at],
    y = cache[at + 1],
    z = cache[at + 2],
    high = cache[at + 3],
    low = cache[at + 4];
  for (let row = 0; row < 16; row += 4) {
    const from = entryOf(data, row === 0 ? a : row === 4 ? b : row === 8 ? c : d);
    rows[row] = cache[from] - x;
    rows[row + 1] = cache[from + 1] - y;
    rows[row + 2] = cache[from + 2] - z;
    rows[row + 3] = cache[from + 3] - high + (cache[from + 4] - low);
  }
  const det = liftedDeterminant(rows);
  const la = lengthOfRow(0),
    lb = lengthOfRow(4),
    lc = lengthOfRow(8),
    ld = lengthOfRow(12);
  const doubt = LIFT_ROUNDING * high;
  const bound =
    ((ROUNDING * Math.abs(rows[3]) + doubt) * lb + (ROUNDING * Math.abs(rows[7]) + doubt) * la) * lc * ld +
    ((ROUNDING * Math.abs(rows[11]) + doubt) * ld + (ROUNDING * Math.abs(rows[15]) + doubt) * lc) * la * lb;
  if (!(bound > LEAST_BOUND && Math.abs(det) > bound)) return 0;
  return det > 0 ? 1 : -1;
}

const lengthOfRow = (at: number): number =>
  Math.abs(rows[at]) + Math.abs(rows[at + 1]) + Math.abs(rows[at + 2]);

/** To be called after a test was left in doubt. Now and then, it makes the circumcentre of abcd the centre. */
export function recentre(data: Float64Array, a: number, b: number, c: number, d: number): void {
  if (doubts++ % DOUBTS_PER_CENTRE !== 0) return;
  [a, b, c, d].forEach((v, k) => sample.set(k, data[4 * v], data[4 * v + 1], data[4 * v + 2], 0));
  centre.set(sphere.fitTet(corners, 0).centre());
  for (let at = 0; at < cache.length; at += 8) cache[at] = NaN;
}

function entryOf(data: Float64Array, v: number): number {
  const at = (v & (CACHED - 1)) << 3;
  if (
    cache[at] !== data[v << 2] ||
    cache[at + 1] !== data[(v << 2) | 1] ||
    cache[at + 2] !== data[(v << 2) | 2]
  )
    lift(data, v, at);
  return at;
}

/** Dekker's exact sums and products. */
function lift(data: Float64Array, v: number, at: number): void {
  let high = 0,
    low = 0;
  for (let axis = 0; axis < 3; axis++) {
    const x = (cache[at + axis] = data[4 * v + axis]);
    const offset = x - centre[axis];
    const taken = x - offset;
    const offsetError = x - (offset + taken) + (taken - centre[axis]);
    const top = SPLITTER * offset - (SPLITTER * offset - offset),
      rest = offset - top;
    const square = offset * offset;
    const sum = high + square;
    const added = sum - high;
    low += top * top - square + 2 * top * rest + rest * rest + 2 * offset * offsetError;
    low += high - (sum - added) + (square - added);
    high = sum;
  }
  cache[at + 3] = high;
  cache[at + 4] = low;
}
