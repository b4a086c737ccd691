import { readdirSync } from 'node:fs';
import { pathOf, read } from './paths.ts';

/** Our licence, and that of every package with a file among those bundled. */
export function licences(files: readonly string[]): string {
  const names = new Set(
    files.flatMap((path) => /node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(path)?.[1] ?? []),
  );
  const theirs = [...names].sort().map((name) => {
    const file = readdirSync(pathOf(`node_modules/${name}`)).find((file) => /^licen[cs]e/i.test(file));
    if (!file) throw new Error(`${name} has no licence file to go with its code`);
    return `${name}\n\n${read(`node_modules/${name}/${file}`)}`;
  });
  return [`acute-mesh\n\n${read('LICENSE')}`, ...theirs].join('\n\n');
}
