import type { Delaunay } from '../../geometry/delaunay.ts';
import type { Regions } from '../refine/regions.ts';

/** A finished tetrahedralization, still in the working frame and in the store's numbering. */
export interface Draft {
  delaunay: Delaunay;
  /** The tetrahedra in the domain. */
  tets: Int32Array;
  cellOf(tet: number): number;
  regions: Regions;
  /** Whether the protection accounts for a tetrahedron's being poor. */
  isExcused(tet: number): boolean;
}

export function selectTets({ tets }: Delaunay, isWanted: (tet: number) => boolean): Int32Array {
  const selected = new Int32Array(tets.slots);
  let count = 0;
  for (let tet = 0; tet < tets.slots; tet++) if (tets.isFinite(tet) && isWanted(tet)) selected[count++] = tet;
  return selected.subarray(0, count);
}

/** 1 for each stored vertex that is a corner of a tetrahedron in the domain. */
export function usedVertices({ delaunay, tets }: Draft): Uint8Array {
  const used = new Uint8Array(delaunay.vertices.count);
  const corners = delaunay.tets.corners;
  for (let i = 0; i < tets.length; i++) for (let k = 0; k < 4; k++) used[corners[4 * tets[i] + k]] = 1;
  return used;
}

/** The mesh's tetrahedra and their regions. `numbers` gives each stored vertex's place in the output. The store loses its adjacency. */
export function tetArrays(
  { delaunay, tets, cellOf, regions }: Draft,
  numbers: Int32Array,
): { tets: Uint32Array; regions: Float64Array } {
  delaunay.keepOnlyCorners();
  const corners = delaunay.tets.corners;
  const output = { tets: new Uint32Array(4 * tets.length), regions: new Float64Array(tets.length) };
  for (let i = 0; i < tets.length; i++) {
    for (let k = 0; k < 4; k++) output.tets[4 * i + k] = numbers[corners[4 * tets[i] + k]];
    output.regions[i] = regions.attributes[cellOf(tets[i])];
  }
  return output;
}
