// Cells that are far thinner than anyone would draw them.
import type { FeatureIndex } from '../../geometry/feature-index.ts';
import { OUTSIDE, type Partition } from '../../geometry/partition.ts';
import type { Point } from '../../geometry/plc.ts';
import { areaVector, norm } from '../../geometry/vector.ts';

/** A cell that is thinner than this on average, in the working frame, lies between faces that were meant to be one. */
const SLIVER_THICKNESS = 1e-4;
/** An overlap is narrower than this share of its breadth. */
const OVERLAP_SLENDERNESS = 1e-3;
/** It lies between other cells, with at most this share of its walls on the outside. */
const MOST_EXPOSED = 0.25;

/** For each cell, the area of those of its walls that count. `beyond` is the cell on a wall's other side. */
function wallAreas(
  index: FeatureIndex,
  partition: Partition,
  counts: (facet: number, beyond: number) => boolean,
): Float64Array {
  const areas = new Float64Array(partition.volumes.length);
  index.features.faces.forEach(({ facet, triangles }, face) => {
    const [behind, inFront] = partition.beside(face);
    if (behind === inFront) return;
    const area = triangles.reduce(
      (sum, corners) => sum + norm(areaVector(...index.triangle(corners))) / 2,
      0,
    );
    if (counts(facet, inFront)) areas[behind] += area;
    if (counts(facet, behind)) areas[inFront] += area;
  });
  return areas;
}

export function sliversUnderHull(index: FeatureIndex, partition: Partition): number[] {
  const { facetCount } = index.features;
  const floors = wallAreas(index, partition, (facet) => facet < facetCount);
  const lids = wallAreas(index, partition, (facet) => facet >= facetCount);
  // A thin model that is mostly bounded by its hull is no sliver.
  return [...partition.volumes.keys()].filter(
    (cell) =>
      cell !== OUTSIDE &&
      2 * floors[cell] > lids[cell] &&
      partition.volumes[cell] < SLIVER_THICKNESS * lids[cell],
  );
}

/** The cells in which two parts that were meant to touch reach into each other, with the mean depth of each. */
export function thinOverlaps(index: FeatureIndex, partition: Partition): { point: Point; depth: number }[] {
  const walls = wallAreas(index, partition, () => true);
  const exposed = wallAreas(index, partition, (_, beyond) => beyond === OUTSIDE);
  return partition.volumes.flatMap((volume, cell) => {
    const depth = (2 * volume) / walls[cell];
    const isThin = depth < Math.min(SLIVER_THICKNESS, OVERLAP_SLENDERNESS * Math.sqrt(walls[cell]));
    if (cell === OUTSIDE || !isThin || exposed[cell] > MOST_EXPOSED * walls[cell]) return [];
    return { point: partition.pointOn(partition.cellOfSide.indexOf(cell) >> 1), depth };
  });
}
