import { transform } from 'esbuild';
import type { Plugin } from 'rollup';

/** esbuild only strips the types: its own bundles would turn `const` into `var`, which V8 cannot fold. */
export const typescript: Plugin = {
  name: 'typescript',
  transform: async (code, id) =>
    id.endsWith('.ts') ? (await transform(code, { loader: 'ts', target: 'es2023' })).code : null,
};
