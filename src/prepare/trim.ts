// Drops the faces that the mesh is not to have: those outside every cell, the inner walls of a union, and the parts
// of a hull that only cover slivers.
import type { FeatureIndex } from '../../geometry/feature-index.ts';
import type { Features, Wing } from '../../geometry/features.ts';
import { OUTSIDE, Partition } from '../../geometry/partition.ts';
import type { Point } from '../../geometry/plc.ts';
import { counted, listed, rounded } from '../../geometry/wording.ts';
import type { Settings } from '../options.ts';
import type { Model } from './model.ts';
import type { Outline } from './outline.ts';
import { voidsOf } from './shells.ts';
import type { Skeleton } from './skeleton.ts';
import { sliversUnderHull } from './thin-cells.ts';
import { windingNumbers } from './winding.ts';

export function trim(
  { model, skeleton, outlines }: { model: Model; skeleton: Skeleton; outlines: readonly Outline[] },
  index: FeatureIndex,
  settings: Pick<Settings, 'union' | 'nested' | 'domain'>,
  warnings: string[],
): Features {
  const { features } = index;
  const partition = new Partition(index);
  const isFilled = settings.union
    ? unionCells(model, skeleton, index, partition, settings, warnings)
    : partition.volumes.map((_, cell) => cell !== OUTSIDE);
  const slivers = settings.domain === 'hull' ? sliversUnderHull(index, partition) : [];
  for (const cell of slivers) isFilled[cell] = false;
  // The mesher says why there is nothing to fill.
  if (!isFilled.includes(true)) return features;
  if (slivers.length > 0) {
    const volume = slivers.reduce((sum, cell) => sum + partition.volumes[cell], 0) / model.frame.scale ** 3;
    warnings.push(
      `left out ${counted(slivers.length, 'sliver')} between the facets and their hull, of volume ${rounded(volume, 2)} in all`,
    );
  }
  const filledSides = features.faces.map(
    (_, face) => partition.beside(face).filter((cell) => isFilled[cell]).length,
  );
  const warn = (cause: string, count: number): void => {
    const facets = index.facetsOf([...filledSides.keys()].filter((face) => filledSides[face] === count));
    if (facets.length > 0)
      warnings.push(
        `${cause}: ${listed(
          'facet',
          facets.map((facet) => facet + 1),
        )}`,
      );
  };
  warn('left out, wholly or in part, for lying outside the domain', 0);
  if (settings.union) warn('left out, wholly or in part, for lying inside the union', 2);

  const kept = [...filledSides.keys()].filter((face) =>
    settings.union ? filledSides[face] === 1 : filledSides[face] > 0,
  );
  const free = new Set(outlines.flatMap(({ plane, arcs }) => (plane ? [] : arcs.map((arc) => arc >> 1))));
  const trimmed = withFaces(features, kept, (a, b) => free.has(skeleton.find(a, b) >> 1));
  if (!settings.union) return trimmed;
  const emptySides = kept.map(
    (face, i) => 2 * i + partition.beside(face).findIndex((cell) => !isFilled[cell]),
  );
  return { ...trimmed, emptySides };
}

/** Whether each cell is part of the union. */
function unionCells(
  model: Model,
  skeleton: Skeleton,
  index: FeatureIndex,
  partition: Partition,
  settings: Pick<Settings, 'nested'>,
  warnings: string[],
): boolean[] {
  const { plc, frame, tolerances } = model;
  const cellAt = (point: Point): number =>
    Math.max(...partition.cellsAt(frame.toWorking(point), tolerances.noise));
  const seeded = (plc.regions ?? []).map(({ point }) => cellAt(point));
  const windings = settings.nested === 'void' ? windingNumbers(model, skeleton, index, partition) : undefined;
  const isFilled = partition.volumes.map((_, cell) => windings?.[cell] !== 0 || seeded.includes(cell));
  const beside = (face: number): number[] => partition.beside(face);
  const voids = windings ? [] : voidsOf(plc, settings, index.features, { beside, seeded }, warnings);
  for (const cell of [OUTSIDE, ...voids, ...(plc.holes ?? []).map(cellAt)]) isFilled[cell] = false;
  return isFilled;
}

/** The features with only some faces, less the segments and vertices that only the others needed. */
function withFaces(
  features: Features,
  kept: readonly number[],
  isFree: (a: number, b: number) => boolean,
): Features {
  const { points } = features;
  const faceNumbers = new Map(kept.map((face, i) => [face, i]));
  const segmentsAt = points.map((): number[] => []);
  const renewed = new Map<Wing, Wing>();
  const segments = features.segments
    .filter(
      ({ ends, wings }) =>
        wings.length === 0 || wings.some(({ face }) => faceNumbers.has(face)) || isFree(...ends),
    )
    .map((old, segment) => {
      for (const v of old.ends) segmentsAt[v].push(segment);
      const wings = old.wings.filter(({ face }) => faceNumbers.has(face));
      for (const wing of wings) renewed.set(wing, { ...wing, segment, face: faceNumbers.get(wing.face)! });
      return { ...old, wings: wings.map((wing) => renewed.get(wing)!) };
    });
  const faces = kept.map((face) => ({
    ...features.faces[face],
    wings: features.faces[face].wings.map((wing) => renewed.get(wing)!),
  }));
  const facesAt = features.facesAt.map((own) => own.flatMap((face) => faceNumbers.get(face) ?? []));
  const vertices = features.vertices.filter(
    (v) => segmentsAt[v].length + facesAt[v].length > 0 || features.segmentsAt[v].length === 0,
  );
  return { ...features, vertices, segments, faces, segmentsAt, facesAt };
}
