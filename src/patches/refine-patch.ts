// What a thread does with one patch. The result depends on the patch alone.
import { NONE } from '../../geometry/arrays.ts';
import { Complex } from '../../geometry/complex.ts';
import { Delaunay } from '../../geometry/delaunay.ts';
import { FaceTriangles } from '../../geometry/face-triangles.ts';
import type { Features } from '../../geometry/features.ts';
import { Plane } from '../../geometry/plane.ts';
import { Simplices } from '../../geometry/simplices.ts';
import type { Tetrahedra } from '../../geometry/tetrahedra.ts';
import { pointAt } from '../../geometry/vector.ts';
import { Vertices } from '../../geometry/vertices.ts';
import { removeEasySlivers } from '../improve/delaunay/sliver-rules.ts';
import { Cells } from '../refine/cells.ts';
import { FLAT, SLIVER } from '../refine/quality-rules.ts';
import { Refinement, type Watcher } from '../refine/refinement.ts';
import type { Regions } from '../refine/regions.ts';
import { SizeLimits } from '../size/size-limits.ts';
import { PatchRules } from './patch-rules.ts';
import type { Patch, PatchMesh, RefinedPatch } from './patch.ts';

/** Stands for a required edge all along the patch's border, so that walks and flips on a facet stop there. */
const BORDER = 0;
const POINTS_PER_PULSE = 1024;

/**
 * The patch is refined in `store`, which the result then views: fresh memory is slow, so each thread keeps one.
 * `pulse` is called every so often, as a sign of life.
 */
export function refinePatch(patch: Patch, store: Tetrahedra, pulse: () => void): RefinedPatch {
  const start = performance.now();
  const complex = complexOf(patch, store);
  const cells = new Cells(complex, { labels: patch.cells, sides: Int32Array.from(patch.sides) });
  const regions = regionsOf(patch);
  const watcher: Watcher<Complex> = {
    watch(_, __, onInsert) {
      complex.onInsert = (v) => {
        onInsert?.(v);
        if (v % POINTS_PER_PULSE === 0) pulse();
      };
    },
  };
  const rules = new PatchRules(
    complex,
    cells,
    regions,
    patch.ratio,
    patch.sliverAngle > 0 ? FLAT : SLIVER,
    patch.isConstrained,
  );
  rules.slack = patch.slack;
  new Refinement(complex, watcher).add(rules).run();
  const pending = rules.takeUnacceptable();
  const radii = rules.ancestriesFrom(patch.vertices.length / 4);

  const refined = performance.now();
  if (patch.sliverAngle > 0) {
    // Those around the unfinished tetrahedra will be replaced in any case.
    const frozen = new Uint8Array(complex.delaunay.tets.slots).fill(1, 0, patch.fence);
    for (const tet of pending) frozen[tet] = 1;
    const part = { complex, skin: undefined, cells, regions, shielded: new Set<number>(), frozen };
    removeEasySlivers(part, watcher, patch.sliverAngle, patch.ratio);
  }
  const end = performance.now();
  // A spread would give each result a shape of its own, and undo the optimised code that pastes it.
  return Object.assign(meshOf(complex, cells), {
    anchors: anchorsOf(complex),
    order: inOrderMade(complex),
    radii,
    pending,
    sliverShare: (end - refined) / (end - start || 1),
  });
}

function complexOf(patch: Patch, tets: Tetrahedra): Complex {
  const { corners, opposite, fence, expected } = patch;
  const vertices = new Vertices(patch.vertices.length / 4 + Math.ceil(expected / 4));
  vertices.data.set(patch.vertices);
  vertices.count = patch.vertices.length / 4;
  tets.load(corners, opposite, Math.ceil(1.3 * expected));
  tets.fence = fence;
  const features: Features = {
    points: Array.from({ length: patch.inputs }, (_, v) => vertices.point(v)),
    vertices: [],
    segments: [],
    faces: [],
    facetCount: 0,
    segmentsAt: [],
    facesAt: [],
  };
  const triangles = trianglesOf(patch, vertices);
  const complex = new Complex(
    features,
    new Simplices(2),
    triangles,
    new Delaunay(vertices, tets),
    patch.frame,
  );
  complex.tieSeed = patch.tieSeed;
  return complex;
}

function trianglesOf({ planes, triangles: rows, twins }: Patch, vertices: Vertices): FaceTriangles {
  const triangles = new FaceTriangles(vertices);
  const frames = Float64Array.from(planes);
  for (let i = 0; i < planes.length / 3; i += 2)
    triangles.planes.push(new Plane(pointAt(frames, i), pointAt(frames, i + 1)));
  for (let at = 0; at < rows.length; at += 4)
    triangles.add(rows[at], false, rows[at + 1], rows[at + 2], rows[at + 3]);
  twins.forEach((twin, half) => triangles.link(half, twin, twin === NONE ? BORDER : NONE));
  return triangles;
}

function regionsOf({ inside, maxVolumes, sizes, squaredMinSize }: Patch): Regions {
  const attributes = Float64Array.from(inside, (isInside) => (isInside ? 0 : NaN));
  // Copies, since views of shared memory would slow the hot loops.
  return {
    inside: Uint8Array.from(inside),
    attributes,
    maxVolumes: Float64Array.from(maxVolumes),
    sizes: sizes && new SizeLimits(Float64Array.from(sizes), attributes),
    squaredMinSize,
    warnings: [],
  };
}

function anchorsOf({ vertices, delaunay: { tets } }: Complex): Int32Array {
  const anchors = new Int32Array(vertices.count).fill(NONE);
  const { corners, fence, slots } = tets;
  for (let tet = fence; tet < slots; tet++)
    if (tets.isLive(tet)) for (let k = 0; k < 4; k++) anchors[corners[4 * tet + k]] = tet;
  return anchors;
}

/** A counting sort by corner 0, the vertex whose insertion made each. */
function inOrderMade({ vertices, delaunay: { tets } }: Complex): Int32Array {
  const starts = new Int32Array(vertices.count + 1);
  const { corners, fence, slots } = tets;
  for (let tet = fence; tet < slots; tet++) if (tets.isLive(tet)) starts[corners[4 * tet] + 1]++;
  for (let v = 0; v < vertices.count; v++) starts[v + 1] += starts[v];
  const order = new Int32Array(starts[vertices.count]);
  for (let tet = fence; tet < slots; tet++) if (tets.isLive(tet)) order[starts[corners[4 * tet]]++] = tet;
  return order;
}

function meshOf({ vertices, triangles, delaunay: { tets } }: Complex, cells: Cells): PatchMesh {
  const rows = new Int32Array(4 * triangles.slots);
  const twins = new Int32Array(3 * triangles.slots);
  for (let triangle = 0; triangle < triangles.slots; triangle++) {
    rows[4 * triangle] = triangles.owner(triangle);
    for (let k = 0; k < 3; k++) {
      rows[4 * triangle + 1 + k] = triangles.vertex(triangle, k);
      twins[3 * triangle + k] = triangles.twin(3 * triangle + k);
    }
  }
  return {
    vertices: vertices.data.subarray(0, 4 * vertices.count),
    corners: tets.corners.subarray(0, 4 * tets.slots),
    opposite: tets.opposite.subarray(0, 4 * tets.slots),
    cells: cells.upTo(tets.slots),
    triangles: rows,
    twins,
  };
}
