import type { Command } from 'commander';
import { PLANAR_MESH_READERS } from '../../../io/planar/read-mesh.ts';
import { checkPlanar, checkPlanarInput } from '../../check/planar/check.ts';
import { PLANAR_PROPERTIES } from '../../check/planar/verdict.ts';
import { PLANAR_DEFAULTS } from '../../planar/options.ts';
import { type CheckFlags, concludeCheck, printVerdict, propertiesNamed } from '../check-outcome.ts';
import { interruptibly, UsageError } from '../failure.ts';
import { loadFile, meshContext, type OpenInput } from '../input.ts';
import { printWarning } from '../messages.ts';
import { formatOf } from '../paths.ts';
import { givenPlanarOptions, readPslg } from './shared.ts';
import { formatPlanarInputVerdict, formatPlanarVerdict } from './text.ts';

/** `acute-mesh check`, for a 2D input. */
export function checkPlanarFiles(
  input: OpenInput,
  meshPath: string | undefined,
  flags: CheckFlags,
  command: Command,
): void {
  const require = propertiesNamed(flags, PLANAR_PROPERTIES);
  const options = givenPlanarOptions(command);
  const { minAngle, maxArea } = options;
  if (meshPath === undefined && (require ?? minAngle ?? maxArea) !== undefined)
    throw new UsageError('--require, --min-angle and --max-area judge a mesh: name one after the input');
  const pslg = readPslg(input);
  input.warnings.forEach(printWarning);
  if (meshPath === undefined) {
    const verdict = interruptibly(() => checkPlanarInput(pslg, options));
    return printVerdict(verdict, formatPlanarInputVerdict(verdict), input.warnings, flags);
  }
  const readMesh = PLANAR_MESH_READERS[formatOf(meshPath, PLANAR_MESH_READERS, 'read')];
  const source = loadFile(meshPath);
  const verdict = interruptibly(() =>
    checkPlanar(pslg, readMesh(source, meshContext(meshPath)), { ...options, require }),
  );
  printVerdict(
    verdict,
    formatPlanarVerdict(verdict, minAngle ?? PLANAR_DEFAULTS.minAngle),
    input.warnings,
    flags,
  );
  concludeCheck(verdict, meshPath);
}
