// From a seed to a 2D input and its options.
import { PLANAR_WRITERS } from '../../io/planar/formats.ts';
import { triangulate } from '../../src/index.ts';
import { PLANAR_CHOICES } from '../../src/planar/options.ts';
import { areaOf, centroid, trianglesOf } from '../oracles/planar.ts';
import { fan, HARD, moved, polar, polygons, square, star, withSegments } from '../planar/graphs.ts';
import { repeat } from '../support/random.ts';

export const PLANAR_MODES = ['auto', 'constrained', 'collar', 'intestine', 'keep-surface'];

const streamOf = (dice) => () => dice.between(0, 1);
const onLattice = (dice) => repeat(2, () => dice.whole(-4, 4) / 4);
const anywhere = (dice) => dice.vector().slice(1);

/** A collar or an intestine takes points as the inverse of an angle, so those get none of the very sharpest. */
export const PLANAR_FAMILIES = {
  '2d-stars': (dice) => star(streamOf(dice), dice.whole(4, 40)),
  '2d-fans': (dice, isProtected) => {
    let degrees = dice.between(0, 360);
    const gap = () => dice.logBetween(isProtected ? 0.5 : 1e-7, 50);
    return fan(repeat(dice.whole(2, 7), () => [dice.between(0.3, 1.3), (degrees += gap())]));
  },
  '2d-crossings': (dice, isProtected) => {
    if (!isProtected && dice.chance(0.5)) return dice.pick(Object.values(HARD))(streamOf(dice));
    const place = dice.pick([onLattice, anywhere]);
    const lines = repeat(dice.whole(2, 10), () => repeat(2, () => place(dice)));
    return withSegments(polygons(square(-2, 2)), lines);
  },
  '2d-rings': (dice) => {
    const ring = () => {
      const [count, radius, [x, y]] = [dice.whole(3, 40), dice.between(0.2, 1), onLattice(dice)];
      return repeat(count, (i) => polar(radius, (360 * i) / count)).map(([u, v]) => [x + u, y + v]);
    };
    return polygons(...repeat(dice.whole(1, 3), ring));
  },
  '2d-points': (dice) => {
    const place = dice.pick([onLattice, anywhere, () => polar(1, 5 * dice.whole(0, 71))]);
    return { points: [0, 0, 1, 0, 0, 1, ...repeat(dice.whole(0, 200), () => place(dice)).flat()] };
  },
};

export function drawPlanar({ family, mode, dice }, trial) {
  const isProtected = mode === 'collar' || mode === 'intestine';
  const scale = dice.chance(0.3) ? 1 : dice.logBetween(1e-7, 1e7);
  const shift = anywhere(dice).map((x) => (scale === 1 ? 0 : x * scale * dice.logBetween(1, 1e4)));
  trial.pslg = moved(PLANAR_FAMILIES[family](dice, isProtected), scale, shift);
  const domain = trial.pslg.segments && dice.chance(0.8) ? 'enclosed' : dice.pick(['box', 'hull']);
  trial.options = { domain, refine: false };
  const coarse = triangulate(trial.pslg, trial.options);
  const { area } = coarse.report;
  const roomy = trianglesOf(coarse).filter((triangle) => areaOf(triangle) > area / 1000);
  const place = () => centroid(dice.pick(roomy));
  const size = () => Math.max(Math.sqrt(area), 0.3 * scale) * dice.logBetween(0.05, 1);
  const sometimes = (name, value, share = 0.15) => dice.chance(share) && { [name]: value() };
  const graded = () => {
    const [least, [x0]] = [size() / 2, place()];
    const at = (x) => least + 0.5 * Math.abs(x - x0);
    return Object.assign(at, { toJSON: () => `${least} + 0.5 |x - ${x0}|` });
  };

  const refine = dice.chance(0.9);
  const maxArea = () => area / dice.logBetween(5, 1500);
  const seed = (i) => ({
    point: place(),
    attribute: i + 1,
    ...(refine && sometimes('maxArea', maxArea, 0.4)),
  });
  Object.assign(
    trial.pslg,
    sometimes('regions', () => repeat(dice.whole(1, 3), seed), 0.4),
  );
  // A hole in the only cell would leave nothing.
  const seeded = triangulate({ ...trial.pslg, regions: [{ point: place(), attribute: 1 }] }, trial.options);
  if (seeded.report.regions.length > 1 && dice.chance(0.3)) trial.pslg.holes = [place()];
  trial.options = {
    domain,
    ...(mode === 'keep-surface' ? { keepSegments: dice.pick(['boundary', 'all']) } : { protect: mode }),
    ...sometimes('delaunay', () => true, 0.3),
    ...sometimes('dropUnused', () => true),
    ...['algorithm', 'featureSize', 'steiner'].reduce(
      (all, name) => ({ ...all, ...sometimes(name, () => dice.pick(PLANAR_CHOICES[name]), 0.4) }),
      {},
    ),
    ...(refine
      ? {
          ...sometimes('minAngle', () => dice.pick([0, 5, 25, 28, 30, 33]), 0.5),
          ...sometimes('maxArea', maxArea),
          ...sometimes('maxSize', size),
          ...sometimes('minSize', () => scale * dice.between(0.001, 0.007)),
          ...sometimes('size', graded),
        }
      : { refine }),
  };
  trial.format = dice.pick(Object.keys(PLANAR_WRITERS));
  trial.writeOptions = { order: dice.pick([1, 2]), mshVersion: dice.pick(['4.1', '2.2']) };
}
