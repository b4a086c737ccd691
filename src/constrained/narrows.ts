import { best, enlarged, NONE } from '../../geometry/arrays.ts';
import type { Complex } from '../../geometry/complex.ts';
import type { Place } from '../../geometry/errors.ts';
import type { TetShape } from '../../geometry/tet-shape.ts';
import { besideFacets } from '../../geometry/wording.ts';
import type { CarvedMesh } from '../carved/carved-mesh.ts';
import type { Job } from '../job.ts';
import { findFilms } from './films.ts';
import { type Gap, SHARES, unaffordable } from './gaps.ts';

/** What is under this many times a gap's width is left with it. */
const MARGIN = 3;
/** A film may open out, and is left until it is this wide in the working frame. */
const OPEN_FILM = 2e-3;
/** Across a narrower one, the tetrahedra that are left would be flat. */
const FLAT_FILM = 3e-6;

/** The gaps that are too costly to refine, such as the sides of a cylinder that has thousands. */
export class Narrows {
  /** For each face, the size under which tetrahedra on it are left as they are. */
  private readonly faceSizes: Float64Array;
  /** The greatest of those at each vertex, or NaN until asked. */
  private vertexSizes = new Float64Array(0);
  private readonly complex: Complex;
  private readonly isEmpty: boolean;

  /** Adds the films and seams to `strips`, which are to be left, and warns of them all. */
  constructor(job: Job, mesh: CarvedMesh, strips: readonly Gap[]) {
    const { minSize, maxPoints, keepSurface } = job.settings;
    const { faces, facetCount } = (this.complex = mesh.complex).features;
    const { films, seams } = findFilms(mesh, minSize * job.frame.scale);
    // These lie between the input and its hull, so they are no part of the model and never worth refining.
    const isUnderHull = ({ face, other, width }: Gap): boolean =>
      width < OPEN_FILM && Math.max(faces[face].facet, faces[other].facet) >= facetCount;
    const leftOf = (gaps: readonly Gap[], share: number): Gap[] =>
      unaffordable(
        gaps.filter((gap) => !isUnderHull(gap)),
        share,
        maxPoints,
      );
    const thin = [...leftOf(films, SHARES.area), ...leftOf(seams, SHARES.line)];
    // A kept surface is never split, so its gaps cost no points.
    if (!keepSurface) refuseFlat(job, thin);
    const fringes = [...films, ...seams].filter(isUnderHull);

    const sizes = (this.faceSizes = new Float64Array(faces.length));
    for (const { face, width } of strips) sizes[face] = Math.max(sizes[face], MARGIN * width);
    for (const { face, other, width } of [...thin, ...fringes])
      for (const wall of [face, other]) sizes[wall] = Math.max(sizes[wall], MARGIN * width, OPEN_FILM);
    this.isEmpty = strips.length + thin.length + fringes.length === 0;

    const more = keepSurface
      ? 'the surface is kept as it is'
      : 'a larger --max-points or a --min-size refines them further';
    warn(job, strips, 'long narrow facets', more);
    warn(job, thin, 'thin parts', `${more}, and --weld closes a gap that is not meant`);
    warn(job, fringes, 'thin parts under the hull', '--domain box has none');
  }

  /** Whether a tetrahedron is poor because it spans such a gap. `a` and `b` are the ends of its shortest edge. */
  accountFor(tet: number, shape: TetShape, a: number, b: number): boolean {
    if (this.isEmpty) return false;
    let size = Math.min(this.sizeAt(a), this.sizeAt(b));
    if (shape.squaredShortestEdge < size * size) return true;
    const { corners } = this.complex.delaunay.tets;
    for (let k = 0; k < 4; k++) size = Math.min(size, this.sizeAt(corners[4 * tet + k]));
    return shape.leastHeight < size;
  }

  private sizeAt(v: number): number {
    if (v >= this.vertexSizes.length) this.vertexSizes = enlarged(this.vertexSizes, v + 1, NaN);
    if (!Number.isNaN(this.vertexSizes[v])) return this.vertexSizes[v];
    const { triangles } = this.complex;
    let size = 0;
    for (let at = triangles.firstCorner(v); at !== NONE; at = triangles.nextCorner(at))
      size = Math.max(size, this.faceSizes[triangles.owner(triangles.simplexOf(at))]);
    return (this.vertexSizes[v] = size);
  }
}

function refuseFlat(job: Job, thin: readonly Gap[]): void {
  const flat = thin.filter(({ width }) => width < FLAT_FILM);
  if (flat.length === 0) return;
  const { words, place } = worstOf(job, flat);
  job.monitor.require(
    flat.reduce((sum, { cost }) => sum + cost, 0),
    `the domain is only ${words}; --weld ${job.frame.showLength(MARGIN * best(flat, ({ width }) => width).width)} ` +
      'joins faces that are meant to touch, and --no-refine fills the gap with flat tetrahedra',
    place,
  );
}

function warn(job: Job, gaps: readonly Gap[], what: string, remedy: string): void {
  if (gaps.length === 0) return;
  job.warnings.push(
    `${what} keep poor tetrahedra, since good ones would take too many points: ` +
      `the worst is ${worstOf(job, gaps).words}; ${remedy}`,
  );
}

function worstOf({ frame, monitor }: Job, gaps: readonly Gap[]): { words: string; place: Place } {
  const { face, other, point, width } = best(gaps, ({ cost }) => cost);
  const facets = monitor.index!.facetsAt([face, other], point);
  return {
    words: `${frame.showLength(width)} ${face === other ? 'wide' : 'thick'} at ${frame.showPoint(point)}${besideFacets('by', facets)}`,
    place: { facets, point: frame.toModel(point) },
  };
}
