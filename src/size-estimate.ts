// Refuses, before minutes are spent on it, an input too thin for a quality mesh within the point limit.
import { pointToTriangle, projectsInto } from '../geometry/distance.ts';
import type { FeatureIndex } from '../geometry/feature-index.ts';
import { OUTSIDE, Partition } from '../geometry/partition.ts';
import type { Point } from '../geometry/plc.ts';
import { scramble } from '../geometry/random.ts';
import { along, areaVector, dot, minus, norm } from '../geometry/vector.ts';
import { besideFacets, grouped, rounded } from '../geometry/wording.ts';
import type { Choice } from './choose-protection.ts';
import type { Job } from './job.ts';
import { voidsOf } from './prepare/shells.ts';

/** Each wall of a plate takes at least this many points per square of ratio times thickness: a third of the least seen. */
const DENSITY = 0.1;
const SAMPLES = 256;
/** The thinnest samples are left out, since one that falls by chance on a pinch stands for far too much. */
const OUTLIERS = 8;
/** The points, by this low estimate, that may be spent on parts thinner than `minSize` to keep a mesh Delaunay. */
const AFFORDABLE = 10_000;

/** A point of a face, with another face across a gap from it. */
interface Gap {
  face: number;
  other: number;
  point: Point;
  width: number;
  /** As `Partition` numbers the sides of faces. */
  side: number;
}

/** Throws `LimitError` only if the mesh could not have fitted. */
export function requireRoomForThinParts(job: Job, index: FeatureIndex, { protect, acute }: Choice): void {
  const { settings, frame, monitor } = job;
  // Constrained refinement leaves poor tetrahedra by acute angles, and those may span a whole plate.
  if (!settings.refine || (protect === 'constrained' && (settings.keepSurface || acute.vertices.length > 0)))
    return;
  const thin = thinParts(job, index, settings.maxPoints, settings.minSize * frame.scale);
  if (!thin) return;
  const { needed, filled } = thin;
  const { face, other, point, width } = filled[OUTLIERS];
  const facets = index.facetsAt([face, other], point);
  monitor.require(
    needed,
    `the domain is only ${frame.showLength(width)} thick at ${frame.showPoint(point)}${besideFacets('by', facets)}, ` +
      `which calls for at least ${grouped(rounded(needed, 1))}; ` +
      `${settings.minSize > 0 ? 'a larger ' : ''}--min-size stops refinement sooner, and ` +
      '--no-refine with --protect constrained meshes it without a bound on quality' +
      (job.plc.surface ? '; --weld joins faces that are meant to touch' : ''),
    { facets, point: frame.toModel(point) },
  );
}

/** Whether thin parts that need no refinement would still cost a Delaunay mesh many points, just to conform. */
export function isThinnerThanRefined(job: Job, index: FeatureIndex): boolean {
  const least = job.settings.refine ? job.settings.minSize * job.frame.scale : Infinity;
  const thin = least > 0 ? thinParts(job, index, AFFORDABLE, 0) : undefined;
  return thin !== undefined && thin.filled[OUTLIERS].width < least;
}

/** The gaps in the domain, thinnest first, if they need over `budget` points. Refinement stops at the size `least`. */
function thinParts(
  job: Job,
  index: FeatureIndex,
  budget: number,
  least: number,
): { needed: number; filled: Gap[] } | undefined {
  const { area, samples } = sampleFaces(index);
  const scale = (DENSITY * area) / job.settings.ratio ** 2;
  const needs = (gaps: readonly Gap[]): number =>
    gaps.slice(OUTLIERS).reduce((sum, { width }) => sum + scale / SAMPLES / Math.max(width, least) ** 2, 0);
  const widest = Math.sqrt(scale / budget);
  const gaps = samples
    .flatMap(({ face, point }) => gapAt(index, face, point, widest) ?? [])
    .sort((a, b) => a.width - b.width);
  if (needs(gaps) <= budget) return undefined;
  const filled = gaps.filter(isInDomain(job, index));
  const needed = needs(filled);
  return needed > budget ? { needed, filled } : undefined;
}

/** Points spread evenly over the area of the faces. */
function sampleFaces(index: FeatureIndex): { area: number; samples: { face: number; point: Point }[] } {
  const { faces } = index.features;
  const areaOf = (corners: readonly number[]): number => norm(areaVector(...index.triangle(corners))) / 2;
  let area = 0;
  for (const { triangles } of faces) for (const corners of triangles) area += areaOf(corners);
  const samples: { face: number; point: Point }[] = [];
  let passed = 0;
  faces.forEach(({ triangles }, face) => {
    for (const corners of triangles) {
      passed += areaOf(corners);
      while (samples.length + 0.5 < (SAMPLES * passed) / area) {
        const [a, b, c] = index.triangle(corners);
        const [s, t] = [0, 1].map((k) => scramble(2 * samples.length + k) / 2 ** 32);
        const point = along(along(a, minus(b, a), Math.sqrt(s)), minus(c, b), Math.sqrt(s) * t);
        samples.push({ face, point });
      }
    }
  });
  return { area, samples };
}

/** The nearest face within `widest` that lies over the point. Faces that meet make a wedge, which is protected. */
function gapAt(index: FeatureIndex, face: number, point: Point, widest: number): Gap | undefined {
  const { faces, facesAt } = index.features;
  let gap: Gap | undefined;
  index.forEachNear([point], widest, ({ corners, feature: other }) => {
    if (corners.length < 3 || other === face) return;
    const triangle = index.triangle(corners);
    const width = pointToTriangle(point, triangle);
    if (width >= (gap?.width ?? widest) || !projectsInto(point, triangle)) return;
    if (faces[other].vertices.some((v) => facesAt[v].includes(face))) return;
    const { normal } = faces[other].plane;
    const towards = dot(minus(triangle[0], point), normal) * dot(normal, faces[face].plane.normal);
    gap = { face, other, point, width, side: 2 * face + (towards > 0 ? 1 : 0) };
  });
  return gap;
}

function isInDomain({ plc, frame, settings }: Job, index: FeatureIndex): (gap: Gap) => boolean {
  const partition = new Partition(index);
  const beside = (face: number): number[] => partition.beside(face);
  const empty = new Set([
    OUTSIDE,
    ...(plc.holes ?? []).flatMap((hole) => partition.cellsAt(frame.toWorking(hole), frame.resolution)),
    ...voidsOf(plc, settings, index.features, { beside, seeded: [] }, []),
  ]);
  return ({ side }) => !empty.has(partition.cellOfSide[side]);
}
