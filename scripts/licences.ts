import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const read = (...path: string[]): string => readFileSync(join(ROOT, ...path), 'utf8');

/** Our licence, and that of every package with a file among those bundled. */
export function licences(files: readonly string[]): string {
  const names = new Set(
    files.flatMap((path) => /node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(path)?.[1] ?? []),
  );
  const theirs = [...names].sort().map((name) => {
    const file = readdirSync(join(ROOT, 'node_modules', name)).find((file) => /^licen[cs]e/i.test(file));
    if (!file) throw new Error(`${name} has no licence file to go with its code`);
    return `${name}\n\n${read('node_modules', name, file)}`;
  });
  return [`acute-mesh\n\n${read('LICENSE')}`, ...theirs].join('\n\n');
}
