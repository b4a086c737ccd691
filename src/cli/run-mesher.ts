import type { Plc } from '../../geometry/plc.ts';
import type { Options } from '../options.ts';
import type { Snapshot } from '../snapshots.ts';
import { type Mesh, tetrahedralizeObserved } from '../tetrahedralize.ts';
import { supervise } from './supervise.ts';

const LESS_INLINING = '--max-inlined-bytecode-size-cumulative=200 --no-turbo-loop-peeling';
/** By the version of V8: those of Node 20 and 22. Later ones have a middle tier of compiler, and need none. */
const COMPILER_FLAGS: Record<string, string | undefined> = {
  '11.3': `${LESS_INLINING} --interrupt-budget=100000`,
  '12.4': `${LESS_INLINING} --invocation-count-for-turbofan=9000`,
};

/** A run is spread over hundreds of functions. If fewer are compiled, and more simply, those that matter are ready sooner. */
async function favourQuickCompiling(): Promise<void> {
  const flags = COMPILER_FLAGS[process.versions.v8.split('.', 2).join('.')];
  if (!flags) return;
  const { setFlagsFromString } = await import('node:v8');
  // Node's own modules lose their compiled code once a flag is set, so the clock's are loaded first.
  performance.now();
  setFlagsFromString(flags);
}

/** Fills `snapshots`, if given, for the viewer. */
export async function meshWithProgress(
  plc: Plc,
  options: Options,
  quiet: boolean,
  snapshots?: Snapshot[],
): Promise<Mesh> {
  await favourQuickCompiling();
  const observer = snapshots && (await import('../snapshots.ts')).recordInto(snapshots);
  return supervise(quiet, (reporting) => tetrahedralizeObserved(plc, { ...options, ...reporting }, observer));
}
