import { describe, expect, it } from 'vitest';
import { check, tetrahedralize } from '../../src/index.ts';
import { largestVolume, tetsOf } from '../oracles/measures.ts';
import { FAMILIES } from '../support/generators.ts';
import { extruded } from '../support/solids.ts';

const WEDGE = extruded([0, 0, 1, 0, 1, 0.07]);
const PINCH_OUT = FAMILIES.find(({ name }) => name === 'pinch-outs').build({
  angle: 5,
  depth: 8,
  skew: 0,
}).plc;

describe.each(['collar', 'intestine'])('with %s, a mild volume limit', (protect) => {
  it.each([
    ['a wedge', WEDGE, 5e-4],
    ['a pinch-out', PINCH_OUT, 2e-3],
  ])('does not multiply the points of %s', (_, plc, maxVolume) => {
    const free = tetrahedralize(plc, { protect, improve: 'none' });
    const limited = tetrahedralize(plc, { protect, improve: 'none', maxVolume });
    expect(limited.report.points).toBeLessThan(1.5 * free.report.points);
    expect(largestVolume(tetsOf(limited))).toBeLessThanOrEqual(maxVolume);
    expect(check(plc, limited, { maxVolume, ratio: 2.1 }).ok).toBe(true);
  });
});
