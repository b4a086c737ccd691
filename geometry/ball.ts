import type { Point } from './plc.ts';
import type { Vertices } from './vertices.ts';

/**
 * The smallest ball through the vertices of a simplex, refitted in place so that hot loops allocate nothing.
 * A weighted ball agrees with the triangulation about what it contains. An unweighted one has the true centre,
 * which keeps symmetric ties exact when it is inserted.
 */
export class Ball {
  /** The centre, relative to vertex `anchor`, so that small balls far from the origin keep their precision. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  private anchor = 0;
  private readonly weighting: number;

  constructor(
    private readonly vertices: Vertices,
    kind: 'weighted' | 'unweighted',
  ) {
    this.weighting = kind === 'weighted' ? 1 : 0;
  }

  get squaredRadius(): number {
    return this.x * this.x + this.y * this.y + this.z * this.z;
  }

  centre(): Point {
    const data = this.vertices.data;
    const at = 4 * this.anchor;
    return [data[at] + this.x, data[at + 1] + this.y, data[at + 2] + this.z];
  }

  /** The squared distance from the centre to v, less the squared radius: negative inside. */
  power(v: number): number {
    const data = this.vertices.data;
    const at = this.anchor << 2,
      to = v << 2;
    const x = data[to] - data[at],
      y = data[to | 1] - data[at | 1],
      z = data[to | 2] - data[at | 2];
    return x * (x - 2 * this.x) + y * (y - 2 * this.y) + z * (z - 2 * this.z) + this.lightness(v);
  }

  private lightness(v: number): number {
    const { data } = this.vertices;
    return this.weighting * (data[(this.anchor << 2) | 3] - data[(v << 2) | 3]);
  }

  fitEdge(a: number, b: number): this {
    const data = this.vertices.data;
    this.anchor = a;
    const x = data[4 * b] - data[4 * a],
      y = data[4 * b + 1] - data[4 * a + 1],
      z = data[4 * b + 2] - data[4 * a + 2];
    const share = 0.5 + (0.5 * this.lightness(b)) / (x * x + y * y + z * z);
    this.x = share * x;
    this.y = share * y;
    this.z = share * z;
    return this;
  }

  fitTriangle(a: number, b: number, c: number): this {
    const data = this.vertices.data;
    this.anchor = a;
    const x = data[4 * a],
      y = data[4 * a + 1],
      z = data[4 * a + 2];
    const bx = data[4 * b] - x,
      by = data[4 * b + 1] - y,
      bz = data[4 * b + 2] - z;
    const cx = data[4 * c] - x,
      cy = data[4 * c + 1] - y,
      cz = data[4 * c + 2] - z;
    const bb = bx * bx + by * by + bz * bz + this.lightness(b);
    const cc = cx * cx + cy * cy + cz * cz + this.lightness(c);
    const nx = by * cz - bz * cy,
      ny = bz * cx - bx * cz,
      nz = bx * cy - by * cx;
    const mx = bb * cx - cc * bx,
      my = bb * cy - cc * by,
      mz = bb * cz - cc * bz;
    const twice = 2 * (nx * nx + ny * ny + nz * nz);
    this.x = (my * nz - mz * ny) / twice;
    this.y = (mz * nx - mx * nz) / twice;
    this.z = (mx * ny - my * nx) / twice;
    return this;
  }

  fitTet(corners: Int32Array, tet: number): this {
    const data = this.vertices.data;
    const a = corners[4 * tet],
      b = corners[4 * tet + 1],
      c = corners[4 * tet + 2],
      d = corners[4 * tet + 3];
    this.anchor = a;
    const x = data[4 * a],
      y = data[4 * a + 1],
      z = data[4 * a + 2];
    const bx = data[4 * b] - x,
      by = data[4 * b + 1] - y,
      bz = data[4 * b + 2] - z;
    const cx = data[4 * c] - x,
      cy = data[4 * c + 1] - y,
      cz = data[4 * c + 2] - z;
    const dx = data[4 * d] - x,
      dy = data[4 * d + 1] - y,
      dz = data[4 * d + 2] - z;
    const bb = bx * bx + by * by + bz * bz + this.lightness(b);
    const cc = cx * cx + cy * cy + cz * cz + this.lightness(c);
    const dd = dx * dx + dy * dy + dz * dz + this.lightness(d);
    const nx = cy * dz - cz * dy,
      ny = cz * dx - cx * dz,
      nz = cx * dy - cy * dx;
    const half = 0.5 / (bx * nx + by * ny + bz * nz);
    this.x = half * (bb * nx + cc * (dy * bz - dz * by) + dd * (by * cz - bz * cy));
    this.y = half * (bb * ny + cc * (dz * bx - dx * bz) + dd * (bz * cx - bx * cz));
    this.z = half * (bb * nz + cc * (dx * by - dy * bx) + dd * (bx * cy - by * cx));
    return this;
  }
}
