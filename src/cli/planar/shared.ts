// What every command does with 2D input.
import type { Command } from 'commander';
import type { Pslg } from '../../../geometry/planar.ts';
import { PLANAR_READERS, type PlanarInputFormat } from '../../../io/planar/formats.ts';
import { DEFAULTS } from '../../options.ts';
import { PLANAR_DEFAULTS, type PlanarOptions, resolvePlanarOptions } from '../../planar/options.ts';
import type { PlanarMesh } from '../../planar/report.ts';
import { triangulate } from '../../planar/triangulate.ts';
import { interruptibly, UsageError } from '../failure.ts';
import { checkedOptions, givenFlags } from '../flags.ts';
import type { OpenInput } from '../input.ts';
import { supervise } from '../supervise.ts';

const COUNTERPARTS: Record<string, string> = {
  ratio: '--min-angle',
  minDihedral: '--min-angle',
  maxVolume: '--max-area',
  keepSurface: '--keep-segments',
};

/** The library options that the user gave for 2D input, checked. */
export function givenPlanarOptions(command: Command): PlanarOptions {
  for (const flag of givenFlags(command)) {
    const name = flag.attributeName();
    // One thread is within any limit on their number.
    if (name === 'threads' || name in PLANAR_DEFAULTS || !(name in DEFAULTS || name === 'offenders'))
      continue;
    const hint = name in COUNTERPARTS ? `; use ${COUNTERPARTS[name]}` : '';
    throw new UsageError(`${flag.long} is for 3D input, and this is 2D${hint}`);
  }
  return checkedOptions(command, PLANAR_DEFAULTS, resolvePlanarOptions);
}

export function readPslg({ format, source, context }: OpenInput): Pslg {
  return interruptibly(() => PLANAR_READERS[format as PlanarInputFormat](source, context));
}

export function triangulateWithProgress(pslg: Pslg, options: PlanarOptions, quiet: boolean): PlanarMesh {
  return supervise(quiet, (reporting) => triangulate(pslg, { ...options, ...reporting }));
}
