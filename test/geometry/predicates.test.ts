import { describe, expect, it } from 'vitest';
import { recentre, sideOfNearSphere } from '../../geometry/near-sphere.ts';
import { inCircle, inSphere, orient, orientPlanar } from '../../geometry/predicates.ts';
import { signOnRoundedGrid } from '../../geometry/rounded-grid.ts';
import { exactInside, exactOrientation } from '../oracles/exact.ts';
import { add, between, length, scaled } from '../oracles/vectors.ts';
import { latticeSphere } from '../support/point-sets.ts';
import { randomStream, repeat, shuffled } from '../support/random.ts';

const TRIALS = 300;
const SPHERE = latticeSphere(50);
const CIRCLE = latticeSphere(325).filter(([, , z]) => z === 0);

const anywhere = (random) => repeat(3, () => 2 * random() - 1);
const normalized = (point) => scaled(point, 1 / length(point));
const packed = (points, weights = []) => Float64Array.from(points.flatMap((p, i) => [...p, weights[i] ?? 0]));
const signOf = (x) => Math.sign(x) + 0;

/** Each makes `count` points in space; `flatten` turns a sphere into a circle. */
const CONFIGURATIONS = {
  'in general position': (count, random) => repeat(count, () => anywhere(random)),
  'on a small lattice': (count, random) => repeat(count, () => repeat(3, () => Math.floor(3 * random()))),
  'on a lattice of tenths': (count, random) =>
    repeat(count, () => repeat(3, () => Math.floor(4 * random()) / 10)),
  'on a lattice of 250 steps': (count, random) =>
    repeat(count, () => repeat(3, () => [0, 1, 249, 250][Math.floor(4 * random())])),
  'degenerate but for rounding': (count, random) => {
    const points = repeat(count - 2, () => anywhere(random));
    return [...points, ...repeat(2, () => between(points[0], points.at(-1), random()))];
  },
  'round but for rounding': (count, random, flatten) =>
    repeat(count, () => normalized(flatten(anywhere(random)))),
  'round, small and far away': (count, random, flatten) =>
    repeat(count, () => add([1e3, -2e3, 3e3], scaled(normalized(flatten(anywhere(random))), 1e-2))),
  'exactly round': (count, random) => shuffled(count === 5 ? SPHERE : CIRCLE, random).slice(0, count),
};

const WEIGHTS = {
  'no weights': () => 0,
  'weights near rounding': (random) => 1e-16 * random(),
  'large weights': (random) => random(),
};

/** Swaps two points if that makes the first `count` positive. */
function positive(points, count) {
  const [a, b, ...rest] = points;
  return exactOrientation(points.slice(0, count)) < 0 ? [b, a, ...rest] : points;
}

describe.each(Object.entries(CONFIGURATIONS))('points %s', (_, make) => {
  function trials(count, dimension) {
    const random = randomStream(count);
    const flatten = ([x, y, z]) => [x, y, dimension === 2 ? 0 : z];
    return repeat(TRIALS, () => make(count, random, flatten).map((point) => point.slice(0, dimension)));
  }

  function simplexAndPoint(dimension, weigh) {
    const random = randomStream(7);
    return trials(dimension + 2, dimension)
      .filter((points) => exactOrientation(points.slice(0, -1)) !== 0)
      .map((points) => ({
        points: positive(points, dimension + 1),
        weights: points.map(() => weigh(random)),
      }));
  }

  it('have their exact orientation in the plane', () => {
    for (const points of trials(4, 2).map((four) => four.slice(0, 3))) {
      expect(signOf(orientPlanar(...points.flat())), String(points)).toBe(exactOrientation(points));
    }
  });

  it('have their exact orientation in space', () => {
    for (const points of trials(5, 3).map((five) => five.slice(1))) {
      expect(signOf(orient(packed(points), 0, 1, 2, 3)), String(points)).toBe(exactOrientation(points));
    }
  });

  it.each(Object.entries(WEIGHTS))('are in a circle exactly when strictly inside, with %s', (_, weigh) => {
    const cases = simplexAndPoint(2, weigh);
    expect(cases.map(({ points, weights }) => inCircle(packed(points, weights)))).toEqual(
      cases.map(({ points, weights }) => exactInside(points, weights) > 0),
    );
  });

  // The fifth point has the highest number, so it loses every tie.
  it.each(Object.entries(WEIGHTS))('are in a sphere exactly when strictly inside, with %s', (_, weigh) => {
    const cases = simplexAndPoint(3, weigh);
    expect(cases.map(({ points, weights }) => inSphere(packed(points, weights), 0, 1, 2, 3, 4))).toEqual(
      cases.map(({ points, weights }) => exactInside(points, weights) > 0),
    );
  });
});

it('decides most tests among samples of one sphere quickly, and all of those rightly', () => {
  const random = randomStream(5);
  const onSphere = () => add([0.3, -0.1, 0.2], normalized(anywhere(random)));
  let decided = 0;
  for (let trial = 0; trial < 2 * TRIALS; trial++) {
    const points = positive(repeat(5, onSphere), 4);
    const side = sideOfNearSphere(packed(points), 0, 1, 2, 3, 4);
    if (side === 0) recentre(packed(points), 0, 1, 2, 3);
    else expect(side).toBe(signOf(exactInside(points, [0, 0, 0, 0, 0])));
    decided += Math.abs(side);
  }
  expect(decided).toBeGreaterThan(TRIALS);
});

it.each([0.01, 0.1, 1 / 3, 7e-5])('decides ties and near ties on a grid in steps of %d rightly', (step) => {
  const random = randomStream(6);
  const sphere = latticeSphere(5);
  const signs = new Set();
  for (let trial = 0; trial < 2 * TRIALS; trial++) {
    const centre = repeat(3, () => Math.floor(80 * random()) - 40).map((x, _, [first]) =>
      trial % 2 ? x : first,
    );
    const five = shuffled(sphere, random)
      .slice(0, 5)
      .map((point) => scaled(add(centre, point), step));
    if (exactOrientation(five.slice(0, 4)) === 0) continue;
    const points = positive(five, 4);
    const sign = signOnRoundedGrid(packed(points), [0, 4, 8, 12, 16]);
    if (Number.isNaN(sign)) continue;
    expect(signOf(sign), String(points)).toBe(signOf(exactInside(points, [0, 0, 0, 0, 0])));
    signs.add(signOf(sign));
  }
  expect(signs).toEqual(new Set([-1, 0, 1]));
});

it('takes the axes for right-handed, and a centre for inside', () => {
  const data = Float64Array.of(0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 1, 1, 1, 0);
  expect(orientPlanar(0, 0, 1, 0, 0, 1)).toBeGreaterThan(0);
  expect(orient(data, 0, 1, 2, 3)).toBeGreaterThan(0);
  expect(inSphere(data, 0, 1, 2, 3, 4)).toBe(true);
});

it('breaks a tie on a sphere as if each vertex were far lighter than all before it', () => {
  const random = randomStream(3);
  const weights = repeat(5, (v) => -(2 ** (40 * v - 200)));
  for (let trial = 0; trial < TRIALS; trial++) {
    const points = shuffled(SPHERE, random).slice(0, 5);
    const order = shuffled([0, 1, 2, 3, 4], random);
    const inOrder = (values) => order.map((v) => values[v]);
    if (exactOrientation(inOrder(points).slice(0, 4)) <= 0) continue;
    expect(inSphere(packed(points), ...order)).toBe(exactInside(inOrder(points), inOrder(weights)) > 0);
  }
});
