import type { Point } from '../../geometry/plc.ts';
import type { InputOptions, Options } from '../options.ts';
import type { Quality } from '../report.ts';

export const PROPERTIES = ['valid', 'conforming', 'delaunay', 'voronoi', 'ratio', 'volume'] as const;
export type Property = (typeof PROPERTIES)[number];

/** Any mesher's output. Vertex numbers count from 0. */
export interface CheckedMesh {
  /** x, y and z of each vertex. Those that no tetrahedron uses are ignored. */
  points: ArrayLike<number>;
  /** Four vertices for each tetrahedron. */
  tets: ArrayLike<number>;
  /** An attribute for each tetrahedron, to compare with the region seeds. */
  regions?: ArrayLike<number>;
  /** Not 0 for each tetrahedron that the ratio does not bind. */
  protected?: ArrayLike<number>;
  /** The number that messages give the first vertex and the first tetrahedron. Default 0. */
  firstNumber?: number;
  /** What messages call each tetrahedron, if its file does not number them in sequence. */
  tetNumbers?: ArrayLike<number>;
}

/** The options of `check`. Give those that the mesh was made with. */
export interface CheckOptions extends InputOptions {
  /** What the mesh should fill, as in `tetrahedralize`. */
  domain?: Options['domain'];
  /** The bound on circumradius over shortest edge, by default 2.1. Giving one requires `ratio`. */
  ratio?: number;
  /** The largest volume of any tetrahedron. Giving one requires `volume`. */
  maxVolume?: number;
  /** What must hold besides `valid` and `conforming`. */
  require?: readonly Property[];
}

export type FaultKind =
  | 'empty'
  | 'inverted'
  | 'flat'
  | 'non-manifold'
  | 'repeated-vertex'
  | 'overlap'
  | 'missing-vertex'
  | 'moved-vertex'
  | 'missing-segment'
  | 'missing-facet'
  | 'stray-boundary'
  | 'empty-cell'
  | 'filled-hole'
  | 'wrong-region'
  | 'wrong-volume'
  | 'not-delaunay'
  | 'centre-outside'
  | 'over-ratio'
  | 'over-volume';

export interface Offender {
  /** Numbers elements as their files do, and gives coordinates. */
  message: string;
  point?: Point;
  /** An index into the mesh's tetrahedra, from 0. */
  tet?: number;
  /** An index into `Plc.facets`. Messages count facets from 1. */
  facet?: number;
}

/** All offences of one kind. */
export interface Fault<Kind = FaultKind, Broken = Property, Culprit = Offender> {
  kind: Kind;
  /** The property that they break. */
  property: Broken;
  count: number;
  message: string;
  /** The first ten. */
  offenders: Culprit[];
}

/** What `check` finds. It is plain JSON. */
export interface Verdict {
  formatVersion: 1;
  dimension: 3;
  /** Whether every required property holds. */
  ok: boolean;
  required: Property[];
  /** No tetrahedron is inverted or flat, and they meet face to face without overlap. */
  valid: boolean;
  /** The mesh fills exactly the domain, keeps every input feature in it, and agrees with the region seeds. */
  conforming: boolean;
  /** No vertex lies inside a circumsphere by more than a millionth of its radius. */
  delaunay: boolean;
  /** Delaunay, and every circumcentre lies in its own region. */
  voronoi: boolean;
  /** Every tetrahedron meets the ratio or is marked as protected. */
  ratio: boolean;
  /** Every tetrahedron meets its volume limit; null if there is none. */
  volume: boolean | null;
  /** The vertices in use. */
  points: number;
  tets: number;
  meshVolume: number;
  /** Measured on the input alone. */
  domainVolume: number;
  quality: Quality;
  /** For every property that fails, whether required or not. */
  faults: Fault[];
  /** What was changed or ignored in the input. */
  warnings: string[];
}
