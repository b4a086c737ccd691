/** The thesis's steps. `prepare` checks the input, `direct` stands in for 0 to 2b and `recover` for 0 to 2c, `finish` measures the mesh. */
export type Step =
  'prepare' | '0' | '1a' | '1b' | '2a' | '2b' | 'direct' | '2c' | 'recover' | '3' | 'improve' | 'finish';

/** What `onProgress` is told. */
export interface Progress {
  step: Step;
  points: number;
  /** A rough estimate, from 0 to 1, of how much of this step is done. It never falls within a step. */
  fraction: number;
}

/** `counts[i]` values lie from `bounds[i]` up to `bounds[i + 1]`. The last bin has no upper bound. */
export interface Histogram {
  bounds: number[];
  counts: number[];
}

export interface Quality {
  /** Circumradius over shortest edge. */
  worstRatio: number;
  ratioHistogram: Histogram;
  /** Tetrahedra over the ratio. */
  overRatio: number;
  /** Those among them that the protection does not account for. */
  overRatioUnprotected: number;
  /** In degrees. */
  minDihedral: number;
  maxDihedral: number;
  /** All six angles of every tetrahedron. */
  dihedralHistogram: Histogram;
  largestVolume: number;
  /** Tetrahedra over their region's volume limit. */
  overVolume: number;
}

export interface TargetedQuality extends Quality {
  /** Tetrahedra with a dihedral angle under the target. */
  underDihedral: number;
  /** Those among them that have it between two facets which themselves meet at less than the target. */
  underDihedralForced: number;
  /** Tetrahedra over the ratio that were left for being under `minSize`. They do not count as unprotected. */
  overRatioSmall: number;
  /** Tetrahedra with an edge longer than their size limit. */
  overSize: number;
}

/** Each is measured on the finished mesh; null means that the options do not promise it. */
export interface Guarantees {
  /** Every input segment and facet in the domain is a union of mesh edges or triangles. */
  conforming: boolean;
  /** No vertex lies inside a circumsphere by more than a millionth of its radius. */
  delaunay: boolean | null;
  /** Delaunay, and no circumcentre lies beyond a facet, so the Voronoi dual suits finite volumes. */
  voronoi: boolean | null;
  /** Every tetrahedron meets the ratio, or lies in an intestine, or has its circumcentre in a collar's ball, or is under `minSize`. */
  ratio: boolean | null;
  /** Every tetrahedron meets its volume limit. */
  volume: boolean | null;
  /** No tetrahedron has an edge longer than its size limit. */
  size: boolean | null;
}

/** What ran, and what came of it. It is plain JSON. */
export interface Report {
  formatVersion: 1;
  dimension: 3;
  /** What ran. A bare point set has `none` for both, and `hull` for its domain. */
  protect: 'collar' | 'intestine' | 'intestine-structured' | 'constrained' | 'none';
  /** Why that protection ran. */
  reason: string;
  featureSize: 'direct' | 'delaunay' | 'none';
  domain: 'enclosed' | 'box' | 'hull';
  ratio: number;
  refined: boolean;
  improve: 'none' | 'delaunay' | 'full';
  /** The smallest dihedral angle that was aimed for, in degrees. */
  targetDihedral: number;
  points: number;
  tets: number;
  faces: number;
  volume: number;
  /** The points that were added on the input's facets. */
  surfacePoints: number;
  /** The input's acute features. */
  acute: { vertices: number; segments: number };
  /** The points after each step, and the time that it took. */
  steps: { step: Step; points: number; seconds: number }[];
  /** How many threads shared the work. */
  threads: number;
  regions: { attribute: number; tets: number; volume: number }[];
  quality: TargetedQuality;
  guarantees: Guarantees;
  /** What was changed or ignored in the input, and which targets were missed. */
  warnings: string[];
}
