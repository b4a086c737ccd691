import type { Plc } from '../../geometry/plc.ts';
import { INPUT_OPTIONS, resolveOptions } from '../options.ts';
import { checkFeatures, type Comparison } from './conformity.ts';
import { domainVolume, readSeeds } from './domain.ts';
import { Faults } from './faults.ts';
import { checkEmptyCells, checkTetCells, checkVolume, locateTets, meshedCells } from './filling.ts';
import { Reference } from './reference.ts';
import { requiredProperties } from './required.ts';
import { checkShapes } from './shapes.ts';
import { checkCentres, checkDelaunay } from './spheres.ts';
import { Subject } from './subject.ts';
import { Trace } from './trace.ts';
import { checkValidity } from './validity.ts';
import { type CheckedMesh, type CheckOptions, PROPERTIES, type Property, type Verdict } from './verdict.ts';

/** The public `check`, for a tetrahedral mesh. */
export function check(plc: Plc, mesh: CheckedMesh, options: CheckOptions = {}): Verdict {
  const required = requiredBy(options);
  const settings = resolveOptions(
    Object.fromEntries(Object.entries(options).filter(([name]) => name !== 'require')),
  );
  const reference = new Reference(plc, settings);
  const subject = new Subject(mesh, reference.frame);
  const faults = new Faults();
  checkValidity(subject, faults);

  const trace = new Trace(subject, reference);
  const meshed = meshedCells(reference, trace);
  const demands = readSeeds(reference, (cell) => meshed[cell] === 1);
  const comparison: Comparison = { subject, reference, trace, demands, faults };
  const cells = locateTets(subject, reference, trace);
  checkFeatures(comparison);
  checkEmptyCells(comparison, meshed, cells);
  checkTetCells(comparison, cells);

  const { volume, quality, flat } = checkShapes(comparison, cells, settings);
  checkVolume(comparison, volume);
  checkDelaunay(comparison, flat);
  checkCentres(comparison, flat);

  const isLimited = [settings, ...demands].some(({ maxVolume }) => maxVolume < Infinity);
  const properties = {
    valid: faults.holds('valid'),
    conforming: faults.holds('conforming'),
    delaunay: faults.holds('delaunay'),
    voronoi: faults.holds('delaunay') && faults.holds('voronoi'),
    ratio: faults.holds('ratio'),
    volume: isLimited ? faults.holds('volume') : null,
  };
  return {
    formatVersion: 1,
    dimension: 3,
    ok: required.every((property) => properties[property] !== false),
    required,
    ...properties,
    points: subject.used.length,
    tets: subject.tets.slots,
    meshVolume: volume,
    domainVolume: domainVolume(reference, demands),
    quality,
    faults: faults.list(),
    warnings: reference.warnings,
  };
}

function requiredBy(options: CheckOptions): Property[] {
  const names = ['domain', 'ratio', 'maxVolume', 'require', ...INPUT_OPTIONS];
  return requiredProperties(options, names, PROPERTIES, { ratio: options.ratio, volume: options.maxVolume });
}
