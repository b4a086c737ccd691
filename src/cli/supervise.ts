import type { Progress } from '../report.ts';
import { interruptibly } from './failure.ts';
import { ProgressBar } from './progress-bar.ts';

/** Runs a mesher so that Ctrl-C stops it, and on a terminal shows its progress. */
export function supervise<Result>(
  quiet: boolean,
  mesh: (reporting: { onProgress?: (progress: Progress) => void }) => Result,
): Result {
  const bar = quiet || !process.stderr.isTTY ? undefined : new ProgressBar(process.stderr);
  try {
    return interruptibly(() => mesh(bar ? { onProgress: (progress) => bar.update(progress) } : {}));
  } finally {
    bar?.clear();
  }
}
