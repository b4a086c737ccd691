// The report's guarantees are measured, without weights, on the coordinates that the user gets.
import { Ball } from '../../geometry/ball.ts';
import { orient } from '../../geometry/predicates.ts';
import { areaVector, dot, minus, norm } from '../../geometry/vector.ts';
import type { Draft } from './draft.ts';

/** The share of its radius by which a vertex may lie inside a circumsphere. */
export const DELAUNAY_SLACK = 1e-6;
/** The share of its radius by which a circumcentre may lie beyond a facet. */
export const VORONOI_SLACK = 1e-4;

/** The tetrahedra, of those given, that are not exactly positive. */
export function inverted({ delaunay }: Draft, tets: Iterable<number>): number[] {
  const corners = delaunay.tets.corners;
  return [...tets].filter(
    (tet) =>
      orient(
        delaunay.vertices.data,
        corners[4 * tet],
        corners[4 * tet + 1],
        corners[4 * tet + 2],
        corners[4 * tet + 3],
      ) <= 0,
  );
}

/** The tetrahedra whose circumspheres hold the far corner of a neighbour. */
export function notDelaunay({ delaunay, tets }: Draft): number[] {
  const { corners, opposite } = delaunay.tets;
  const ball = new Ball(delaunay.vertices, 'unweighted');
  const found: number[] = [];
  for (let i = 0; i < tets.length; i++) {
    const tet = tets[i];
    const least = -2 * DELAUNAY_SLACK * ball.fitTet(corners, tet).squaredRadius;
    let face = tet << 2;
    while (face >> 2 === tet && !(ball.power(corners[opposite[face]]) < least)) face++;
    if (face >> 2 === tet) found.push(tet);
  }
  return found;
}

/** The tetrahedra whose circumcentres lie beyond one of `halfFaces`. */
export function centredBeyond(
  { delaunay: { tets, vertices } }: { delaunay: Pick<Draft['delaunay'], 'tets' | 'vertices'> },
  halfFaces: readonly number[],
): number[] {
  const ball = new Ball(vertices, 'unweighted');
  return halfFaces
    .filter((face) => {
      const [a, b, c] = [0, 1, 2].map((k) => vertices.point(tets.faceVertex(face, k)));
      const outward = areaVector(a, b, c);
      ball.fitTet(tets.corners, face >> 2);
      return (
        dot(minus(ball.centre(), a), outward) > VORONOI_SLACK * Math.sqrt(ball.squaredRadius) * norm(outward)
      );
    })
    .map((face) => face >> 2);
}
