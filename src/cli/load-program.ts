// Parsing and compiling the command take longer than meshing a small input, so the build stores V8's result.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

export interface Loaded {
  program: typeof import('./program.ts');
  script: Script;
}

/** V8 checks its own version but not Node's patches to it, nor the platform, and code from another build may crash it. */
export const codeBeside = (bundle: URL): URL =>
  new URL(`program-${process.version}-${process.platform}-${process.arch}.code`, bundle);

/** Loads the built command as `require` would. Without stored code for this Node, it is compiled afresh. */
export function loadProgram(bundle: URL, require = createRequire(bundle)): Loaded {
  const filename = fileURLToPath(bundle);
  const code = codeBeside(bundle);
  const script = new Script(
    `(function (exports, require, __filename) {${readFileSync(bundle, 'latin1')}\n})`,
    {
      filename,
      cachedData: existsSync(code) ? readFileSync(code) : undefined,
    },
  );
  // The parts that are loaded late require this one.
  const module = (require.cache[filename] = new Module(filename));
  script.runInThisContext()(module.exports, require, filename);
  module.loaded = true;
  return { program: module.exports, script };
}
