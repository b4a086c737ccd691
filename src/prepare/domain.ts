// The facets that close off a `box` or `hull` domain.
import { NONE } from '../../geometry/arrays.ts';
import { BoxTree } from '../../geometry/box-tree.ts';
import { pointToTriangle, type Triangle } from '../../geometry/distance.ts';
import { InputError } from '../../geometry/errors.ts';
import type { Features, Wing } from '../../geometry/features.ts';
import { Plane, wideTriangle } from '../../geometry/plane.ts';
import type { Facet, Point } from '../../geometry/plc.ts';
import { triangulatePoints } from '../../geometry/point-set.ts';
import { GHOST } from '../../geometry/tetrahedra.ts';
import {
  along,
  areaVector,
  type Box,
  boxOf,
  distance,
  minus,
  norm,
  plus,
  times,
  unit,
} from '../../geometry/vector.ts';
import { isSharperThan } from '../../protection/acute.ts';
import type { Frame } from './frame.ts';
import type { Model } from './model.ts';
import type { Skeleton } from './skeleton.ts';

/** The box clears the input by this share of the input's diagonal. */
const BOX_MARGIN = 0.25;
/** A side of the hull takes in the vertices that lie within this many times its warp or its roughness. */
const SLACK_WARPS = 4;
// A side is rough if this many vertices lie just under it, and the next is this many times deeper, or this deep.
const FEWEST_ROUGH = 4;
const CLEAR_GAP = 20;
const DEEPEST = 2e-2;
/** In radians: a tetrahedron in a sharper wedge is flat. */
const LEAST_FRINGE = 2e-5;
const WIDENING = 0.02;
const BOX_SIDES = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

export function boxCorners({ low, high }: Box): Point[] {
  const margin = BOX_MARGIN * distance(low, high);
  const side = (corner: number, axis: number): number =>
    (corner >> axis) & 1 ? high[axis] + margin : low[axis] - margin;
  return Array.from({ length: 8 }, (_, corner) => [side(corner, 0), side(corner, 1), side(corner, 2)]);
}

/** The box's corners follow the input's points. */
export function boxFacets(model: Model): Facet[] {
  return BOX_SIDES.map((side) => ({
    polygons: [side.map((corner) => model.plc.points.length / 3 + corner)],
  }));
}

/** The corners of a slightly larger hull, if this one leaves a facet at so low an angle that nothing fits between. */
export function widerHull(
  features: Features,
  frame: Frame,
): { corners: Point[]; warning: string } | undefined {
  const { points, segments, faces, facetCount } = features;
  const isOfHull = ({ face }: Wing): boolean => faces[face].facet >= facetCount;
  const fringe = segments.find(
    ({ wings }, segment) =>
      wings.some(isOfHull) && !wings.every(isOfHull) && isSharperThan(features, segment, LEAST_FRINGE),
  );
  if (!fringe) return undefined;
  const hull = triangulatePoints(
    features.vertices.flatMap((v) => points[v]),
    1,
  )!;
  const outer = Array.from(hull.delaunay.neighboursOf(GHOST).toArray()).map(
    (v) => points[features.vertices[hull.source[v]]],
  );
  const centre = times(outer.reduce(plus), 1 / outer.length);
  return {
    corners: outer.map((point) =>
      frame.toWorking(frame.toModel(along(point, minus(point, centre), WIDENING))),
    ),
    warning:
      `the hull is enlarged by ${100 * WIDENING}%, since it leaves the facets at too low an angle for any ` +
      `tetrahedron, first at ${frame.showPoint(points[fringe.ends[0]])}`,
  };
}

export function flatInput(): InputError {
  return new InputError(
    'no-volume',
    'all points lie in one plane, so their hull has no volume; --domain box meshes a box around them',
  );
}

/**
 * How rough the hull's flat sides are: the depth of the vertices just under them, if those stand clear of all deeper
 * ones. Points that only happen to lie near the hull leave no such gap.
 */
function roughness(points: readonly Point[], triangles: readonly Triangle[], noise: number): number {
  const tree = new BoxTree(triangles.map(boxOf));
  const depths = Float64Array.from(points, (point) =>
    tree.least({ low: point, high: point }, (item) => pointToTriangle(point, triangles[item]), DEEPEST),
  )
    .filter((depth) => depth > noise && depth < DEEPEST)
    .sort();
  const last = depths.findLastIndex((depth, i) => CLEAR_GAP * depth < (depths[i + 1] ?? DEEPEST));
  return last + 1 >= FEWEST_ROUGH ? depths[last] : 0;
}

/**
 * The convex hull's triangles, merged where they are coplanar within the model's reach and a slack, which is also
 * returned. The hull of a facet that has some `warp` is as warped, and must be taken for the same surface.
 */
export function hullFacets(
  model: Model,
  skeleton: Skeleton,
  warp: number,
): { facets: Facet[]; slack: number } {
  let slack = SLACK_WARPS * warp;
  const vertices = model.vertices();
  const points = vertices.map((v) => model.points[v]);
  const isOn = (plane: Plane, v: number): boolean =>
    Math.abs(plane.height(model.points[v])) <= model.reach(v, slack);
  const planeOf = ([a, b, c]: readonly Point[]): Plane => new Plane(a, unit(areaVector(a, b, c)));
  const widest = planeOf(wideTriangle(points));
  const hull = triangulatePoints(points.flat(), 1);
  if (!hull || vertices.every((v) => isOn(widest, v))) throw flatInput();

  const tets = hull.delaunay.tets;
  const finiteOn = (face: number): number[] =>
    [0, 1, 2]
      .map((k) => tets.faceVertex(face, k))
      .filter((v) => v !== GHOST)
      .map((v) => vertices[hull.source[v]]);
  const shapeOf = (ghost: number): Triangle => {
    const [a, b, c] = finiteOn(tets.hullFace(ghost)).map((v) => model.points[v]);
    return [a, b, c];
  };
  const ghosts: { ghost: number; area: number }[] = [];
  for (let ghost = 0; ghost < tets.slots; ghost++) {
    if (!tets.isLive(ghost) || tets.isFinite(ghost)) continue;
    const [a, b, c] = shapeOf(ghost);
    ghosts.push({ ghost, area: norm(areaVector(a, b, c)) });
  }

  const triangles = ghosts.map(({ ghost }) => shapeOf(ghost));
  slack = Math.max(slack, SLACK_WARPS * roughness(points, triangles, model.tolerances.noise));

  // A vertex that two sides take in must lie on the edge between them, unless that edge is the input's own.
  const threaded = ([a, b]: number[]): number[][] => {
    const path = [a, ...(skeleton.find(a, b) === NONE ? skeleton.verticesInside(a, b, slack) : []), b];
    return path.slice(1).map((v, i) => [path[i], v]);
  };
  const facets: Facet[] = [];
  const facetOf = new Map<number, number>();
  // Large triangles go first, since their planes are the ones to trust.
  for (const { ghost: seed } of ghosts.sort((a, b) => b.area - a.area)) {
    if (facetOf.has(seed)) continue;
    const plane = planeOf(shapeOf(seed));
    const polygons: number[][] = [];
    const group = [seed];
    facetOf.set(seed, facets.length);
    for (const ghost of group) {
      for (let face = 4 * ghost; face < 4 * ghost + 4; face++) {
        if (face === tets.hullFace(ghost)) continue;
        const neighbour = tets.opposite[face] >> 2;
        if (!facetOf.has(neighbour) && finiteOn(tets.hullFace(neighbour)).every((v) => isOn(plane, v))) {
          facetOf.set(neighbour, facets.length);
          group.push(neighbour);
        }
        if (facetOf.get(neighbour) !== facets.length) polygons.push(...threaded(finiteOn(face)));
      }
    }
    facets.push({ polygons });
  }
  return { facets, slack };
}
