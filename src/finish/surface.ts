import { NONE } from '../../geometry/arrays.ts';
import type { Complex } from '../../geometry/complex.ts';
import type { FeatureIndex } from '../../geometry/feature-index.ts';
import type { Point } from '../../geometry/plc.ts';
import { plus, times } from '../../geometry/vector.ts';
import type { Cells } from '../refine/cells.ts';
import type { Draft } from './draft.ts';

export interface Surface {
  /** For each triangle that touches the domain, its half-face in the domain: behind it, if it has two. */
  shown: number[];
  /** The face of each of those, and whether it is a collar triangle. */
  faces: number[];
  locked: Uint8Array;
  /** Every half-face in the domain that lies on a triangle. */
  halfFaces: number[];
}

/** Finds the complex's triangles among the mesh's faces, in the order of the input. Throws unless the mesh conforms. */
export function findSurface(complex: Complex, cells: Cells, { tets: selected, regions }: Draft): Surface {
  const {
    triangles,
    delaunay: { tets },
  } = complex;
  const halfFaceOf = new Int32Array(triangles.slots).fill(NONE);
  const halfFaces: number[] = [];
  for (const tet of borderingTets(complex, cells, selected)) {
    for (let face = 4 * tet; face < 4 * tet + 4; face++) {
      const triangle = triangles.onFace(tets, face);
      if (triangle === NONE) {
        if (cells.of(tets.opposite[face] >> 2) !== cells.of(tet))
          throw new Error('a region ends away from the facets');
        continue;
      }
      halfFaces.push(face);
      const isBehind = triangles.runs(triangle, tets.faceVertex(face, 0), tets.faceVertex(face, 1));
      if (halfFaceOf[triangle] === NONE || isBehind) halfFaceOf[triangle] = face;
    }
  }
  const kept: number[] = [];
  for (let triangle = 0; triangle < triangles.slots; triangle++) {
    if (halfFaceOf[triangle] !== NONE) kept.push(triangle);
    else if (
      triangles.isLive(triangle) &&
      cells.besideFace(triangles.owner(triangle)).some((cell) => regions.inside[cell])
    ) {
      throw new Error('a facet is missing from the mesh');
    }
  }
  kept.sort((a, b) => triangles.owner(a) - triangles.owner(b));
  return {
    shown: kept.map((triangle) => halfFaceOf[triangle]),
    locked: Uint8Array.from(kept, (triangle) => Number(triangles.isLocked(triangle))),
    faces: kept.map((triangle) => triangles.owner(triangle)),
    halfFaces,
  };
}

/** Those that may have a face on a facet, or that have one on another cell. */
function borderingTets(
  { triangles, delaunay: { tets } }: Complex,
  cells: Cells,
  selected: Int32Array,
): number[] {
  const { opposite } = tets;
  const labels = cells.upTo(tets.slots);
  const found: number[] = [];
  for (let i = 0; i < selected.length; i++) {
    const tet = selected[i];
    let differences = 0;
    for (let k = 0; k < 4; k++) differences |= labels[opposite[(tet << 2) | k] >> 2] ^ labels[tet];
    if (differences !== 0 || triangles.mayBeOn(tets, tet)) found.push(tet);
  }
  return found;
}

/** The input facet under the middle of each triangle shown, or NONE on the sides of a box or hull. */
export function facetsOf(
  { shown, faces }: Surface,
  { vertices, delaunay, features }: Complex,
  index: FeatureIndex,
): Int32Array {
  const middleOf = (face: number): Point =>
    times(
      delaunay.tets
        .faceVertices(face)
        .map((v) => vertices.point(v))
        .reduce(plus),
      1 / 3,
    );
  return Int32Array.from(faces, (face, i) => {
    const { facet, parts } = features.faces[face];
    return parts ? index.facetAt(face, middleOf(shown[i])) : facet < features.facetCount ? facet : NONE;
  });
}

/** Throws unless every edge of a segment that borders no face is in the mesh. The others are edges of triangles. */
export function requireFreeSegments({ edges, delaunay, features }: Complex): void {
  for (let edge = 0; edge < edges.slots; edge++) {
    if (
      !edges.isLive(edge) ||
      edges.owner(edge) === NONE ||
      features.segments[edges.owner(edge)].wings.length > 0
    )
      continue;
    const [a, b] = edges.verticesOf(edge);
    if (delaunay.tetWith(a, b) === NONE && delaunay.tetWith(b, a) === NONE)
      throw new Error('a segment is missing from the mesh');
  }
}
