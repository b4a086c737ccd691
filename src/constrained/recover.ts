import { best, NONE } from '../../geometry/arrays.ts';
import type { ComplexBuilder } from '../../geometry/complex-builder.ts';
import { Collision, type Complex } from '../../geometry/complex.ts';
import { following } from '../../geometry/face-triangles.ts';
import type { Point } from '../../geometry/plc.ts';
import { areaVector, distance, norm, plus, times } from '../../geometry/vector.ts';
import type { Job } from '../job.ts';
import { Refinement } from '../refine/refinement.ts';
import { FaceRecovery } from './faces.ts';
import { SegmentRecovery } from './segments.ts';

const ATTEMPTS = 4;
const MANY_VERTICES = 256;

/**
 * The constrained Delaunay tetrahedralization of the features, or undefined if all attempts fail.
 *
 * It exists once all segments are Delaunay, if the faces are planar; but typed faces are not, and points are
 * rounded off their segments. So when a face fails, the next attempt makes its diagonals Delaunay too: a single
 * triangle is always planar. It also breaks ties in another way.
 */
export function recoverBoundary(
  laySegments: () => ComplexBuilder,
  { monitor, settings: { keepSurface } }: Job,
): Complex | undefined {
  const pinned = new Set<number>();
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const complex = laySegments().build(attempt);
    try {
      complex.features.faces.forEach(({ vertices }, face) => {
        if (!keepSurface && vertices.length > MANY_VERTICES) addCentre(complex, face);
      });
      pinDiagonals(complex, pinned);
      new Refinement(complex, monitor).add(new SegmentRecovery(complex)).run();
    } catch (error) {
      if (error instanceof Collision) return undefined;
      throw error;
    }
    const failed = new FaceRecovery(complex).run();
    if (failed.size === 0) return complex;
    for (const face of failed) pinned.add(face);
  }
  return undefined;
}

/**
 * A disc's own triangles are all tied, which rounding confuses, and have angles of nearly 180 degrees. A point in the
 * largest one replaces them with a fan.
 */
function addCentre(complex: Complex, face: number): void {
  const { triangles, vertices, features } = complex;
  const cornersOf = (triangle: number): Point[] =>
    triangles.verticesOf(triangle).map((v) => vertices.point(v));
  const own = features.faces[face].vertices
    .flatMap((v) => triangles.around(v))
    .filter((triangle) => triangles.owner(triangle) === face);
  const largest = best(own, (triangle) => {
    const [a, b, c] = cornersOf(triangle);
    return norm(areaVector(a, b, c));
  });
  const centroid = times(cornersOf(largest).reduce(plus), 1 / 3);
  const corner = triangles.vertex(largest, 0);
  complex.propose(centroid, distance(centroid, vertices.point(corner)), complex.delaunay.tetAt(corner));
  complex.insertWith((v) => triangles.insert(largest, v));
}

function pinDiagonals({ triangles, edges }: Complex, faces: ReadonlySet<number>): void {
  for (let half = 0; half < 3 * triangles.slots; half++) {
    const triangle = triangles.simplexOf(half);
    if (
      !triangles.isLive(triangle) ||
      !faces.has(triangles.owner(triangle)) ||
      triangles.constraint(half) !== NONE
    )
      continue;
    triangles.link(
      half,
      triangles.twin(half),
      edges.add(NONE, false, triangles.corners[half], triangles.corners[following(half)]),
    );
  }
}
