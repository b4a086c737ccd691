import { type IntList, NONE } from '../../geometry/arrays.ts';
import type { Complex } from '../../geometry/complex.ts';
import type { Skin } from '../../protection/protection.ts';
import type { CarvedMesh } from '../carved/carved-mesh.ts';
import type { Cells } from '../refine/cells.ts';
import type { Origins } from './cutter.ts';
import type { RefinedPatch } from './patch.ts';

/** What patches are cut from and pasted into. */
export interface Whole {
  complex: Complex;
  cells: Cells;
  skin?: Skin;
  /** A constrained mesh keeps its facets out of the patches, and all that is not locally Delaunay. */
  carved?: CarvedMesh;
}

/** Puts a refined patch in the place of its members, and adds its unacceptable tetrahedra to `pending`. */
export function paste(whole: Whole, origins: Origins, patch: RefinedPatch, pending: IntList): void {
  const vertices = pasteVertices(whole.complex, origins, patch);
  const tets = pasteTets(whole, origins, patch, vertices);
  pasteTriangles(whole.complex, origins, patch, vertices);
  for (let i = 0; i < patch.pending.length; i++) pending.push(tets[patch.pending[i]]);
}

/** Returns the mesh's number for each of the patch's vertices. Old ones may have moved. */
function pasteVertices(
  { vertices }: Complex,
  origins: Origins,
  { vertices: data }: RefinedPatch,
): Int32Array {
  const numbers = new Int32Array(data.length / 4);
  numbers.set(origins.vertices);
  for (let v = 0; v < numbers.length; v++) {
    if (v >= origins.vertices.length) numbers[v] = vertices.count++;
    vertices.set(numbers[v], data[4 * v], data[4 * v + 1], data[4 * v + 2], data[4 * v + 3]);
  }
  return numbers;
}

function pasteTets(
  { complex: { delaunay }, cells, skin, carved }: Whole,
  { tets: originals, fence }: Origins,
  patch: RefinedPatch,
  vertices: Int32Array,
): Int32Array {
  const { tets } = delaunay;
  const { order, anchors } = patch;
  for (let i = originals.length - 1; i >= fence; i--) tets.release(originals[i]);
  delaunay.reserve(order.length + fence - originals.length);
  const numbers = new Int32Array(patch.cells.length);
  numbers.set(originals.subarray(0, fence));
  for (let i = 0; i < order.length; i++) numbers[order[i]] = tets.allocate();
  copyCorners(patch, numbers, vertices, tets.corners);
  copyOpposites(patch, numbers, fence, tets.opposite);
  for (let i = 0; i < order.length; i++) {
    const tet = numbers[order[i]];
    cells.set(tet, patch.cells[order[i]]);
    skin?.exclude(tet);
    carved?.noteInterior(tet);
  }
  for (let v = 0; v < anchors.length; v++)
    if (anchors[v] !== NONE) delaunay.anchorAt(vertices[v], numbers[anchors[v]]);
  return numbers;
}

function copyCorners(
  { order, corners }: RefinedPatch,
  tets: Int32Array,
  vertices: Int32Array,
  to: Int32Array,
): void {
  for (let i = 0; i < order.length; i++) {
    const from = order[i] << 2,
      base = tets[order[i]] << 2;
    for (let k = 0; k < 4; k++) to[base | k] = vertices[corners[from | k]];
  }
}

function copyOpposites(
  { order, opposite }: RefinedPatch,
  tets: Int32Array,
  fence: number,
  to: Int32Array,
): void {
  for (let i = 0; i < order.length; i++) {
    const from = order[i] << 2,
      base = tets[order[i]] << 2;
    for (let k = 0; k < 4; k++) {
      const beyond = opposite[from | k];
      const twin = (to[base | k] = (tets[beyond >> 2] << 2) | (beyond & 3));
      if (beyond >> 2 < fence) to[twin] = base | k;
    }
  }
}

function pasteTriangles(
  { triangles, edges }: Complex,
  origins: Origins,
  { triangles: rows, twins }: RefinedPatch,
  vertices: Int32Array,
): void {
  for (let i = 0; i < origins.triangles.length; i++) triangles.remove(origins.triangles[i]);
  const numbers = new Int32Array(rows.length / 4);
  for (let i = 0, at = 0; i < numbers.length; i++, at += 4) {
    const face = origins.faces[rows[at]];
    numbers[i] = triangles.add(
      face,
      false,
      vertices[rows[at + 1]],
      vertices[rows[at + 2]],
      vertices[rows[at + 3]],
    );
  }
  for (let half = 0; half < twins.length; half++) {
    const twin = twins[half];
    const triangle = numbers[triangles.simplexOf(half)];
    if (twin === NONE) triangles.relink(triangle, edges);
    else triangles.link(3 * triangle + (half % 3), 3 * numbers[triangles.simplexOf(twin)] + (twin % 3), NONE);
  }
}
