import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** `name` is from the project's root. */
export const pathOf = (name: string): string => fileURLToPath(new URL(`../${name}`, import.meta.url));

export const read = (name: string): string => readFileSync(pathOf(name), 'utf8');
