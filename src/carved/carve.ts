import { NONE } from '../../geometry/arrays.ts';
import type { Complex } from '../../geometry/complex.ts';
import { GHOST, type Tetrahedra } from '../../geometry/tetrahedra.ts';
import { type Cells, OUTSIDE } from '../refine/cells.ts';
import type { Regions } from '../refine/regions.ts';
import { CarvedMesh } from './carved-mesh.ts';

/**
 * Drops all that lies outside the domain, and stands a ghost on each boundary triangle, so that nothing outside
 * can get in the way of a change. Only the input's own edges stay required. One at which two parts of the domain
 * merely touch is locked; see pinch.ts.
 */
export function carve(complex: Complex, cells: Cells, regions: Regions): CarvedMesh {
  const { delaunay } = complex;
  const tets = delaunay.tets;
  const slots = tets.slots;
  const isInside = findInside(tets, cells, regions);
  const boundary = findBoundary(tets, isInside);
  keepFeaturesInside(complex, cells, regions);
  const outside: number[] = [];
  // Downward, so that the lowest slots are used again first.
  for (let tet = slots - 1; tet >= 0; tet--) if (!isInside[tet] && tets.isLive(tet)) outside.push(tet);
  addGhosts(complex, cells, boundary, isInside);
  for (const tet of outside) tets.release(tet);
  for (let tet = 0; tet < slots; tet++) if (isInside[tet]) delaunay.anchor(tet);
  return new CarvedMesh(complex, cells);
}

function findInside(tets: Tetrahedra, cells: Cells, regions: Regions): Uint8Array {
  const isInside = new Uint8Array(tets.slots);
  for (let tet = 0; tet < tets.slots; tet++)
    if (tets.isFinite(tet)) isInside[tet] = regions.inside[cells.of(tet)];
  return isInside;
}

function findBoundary(tets: Tetrahedra, isInside: Uint8Array): number[] {
  const boundary: number[] = [];
  for (let face = 0; face < 4 * isInside.length; face++)
    if (isInside[face >> 2] && !isInside[tets.opposite[face] >> 2]) boundary.push(face);
  return boundary;
}

function addGhosts(
  { delaunay, edges }: Complex,
  cells: Cells,
  boundary: readonly number[],
  isInside: Uint8Array,
): void {
  const tets = delaunay.tets;
  // The outside still leads to the inside after this, which is all that the turns about each edge need.
  const outer = boundary.map((face) => tets.opposite[face]);
  for (const face of boundary) {
    const ghost = delaunay.addTet([
      tets.faceVertex(face, 0),
      tets.faceVertex(face, 1),
      tets.faceVertex(face, 2),
      GHOST,
    ]);
    tets.glue(face, 4 * ghost + 3);
    cells.set(ghost, OUTSIDE);
  }
  const sides = new Uint8Array(edges.slots);
  boundary.forEach((face, i) => {
    for (let k = 0; k < 3; k++) {
      const a = tets.faceVertex(face, k),
        b = tets.faceVertex(face, (k + 1) % 3);
      let across = outer[i];
      while (!isInside[across >> 2]) across = tets.opposite[tets.faceAlong(across >> 2, a, b)];
      tets.glue(tets.opposite[face] - 3 + ((k + 2) % 3), tets.faceAlong(tets.opposite[across] >> 2, b, a));
      const edge = edges.between(a, b);
      if (edge !== NONE && ++sides[edge] > 2) edges.setLocked(edge, true);
    }
  });
}

function keepFeaturesInside(
  { triangles, edges, delaunay, features }: Complex,
  cells: Cells,
  regions: Regions,
): void {
  const isMeshed = features.faces.map((_, face) =>
    cells.besideFace(face).some((cell) => regions.inside[cell]),
  );
  let isRelinkDue = false;
  for (let edge = 0; edge < edges.slots; edge++) {
    edges.setLocked(edge, false);
    const wings = features.segments[edges.owner(edge)]?.wings;
    const isKept =
      wings?.length === 0
        ? regions.inside[cells.of(delaunay.tetWith(edges.vertex(edge, 0), edges.vertex(edge, 1)))]
        : wings?.some(({ face }) => isMeshed[face]);
    if (!isKept) edges.remove(edge);
    isRelinkDue ||= !wings;
  }
  for (let triangle = 0; triangle < triangles.slots; triangle++) {
    if (!triangles.isLive(triangle)) continue;
    triangles.setLocked(triangle, false);
    if (isRelinkDue) triangles.relink(triangle, edges);
  }
  for (let triangle = 0; triangle < triangles.slots; triangle++) {
    if (triangles.isLive(triangle) && !isMeshed[triangles.owner(triangle)]) triangles.remove(triangle);
  }
}
