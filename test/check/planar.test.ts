import { describe, expect, it } from 'vitest';
import { read } from '../../io/index.ts';
import { check, type PlanarCheckOptions, type Pslg, triangulate } from '../../src/index.ts';
import { PLATE } from '../io/planar-samples.ts';
import { randomStream } from '../support/random.ts';

const ring = (count: number, first = 0) =>
  Array.from({ length: 2 * count }, (_, i) => first + (((i + 1) >> 1) % count));
const SQUARE = { points: [0, 0, 4, 0, 4, 4, 0, 4], segments: ring(4) };
const FAN = [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4];

/** The kinds of fault, up to and including those of `last`, in a mesh of the input's points and `added`. */
function kinds(
  pslg: Pslg,
  added: number[],
  triangles: number[],
  last = 'conforming',
  options?: PlanarCheckOptions,
) {
  const { faults } = check(pslg, { points: [...Array.from(pslg.points), ...added], triangles }, options);
  const properties = last === 'conforming' ? ['valid', last] : [last];
  return faults.filter(({ property }) => properties.includes(property)).map(({ kind }) => kind);
}

describe('check in 2D', () => {
  it('allows for rounding where a side is very short, and for no more', () => {
    const far = 2 ** 20;
    const leaning = (lean: number) => {
      const points = [0, 0, 1, 0, lean, 2 ** -16].map((x) => far + x);
      return kinds({ points, segments: ring(3) }, [], [0, 1, 2], 'voronoi');
    };
    expect(leaning(-(2 ** -31))).toEqual([]);
    expect(leaning(-(2 ** -26))).toEqual(['centre-outside']);
  });

  it('knows an acute corner too thin to trace', () => {
    const pslg = {
      points: [...SQUARE.points, 1, 2, 3, 2, 1.2, 2 - 8e-11, 3.2, 2 + 12e-11, 2.5, 1, 2.5, 3],
      segments: [...SQUARE.segments, 4, 5, 6, 7, 8, 9],
    };
    const mesh = triangulate(pslg);
    expect(mesh.report.quality.minAngle).toBeLessThan(1e-7);
    expect(check(pslg, mesh, { minAngle: 20 }).faults.filter(({ property }) => property === 'angle')).toEqual(
      [],
    );
  });

  it('passes a sound mesh, in any numbering', () => {
    const verdict = check(
      SQUARE,
      { points: [2, 2, 0, 4, 4, 4, 4, 0, 0, 0, 9, 9], triangles: FAN.map((v) => 4 - v) },
      { minAngle: 45, maxArea: 4 },
    );
    expect(verdict).toMatchObject({
      ok: true,
      voronoi: true,
      area: true,
      points: 5,
      meshArea: 16,
      domainArea: 16,
      faults: [],
    });
  });

  it.each<[string, number[], number[], string[]]>([
    ['no triangles', [], [], ['empty']],
    ['a clockwise triangle', [2, 2], FAN.with(0, 1).with(1, 0), ['inverted']],
    ['a flat triangle', [2, 0], FAN, ['flat']],
    ['a vertex pulled through the boundary by a hair', [2, -1e-300], FAN, ['inverted', 'non-manifold']],
    ['a triangle listed twice', [2, 2], [...FAN, 0, 1, 4], ['non-manifold']],
    ['a crack', [2, 2, 2, 2], FAN.with(2, 5), ['repeated-vertex', 'overlap']],
    ['a hanging vertex', [2, 2], [0, 1, 2, 2, 3, 4, 3, 0, 4], ['overlap']],
    ['an island on top', [2, 1, 3, 1, 3, 2], [0, 1, 2, 0, 2, 3, 4, 5, 6], ['overlap']],
  ])('finds %s', (_, added, triangles, expected) => {
    expect(kinds(SQUARE, added, triangles, 'valid')).toEqual(expect.arrayContaining(expected));
    expect(check(SQUARE, { points: [...SQUARE.points, ...added], triangles }).ok).toBe(false);
  });

  it('finds what departs from the input', () => {
    const halves = [0, 1, 2, 0, 2, 3];
    expect(kinds(SQUARE, [2, 2], FAN.slice(3))).toEqual(
      expect.arrayContaining(['stray-boundary', 'wrong-area']),
    );
    expect(kinds({ ...SQUARE, points: [...SQUARE.points, 1, 2] }, [], halves)).toEqual(['missing-vertex']);
    expect(kinds({ ...SQUARE, segments: [...ring(4), 1, 3] }, [], halves)).toEqual(['missing-segment']);
    expect(kinds({ ...SQUARE, segments: [...ring(4), 1, 3] }, [2, 2], FAN)).toEqual([]);
    expect(kinds({ ...SQUARE, segments: [...ring(4), 1, 3] }, [2, 2.000001], FAN)).toEqual([
      'missing-segment',
    ]);
    const split = { ...SQUARE, segments: [...ring(4), 0, 2] };
    expect(kinds(split, [], halves.slice(3))).toEqual(['missing-vertex', 'empty-cell', 'wrong-area']);
    expect(kinds({ ...split, holes: [[3, 1]] }, [], halves.slice(3))).toEqual([]);
    expect(kinds({ ...split, holes: [[3, 1]] }, [], halves)).toEqual(['filled-hole', 'wrong-area']);
  });

  it('compares regions and their limits, and names the place', () => {
    const plate = read(PLATE, 'poly', { dimension: 2 });
    const mesh = triangulate(plate, { refine: false });
    const t = mesh.regions.indexOf(20);
    const { faults, area } = check(plate, { ...mesh, regions: mesh.regions.with(t, 10) });
    expect(area).toBe(false);
    expect(faults[0]).toMatchObject({ kind: 'wrong-region', count: 1, offenders: [{ triangle: t }] });
    expect(faults[0].offenders[0].message).toMatch(
      new RegExp(`^triangle ${t + 1} \\(vertices .*\\) at \\(3\\..*\\) has 10, not 20$`),
    );
  });

  it('tells the three Delaunay properties apart', () => {
    const kite = { points: [0, 0, 2, -1, 4, 0, 2, 1], segments: ring(4) };
    const long = [0, 1, 2, 0, 2, 3];
    const verdictOf = (pslg: Pslg, triangles: number[]) => {
      const { cdt, delaunay, voronoi } = check(pslg, { points: pslg.points, triangles });
      return [cdt, delaunay, voronoi];
    };
    expect(verdictOf(kite, [0, 1, 3, 1, 2, 3])).toEqual([true, true, true]);
    expect(verdictOf(kite, long)).toEqual([false, false, false]);
    expect(verdictOf({ ...kite, segments: [...ring(4), 0, 2] }, long)).toEqual([true, false, false]);
    expect(verdictOf({ points: [0, 0, 4, 0, 2, 1], segments: ring(3) }, [0, 1, 2])).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('excuses a small angle only at an acute corner or in the protected zone', () => {
    const wedge = { points: [0, 0, 10, -0.5, 10, 0.5], segments: ring(3) };
    expect(check(wedge, { ...wedge, triangles: [0, 1, 2] }).quality).toMatchObject({
      underAngle: 1,
      underAngleUnprotected: 0,
    });
    expect(kinds(SQUARE, [2, 0.2], FAN, 'angle')).toEqual(['under-angle']);
    const shielded = { points: [...SQUARE.points, 2, 0.2], triangles: FAN, protected: [1, 0, 0, 0] };
    expect(check(SQUARE, shielded, { minAngle: 20 }).ok).toBe(true);
    expect(check(SQUARE, shielded, { maxArea: 7 })).toMatchObject({ ok: false, area: false });
  });

  it('refuses arrays that describe no mesh, and options of the other dimension', () => {
    expect(() => check(SQUARE, { points: SQUARE.points, triangles: [0, 1, 4] })).toThrow(
      'triangles[2] names vertex 4',
    );
    expect(() => check(SQUARE, { points: [0, 0, 1], triangles: [] })).toThrow('x and y');
    expect(() => check(SQUARE, { ...SQUARE, triangles: [] }, { ratio: 2 } as object)).toThrow('not "ratio"');
  });

  it('passes meshes of crossing segments far from the origin, and fails each once a triangle is gone', () => {
    const random = randomStream(5);
    for (let round = 0; round < 30; round++) {
      const [scale, shift] = [10 ** ((round % 7) - 3), round % 2 === 0 ? 0 : 1e5];
      const points = Array.from({ length: 20 }, () => scale * (shift + random()));
      const pslg = { points, segments: ring(7) };
      const domain = (['enclosed', 'hull', 'box'] as const)[round % 3];
      const mesh = triangulate(pslg, { domain, minAngle: 25 });
      const verdict = check(pslg, mesh, {
        domain,
        require: ['cdt'],
        ...(mesh.report.guarantees.angle && { minAngle: 25 }),
      });
      expect(verdict.faults.filter(({ property }) => verdict.required.includes(property))).toEqual([]);
      const holed = { points: mesh.points, triangles: mesh.triangles.subarray(3) };
      expect(check(pslg, holed, { domain }).conforming).toBe(false);
    }
  });
});
