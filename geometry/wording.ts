/** "12,000", for a whole number. `toLocaleString` would take 20 ms to load its tables. */
export function grouped(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 hole", "2,000 holes". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** "facet 3", "facets 3, 4 and 9", or the first few and how many more. */
export function listed(singular: string, numbers: readonly number[], plural = `${singular}s`): string {
  if (numbers.length === 1) return `${singular} ${numbers[0]}`;
  const shown = numbers.length > 6 ? [...numbers.slice(0, 5), `${numbers.length - 5} more`] : numbers;
  return `${plural} ${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** ", by facets 3 and 4" for the facets 2 and 3, which count from 0; or nothing for none. */
export function besideFacets(preposition: string, facets: readonly number[]): string {
  return facets.length > 0
    ? `, ${preposition} ${listed(
        'facet',
        facets.map((facet) => facet + 1),
      )}`
    : '';
}

/** Rounds to so many decimal places, which may be fewer than none. */
export function toDecimals(x: number, decimals: number): number {
  const digits = Math.floor(Math.log10(Math.abs(x))) + 1 + decimals;
  return digits >= 1 ? rounded(x, Math.min(digits, 17)) : 0;
}

/** "0.013", "2.5e-7". */
export function twoDigits(x: number): string {
  return rounded(x, 2)
    .toString()
    .replace(/^0\.0000.*/, (small) => Number(small).toExponential());
}

/** A measure as messages show it. */
export const rounded = (value: number, digits = 4): number => Number(value.toPrecision(digits));
