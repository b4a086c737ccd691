import { expect, it } from 'vitest';
import { check, tetrahedralize } from '../../src/index.ts';
import { cube, joined } from '../support/parts.ts';
import { randomStream, repeat } from '../support/random.ts';
import { cylinder, gridCube, inFloat32, moved, prepared } from './surfaces.ts';

const HULL = { domain: 'hull' };

it.each([1e-8, 1e-6, 1e-4])('a grid with noise of %d has a hull of six sides', (noise) => {
  const random = randomStream(3);
  const points = repeat(125, (i) =>
    [i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25)].map((x) => x / 4 + noise * random()),
  );
  expect(prepared({ points: points.flat() }, HULL).faces).toHaveLength(6);
});

it('a side that is barely dented leaves no sliver under the hull', () => {
  const plc = moved(gridCube(2), ([x, y, z]) => [x, y, x === 0.5 && y === 0.5 && z === 1 ? 1 - 3e-5 : z]);
  const mesh = tetrahedralize(plc, HULL);
  expect(mesh.report.regions).toHaveLength(1);
  expect(mesh.report.warnings).toContainEqual(expect.stringMatching(/^left out 1 sliver between/));
  expect(check(plc, mesh, HULL).ok).toBe(true);
});

it('a hull that leaves a facet at a hair-thin angle is enlarged', () => {
  // The top is a pit, and one corner of that falls away very gently.
  const depth = (x, y) => (x === 0.5 && y === 0.5 ? 0.3 : x === 0.25 && y === 0.25 ? 3e-6 : 0.1);
  const plc = moved(gridCube(4), ([x, y, z]) => [x, y, z === 1 && x % 1 && y % 1 ? 1 - depth(x, y) : z]);
  const mesh = tetrahedralize(plc, { ...HULL, refine: false });
  expect(mesh.report.warnings).toContainEqual(expect.stringMatching(/^the hull is enlarged by 2%/));
  expect(mesh.report.volume).toBeCloseTo(1.02 ** 3, 4);
  expect(check(plc, mesh, HULL).ok).toBe(true);
});

it('a sliver on a warped wall between two regions does not mislead the check', () => {
  const bore = moved(cylinder(40), ([x, y, z]) => [x / 1000 + 0.6, y / 1000 + 0.6, z / 100]);
  const plc = inFloat32(joined(bore, cube(-1, 1)));
  const options = { nested: 'region' };
  expect(check(plc, tetrahedralize(plc, { ...options, refine: false }), options).ok).toBe(true);
});
