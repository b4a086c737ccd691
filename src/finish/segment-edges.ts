import { NONE } from '../../geometry/arrays.ts';
import type { Complex } from '../../geometry/complex.ts';
import type { Plc } from '../../geometry/plc.ts';
import type { Draft } from './draft.ts';

/** The mesh's edges on input segments, in the order of the segments. `numbers` gives each vertex's place in the output. */
export function segmentEdges(
  plc: Plc,
  { edges, features }: Complex,
  { delaunay, tets }: Draft,
  numbers: Int32Array,
): { edges: Uint32Array; edgeMarkers: Int32Array } {
  // A segment may leave the domain, so each edge must be seen in one of its tetrahedra.
  const isMeshed = new Uint8Array(edges.slots);
  const { corners } = delaunay.tets;
  for (let i = 0; i < tets.length; i++) {
    const first = 4 * tets[i];
    for (let k = 0; k < 3; k++) {
      if (edges.firstCorner(corners[first + k]) === NONE) continue;
      for (let j = k + 1; j < 4; j++) {
        const edge = edges.between(corners[first + k], corners[first + j]);
        if (edge !== NONE) isMeshed[edge] = 1;
      }
    }
  }
  const kept = new Int32Array(edges.slots)
    .map((_, edge) => edge)
    .filter((edge) => isMeshed[edge] && edges.owner(edge) !== NONE)
    .sort((a, b) => edges.owner(a) - edges.owner(b) || a - b);
  return {
    edges: new Uint32Array(2 * kept.length).map((_, end) => numbers[edges.vertex(kept[end >> 1], end & 1)]),
    edgeMarkers: kept.map((edge) => {
      const { facet, wings } = features.segments[edges.owner(edge)];
      // The domain's own facets are not in the input.
      if (facet >= features.facetCount && wings.length > 0) return features.faces[wings[0].face].marker;
      return plc.facets?.[facet]?.marker ?? 0;
    }),
  };
}
