// Builds the command for a quick start: as CommonJS, which Node loads sooner, with its packages within it,
// and with the code that V8 compiles for it in a rehearsal.
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { transform } from 'esbuild';
import { type Plugin, rollup } from 'rollup';
import { codeBeside, loadProgram } from '../src/cli/load-program.ts';
import { licences } from './licences.ts';
import { pathOf } from './paths.ts';
import { typescript } from './typescript-plugin.ts';

const FOLDER = new URL('../dist/src/cli/', import.meta.url);
const PROGRAM = new URL('program.js', FOLDER);

/** Short text in ASCII is read soonest. Names stay, for stack traces. */
const toAscii: Plugin = {
  name: 'ascii',
  async renderChunk(source) {
    const { code } = await transform(source, {
      legalComments: 'none',
      minifyWhitespace: true,
      lineLimit: 120,
    });
    // esbuild escapes nothing in a regular expression, and the loader reads a byte as a character.
    const stray = /\P{ASCII}/u.exec(code);
    return stray ? this.error(`${stray[0]} must be written as an escape`) : code;
  },
};

async function bundle(entry: string): Promise<string[]> {
  const built = await rollup({
    input: pathOf(entry),
    plugins: [nodeResolve(), (commonjs as unknown as () => Plugin)(), typescript, toAscii],
    preserveEntrySignatures: 'allow-extension',
  });
  await built.write({
    dir: fileURLToPath(FOLDER),
    format: 'cjs',
    chunkFileNames: '[name].js',
    dynamicImportInCjs: false,
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  });
  return built.watchFiles;
}

/** Meshes an example in both of the usual ways, since a function is compiled when it is first called. */
async function rehearse(): Promise<Buffer> {
  const require = createRequire(PROGRAM);
  // Code that was compiled under other flags would be refused.
  const keepingFlags = (name: string): unknown =>
    name === 'node:v8' ? { setFlagsFromString() {} } : require(name);
  const { program, script } = loadProgram(PROGRAM, Object.assign(keepingFlags, require));
  const folder = mkdtempSync(join(tmpdir(), 'acute-mesh-build-'));
  for (const [protect, output] of [
    ['collar', 'mesh.ele'],
    ['constrained', 'mesh.vtu'],
  ])
    await program.run([
      pathOf('examples/pyramid.poly'),
      '--protect',
      protect,
      '-o',
      join(folder, output),
      '--quiet',
    ]);
  rmSync(folder, { recursive: true });
  return script.createCachedData();
}

await bundle('src/cli/main.ts');
// npm does this only when it makes a link, and links outlive a build.
chmodSync(new URL('main.js', FOLDER), 0o755);
writeFileSync(new URL('LICENSES.txt', FOLDER), licences(await bundle('src/cli/program.ts')));
writeFileSync(new URL('package.json', FOLDER), '{ "type": "commonjs" }\n');
rmSync(codeBeside(PROGRAM), { force: true });
writeFileSync(codeBeside(PROGRAM), await rehearse());
