import { readFileSync } from 'node:fs';

export function packageVersion(): string {
  // From dist/src/cli.
  const manifest = new URL('../../../package.json', import.meta.url);
  return (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
}
