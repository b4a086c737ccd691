import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, parse } from 'node:path';
import type { Plc } from '../../geometry/plc.ts';
import { type InputFormat, MESH_READERS, READERS } from '../../io/formats.ts';
import { readMtr } from '../../io/mtr.ts';
import { isPlanarFile } from '../../io/node.ts';
import type { MeshContext, MeshFile, ReadContext, Source } from '../../io/source.ts';
import type { Options } from '../options.ts';
import { attempt, interruptibly, UsageError } from './failure.ts';
import { formatOf, withExtension } from './paths.ts';

export interface Input {
  plc: Plc;
  /** Every file that was read. */
  paths: string[];
  warnings: string[];
}

/** The file of that extension, in any letter case, beside `path`. */
function fileBeside(path: string, extension: string): string | undefined {
  const usual = withExtension(path, extension);
  if (existsSync(usual)) return usual;
  const found = attempt(`cannot look for ${usual}`, () => readdirSync(dirname(path)))
    .sort()
    .find((file) => parse(file).name === parse(path).name && extname(file).toLowerCase() === `.${extension}`);
  return found && withExtension(path, extname(found).slice(1));
}

function companionOf(path: string): string {
  const found = fileBeside(path, 'node');
  if (found) return found;
  throw new UsageError(
    `${path} declares no vertices of its own, and there is no ${withExtension(path, 'node')}`,
  );
}

/** The sizes in the .mtr file beside an input in one of TetGen's formats, if there is one. */
export function readSizesBeside({
  plc,
  paths: [path],
}: Input): { path: string; sizes: number[] } | undefined {
  const found = /\.(poly|smesh|node)$/i.test(path) ? fileBeside(path, 'mtr') : undefined;
  return found ? { path: found, sizes: readMtr(loadFile(found), plc.points.length / 3) } : undefined;
}

/** Adds those sizes to `options`, unless they are not `wanted` or nothing is refined. Returns the file's path. */
export function addSizesBeside(input: Input, options: Options, wanted: boolean): string | undefined {
  const mtr = wanted && options.refine !== false ? readSizesBeside(input) : undefined;
  if (mtr) options.pointSizes = mtr.sizes;
  return mtr?.path;
}

export function loadFile(name: string): Source {
  return { name, bytes: attempt(`cannot read ${name}`, () => readFileSync(name)) };
}

/** An input that is loaded but not yet parsed. `paths` and `warnings` grow as its reader works. */
export interface OpenInput extends Omit<Input, 'plc'> {
  format: InputFormat;
  source: Source;
  context: ReadContext;
  isPlanar: boolean;
}

export function openInput(path: string): OpenInput {
  const paths: string[] = [];
  const warnings: string[] = [];
  const load = (name: string): Source => {
    paths.push(name);
    return loadFile(name);
  };
  const format = formatOf(path, READERS, 'read');
  const source = load(path);
  let nodes: Source | undefined;
  const context: ReadContext = {
    nodes: () => (nodes ??= load(companionOf(path))),
    warn: (message) => warnings.push(message),
  };
  const isPlanar =
    format === 'node' ? isPlanarFile(source) : format === 'poly' && isPlanarFile(source, context.nodes);
  return { format, source, context, isPlanar, paths, warnings };
}

export function readInput({ format, source, context, paths, warnings }: OpenInput): Input {
  return { plc: interruptibly(() => READERS[format](source, context)), paths, warnings };
}

export function inflate(packed: Uint8Array, limit: number): Uint8Array | undefined {
  // Loaded late, since few runs need it.
  const { inflateSync } = createRequire(import.meta.url)('node:zlib') as typeof import('node:zlib');
  try {
    return inflateSync(packed, { maxOutputLength: limit });
  } catch {
    return undefined;
  }
}

export const meshContext = (path: string): MeshContext => ({
  nodes: () => loadFile(companionOf(path)),
  inflate,
});

export function readMesh(path: string): MeshFile {
  const read = MESH_READERS[formatOf(path, MESH_READERS, 'read')];
  const source = loadFile(path);
  return interruptibly(() => read(source, meshContext(path)));
}
