import type { Plc } from '../../geometry/plc.ts';
import type { Options } from '../options.ts';
import type { Snapshot } from '../snapshots.ts';
import type { Mesh } from '../tetrahedralize.ts';
import { supervise } from './supervise.ts';

/**
 * A run is spread over hundreds of functions, and Node 20 has no middle tier of compiler for them. If it compiles
 * fewer, and inlines and unrolls less, those that matter are ready sooner. Later versions may not know these flags.
 */
async function favourQuickCompiling(): Promise<void> {
  if (!process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString } = await import('node:v8');
  // Node's own modules lose their compiled code once a flag is set, so the clock's are loaded first.
  performance.now();
  setFlagsFromString(
    '--max-inlined-bytecode-size-cumulative=400 --interrupt-budget=200000 --no-turbo-loop-peeling',
  );
}

/** Fills `snapshots`, if given, for the viewer. */
export async function meshWithProgress(
  plc: Plc,
  options: Options,
  quiet: boolean,
  snapshots?: Snapshot[],
): Promise<Mesh> {
  await favourQuickCompiling();
  // Loaded late, so that help and refusals come at once.
  const { tetrahedralizeObserved } = await import('../tetrahedralize.ts');
  const observer = snapshots && (await import('../snapshots.ts')).recordInto(snapshots);
  return supervise(quiet, (reporting) => tetrahedralizeObserved(plc, { ...options, ...reporting }, observer));
}
