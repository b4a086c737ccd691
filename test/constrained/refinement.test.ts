import { describe, expect, it } from 'vitest';
import { pyramid } from '../../examples/shapes.ts';
import { tetrahedralize } from '../../src/index.ts';
import { poorTets } from '../oracles/balls.ts';
import { largestVolume, tetsOf, trianglesOf } from '../oracles/measures.ts';
import { centroid, chunks, distanceToTriangle } from '../oracles/vectors.ts';
import { cube, joined, polyhedron } from '../support/parts.ts';
import { needleStar, twistedPrism } from '../support/polyhedra.ts';
import { extruded, HALVED_CUBE } from '../support/solids.ts';
import { soundMesh } from '../support/verify.ts';

const wedge = (slope) => extruded([0, 0, 1, 0, 1, slope]);
const STAR = needleStar({ rings: 3, sectors: 3, seed: 7 }).plc;

it('meets the ratio in a thin plate, where no angle is small', () => {
  const mesh = soundMesh(extruded([0, 0, 1, 0, 1, 0.05, 0, 0.05]), {
    protect: 'constrained',
    improve: 'none',
  });
  expect(mesh.report.points).toBeGreaterThan(8);
  expect(poorTets(mesh, 2.1)).toEqual([]);
});

it('leaves a very sharp wedge alone, and counts what it left', () => {
  const mesh = soundMesh(wedge(1e-3), { protect: 'constrained', improve: 'none' });
  expect(mesh.report.points).toBe(6);
  expect(mesh.report.quality.overRatio).toBe(poorTets(mesh, 2.1).length);
  expect(mesh.report.guarantees.ratio).toBeNull();
});

it.each([false, true])('keeps a volume limit (keepSurface %s)', (keepSurface) => {
  const mesh = soundMesh(HALVED_CUBE, { protect: 'constrained', maxVolume: 0.002, keepSurface });
  expect(largestVolume(tetsOf(mesh))).toBeLessThanOrEqual(0.002 * (1 + 1e-9));
  expect(mesh.report.regions.map(({ volume }) => volume)).toEqual([
    expect.closeTo(0.5, 12),
    expect.closeTo(0.5, 12),
  ]);
});

it('meshes two solids that touch along an edge', () => {
  const corners = chunks(cube(0, 1).points, 3);
  const other = { ...cube(0, 1), points: corners.flatMap(([x, y, z]) => [x + 1, y + 1, z]) };
  expect(
    soundMesh(joined(cube(0, 1), other), { protect: 'constrained', maxVolume: 0.005 }).report.volume,
  ).toBeCloseTo(2, 12);
});

it('splits an edge at which solids touch, to meet a size', () => {
  const resting = joined(
    extruded([-1, -0.3, 1, -0.3, 1, 0, -1, 0]),
    extruded([0, 0, 0.5, 0.2, 0.2, 0.5]),
    extruded([0, 0, -0.2, 0.5, -0.5, 0.2]),
  );
  const { report } = soundMesh(resting, { protect: 'constrained', maxSize: 0.4 });
  expect(report).toMatchObject({ guarantees: { size: true }, volume: expect.closeTo(0.81, 12) });
});

it('keeps a free segment', () => {
  const well = polyhedron(
    [
      [0.3, 0.4, 0.1],
      [0.6, 0.5, 0.9],
    ],
    [[0, 1]],
  );
  expect(
    soundMesh(joined(cube(0, 1), well), { protect: 'constrained', maxVolume: 0.003 }).edges.length,
  ).toBeGreaterThan(24);
});

it('returns the input triangles themselves when the surface is kept', () => {
  const mesh = soundMesh(STAR, { keepSurface: true });
  const sorted = (triangle) => [...triangle].sort((a, b) => a - b);
  expect(chunks(mesh.faces, 3).map(sorted)).toEqual(
    [...mesh.faceFacets].map((facet) => sorted(STAR.facets[facet].polygons[0])),
  );
  expect(mesh.faceFacets).toHaveLength(STAR.facets.length);
});

it.each(['collar', 'intestine', 'constrained'])(
  'maps each triangle of a merged surface to its facet (%s)',
  (protect) => {
    const { points, facets } = cube(0, 1);
    const halves = facets.flatMap(({ polygons: [[a, b, c, d]] }) => [
      { polygons: [[a, b, c]] },
      { polygons: [[a, c, d]] },
    ]);
    const mesh = soundMesh(
      { points, facets: halves, surface: { rounding: 0 } },
      { protect, maxVolume: 0.01 },
    );
    trianglesOf(mesh).forEach((triangle, i) => {
      const facet = halves[mesh.faceFacets[i]].polygons[0].map((v) => chunks(points, 3)[v]);
      expect(distanceToTriangle(centroid(triangle), ...facet)).toBeLessThan(1e-12);
    });
  },
);

describe('auto', () => {
  const choice = (plc, options) => tetrahedralize(plc, { refine: false, ...options }).report;

  it.each([
    ['a pyramid', pyramid(), {}, 'collar', /affordable/],
    ['a long blade', extruded([0, 0, 0.05, 0, 0.05, 0.0005]), {}, 'constrained', /sharp edges would cost/],
    ['a cube', cube(0, 1), {}, 'collar', /no angle is acute/],
    ['a hair-thin wedge', wedge(1e-3), {}, 'constrained', /0.057 degrees/],
    ['a surface mesh', { ...pyramid(), surface: { rounding: 0 } }, {}, 'constrained', /surface mesh/],
    [
      'many acute vertices',
      twistedPrism({ sides: 260, twist: -0.5, height: 0.05 }).plc,
      {},
      'constrained',
      /520 acute/,
    ],
    ['a kept surface', pyramid(), { keepSurface: true }, 'constrained', /kept/],
    [
      'an explicit choice',
      { ...pyramid(), surface: { rounding: 0 } },
      { protect: 'collar' },
      'collar',
      /asked for/,
    ],
  ])('chooses for %s', (_, plc, options, protect, reason) => {
    expect(choice(plc, options)).toMatchObject({ protect, reason: expect.stringMatching(reason) });
  });

  it('refuses options that contradict each other', () => {
    expect(() => choice(pyramid(), { protect: 'collar', keepSurface: true })).toThrow(/surface is kept/);
    expect(() => choice(pyramid(), { protect: 'constrained', improve: 'delaunay' })).toThrow(
      /constrained mesh/,
    );
  });
});
