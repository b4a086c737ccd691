// Biased randomized insertion order (Amenta, Choi and Rote): random rounds of growing size keep cavities small,
// and a Hilbert curve through each round keeps walks short and memory warm.
import { scramble } from './random.ts';

const LEVELS = 10;
const CELLS = 1 << LEVELS;
/** Runs this short are left as they are. */
const SHORT_RUN = 32;
/** Each round has 2 to this power times the points of the one before. */
const GROWTH_BITS = 3;

/**
 * The Hilbert curve as a state machine. A state is the corner at which the curve enters a cube and the axis along
 * which it leaves; entry `8 * state + octant` holds eight times the octant's state, plus its rank along the curve.
 */
const HILBERT = ((): Uint8Array => {
  const rotate = (bits: number, by: number): number => ((bits << by) | (bits >> (3 - by))) & 7;
  const entries = [0, 0, 0, 3, 3, 6, 6, 5];
  const axes = [0, 1, 1, 2, 2, 1, 1, 0];
  const table = new Uint8Array(24 * 8);
  for (let state = 0; state < 24; state++) {
    const entry = state & 7,
      axis = state >> 3,
      twist = (axis + 1) % 3;
    for (let rank = 0; rank < 8; rank++) {
      const octant = rotate(rank ^ (rank >> 1), twist) ^ entry;
      const next = 8 * ((axis + axes[rank] + 1) % 3) + (entry ^ rotate(entries[rank], twist));
      table[8 * state + octant] = 8 * next + rank;
    }
  }
  return table;
})();

/** The plane's curve in the same form. Its state says whether the axes are swapped (1) and reversed (2). */
const PLANAR_HILBERT = new Uint8Array(4 * 8).map((_, entry) => {
  const state = entry >> 3;
  const swapped = state & 1 ? ((entry & 1) << 1) | ((entry >> 1) & 1) : entry & 3;
  const rank = [0, 3, 1, 2][state & 2 ? swapped ^ 3 : swapped];
  return 8 * (state ^ [1, 0, 0, 3][rank]) + rank;
});

/** The place along the curve of a cell, in a grid that has 2 to the power `levels` of them on each axis. */
export function hilbertKey(axes: number, levels: number, x: number, y: number, z: number): number {
  const curve = axes === 3 ? HILBERT : PLANAR_HILBERT;
  let key = 0;
  let step = 0;
  for (let level = levels - 1; level >= 0; level--) {
    step = curve[(step & ~7) | ((x >> level) & 1) | (((y >> level) & 1) << 1) | (((z >> level) & 1) << 2)];
    key = (key << axes) | (step & 7);
  }
  return key;
}

/** A stable counting sort of `items` and `keys` by the ten bits of each key from `shift` up. */
function sortByDigit(items: Int32Array, keys: Int32Array, shift: number): void {
  const starts = new Int32Array(CELLS + 1);
  const oldItems = items.slice(),
    oldKeys = keys.slice();
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >> shift) & (CELLS - 1)) + 1]++;
  for (let digit = 0; digit < CELLS; digit++) starts[digit + 1] += starts[digit];
  for (let i = 0; i < keys.length; i++) {
    const to = starts[(oldKeys[i] >> shift) & (CELLS - 1)]++;
    items[to] = oldItems[i];
    keys[to] = oldKeys[i];
  }
}

function sortAlongCurve(items: Int32Array, flat: ArrayLike<number>, stride: number): void {
  if (items.length <= SHORT_RUN) return;
  const axes = Math.min(stride, 3);
  const low = Float64Array.of(Infinity, Infinity, Infinity);
  const high = Float64Array.of(-Infinity, -Infinity, -Infinity);
  for (let i = 0; i < items.length; i++) {
    for (let axis = 0; axis < axes; axis++) {
      const x = flat[stride * items[i] + axis];
      if (x < low[axis]) low[axis] = x;
      if (x > high[axis]) high[axis] = x;
    }
  }
  const scale = (CELLS - 0.5) / Math.max(high[0] - low[0], high[1] - low[1], high[2] - low[2]);
  if (!(scale > 0 && scale < Infinity)) return;
  const keys = new Int32Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const at = stride * items[i];
    keys[i] = hilbertKey(
      axes,
      LEVELS,
      ((flat[at] - low[0]) * scale) | 0,
      ((flat[at + 1] - low[1]) * scale) | 0,
      axes === 3 ? ((flat[at + 2] - low[2]) * scale) | 0 : 0,
    );
  }
  for (let shift = 0; shift < axes * LEVELS; shift += LEVELS) sortByDigit(items, keys, shift);
  // A cluster that falls within one cell gets a curve of its own.
  for (let start = 0, end = 1; start < items.length; start = end++) {
    while (end < items.length && keys[end] === keys[start]) end++;
    if (end - start > SHORT_RUN) sortAlongCurve(items.subarray(start, end), flat, stride);
  }
}

/** Reorders `items`, whose coordinates start at `flat[stride * item]`, for incremental insertion. A stride of 2 is the plane. */
export function sortForInsertion(items: Int32Array, flat: ArrayLike<number>, stride: number): Int32Array {
  if (items.length <= SHORT_RUN) return items;
  const rounds = items.map((item) => 32 - Math.floor(Math.clz32(scramble(item)) / GROWTH_BITS));
  sortByDigit(items, rounds, 0);
  for (let start = 0, end = 1; start < items.length; start = end++) {
    while (end < items.length && rounds[end] === rounds[start]) end++;
    sortAlongCurve(items.subarray(start, end), flat, stride);
  }
  return items;
}
