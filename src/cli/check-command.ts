import type { Command } from 'commander';
import { MESH_READERS, READERS } from '../../io/formats.ts';
import { PROPERTIES } from '../check/verdict.ts';
import { DEFAULTS } from '../options.ts';
import { interruptibly, UsageError } from './failure.ts';
import { checkingFlags, givenOptions, refuseMisplacedFlags } from './flags.ts';
import { openInput, readInput, readMesh } from './input.ts';
import { printWarning } from './messages.ts';
import { notingOffenders, offendersFlag } from './offenders.ts';
import { extensionList } from './paths.ts';
import { type CheckFlags, concludeCheck, printVerdict, propertiesNamed } from './check-outcome.ts';
import { formatInputVerdict, formatVerdict } from './verdict-text.ts';

async function checkFiles(
  inputPath: string,
  meshPath: string | undefined,
  flags: CheckFlags,
  command: Command,
): Promise<void> {
  refuseMisplacedFlags(command);
  const opened = openInput(inputPath);
  if (opened.isPlanar)
    return (await import('./planar/check.ts')).checkPlanarFiles(opened, meshPath, flags, command);
  const { offenders } = flags;
  const require = propertiesNamed(flags, PROPERTIES);
  const options = givenOptions(command);
  const { ratio, maxVolume } = options;
  if (meshPath === undefined && (require ?? ratio ?? maxVolume) !== undefined) {
    throw new UsageError('--require, --ratio and --max-volume judge a mesh: name one after the input');
  }
  const input = readInput(opened);
  input.warnings.forEach(printWarning);

  // Loaded late, so that help and refusals come at once.
  if (meshPath === undefined) {
    const { checkInput } = await import('../check/input.ts');
    const verdict = await notingOffenders(offenders, input, () =>
      interruptibly(() => checkInput(input.plc, options)),
    );
    return printVerdict(verdict, formatInputVerdict(verdict), input.warnings, flags);
  }
  const mesh = readMesh(meshPath);
  const { check } = await import('../check/check.ts');
  const verdict = await notingOffenders(offenders, input, () =>
    interruptibly(() => check(input.plc, mesh, { ...options, require })),
  );
  printVerdict(verdict, formatVerdict(verdict, ratio ?? DEFAULTS.ratio), input.warnings, flags);
  concludeCheck(verdict, meshPath);
}

/** Makes `command` check an input, or a mesh against its input. */
export function defineCheckCommand(command: Command): void {
  command
    .description("check an input, or any mesher's mesh against its input")
    .usage('INPUT [MESH] [options]')
    .argument('<INPUT>', `what was meshed: ${extensionList(READERS)}`)
    .argument('[MESH]', `the mesh to judge: ${extensionList(MESH_READERS)}`)
    .option(
      '--require <properties>',
      `what must hold besides valid and conforming, separated by commas: ${PROPERTIES.slice(2).join(', ')}; for 2D input cdt, delaunay, voronoi, angle, area`,
      (text, earlier: string[] = []) => [...earlier, ...text.split(',')],
    );
  for (const flag of [...checkingFlags(), offendersFlag()]) command.addOption(flag);
  command
    .option('--json', 'print the verdict as JSON, alone on standard output')
    .option('--quiet', 'print only warnings and errors')
    .action(checkFiles);
}
