// Builds the library's JavaScript as a few files. Each module costs Node time to find and link, and V8 folds
// a constant or a function only into callers in the same one.
import { type GetModuleInfo, rollup } from 'rollup';
import { pathOf } from './paths.ts';
import { typescript } from './typescript-plugin.ts';

const ENTRIES = ['src/index', 'io/index', 'io/three', 'src/threads/worker'];
/** The mesher's chunk takes all that these import. */
const MESHER_ROOTS = ['src/tetrahedralize.ts', 'src/threads/assist.ts'];

function mesherModules(infoOf: GetModuleInfo): Set<string> {
  const modules = new Set(MESHER_ROOTS.map(pathOf));
  for (const id of modules)
    for (const imported of infoOf(id)!.importedIds) if (!infoOf(imported)!.isExternal) modules.add(imported);
  return modules;
}

const bundle = await rollup({
  input: Object.fromEntries(ENTRIES.map((entry) => [entry, pathOf(`${entry}.ts`)])),
  external: (id) => !id.endsWith('.ts'),
  plugins: [typescript],
});
let mesher: Set<string> | undefined;
await bundle.write({
  dir: pathOf('dist'),
  // As deep as the sources that name files by `import.meta.url`.
  chunkFileNames: 'src/chunks/[name].js',
  manualChunks: (id, { getModuleInfo }) =>
    (mesher ??= mesherModules(getModuleInfo)).has(id) ? 'mesher' : undefined,
  hoistTransitiveImports: false,
  minifyInternalExports: false,
});
