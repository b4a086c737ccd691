import type { Complex } from '../../geometry/complex.ts';
import { hilbertKey } from '../../geometry/insertion-order.ts';
import { boxOf } from '../../geometry/vector.ts';

const LEVELS = 3;
const CELLS = 1 << LEVELS;

/**
 * An order in which to refine a patch: box by box along a Hilbert curve. Neighbours in space then come out as
 * neighbours in memory, which speeds up all that reads the mesh later, a solver too.
 */
export class Sweep {
  private readonly low: Float64Array;
  private readonly scale: Float64Array;

  constructor(private readonly complex: Complex) {
    const { vertices } = complex;
    const own = Array.from({ length: vertices.count }, (_, v) => v).filter((v) => !complex.isFrame(v));
    const { low, high } = boxOf(own.map((v) => vertices.point(v)));
    this.low = Float64Array.from(low);
    this.scale = this.low.map((least, axis) => CELLS / (high[axis] - least));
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
