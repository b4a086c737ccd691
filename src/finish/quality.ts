import type { TetShape } from '../../geometry/tet-shape.ts';
import { DEGREE } from '../../geometry/vector.ts';
import type { Histogram } from '../report.ts';

const RATIO_BOUNDS = [0, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 5, 10, 100];
export const ANGLE_BOUNDS = [
  0, 1, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160, 170, 175, 179,
];
const CELLS = 1024;

/** Counts values between bounds. It takes each value through a rising `key`, which is cheaper to compute. */
export class Tally {
  private readonly counts: Float64Array;
  private readonly keys: Float64Array;
  /** For each of CELLS equal steps from the first key, the bin in which it starts. */
  private readonly starts: Uint8Array;
  private readonly cellsPerKey: number;

  constructor(
    private readonly bounds: number[],
    key: (value: number) => number,
    span: number,
  ) {
    this.counts = new Float64Array(bounds.length);
    this.keys = Float64Array.from([...bounds.map(key), Infinity]);
    // A right angle or a round ratio belongs above its bound, whichever way it was rounded.
    for (let bin = 1; bin < bounds.length; bin++) this.keys[bin] -= 1e-12;
    this.cellsPerKey = CELLS / span;
    this.starts = new Uint8Array(CELLS + 1).map((_, cell) =>
      this.keys.findLastIndex((bound) => bound <= this.keys[0] + cell / this.cellsPerKey),
    );
  }

  add(key: number): void {
    const keys = this.keys;
    const cell = (key - keys[0]) * this.cellsPerKey;
    let bin = this.starts[cell < CELLS ? cell | 0 : CELLS];
    while (key > keys[bin + 1]) bin++;
    this.counts[bin]++;
  }

  histogram(): Histogram {
    return { bounds: [...this.bounds], counts: Array.from(this.counts) };
  }
}

/** Gathers the extremes and histograms of tetrahedra's shapes. */
export class ShapeStatistics {
  private readonly ratios = new Tally(RATIO_BOUNDS, (ratio) => ratio * ratio, 16);
  private readonly dihedrals = new Tally(ANGLE_BOUNDS, (degrees) => -Math.cos(degrees * DEGREE), 2);
  private worstSquaredRatio = 0.25;
  private highestCosine = -1.5;
  private lowestCosine = 1.5;
  private minDihedral = Math.PI;
  private maxDihedral = 0.5;

  add(shape: TetShape): void {
    // Rounding can leave a tetrahedron between nearly coplanar input points without a finite radius.
    const squaredRatio = shape.squaredRatio < Number.MAX_VALUE ? shape.squaredRatio : Number.MAX_VALUE;
    this.ratios.add(squaredRatio);
    if (squaredRatio > this.worstSquaredRatio) this.worstSquaredRatio = squaredRatio;
    const cosines = shape.dihedralCosines();
    const high = this.highestCosine - 1e-14,
      low = this.lowestCosine + 1e-14;
    for (let edge = 0; edge < 6; edge++) {
      const cosine = cosines[edge];
      this.dihedrals.add(-cosine);
      if (cosine > high || cosine < low) this.noteExtreme(shape, edge);
    }
  }

  /** A cosine is too coarse near 0 and 180 degrees, so it only picks the candidates. */
  private noteExtreme(shape: TetShape, edge: number): void {
    const cosine = shape.dihedralCosine(edge),
      angle = shape.dihedral(edge);
    this.highestCosine = Math.max(this.highestCosine, cosine);
    this.lowestCosine = Math.min(this.lowestCosine, cosine);
    this.minDihedral = Math.min(this.minDihedral, angle);
    this.maxDihedral = Math.max(this.maxDihedral, angle);
  }

  summary(): {
    worstRatio: number;
    ratioHistogram: Histogram;
    minDihedral: number;
    maxDihedral: number;
    dihedralHistogram: Histogram;
  } {
    return {
      worstRatio: Math.sqrt(this.worstSquaredRatio),
      ratioHistogram: this.ratios.histogram(),
      minDihedral: this.minDihedral / DEGREE,
      maxDihedral: this.maxDihedral / DEGREE,
      dihedralHistogram: this.dihedrals.histogram(),
    };
  }
}
