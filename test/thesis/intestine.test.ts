// Theorems 6.14 and 6.15, by brute force.
import { describe, expect, it } from 'vitest';
import { boxed, pyramid, wheel } from '../../examples/shapes.ts';
import { leave } from '../../protection/intestine.ts';
import { Sphere, Tube } from '../../protection/solids.ts';
import { tetrahedralize } from '../../src/index.ts';
import { notDelaunay, poorTets } from '../oracles/balls.ts';
import { outsideIntestine } from '../oracles/intestine.ts';
import { areaOf, largestVolume, tetsOf, trianglesOf, volumeOf } from '../oracles/measures.ts';
import { sum } from '../oracles/vectors.ts';
import { chazelle } from '../support/polyhedra.ts';
import { FAMILIES, posed } from '../support/generators.ts';
import { WEDGE } from '../support/solids.ts';
import { qualityMesh } from '../support/verify.ts';

const pinchOut = FAMILIES.find(({ name }) => name === 'pinch-outs').build({
  angle: 8,
  depth: 4,
  skew: 0.1,
}).plc;
const areaOfFacets = (mesh) => sum(trianglesOf(mesh).map(areaOf));

describe.each(['intestine', 'intestine-structured'])('with %s', (protect) => {
  describe.each([
    ['the pyramid', pyramid(), 2.1],
    ['a turned wheel', posed(boxed(wheel({ spokes: 12 })), { turn: 1 }), 2.3],
    ['a pinch-out', pinchOut, 2.1],
  ])('the mesh of %s', (_, plc, ratio) => {
    const mesh = qualityMesh(plc, { protect, ratio });
    const collared = tetrahedralize(plc, { protect: 'collar', refine: false });

    it('is poor only in the protected zone, which lies within the balls and tubes', () => {
      const zone = tetsOf(mesh).filter((_, tet) => mesh.protected[tet]);
      expect(zone.length).toBeGreaterThan(0);
      expect(outsideIntestine(zone, mesh.protection)).toEqual([]);
      const rest = { points: mesh.points, tets: mesh.tets.filter((_, at) => !mesh.protected[at >> 2]) };
      expect(poorTets(rest, ratio)).toEqual([]);
    });

    it('has the input facets and regions, and no others', () => {
      expect(areaOfFacets(mesh) / areaOfFacets(collared)).toBeCloseTo(1, 10);
      for (const { attribute, volume } of collared.report.regions) {
        const own = tetsOf(mesh).filter((_, tet) => mesh.regions[tet] === attribute);
        expect(sum(own.map(volumeOf)) / volume).toBeCloseTo(1, 10);
      }
    });

    it.runIf(protect === 'intestine-structured')('is Delaunay', () => {
      expect(notDelaunay(mesh)).toEqual([]);
    });
  });

  it('keeps a volume limit inside the intestine too', () => {
    expect(largestVolume(tetsOf(qualityMesh(WEDGE, { protect, maxVolume: 1e-4 })))).toBeLessThanOrEqual(1e-4);
  });
});

it('rounds a steep tube without a step, which would be split for ever', () => {
  const plc = boxed(wheel({ spokes: 22 }));
  const options = {
    protect: 'intestine-structured',
    featureSize: 'delaunay',
    improve: 'none',
    maxPoints: 40_000,
  };
  expect(tetrahedralize(plc, options).report.guarantees).toMatchObject({ voronoi: true, ratio: true });
});

it('splits a ring when no point of the surface would remove a triangle over its crease', () => {
  const { plc } = chazelle({ count: 1, gap: 10 ** -0.2 });
  const pose = {
    axis: [0.03721200000000002, -0.281444, -0.687108],
    turn: 3.329202283676868,
    heading: [-0.53779, 0.954124, -0.6416040000000001],
    remoteness: 3.056300130671851,
    scale: 91874.71396532215,
  };
  const { report } = tetrahedralize(posed(plc, pose), { protect: 'intestine', improve: 'none' });
  expect(report.guarantees.ratio).toBe(true);
});

it('finds where a ray leaves a ball, though it soon enters a tube that flares', () => {
  const ball = new Sphere([0, 0, 0], 1);
  const tube = new Tube(
    [0, 0, 0],
    [1, 0, 0],
    [
      { station: Math.sqrt(0.99), width: 0.1 },
      { station: 3, width: 1.1 },
    ],
  );
  const { point, solid } = leave([ball, tube], [0.5, 0.12, 0], [1, 0, 0], 0.1);
  expect(solid).toBe(ball);
  expect(point).toEqual([expect.closeTo(Math.sqrt(1 - 0.12 ** 2), 12), expect.closeTo(0.12, 12), 0]);
  expect(leave([ball, tube], [0.5, 0.05, 0], [0.96, 0.28, 0], 0.1).solid).toBe(ball);
  expect(leave([ball, tube], [0.5, 0.05, 0], [1, 0, 0], 0.1).solid).toBe(tube);
});
