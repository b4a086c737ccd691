import type { Plc } from '../../geometry/plc.ts';
import { type Options, resolveOptions } from '../options.ts';
import { listed } from '../../geometry/wording.ts';
import { domainVolume, readSeeds } from './domain.ts';
import { OUTSIDE } from '../../geometry/partition.ts';
import { Reference } from './reference.ts';

/** What is known of an input that can be meshed. */
export interface InputVerdict {
  formatVersion: 1;
  dimension: 3;
  ok: true;
  vertices: number;
  facets: number;
  /** The cells that a mesh is to fill. */
  regions: number;
  domainVolume: number;
  warnings: string[];
}

/** Throws the `InputError` with which meshing would refuse the PLC before it starts. */
export function checkInput(plc: Plc, options: Options): InputVerdict {
  const reference = new Reference(plc, resolveOptions(options));
  const { features, partition, warnings } = reference;
  const demands = readSeeds(reference, (cell) => cell !== OUTSIDE);
  const outside = reference.index
    .facetsOf(
      [...features.faces.keys()].filter(
        (face) => !partition.beside(face).some((cell) => demands[cell].isWanted),
      ),
    )
    .map((facet) => facet + 1);
  // A solid with a gap in its surface shows only in this way, if another solid is closed.
  if (outside.length > 0) warnings.push(`outside the domain, wholly or in part: ${listed('facet', outside)}`);
  return {
    formatVersion: 1,
    dimension: 3,
    ok: true,
    vertices: plc.points.length / 3,
    facets: features.facetCount,
    regions: demands.filter(({ isWanted }) => isWanted).length,
    domainVolume: domainVolume(reference, demands),
    warnings,
  };
}
