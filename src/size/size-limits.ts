import type { Complex } from '../../geometry/complex.ts';
import { squaredLongestEdge } from '../../geometry/tet-shape.ts';
import type { Vertices } from '../../geometry/vertices.ts';
import type { Job } from '../job.ts';
import type { Cells } from '../refine/cells.ts';
import type { SizeField } from './size-field.ts';
import { sizesByLabel } from './size-options.ts';

/** Says how long each tetrahedron's edges may be. Refinement, improvement and the report all ask here. */
export class SizeLimits {
  /** For each vertex, the worst excess that refinement had to leave at it. */
  private readonly excused = new Map<number, number>();

  /** `inCells` is the size that holds throughout each cell, in the working frame; `field` may ask for less. */
  constructor(
    readonly inCells: Float64Array,
    private readonly attributes: Float64Array,
    private readonly field?: SizeField,
  ) {}

  /** `attributes` is NaN for the cells outside the domain. */
  static of({ settings, frame }: Job, field: SizeField, attributes: Float64Array): SizeLimits {
    const present = attributes.filter((attribute) => !Number.isNaN(attribute));
    const sizes = sizesByLabel(settings.regionSize, present, 'region', 'attribute');
    const inCells = attributes.map((attribute) =>
      Math.min(field.greatest, frame.scale * (sizes.get(attribute) ?? Infinity)),
    );
    return new SizeLimits(inCells, attributes, field);
  }

  sizeOf({ data }: Vertices, a: number, b: number, c: number, d: number, cell: number): number {
    return Math.min(this.inCells[cell], this.field?.ofTet(data, a, b, c, d) ?? Infinity);
  }

  /** A tetrahedron's longest edge over its size. */
  excessOf(vertices: Vertices, corners: Int32Array, tet: number, cell: number): number {
    const at = 4 * tet;
    return this.excess(vertices, corners[at], corners[at + 1], corners[at + 2], corners[at + 3], cell);
  }

  private excess(vertices: Vertices, a: number, b: number, c: number, d: number, cell: number): number {
    return Math.sqrt(squaredLongestEdge(vertices.data, a, b, c, d)) / this.sizeOf(vertices, a, b, c, d, cell);
  }

  /** Whether improvement must not make this tetrahedron. */
  forbids(vertices: Vertices, a: number, b: number, c: number, d: number, cell: number): boolean {
    const excess = this.excess(vertices, a, b, c, d, cell);
    if (excess <= 1) return false;
    const excused = this.excused;
    return (
      excess > Math.max(excused.get(a) ?? 1, excused.get(b) ?? 1, excused.get(c) ?? 1, excused.get(d) ?? 1)
    );
  }

  /** The tetrahedra of the domain that are over their size. */
  oversize({ vertices, delaunay: { tets } }: Complex, cells: Cells): number[] {
    const found: number[] = [];
    for (let tet = 0; tet < tets.slots; tet++) {
      if (!tets.isFinite(tet) || Number.isNaN(this.attributes[cells.of(tet)])) continue;
      if (this.excessOf(vertices, tets.corners, tet, cells.of(tet)) > 1) found.push(tet);
    }
    return found;
  }

  /** Where a limit could not be met, as on a kept surface, improvement may still mend shapes. */
  excuseTheRest(complex: Complex, cells: Cells): void {
    const {
      vertices,
      delaunay: { tets },
    } = complex;
    for (const tet of this.oversize(complex, cells)) {
      const excess = this.excessOf(vertices, tets.corners, tet, cells.of(tet));
      for (const v of tets.vertices(tet)) this.excused.set(v, Math.max(excess, this.excused.get(v) ?? 1));
    }
  }
}
