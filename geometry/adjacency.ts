import { NONE } from './arrays.ts';
import { matchFaces } from './match-faces.ts';
import type { MeshArrays } from './mesh.ts';
import { SimplexTable } from './simplex-table.ts';
import { faceCorner } from './tetrahedra.ts';

/** The ends of a tetrahedron's six edges, in VTK's order. The first three are a triangle's. */
export const EDGE_ENDS = Uint8Array.of(0, 1, 1, 2, 2, 0, 0, 3, 1, 3, 2, 3);

/** Vertex k of half-face `4 * tet + corner`. */
export function halfFaceVertex(tets: Uint32Array, half: number, k: number): number {
  return tets[(half & ~3) + faceCorner(half & 3, k)];
}

/** The tetrahedron opposite each corner, or NONE. */
export function neighboursOf(tets: Uint32Array): Int32Array {
  const { twins } = matchFaces(tets);
  // NONE is -1, which the shift keeps.
  for (let half = 0; half < twins.length; half++) twins[half] >>= 2;
  return twins;
}

/** For each facet triangle, the half-face behind it and the one in front of it, or NONE. */
export function sidesOf({ points, tets, faces }: MeshArrays): { behind: Int32Array; inFront: Int32Array } {
  const table = new SimplexTable();
  const isOnFacet = new Uint8Array(points.length / 3);
  for (let at = 0; at < faces.length; at += 3) table.add(faces[at], faces[at + 1], faces[at + 2]);
  for (let at = 0; at < faces.length; at++) isOnFacet[faces[at]] = 1;
  const behind = new Int32Array(faces.length / 3).fill(NONE);
  const inFront = behind.slice();
  for (let half = 0; half < tets.length; half++) {
    const a = halfFaceVertex(tets, half, 0);
    const b = halfFaceVertex(tets, half, 1);
    const face = isOnFacet[a] && isOnFacet[b] ? table.find(a, b, halfFaceVertex(tets, half, 2)) : NONE;
    if (face === NONE) continue;
    const k = faces[3 * face] === a ? 0 : faces[3 * face + 1] === a ? 1 : 2;
    (faces[3 * face + ((k + 1) % 3)] === b ? behind : inFront)[face] = half;
  }
  return { behind, inFront };
}

/** The facet triangles that have a tetrahedron on one side only. */
export function boundaryOf(mesh: MeshArrays): Int32Array {
  const { inFront } = sidesOf(mesh);
  return inFront.map((_, face) => face).filter((face) => inFront[face] === NONE);
}

/** Every edge of the tetrahedra. `numbers` is given the number of each one's six. */
export function edgesOf(tets: Uint32Array, numbers?: Uint32Array): SimplexTable {
  const table = new SimplexTable();
  for (let tet = 0; 4 * tet < tets.length; tet++) {
    for (let k = 0; k < 6; k++) {
      const edge = table.add(tets[4 * tet + EDGE_ENDS[2 * k]], tets[4 * tet + EDGE_ENDS[2 * k + 1]]);
      if (numbers) numbers[6 * tet + k] = edge;
    }
  }
  return table;
}
