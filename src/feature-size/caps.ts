// No circumcentre may enter the protection, so it must be thin enough for the limits on volume and size from the start.
//
// But a wedge of angle a needs about 1 / (a² w) points for each unit of its length, outside a collar of width w.
// So a sharp wedge gets a bold cap, which its tetrahedra are expected to allow, and not the one that they are sure
// to. If that leaves one too large, the mesh is made again with the sure cap there.
import { least } from '../../geometry/arrays.ts';
import type { Features } from '../../geometry/features.ts';
import type { Point } from '../../geometry/plc.ts';
import { volumeOf } from '../../geometry/tet-shape.ts';
import { along, boxOf, DEGREE, direction, minus, solidAngle } from '../../geometry/vector.ts';
import { type Acute, sharpestDihedral } from '../../protection/acute.ts';
import type { CollarLayout } from '../../protection/collar-layout.ts';
import type { Sizing } from '../../protection/protection.ts';
import type { Job, Meshing } from '../job.ts';
import { GradedSizes, type SizeSource } from '../size/graded-sizes.ts';

/** Measures of the protection, in units of the subsegment that it is laid around. */
interface Build {
  /** Of its locked balls. A shielded circumcentre lies in one, so that bounds its radius. */
  diameter: number;
  /** What is expected of its tetrahedra where the domain is wide open. */
  longestEdge: number;
  volume: number;
}

const END: Build = { diameter: 1.42, longestEdge: 1.5, volume: 0.2 };
const INNER: Build = { diameter: 1.25, longestEdge: 1.5, volume: 0.15 };
/** A tetrahedron of circumradius R has a volume of at most this times R^3. */
const VOLUME_PER_CUBED_RADIUS = 0.514;
/** Blunter wedges gain too little from a bold cap. */
const SHARP = 30 * DEGREE;
/** A cell that spans less than this solid angle at a feature has thinner tetrahedra there, in proportion. */
const WIDE_OPEN = 3;
/** How fast the protection may widen again, away from a place where it was too wide. */
const SHORTFALL_GRADING = 0.3;

/** The longest that the subsegments at an acute feature may be, for the sake of limits on volume and size. */
export interface Caps {
  atVertex(v: number): number;
  /** For the stretch between two distances from the segment's first end. */
  onSegment(segment: number, from: number, to: number): number;
}

/** The features that get bold caps, each with about the solid angle of its thinnest wedge. */
export interface Bold {
  vertices: Map<number, number>;
  segments: Map<number, number>;
}

/** What one attempt at a mesh has learnt from those before. */
export interface Lessons {
  bold?: Bold;
  shortfalls: readonly SizeSource[];
}

export function sharpWedges(features: Features, acute: Acute): Bold | undefined {
  const bold: Bold = { vertices: new Map(), segments: new Map() };
  for (const segment of acute.segments) {
    const angle = sharpestDihedral(features, segment);
    if (angle >= SHARP) continue;
    bold.segments.set(segment, 2 * angle);
    for (const v of features.segments[segment].ends)
      bold.vertices.set(v, Math.min(angle, bold.vertices.get(v) ?? angle));
  }
  return bold.segments.size > 0 ? bold : undefined;
}

/** The circumradius up to which a tetrahedron is sure to meet both limits. */
const safeRadius = (volume: number, size: number): number =>
  Math.min(Math.cbrt(volume / VOLUME_PER_CUBED_RADIUS), size / 2);

/** The bold cap in a cell that spans a solid angle of `opening`, or without one the sure cap. */
function capFor(build: Build, volume: number, size: number, opening?: number): number {
  if (opening === undefined) return safeRadius(volume, size) / build.diameter;
  const share = Math.min(1, opening / WIDE_OPEN);
  return Math.min(Math.cbrt(volume / (share * build.volume)), size / build.longestEdge);
}

/** The caps that hold whatever the region, and even if the domain is only the thinnest wedge at each feature. */
export function capsFromOptions(
  { settings, frame, sizeField }: Job,
  { points, segments }: Features,
  { bold, shortfalls }: Lessons,
): Caps {
  const volume = settings.maxVolume * frame.scale ** 3;
  const learnt = shortfalls.length > 0 ? new GradedSizes(shortfalls, SHORTFALL_GRADING) : undefined;
  if (!sizeField?.varies && !learnt) {
    const size = sizeField?.greatest ?? Infinity;
    return {
      atVertex: (v) => capFor(END, volume, size, bold?.vertices.get(v)),
      onSegment: (segment) => capFor(INNER, volume, size, bold?.segments.get(segment)),
    };
  }
  const capAt = (point: Point, build: Build, opening?: number): number => {
    const cap = capFor(build, volume, sizeField?.at(...point) ?? Infinity, opening);
    const diameters = 2 * build.diameter;
    return learnt ? learnt.at(...point, diameters * cap) / diameters : cap;
  };
  return {
    atVertex: (v) => capAt(points[v], END, bold?.vertices.get(v)),
    onSegment(segment, from, to) {
      const [start, end] = segments[segment].ends.map((v) => points[v]);
      const axis = direction(start, end);
      const opening = bold?.segments.get(segment);
      return least([from, (from + to) / 2, to], (at) => capAt(along(start, axis, at), INNER, opening));
    },
  };
}

/** Adds the caps that the cells around each feature call for. Only a conforming mesh can tell which those are. */
export function regionalCaps(meshing: Meshing, layout: CollarLayout, caps: Caps, bold?: Bold): Caps {
  const { inside, maxVolumes, sizes } = meshing.regions;
  const capAround = (v: number, build: Build, isBold = false): number =>
    least([...openingsAt(meshing, v)], ([cell, opening]) =>
      inside[cell]
        ? capFor(build, maxVolumes[cell], sizes?.inCells[cell] ?? Infinity, isBold ? opening : undefined)
        : Infinity,
    );
  const atVertices = new Map(
    [...layout.balls.keys()].map((v) => [v, capAround(v, END, bold?.vertices.has(v))]),
  );
  const onSegments = new Map(
    layout.sleeves.map(({ spine, strips }) => {
      const { segment } = strips[0].wing;
      return [segment, capAround(spine[1], INNER, bold?.segments.has(segment))];
    }),
  );
  return {
    atVertex: (v) => Math.min(caps.atVertex(v), atVertices.get(v)!),
    onSegment: (segment, from, to) => Math.min(caps.onSegment(segment, from, to), onSegments.get(segment)!),
  };
}

/** The solid angle that each cell spans at a vertex. */
function openingsAt({ complex: { delaunay, vertices }, cells }: Meshing, v: number): Map<number, number> {
  const openings = new Map<number, number>();
  for (const tet of delaunay.starOf(v).toArray()) {
    const [a, b, c] = delaunay.tets
      .vertices(tet)
      .filter((corner) => corner !== v)
      .map((corner) => minus(vertices.point(corner), vertices.point(v)));
    openings.set(cells.of(tet), (openings.get(cells.of(tet)) ?? 0) + Math.abs(solidAngle(a, b, c)));
  }
  return openings;
}

/** The box around each tetrahedron that is still over a limit, with the size that is sure to meet its limits. */
export function shortfallsOf({ complex, cells, regions }: Meshing): SizeSource[] {
  const { vertices, delaunay } = complex;
  const { tets } = delaunay;
  const { inside, maxVolumes, sizes } = regions;
  const missed = new Set(sizes?.oversize(complex, cells));
  for (let tet = 0; tet < tets.slots; tet++) {
    if (!tets.isFinite(tet) || !inside[cells.of(tet)]) continue;
    if (volumeOf(vertices.data, tets.corners, tet) > maxVolumes[cells.of(tet)]) missed.add(tet);
  }
  return [...missed].map((tet) => {
    const [a, b, c, d] = tets.vertices(tet);
    const { low, high } = boxOf([a, b, c, d].map((v) => vertices.point(v)));
    const size = sizes?.sizeOf(vertices, a, b, c, d, cells.of(tet)) ?? Infinity;
    return { corners: [low, high], size: 2 * safeRadius(maxVolumes[cells.of(tet)], size) };
  });
}

export function meetsCaps({ radii, stations }: Sizing, caps: Caps): boolean {
  const within = (length: number, cap: number): boolean => length <= cap * (1 + 1e-6);
  return (
    [...radii].every(([v, radius]) => within(radius, caps.atVertex(v))) &&
    [...stations].every(([segment, list]) =>
      list.every(
        (station, i) =>
          i === 0 || within(station - list[i - 1], caps.onSegment(segment, list[i - 1], station)),
      ),
    )
  );
}
