import { NONE } from '../../geometry/arrays.ts';
import type { MeshArrays } from '../../geometry/mesh.ts';
import { halfFaceVertex } from '../../geometry/adjacency.ts';
import { type Adjacency, matchFaces } from '../../geometry/match-faces.ts';
import { Gauge, type Measure, type MeasureName } from './measures.ts';
import type { Placement } from './placement.ts';

/** The distinct values of a label in rising order, and which of them each item has. */
export interface Classes {
  values: number[];
  counts: Uint32Array;
  indices: Uint32Array;
}

export function classify(labels: Float64Array | Int32Array): Classes {
  const values = [...new Set(labels)].sort((a, b) => a - b);
  const indexOf = new Map(values.map((value, index) => [value, index]));
  const counts = new Uint32Array(values.length);
  const indices = new Uint32Array(labels.length);
  for (let item = 0; item < labels.length; item++) counts[(indices[item] = indexOf.get(labels[item])!)]++;
  return { values, counts, indices };
}

/** A mesh with all that the viewer works out about it once. */
export class Solid {
  readonly count: number;
  /** In the unit ball. */
  readonly points: Float64Array;
  readonly tets: Uint32Array;
  readonly adjacency: Adjacency;
  readonly gauge: Gauge;
  readonly measures: Record<MeasureName, Measure>;
  readonly regions: Classes;
  readonly markers: Classes;
  readonly hasInnerFacets: boolean;

  constructor(
    readonly mesh: MeshArrays,
    placement: Placement,
  ) {
    this.count = mesh.tets.length / 4;
    this.points = placement.place(mesh.points);
    this.tets = mesh.tets;
    this.adjacency = matchFaces(mesh.tets, mesh.faces);
    this.gauge = new Gauge(this.points, mesh.tets, placement.radius);
    this.measures = this.gauge.measureAll();
    this.regions = classify(mesh.regions);
    this.markers = classify(mesh.faceMarkers);
    const { halfOf, twins } = this.adjacency;
    this.hasInnerFacets = halfOf.some((half) => half !== NONE && twins[half] !== NONE);
  }

  /** Corner k, from 0 to 2, of a half-face. */
  faceVertex(half: number, k: number): number {
    return halfFaceVertex(this.tets, half, k);
  }

  /** x, y and z of a tetrahedron's four corners. */
  cornersOf(tet: number): Float64Array {
    return new Float64Array(12).map(
      (_, at) => this.points[3 * this.tets[4 * tet + Math.floor(at / 3)] + (at % 3)],
    );
  }
}
