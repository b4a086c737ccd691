import { describe, expect, it } from 'vitest';
import { SHARES, unaffordable } from '../../src/constrained/gaps.ts';
import { LimitError, tetrahedralize } from '../../src/index.ts';
import { trianglesOf } from '../oracles/measures.ts';
import { centroid, chunks, distanceToTriangle } from '../oracles/vectors.ts';
import { asSurface, cylinder, inFloat32, moved, refusalOf, surfaceOf, tilt } from '../prepare/surfaces.ts';
import { cube, joined } from '../support/parts.ts';
import { repeat } from '../support/random.ts';
import { soundMesh } from '../support/verify.ts';

function tube(sides, length) {
  const profile = [
    [1, 0],
    [1, length],
    [0.6, length],
    [0.6, 0],
  ];
  const points = profile.flatMap(([radius, z]) =>
    repeat(sides, (i) => [
      radius * Math.cos((2 * Math.PI * i) / sides),
      radius * Math.sin((2 * Math.PI * i) / sides),
      z,
    ]),
  );
  const at = (ring, i) => (ring % 4) * sides + (i % sides);
  const faces = repeat(4 * sides, (k) => [Math.floor(k / sides), k]).flatMap(([ring, i]) => [
    [at(ring, i), at(ring, i + 1), at(ring + 1, i + 1)],
    [at(ring, i), at(ring + 1, i + 1), at(ring + 1, i)],
  ]);
  return surfaceOf(points, faces);
}

/** A cube, and `gap` above it another, which `place` may move sideways. */
const stacked = (gap, place = (x) => x) =>
  asSurface(
    joined(
      cube(0, 1),
      moved(cube(0, 1), ([x, y, z]) => [place(x), place(y), z + 1 + gap]),
    ),
  );
const inset = (x) => 0.25 + x / 2;

describe('needles', () => {
  const SIDES = 600;
  const plc = moved(cylinder(SIDES), tilt);

  it('are left, with a warning, where good tetrahedra would take too many points', () => {
    const mesh = soundMesh(plc);
    const { points, warnings, quality } = mesh.report;
    expect(points).toBeLessThan(3 * SIDES);
    expect(warnings).toContainEqual(
      expect.stringMatching(/^long narrow facets .* 0.01 wide at \(.*by facet/),
    );
    // About the angle that a side's width spans over its length.
    expect(quality.minDihedral).toBeGreaterThan(60 / SIDES);

    const corners = chunks(plc.points, 3);
    trianglesOf(mesh).forEach((triangle, i) => {
      const facet = plc.facets[mesh.faceFacets[i]].polygons[0].map((v) => corners[v]);
      expect(distanceToTriangle(centroid(triangle), ...facet)).toBeLessThan(1e-12);
    });
  });

  it('are cut into even pieces for a size limit', () => {
    const { report } = tetrahedralize(plc, { maxSize: 1, improve: 'none' });
    expect(report.guarantees.size).toBe(true);
    expect(report.steps.find(({ step }) => step === 'recover').points).toBe(5 * SIDES + 4);
  });

  it('are all refined under a higher point limit, and the cheap ones under any', () => {
    const gaps = [...repeat(100, () => ({ cost: 50 })), { cost: 1e6 }];
    expect(unaffordable(gaps, SHARES.line, 1000)).toEqual([{ cost: 1e6 }]);
    expect(unaffordable(gaps, SHARES.line, 1e8)).toEqual([]);
  });

  it('get good tetrahedra in the bore of a tube', () => {
    const { quality } = soundMesh(inFloat32(tube(120, 1.2))).report;
    expect(quality.minDihedral).toBeGreaterThan(15);
  });
});

describe('parts that all but touch', () => {
  it.each([1e-8, 1e-6, 1e-4])('are joined if they overlap by %d', (depth) => {
    for (const plc of [stacked(-depth), stacked(-depth, inset)]) {
      const { regions, quality, points } = soundMesh(moved(plc, tilt)).report;
      expect(regions).toHaveLength(2);
      expect(points).toBeLessThan(60);
      expect(quality.minDihedral).toBeGreaterThan(15);
    }
  });

  it('keep a thin layer that was drawn as a solid', () => {
    const layer = moved(cube(0, 1), ([x, y, z]) => [x, y, 1 + 1e-4 * z]);
    const { regions } = tetrahedralize(asSurface(joined(stacked(1e-4), layer)), { refine: false }).report;
    expect(Math.min(...regions.map(({ volume }) => volume))).toBeCloseTo(1e-4, 12);
  });

  // A tip makes an angle acute, and then no estimate is made before meshing.
  const withTip = (plc) =>
    asSurface(
      joined(
        plc,
        moved(cylinder(3, 2), ([x, y, z]) => [x / 4 + 2, y / 4, z / 4]),
      ),
    );

  it('leave a gap in the domain unrefined', () => {
    const { points, warnings } = soundMesh(withTip(stacked(1e-4, inset)), { domain: 'box' }).report;
    expect(points).toBeLessThan(2000);
    expect(warnings).toContainEqual(expect.stringMatching(/^thin parts .* 0.0001 thick .*--weld/));
  });

  it('are refused if that would leave flat tetrahedra, with a weld distance that helps', () => {
    const plc = withTip(stacked(1e-7, inset));
    const error = refusalOf(() => tetrahedralize(plc, { domain: 'box' }));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.message).toMatch(/only 1e-7 thick at \(.*\), by facets 2 and 7; --weld 3e-7/);
    expect(tetrahedralize(plc, { domain: 'box', weld: 3e-7 }).report.quality.minDihedral).toBeGreaterThan(15);
  });

  it('are not refused on a kept surface, which takes no points', () => {
    const plate = asSurface(moved(cube(0, 1), ([x, y, z]) => [x, y, 2e-6 * z]));
    const { volume, points } = tetrahedralize(plate, { keepSurface: true, weld: 0 }).report;
    expect(volume).toBeCloseTo(2e-6, 15);
    expect(points).toBeLessThan(100);
  });
});
