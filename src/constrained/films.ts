// Gaps in the domain between two faces, found by looking across from each triangle.
import { NONE } from '../../geometry/arrays.ts';
import { following } from '../../geometry/face-triangles.ts';
import type { Point } from '../../geometry/plc.ts';
import { volumeOf } from '../../geometry/tet-shape.ts';
import { along, areaVector, distance, midpoint, minus, norm, times } from '../../geometry/vector.ts';
import type { CarvedMesh } from '../carved/carved-mesh.ts';
import { areaCost, formWedge, type Gap, lineCost, SLENDER } from './gaps.ts';

/** A look from an edge starts this share of the way into its triangle. */
const INSET = 1e-7;
const MOST_STEPS = 64;

/**
 * A film lies over the middle of a triangle, and a seam along a segment, as where a shaft all but touches a plate.
 * Refinement stops at the size `least`, so narrower ones cost no more than that.
 */
export function findFilms(mesh: CarvedMesh, least: number): { films: Gap[]; seams: Gap[] } {
  const { tets, complex } = mesh;
  const { triangles, vertices, features } = complex;
  const films: Gap[] = [],
    seams: Gap[] = [];
  for (let wall = 0; wall < 4 * tets.slots; wall++) {
    if (!mesh.isWall(wall) || !tets.isFinite(wall >> 2)) continue;
    const triangle = mesh.triangleAt(wall),
      face = triangles.owner(triangle);
    const a = vertices.point(tets.faceVertex(wall, 0)),
      b = vertices.point(tets.faceVertex(wall, 1)),
      c = vertices.point(tets.faceVertex(wall, 2));
    const outward = areaVector(a, b, c),
      area = norm(outward) / 2;
    const inward = times(outward, -0.5 / area);
    const centre = along(c, minus(midpoint(a, b), c), 2 / 3);
    const look = (point: Point, size: number): Omit<Gap, 'cost'> | undefined => {
      const hit = size > SLENDER * least && wallAhead(mesh, wall, point, inward, size / SLENDER);
      return hit && !formWedge(features, face, hit.other) ? { face, point, ...hit } : undefined;
    };
    const height = (3 * volumeOf(vertices.data, tets.corners, wall >> 2)) / area;
    const film = SLENDER * height < Math.sqrt(area) && look(centre, Math.sqrt(area));
    if (film) films.push({ ...film, cost: areaCost(area, Math.max(film.width, least)) });
    for (let half = 3 * triangle; half < 3 * triangle + 3 && !film; half++) {
      if (triangles.constraint(half) === NONE) continue;
      const p = vertices.point(triangles.corners[half]),
        q = vertices.point(triangles.corners[following(half)]);
      const middle = midpoint(p, q);
      const seam = look(along(middle, minus(centre, middle), INSET), distance(p, q));
      if (seam) seams.push({ ...seam, cost: lineCost(distance(p, q), Math.max(seam.width, least)) });
    }
  }
  return { films, seams };
}

/** The first face within `reach` of a point of the half-face `entry`, along a unit ray into its tetrahedron. */
function wallAhead(
  mesh: CarvedMesh,
  entry: number,
  from: Point,
  ray: Point,
  reach: number,
): Pick<Gap, 'other' | 'width'> | undefined {
  const { tets } = mesh;
  const { data } = mesh.complex.vertices;
  for (let step = 0; step < MOST_STEPS; step++) {
    let exit = NONE,
      width = reach;
    for (let side = entry & ~3; side <= (entry | 3); side++) {
      if (side === entry) continue;
      const a = 4 * tets.faceVertex(side, 0),
        b = 4 * tets.faceVertex(side, 1),
        c = 4 * tets.faceVertex(side, 2);
      let speed = 0,
        ahead = 0;
      for (let axis = 0, i = 1, j = 2; axis < 3; i = j, j = axis++) {
        const outward =
          (data[b + i] - data[a + i]) * (data[c + j] - data[a + j]) -
          (data[b + j] - data[a + j]) * (data[c + i] - data[a + i]);
        speed += outward * ray[axis];
        ahead += outward * (data[a + axis] - from[axis]);
      }
      if (speed <= 0 || ahead >= width * speed) continue;
      exit = side;
      width = ahead / speed;
    }
    if (exit === NONE) return undefined;
    if (mesh.isWall(exit)) return width > 0 ? { other: mesh.faceAt(exit), width } : undefined;
    entry = tets.opposite[exit];
  }
  return undefined;
}
