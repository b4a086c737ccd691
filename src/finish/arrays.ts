// The arrays that the user gets.
import { NONE } from '../../geometry/arrays.ts';
import type { Complex } from '../../geometry/complex.ts';
import type { MeshArrays } from '../../geometry/mesh.ts';
import type { Job, Meshing } from '../job.ts';
import { type Draft, tetArrays } from './draft.ts';
import { protectedZone, protectingShapes } from './protected-zone.ts';
import { segmentEdges } from './segment-edges.ts';
import { facetsOf, type Surface } from './surface.ts';

interface Placed {
  /** Each stored vertex's place in the output, or NONE. */
  numbers: Int32Array;
  points: Float64Array;
}

/** Numbers the input's points and then the added ones in use, and rounds the latter as the output does. */
export function placeVertices({ plc, frame }: Job, { vertices }: Complex, used: Uint8Array): Placed {
  const inputs = plc.points.length / 3;
  const numbers = new Int32Array(vertices.count).fill(NONE);

  let count = 0;
  for (let v = 0; v < vertices.count; v++) if (v < inputs || used[v]) numbers[v] = count++;
  const points = new Float64Array(3 * count);
  points.set(plc.points);
  const { isShifted } = frame;
  for (let v = inputs; v < vertices.count; v++) {
    if (numbers[v] === NONE) continue;
    const point = frame.toModel(vertices.point(v));
    for (let axis = 0; axis < 3; axis++) points[3 * numbers[v] + axis] = point[axis];
    if (isShifted) vertices.set(v, ...frame.toWorking(point), 0);
  }
  return { numbers, points };
}

export function meshArrays(
  { plc, frame, monitor }: Job,
  { complex, layout }: Meshing,
  draft: Draft,
  surface: Surface,
  { numbers, points }: Placed,
): MeshArrays {
  const segments = segmentEdges(plc, complex, draft, numbers);
  const arrays: MeshArrays = {
    points,
    ...tetArrays(draft, numbers),
    ...(layout && {
      protected: protectedZone(layout, draft),
      protection: { ...protectingShapes(layout, frame), collarFaces: surface.locked },
    }),
    faces: Uint32Array.from(
      { length: 3 * surface.shown.length },
      (_, i) => numbers[draft.delaunay.tets.faceVertex(surface.shown[Math.floor(i / 3)], i % 3)],
    ),
    faceMarkers: Int32Array.from(surface.faces, (face) => complex.features.faces[face].marker),
    faceFacets: facetsOf(surface, complex, monitor.index!),
    ...segments,
  };
  if (plc.pointMarkers) arrays.pointMarkers = pointMarkers(plc.pointMarkers, { ...arrays, ...segments });
  return arrays;
}

/** An added point takes the marker of its first triangle, or else of its segment. */
function pointMarkers(
  given: ArrayLike<number>,
  { points, edges, edgeMarkers, faces, faceMarkers }: MeshArrays & ReturnType<typeof segmentEdges>,
): Int32Array {
  const markers = new Int32Array(points.length / 3);
  for (let i = 0; i < edges.length; i++) markers[edges[i]] = edgeMarkers[i >> 1];
  for (let i = faces.length - 1; i >= 0; i--) markers[faces[i]] = faceMarkers[Math.floor(i / 3)];
  markers.set(given);
  return markers;
}
