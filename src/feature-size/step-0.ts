import { ComplexBuilder } from '../../geometry/complex-builder.ts';
import type { Complex } from '../../geometry/complex.ts';
import type { Features } from '../../geometry/features.ts';

/** Step 0: the Delaunay tetrahedralization of the input vertices. */
export function step0(features: Features): Complex {
  const builder = new ComplexBuilder(features);
  features.segments.forEach(({ ends }, segment) => builder.addSegment(segment, ends, () => false));
  return builder.build();
}
