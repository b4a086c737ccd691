// How many threads a run gets, and where they come from.
import type { Plc } from '../../geometry/plc.ts';
import { type Options, resolveOptions, type Settings } from '../options.ts';
import { hasLimits } from '../size/size-options.ts';
import { Crew } from './crew.ts';
import { coreCount, hasSharedMemory, isNode, startThread } from './thread.ts';

/** By default no more than these: each holds patches, and the work outside patches soon outweighs theirs. */
const MOST_BY_DEFAULT = 16;

/** Each thread compiles the mesher for itself, which takes as long as refining half this many tetrahedra. */
const LEAST_SHARED_BY_DEFAULT = 1_000_000;

const crewSize = ({ threads }: Settings): number =>
  threads === 'auto' ? Math.min(coreCount(), MOST_BY_DEFAULT) : threads;

/** For a plain call. In a browser that has one thread, since a worker starts only while its parent is idle. */
export function crewFor(settings: Settings): Crew {
  if (!isNode() || !hasSharedMemory()) return new Crew(1);
  return new Crew(
    crewSize(settings),
    () => startThread(),
    settings.threads === 'auto' ? LEAST_SHARED_BY_DEFAULT : 0,
  );
}

/** For a run within a worker. In a browser the helpers are started first, if there may be work for them. */
export async function readyCrew(plc: Plc, options: Options, url?: string): Promise<Crew> {
  const settings = resolveOptions(options);
  if (isNode() || !hasSharedMemory() || !hasLimits(plc, settings)) return crewFor(settings);
  const crew = new Crew(crewSize(settings), () => startThread(url));
  await Promise.all(crew.hire().map((helper) => new Promise((settle) => helper.listen(settle, settle))));
  return crew;
}
