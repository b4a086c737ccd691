import { Command, CommanderError } from 'commander';
import { defineCheckCommand } from './check-command.ts';
import { describeFailure, fileTrouble, Interruption, UsageError } from './failure.ts';
import { defineMeshCommand } from './mesh-command.ts';
import { printError } from './messages.ts';
import { defineSwitchCommands } from './switch-commands.ts';
import { packageVersion } from './version.ts';
import { defineViewCommand } from './view-command.ts';

const EXAMPLES = `
Examples:
  acute-mesh part.poly                           writes part.vtu, for ParaView
  acute-mesh part.stl -o part.inp --max-size 2   a mesh for Abaqus or CalculiX
  acute-mesh part.poly --dual grid.uge           finite volumes for PFLOTRAN
  acute-mesh view part.poly                      slices the mesh in the browser

Exit codes: 0 done, 1 a failed check or a fault of ours, 2 bad input or usage,
3 a limit was reached.`;

function withHint(message: string): string {
  return /^unknown option '-[pq]/.test(message)
    ? `${message}; for such switches, use acute-mesh tetgen or acute-mesh triangle`
    : message;
}

function fail(error: unknown): void {
  if (error instanceof Interruption) return error.endProcess();
  const { exitCode, message } = describeFailure(error);
  printError(message);
  process.exitCode = exitCode;
}

async function obey(args: readonly string[]): Promise<void> {
  const program = new Command('acute-mesh')
    .description('Fills a 3D model with tetrahedra, or a 2D one with triangles, however sharp its angles.')
    .addHelpText('after', EXAMPLES)
    .configureOutput({ outputError: () => {} })
    // Options after a subcommand are its own, though the mesher has some of the same name.
    .enablePositionalOptions()
    .exitOverride();
  defineMeshCommand(program);
  program
    .version(packageVersion(), '--version', 'print the version')
    .helpOption('-h, --help', 'print this help');
  defineCheckCommand(program.command('check').allowExcessArguments(false));
  defineViewCommand(program.command('view').allowExcessArguments(false));
  defineSwitchCommands(program);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    // Help and the version end by throwing too.
    if (error.exitCode !== 0) throw new UsageError(withHint(error.message.replace(/^error: /, '')));
  }
}

/** Runs the command, and sets the process's exit code. */
export async function run(args: readonly string[]): Promise<void> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has had enough, such as head, is no failure.
    if (error.code !== 'EPIPE') fail(fileTrouble('cannot write to standard output', error));
  });
  // There is nowhere left to report this.
  process.stderr.on('error', () => {});

  await obey(args).catch(fail);
}
