import { expect, it } from 'vitest';
import { NumberText } from '../../io/number-text.ts';
import { randomStream, repeat } from '../support/random.ts';

it('spells numbers as the language does, around every power of two and of ten and when they repeat', () => {
  const powers = [...repeat(32, (k) => 2 ** k), ...repeat(10, (k) => 10 ** k)];
  const fractions = repeat(3000, randomStream(1));
  const values = [
    ...powers.flatMap((power) => [power - 1, power, power + 1, -power]),
    ...fractions,
    ...fractions,
  ];
  const text = new NumberText();
  for (const value of values) text.number(value);
  text.endLine();
  expect(new TextDecoder().decode(text.take())).toBe(`${values.join(' ')}\n`);
});
