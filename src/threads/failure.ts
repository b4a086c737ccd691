// What a helper throws, on its way to the thread that waits for the patch.
import { Collision } from '../../geometry/complex.ts';
import type { Point } from '../../geometry/plc.ts';

export interface Failure {
  cause: string;
  collision?: Point;
}

export function packFailure(error: unknown): Failure {
  const cause = error instanceof Error ? error.message : String(error);
  return error instanceof Collision ? { cause, collision: error.point } : { cause };
}

/** A collision is the input's fault, whichever thread meets it. */
export const unpackFailure = ({ cause, collision }: Failure): Error =>
  collision ? new Collision(collision) : new Error(`a worker thread failed: ${cause}`);
