import type { Complex } from '../../geometry/complex.ts';
import { hilbertKey } from '../../geometry/insertion-order.ts';

const LEVELS = 3;
const CELLS = 1 << LEVELS;

/**
 * An order in which to refine a patch: box by box along a Hilbert curve. Neighbours in space then come out as
 * neighbours in memory, which speeds up all that reads the mesh later, a solver too.
 */
export class Sweep {
  private readonly low = new Float64Array(3).fill(Infinity);
  private readonly scale = new Float64Array(3);

  constructor(private readonly complex: Complex) {
    const { low, scale } = this;
    const { data, count } = complex.vertices;
    for (let axis = 0; axis < 3; axis++) {
      let high = -Infinity;
      for (let v = 0; v < count; v++) {
        if (complex.isFrame(v)) continue;
        low[axis] = Math.min(low[axis], data[4 * v + axis]);
        high = Math.max(high, data[4 * v + axis]);
      }
      scale[axis] = CELLS / (high - low[axis]);
    }
  }

  /** The place of v's box, from 0 to 511. */
  placeOf(v: number): number {
    return hilbertKey(3, LEVELS, this.cellOf(v, 0), this.cellOf(v, 1), this.cellOf(v, 2));
  }

  private cellOf(v: number, axis: number): number {
    const cell = (this.complex.vertices.data[4 * v + axis] - this.low[axis]) * this.scale[axis];
    return Math.max(0, Math.min(CELLS - 1, cell | 0));
  }
}
