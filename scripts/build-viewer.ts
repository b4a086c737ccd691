// Builds dist/viewer/index.html: the whole viewer, its worker and the examples in one file.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { licences } from './licences.ts';
import { pathOf, read } from './paths.ts';

const bundledFiles: string[] = [];

function bundle(entry: string, constants: Record<string, unknown> = {}): string {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: pathOf(''),
    entryPoints: [entry],
    define: Object.fromEntries(
      // The viewer names its worker's script itself.
      Object.entries({ ...constants, 'import.meta.url': '' }).map(([name, value]) => [
        name,
        JSON.stringify(value),
      ]),
    ),
    bundle: true,
    minify: true,
    legalComments: 'eof',
    metafile: true,
    write: false,
  });
  bundledFiles.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

const examples = readdirSync(pathOf('examples')).filter((name) => name.endsWith('.poly'));
const style = bundle('viewer/layout.css');
// esbuild escapes a script's end tag, but not the start of a comment, which also changes how it is parsed.
const script = bundle('viewer/main.ts', {
  WORKER_SOURCE: bundle('viewer/worker/main.ts'),
  EXAMPLES: Object.fromEntries(examples.sort().map((name) => [name, read(`examples/${name}`)])),
}).replaceAll('<!--', '\\x3C!--');

const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
// The browser itself then refuses any request, and any script but this one.
const policy = `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'`;
const head = [
  `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  // The page travels alone, so it carries the licences of all that is in it.
  `<!--\n${licences(bundledFiles).replaceAll('--', '-')}-->`,
  `<style>${style}</style>`,
  `<script type="module">${script}</script>`,
];
const page = read('viewer/index.html').replace('<!-- policy, style and script -->', () => head.join('\n'));
mkdirSync(pathOf('dist/viewer'), { recursive: true });
writeFileSync(pathOf('dist/viewer/index.html'), page);
