import { getSystemErrorMap } from 'node:util';
import { createContext, runInContext } from 'node:vm';
import { InputError, LimitError } from '../../geometry/errors.ts';
import { printError } from './messages.ts';

/** The command line, or a file that it names, cannot be used. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** A signal has stopped the run before it replaced any file. */
export class Interruption extends Error {
  constructor(private readonly signal: NodeJS.Signals) {
    super(`${signal === 'SIGINT' ? 'interrupted' : `stopped by ${signal}`}; no file was changed`);
  }

  /** Dying of the signal, rather than exiting, also stops a shell loop around the command. */
  endProcess(): void {
    printError(this.message);
    process.kill(process.pid, this.signal);
  }
}

const context = createContext();

/** A signal handler could not run until `work` returned, but Node can break into a script on Ctrl-C. */
export function interruptibly<Result>(work: () => Result): Result {
  try {
    return runInContext('work()', Object.assign(context, { work }), {
      breakOnSigint: true,
      displayErrors: false,
    });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED' ? new Interruption('SIGINT') : error;
  }
}

export interface Failure {
  exitCode: 1 | 2 | 3;
  message: string;
}

/** V8's words for a typed array that it cannot allocate. */
const OUT_OF_MEMORY = /allocation failed|invalid (typed array|array buffer) length/i;

/** A system error becomes `action`, the system's reason and any `outcome`. Any other error is returned as it is. */
export function fileTrouble(action: string, error: unknown, outcome?: string): unknown {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (code === 'ERR_FS_FILE_TOO_LARGE') return new UsageError(`${action}: it is larger than 2 GiB`);
  if (errno === undefined) return error;
  const reason = getSystemErrorMap().get(errno)?.[1] ?? code;
  return new UsageError(`${action}: ${reason}${outcome ? `; ${outcome}` : ''}`);
}

export function attempt<Result>(action: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw fileTrouble(action, error);
  }
}

export function describeFailure(error: unknown): Failure {
  const message = (error instanceof Error ? error.message : String(error)).replace(/\s*[\r\n]\s*/g, ' ');
  if (error instanceof InputError || error instanceof UsageError) return { exitCode: 2, message };
  if (error instanceof LimitError) return { exitCode: 3, message };
  if (error instanceof RangeError && OUT_OF_MEMORY.test(message)) {
    return {
      exitCode: 3,
      message: 'out of memory; ask for a smaller mesh with a larger --ratio or --max-volume, or --no-refine',
    };
  }
  return { exitCode: 1, message: `internal error: ${message}; please report it with the input and options` };
}
