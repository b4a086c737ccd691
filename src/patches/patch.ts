// A patch is a part of the mesh, copied out with its own numbering, that one thread can refine unaware of the rest.

/** The part itself, as plain arrays. Vertices keep their order, since exact ties are decided by it. */
export interface PatchMesh {
  vertices: Float64Array;
  corners: Int32Array;
  opposite: Int32Array;
  cells: Int32Array;
  /** For each facet triangle, its face and its three vertices. */
  triangles: Int32Array;
  /** For each half-edge of those, its twin, or NONE at the patch's border. */
  twins: Int32Array;
}

/** What is to be done in every patch of a round. */
export interface Orders {
  /** For each cell, as in `Regions`. `sizes` is left out if no size is limited. */
  inside: Uint8Array;
  maxVolumes: Float64Array;
  sizes?: Float64Array;
  squaredMinSize: number;
  ratio: number;
  /** See `QualityRules.slack`. */
  slack: number;
  /** Whether the mesh around the patch is only constrained Delaunay. */
  isConstrained: boolean;
  /** The dihedral angle, in degrees, under which slivers are removed afterwards; or 0. */
  sliverAngle: number;
}

export interface Patch extends PatchMesh, Orders {
  /** The tetrahedra numbered below this are the patch's neighbours, which nobody changes during the round. */
  fence: number;
  /** How many of the vertices, the first ones, are input points; and the first of the frame's four. */
  inputs: number;
  frame: number;
  /** For each face, its plane's origin and normal, and the cells behind and in front of it. */
  planes: Float64Array;
  sides: Int32Array;
  /** Keeps the weights of new vertices from repeating those in a patch that mirrors this one. */
  tieSeed: number;
  /** About how many tetrahedra the patch will end with. */
  expected: number;
}

export interface RefinedPatch extends PatchMesh {
  /** The insertion radius of each vertex that refinement added. */
  radii: Float32Array;
  /** For each vertex, a tetrahedron at it within the fence, or NONE. */
  anchors: Int32Array;
  /** The tetrahedra within the fence, in an order that keeps neighbours close. */
  order: Int32Array;
  /** The tetrahedra that are still unacceptable. */
  pending: Int32Array;
  /** The share of the time that went to slivers. */
  sliverShare: number;
}
