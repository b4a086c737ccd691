import { basename, extname } from 'node:path';
import type { Command } from 'commander';
import { READERS, WRITERS } from '../../io/formats.ts';
import { atOrder } from '../../io/second-order.ts';
import type { WriteOptions } from '../../io/source.ts';
import type { Snapshot } from '../snapshots.ts';
import { DUAL_FORMATS, dualFiles, optionsForDual } from './dual-outputs.ts';
import { UsageError } from './failure.ts';
import { givenOptions, meshingFlags, mtrFlag, planarFlags, writingFlags } from './flags.ts';
import { addSizesBeside, openInput, readInput } from './input.ts';
import { printWarning } from './messages.ts';
import { checkFurther, OUTPUT_FORMATS, planOutputs } from './outputs.ts';
import { notingOffenders, offendersFlag } from './offenders.ts';
import { extensionList, formatOf, withExtension } from './paths.ts';
import { replaceFiles } from './replace-files.ts';
import { formatReport } from './report-text.ts';
import { meshWithProgress } from './run-mesher.ts';

export interface OutputFlags extends WriteOptions {
  output?: string[];
  dual?: string[];
  json?: boolean;
  quiet?: boolean;
  offenders?: string;
  mtr: boolean;
}

function refuseSecondArgument({ args: [first, second], commands }: Command): void {
  if (second === undefined) return;
  if (extname(first))
    throw new UsageError(`too many arguments: name one input, and an output as -o ${second}`);
  const names = commands.map((command) => command.name()).join(', ');
  throw new UsageError(`"${first}" is not one of the commands ${names}; to mesh, use acute-mesh ${second}`);
}

async function meshFile(path: string | undefined, flags: OutputFlags, command: Command): Promise<void> {
  if (path === undefined) throw new UsageError('name an input file; acute-mesh --help lists the options');
  if (path === 'help') command.help();
  refuseSecondArgument(command);
  const opened = openInput(path);
  if (opened.isPlanar) return (await import('./planar/mesh.ts')).meshPlanarFile(opened, flags, command);
  const {
    dual = [],
    output = dual.length > 0 ? [] : [withExtension(path, 'vtu')],
    json = false,
    quiet = false,
  } = flags;
  const given = givenOptions(command);
  const input = readInput(opened);
  const options = dual.length > 0 ? optionsForDual(given, input.plc) : given;
  const mtr = addSizesBeside(input, options, flags.mtr);
  const outputs = planOutputs(output, input.paths);
  for (const file of dual) formatOf(file, DUAL_FORMATS, 'write');
  checkFurther(dual, outputs, input.paths);
  input.warnings.forEach(printWarning);
  if (mtr && !json && !quiet) process.stdout.write(`Sizes at the vertices come from ${mtr}\n\n`);

  const viewer = outputs.some(({ format }) => format === 'html')
    ? await import('./viewer-page.ts')
    : undefined;
  const snapshots: Snapshot[] | undefined = viewer && [];
  const mesh = await notingOffenders(flags.offenders, input, () =>
    meshWithProgress(input.plc, options, quiet, snapshots),
  );
  const content = {
    name: basename(path),
    plc: input.plc,
    warnings: input.warnings,
    options,
    mesh,
    snapshots,
  };
  const elements = atOrder(mesh, flags.order ?? 1);
  const duals = await dualFiles(mesh, dual);
  checkFurther(
    duals.map(({ path }) => path),
    outputs,
    input.paths,
  );
  const files = [
    ...outputs.map(({ path, format }) => ({
      path,
      chunks: format === 'html' ? viewer!.viewerPage(content) : WRITERS[format](elements, flags),
    })),
    ...duals,
  ];
  await replaceFiles(files);

  const report = { ...mesh.report, warnings: [...input.warnings, ...mesh.report.warnings] };
  const writtenPaths = files.map(({ path }) => path);
  if (json) process.stdout.write(`${JSON.stringify(report, null, 2)}\n`);
  else if (!quiet) process.stdout.write(formatReport(report, writtenPaths));
  mesh.report.warnings.forEach(printWarning);
}

const appended = (path: string, earlier: string[] = []): string[] => [...earlier, path];

/** Makes `command` mesh a file. */
export function defineMeshCommand(command: Command): void {
  command
    .usage('INPUT [-o OUTPUT]... [options]')
    .argument('[INPUT]', `the file to mesh: ${extensionList(READERS)}`)
    .option(
      '-o, --output <OUTPUT>',
      `a file to write, which may be repeated: ${extensionList(OUTPUT_FORMATS)}; ` +
        "x.ele writes x.node, x.ele and x.face. 2D input has .vtu, .vtk, .msh, .svg, .off, .poly, .node, .ele, .edge, .neigh and .html (default: INPUT's name with .vtu)",
      appended,
    )
    .option(
      '--dual <OUTPUT>',
      `a file for the Voronoi dual, which may be repeated: ${extensionList(DUAL_FORMATS)}; for 2D input .node or .svg`,
      appended,
    );
  for (const flag of [...writingFlags(), ...meshingFlags(), offendersFlag(), ...planarFlags()])
    command.addOption(flag);
  command
    .addOption(mtrFlag())
    .option('--json', 'print the report as JSON, alone on standard output')
    .option('--quiet', 'print only warnings and errors')
    .allowExcessArguments()
    .action(meshFile);
}
