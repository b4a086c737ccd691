// From a seed to an input, its options and a file format.
import { WRITERS } from '../../io/formats.ts';
import { tetrahedralize } from '../../src/index.ts';
import { CHOICES } from '../../src/options.ts';
import { add, chunks, scaled } from '../oracles/vectors.ts';
import { posed, poses } from '../support/generators.ts';
import { repeat } from '../support/random.ts';
import { diceOf } from './dice.ts';
import { FAMILIES } from './families.ts';
import { drawPlanar, PLANAR_FAMILIES, PLANAR_MODES } from './planar.ts';

export const MODES = [...CHOICES.protect, 'keep-surface'];
export const FAMILY_NAMES = Object.keys({ ...FAMILIES, ...PLANAR_FAMILIES });

/** A seed's family and mode, which are known without running anything. */
export function labelsOf(seed) {
  const dice = diceOf(seed);
  const isPlanar = diceOf(~seed).chance(0.15);
  const [families, modes] = isPlanar ? [PLANAR_FAMILIES, PLANAR_MODES] : [FAMILIES, MODES];
  return { family: dice.pick(Object.keys(families)), mode: dice.pick(modes), isPlanar, dice };
}

/** `trial` is filled in as the draw goes, so that it tells how far a failed one got. */
export function draw(seed, trial) {
  const { family, mode, isPlanar, dice } = labelsOf(seed);
  if (isPlanar) return drawPlanar({ family, mode, dice }, trial);
  const { plc, volume, isPlaced } = FAMILIES[family](dice);
  const pose = dice.sample(poses);
  const { scale = 1 } = isPlaced || dice.chance(0.3) ? {} : pose;
  // Much further out, rounding may cost the Delaunay property.
  trial.plc = scale === 1 ? plc : posed(plc, { ...pose, remoteness: pose.remoteness / 10 });
  const hasFacets = plc.facets.length > 0;
  const domain = hasFacets && dice.chance(0.8) ? 'enclosed' : dice.pick(['box', 'hull']);
  const input = { domain, ...(hasFacets && dice.chance(0.05) && { union: true }) };
  trial.volume = domain === 'enclosed' && volume ? volume * scale ** 3 : undefined;
  trial.options = { protect: 'constrained', refine: false, ...input };
  const survey = () => new Model(tetrahedralize(trial.plc, trial.options), dice, scale);
  let model = survey();
  if (model.mesh.report.regions.length > 1 && dice.chance(0.25)) {
    Object.assign(trial, { plc: { ...trial.plc, holes: [model.place()] }, volume: undefined });
    model = survey();
  }

  const refine = dice.chance(0.9);
  if (dice.chance(0.4)) trial.plc = { ...trial.plc, regions: model.seeds(refine) };
  trial.options = { ...input, ...methodOf(mode, dice), ...(refine ? model.limits(trial.plc) : { refine }) };
  if (refine && dice.chance(0.25)) {
    // Only large meshes are cut into patches, unless the grain is this fine.
    trial.grain = 1000;
    trial.options.maxVolume = model.mesh.report.volume / dice.between(1000, 6000);
  }
  trial.format = dice.pick(Object.keys(WRITERS));
  trial.writeOptions = { order: dice.pick([1, 2]), mshVersion: dice.pick(['4.1', '2.2']) };
  if (trial.grain && dice.chance(0.12)) trial.threads = dice.pick([2, 2, 3]);
}

function methodOf(mode, dice) {
  const staysDelaunay = mode !== 'constrained' && mode !== 'keep-surface';
  return {
    ...(mode === 'keep-surface' ? { keepSurface: true } : { protect: mode }),
    ...(dice.chance(0.15) && { featureSize: 'delaunay' }),
    ...(dice.chance(0.4) && { improve: dice.pick(['none', 'full', ...(staysDelaunay ? ['delaunay'] : [])]) }),
    ...(dice.chance(0.1) && { minDihedral: dice.whole(5, 22) }),
  };
}

/** Draws places and sizes that suit a coarse mesh of the input. */
class Model {
  constructor(mesh, dice, scale) {
    Object.assign(this, { mesh, dice, scale });
  }

  place() {
    const { points, tets } = this.mesh;
    const corners = this.dice.pick(chunks([...tets], 4)).map((v) => [...points.subarray(3 * v, 3 * v + 3)]);
    return scaled(corners.reduce(add), 1 / 4);
  }

  size = () => Math.max(Math.cbrt(this.mesh.report.volume), 0.3 * this.scale) * this.dice.between(0.25, 1);
  volume = () => this.mesh.report.volume / this.dice.logBetween(5, 1500);

  seeds(withLimits) {
    // Two seeds in one cell would dispute its attribute, and one attribute settles that.
    return repeat(this.dice.whole(1, 3), () => ({
      point: this.place(),
      attribute: 7,
      ...(withLimits && this.dice.chance(0.4) && { maxVolume: this.volume() }),
    }));
  }

  limits(plc) {
    const { dice, size, scale } = this;
    const sometimes = (name, value, share = 0.08) => dice.chance(share) && { [name]: value() };
    const graded = () => {
      const [least, [x0]] = [size() / 2, this.place()];
      return Object.assign((x) => least + 0.5 * Math.abs(x - x0), {
        toJSON: () => `${least} + 0.5 |x - ${x0}|`,
      });
    };
    return {
      ...sometimes('ratio', () => dice.pick([1.2, 1.3, 1.6, 2, 2.01, 3, 10]), 0.3),
      ...sometimes('maxVolume', this.volume, 0.15),
      ...sometimes('maxSize', size, 0.15),
      ...sometimes('minSize', () => scale * dice.between(0.005, 0.07)),
      ...(plc.regions?.length > 0 && sometimes('regionSize', () => ({ 7: size() }), 0.2)),
      ...(plc.facets.length > 0 &&
        sometimes('facetSize', () => ({ [dice.pick(plc.facets).marker ?? 0]: size() }))),
      ...sometimes('sizeAt', () => [{ point: this.place(), size: size() / 10 }]),
      ...sometimes('sizeIn', () => [{ box: [this.place(), this.place()], size: size() }]),
      ...sometimes('pointSizes', () =>
        repeat(plc.points.length / 3, () => dice.pick([0, size(), size() / 3])),
      ),
      ...sometimes('size', graded),
    };
  }
}
