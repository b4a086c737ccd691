import { expect, it } from 'vitest';
import { EDGE_CORNERS, isPlumperThan, plumpnessFor, TetShape } from '../../geometry/tet-shape.ts';
import { Vertices } from '../../geometry/vertices.ts';
import { ratioOf } from '../oracles/measures.ts';
import { cross, dot, length, sub } from '../oracles/vectors.ts';
import { randomStream, repeat } from '../support/random.ts';

const CORNERS = Int32Array.of(0, 1, 2, 3);
const random = randomStream(1);
const TETS = repeat(500, () => repeat(4, () => repeat(3, random)));

function storeOf(points) {
  const vertices = new Vertices();
  for (const point of points) vertices.add(point);
  return vertices;
}

const cosinesOf = (points) =>
  repeat(6, (edge) => {
    const [a, b, c, d] = [2 * edge, 2 * edge + 1, 10 - 2 * edge, 11 - 2 * edge].map(
      (at) => points[EDGE_CORNERS[at]],
    );
    const [p, q] = [c, d].map((point) => cross(sub(b, a), sub(point, a)));
    return dot(p, q) / length(p) / length(q);
  });

it('gives the cosine at each edge', () => {
  for (const points of TETS) {
    const cosines = new TetShape(storeOf(points)).fit(CORNERS, 0).dihedralCosines();
    cosinesOf(points).forEach((cosine, edge) => expect(cosines[edge]).toBeCloseTo(cosine, 9));
  }
});

it('never vouches for a sine or a ratio that is missed, and does for the lattice of a size limit', () => {
  for (const points of TETS) {
    const least = Math.min(...cosinesOf(points).map((cosine) => 1 - cosine * cosine));
    for (const plumpness of [plumpnessFor(least, Infinity), plumpnessFor(0, ratioOf(points))])
      expect(isPlumperThan(storeOf(points).data, CORNERS, 0, plumpness)).toBe(false);
  }
  const { data } = storeOf([
    [0, 0, 0],
    [2, 0, 0],
    [1, 1, 1],
    [1, -1, 1],
  ]);
  expect(isPlumperThan(data, CORNERS, 0, plumpnessFor(0.25, 2))).toBe(true);
});
