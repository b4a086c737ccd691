import type { Vertices } from './vertices.ts';

const cosines = new Float64Array(6);

/** The measures of one tetrahedron, refitted in place so that hot loops allocate nothing. */
export class TetShape {
  volume = 0.5;
  squaredRadius = 0.5;
  squaredShortestEdge = 0.5;
  /** The square of the smallest sine of a dihedral angle: near zero for a sliver. */
  squaredLeastSine = 0.5;
  /** The squared lengths of the edges ab, ac, ad, bc, bd and cd. */
  private readonly edges = new Float64Array(6);
  /** Twice the area, along the inward normal, of the faces opposite a, b, c and d; then each one's square. */
  private readonly normals = new Float64Array(16);

  constructor(private readonly vertices: Vertices) {}

  get squaredRatio(): number {
    return this.squaredRadius / this.squaredShortestEdge;
  }

  /** The height over the largest face. */
  get leastHeight(): number {
    const n = this.normals;
    return (6 * this.volume) / Math.sqrt(Math.max(n[12], n[13], n[14], n[15]));
  }

  fit(corners: Int32Array, tet: number): this {
    const { edges, normals } = this;
    const data = this.vertices.data;
    const a = 4 * corners[4 * tet],
      b = 4 * corners[4 * tet + 1],
      c = 4 * corners[4 * tet + 2],
      d = 4 * corners[4 * tet + 3];
    const x = data[a],
      y = data[a + 1],
      z = data[a + 2];
    const bx = data[b] - x,
      by = data[b + 1] - y,
      bz = data[b + 2] - z;
    const cx = data[c] - x,
      cy = data[c + 1] - y,
      cz = data[c + 2] - z;
    const dx = data[d] - x,
      dy = data[d + 1] - y,
      dz = data[d + 2] - z;
    const ab = (edges[0] = bx * bx + by * by + bz * bz);
    const ac = (edges[1] = cx * cx + cy * cy + cz * cz);
    const ad = (edges[2] = dx * dx + dy * dy + dz * dz);
    const bc = (edges[3] = square(cx - bx, cy - by, cz - bz));
    const bd = (edges[4] = square(dx - bx, dy - by, dz - bz));
    const cd = (edges[5] = square(dx - cx, dy - cy, dz - cz));
    const px = (normals[3] = cy * dz - cz * dy),
      py = (normals[4] = cz * dx - cx * dz),
      pz = (normals[5] = cx * dy - cy * dx);
    const qx = (normals[6] = dy * bz - dz * by),
      qy = (normals[7] = dz * bx - dx * bz),
      qz = (normals[8] = dx * by - dy * bx);
    const rx = (normals[9] = by * cz - bz * cy),
      ry = (normals[10] = bz * cx - bx * cz),
      rz = (normals[11] = bx * cy - by * cx);
    const faceA = (normals[12] = square(
      (normals[0] = -px - qx - rx),
      (normals[1] = -py - qy - ry),
      (normals[2] = -pz - qz - rz),
    ));
    const faceB = (normals[13] = square(px, py, pz));
    const faceC = (normals[14] = square(qx, qy, qz));
    const faceD = (normals[15] = square(rx, ry, rz));
    const det = bx * px + by * py + bz * pz;
    this.volume = det / 6;
    this.squaredShortestEdge = Math.min(ab, ac, ad, bc, bd, cd);
    this.squaredRadius =
      square(ab * px + ac * qx + ad * rx, ab * py + ac * qy + ad * ry, ab * pz + ac * qz + ad * rz) /
      (4 * det * det);
    // The sine at an edge is det times its length, over the doubled areas of the two faces on it.
    const least = Math.min(
      ab * faceA * faceB,
      ac * faceA * faceC,
      ad * faceA * faceD,
      bc * faceB * faceC,
      bd * faceB * faceD,
      cd * faceC * faceD,
    );
    this.squaredLeastSine = (det * det * least) / (faceA * faceB * faceC * faceD);
    return this;
  }

  /** The corner, from 0 to 3, at the given end of the shortest edge. */
  shortestEdgeCorner(end: 0 | 1): number {
    return EDGE_CORNERS[2 * this.edges.indexOf(this.squaredShortestEdge) + end];
  }

  /** The cosine of the dihedral angle at an edge from 0 to 5. */
  dihedralCosine(edge: number): number {
    const n = this.normals;
    // The faces on an edge lie opposite the corners of the opposite edge.
    const i = EDGE_CORNERS[10 - 2 * edge],
      j = EDGE_CORNERS[11 - 2 * edge];
    return (
      -(n[3 * i] * n[3 * j] + n[3 * i + 1] * n[3 * j + 1] + n[3 * i + 2] * n[3 * j + 2]) /
      Math.sqrt(n[12 + i] * n[12 + j])
    );
  }

  /** `dihedralCosine` for all six edges. The array is reused by the next call. */
  dihedralCosines(): Float64Array {
    const n = this.normals;
    const ax = n[0],
      ay = n[1],
      az = n[2],
      bx = n[3],
      by = n[4],
      bz = n[5];
    const cx = n[6],
      cy = n[7],
      cz = n[8],
      dx = n[9],
      dy = n[10],
      dz = n[11];
    const a = 1 / Math.sqrt(n[12]),
      b = 1 / Math.sqrt(n[13]),
      c = 1 / Math.sqrt(n[14]),
      d = 1 / Math.sqrt(n[15]);
    cosines[0] = -(cx * dx + cy * dy + cz * dz) * c * d;
    cosines[1] = -(bx * dx + by * dy + bz * dz) * b * d;
    cosines[2] = -(bx * cx + by * cy + bz * cz) * b * c;
    cosines[3] = -(ax * dx + ay * dy + az * dz) * a * d;
    cosines[4] = -(ax * cx + ay * cy + az * cz) * a * c;
    cosines[5] = -(ax * bx + ay * by + az * bz) * a * b;
    return cosines;
  }

  /** The dihedral angle at an edge from 0 to 5, in radians, accurate near 0 and pi too. */
  dihedral(edge: number): number {
    const n = this.normals;
    const faces = n[12 + EDGE_CORNERS[10 - 2 * edge]] * n[12 + EDGE_CORNERS[11 - 2 * edge]];
    return Math.atan2(
      6 * Math.abs(this.volume) * Math.sqrt(this.edges[edge] / faces),
      this.dihedralCosine(edge),
    );
  }
}

/** `TetShape.volume` alone, at a quarter of the cost. */
export function volumeOf(data: Float64Array, corners: Int32Array, tet: number): number {
  const a = corners[tet << 2] << 2,
    b = corners[(tet << 2) | 1] << 2,
    c = corners[(tet << 2) | 2] << 2,
    d = corners[(tet << 2) | 3] << 2;
  const x = data[a],
    y = data[a | 1],
    z = data[a | 2];
  const cx = data[c] - x,
    cy = data[c | 1] - y,
    cz = data[c | 2] - z;
  const dx = data[d] - x,
    dy = data[d | 1] - y,
    dz = data[d | 2] - z;
  return (
    ((data[b] - x) * (cy * dz - cz * dy) +
      (data[b | 1] - y) * (cz * dx - cx * dz) +
      (data[b | 2] - z) * (cx * dy - cy * dx)) /
    6
  );
}

export function squaredLongestEdge(data: Float64Array, a: number, b: number, c: number, d: number): number {
  const x = data[a << 2],
    y = data[(a << 2) | 1],
    z = data[(a << 2) | 2];
  const bx = data[b << 2] - x,
    by = data[(b << 2) | 1] - y,
    bz = data[(b << 2) | 2] - z;
  const cx = data[c << 2] - x,
    cy = data[(c << 2) | 1] - y,
    cz = data[(c << 2) | 2] - z;
  const dx = data[d << 2] - x,
    dy = data[(d << 2) | 1] - y,
    dz = data[(d << 2) | 2] - z;
  return Math.max(
    square(bx, by, bz),
    square(cx, cy, cz),
    square(dx, dy, dz),
    square(cx - bx, cy - by, cz - bz),
    square(dx - bx, dy - by, dz - bz),
    square(dx - cx, dy - cy, dz - cz),
  );
}

/**
 * The plumpness over which a tetrahedron surely meets two bounds. The sine at an edge is six times the volume over
 * the product of its length and two heights, whose squares sum to at most half of those of all edges: so no squared
 * sine is under the plumpness. That also bounds the shortest edge, and Crelle's formula the circumradius.
 */
export const plumpnessFor = (squaredSine: number, ratio: number): number =>
  Math.max(squaredSine, 0.65 / ratio);

/** Plumpness is 36 times the squared volume over the cubed mean of the squared edges. It costs a third of `fit`. */
export function isPlumperThan(
  data: Float64Array,
  corners: Int32Array,
  tet: number,
  plumpness: number,
): boolean {
  const a = corners[tet << 2] << 2,
    b = corners[(tet << 2) | 1] << 2,
    c = corners[(tet << 2) | 2] << 2,
    d = corners[(tet << 2) | 3] << 2;
  const x = data[a],
    y = data[a | 1],
    z = data[a | 2];
  const bx = data[b] - x,
    by = data[b | 1] - y,
    bz = data[b | 2] - z;
  const cx = data[c] - x,
    cy = data[c | 1] - y,
    cz = data[c | 2] - z;
  const dx = data[d] - x,
    dy = data[d | 1] - y,
    dz = data[d | 2] - z;
  const det = bx * (cy * dz - cz * dy) + by * (cz * dx - cx * dz) + bz * (cx * dy - cy * dx);
  const mean =
    (4 * (square(bx, by, bz) + square(cx, cy, cz) + square(dx, dy, dz)) -
      square(bx + cx + dx, by + cy + dy, bz + cz + dz)) /
    6;
  return det * det > plumpness * mean * mean * mean;
}

/** The corners of edge i start at `2 * i`, and those of the edge opposite it at `10 - 2 * i`. */
export const EDGE_CORNERS = Int32Array.of(0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3);

function square(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}
