// Exact geometric tests in right-handed coordinates. robust-predicates has y pointing down; only this file knows.
// Three-dimensional tests take `Vertices.data` and vertex numbers.
import { incircle, insphere, orient2d, orient3d } from 'robust-predicates';
import { IntList } from './arrays.ts';
import { certainPowerSign, exactPowerSign } from './exact-power.ts';
import { areCornersOfBox, areOnCoarseGrid, holdRectangle } from './grid-ties.ts';
import { recentre, sideOfNearSphere } from './near-sphere.ts';
import { signOnRoundedGrid } from './rounded-grid.ts';

/** Bounds the rounding error of each determinant below, relative to the sum of its terms' sizes. */
const ROUNDING = 1e-14;

/** Positive if abc turns counter-clockwise, zero if collinear. */
export function orientPlanar(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  return -orient2d(ax, ay, bx, by, cx, cy);
}

/** Has the sign of ((b - a) x (c - a)) . (d - a). */
export function orient(data: Float64Array, a: number, b: number, c: number, d: number): number {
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
  const det = dx * (by * cz - bz * cy) + dy * (bz * cx - bx * cz) + dz * (bx * cy - by * cx);
  const size = (bx * bx + by * by + bz * bz) * (cx * cx + cy * cy + cz * cz) * (dx * dx + dy * dy + dz * dz);
  return det * det > ROUNDING * ROUNDING * size ? det : orientExactly(data, 4 * a, 4 * b, 4 * c, 4 * d);
}

// prettier-ignore
function orientExactly(p: Float64Array, a: number, b: number, c: number, d: number): number {
  return -orient3d(
    p[a], p[a + 1], p[a + 2], p[b], p[b + 1], p[b + 2], p[c], p[c + 1], p[c + 2], p[d], p[d + 1], p[d + 2],
  );
}

/** Whether the segment pq passes from one side of the triangle to the other, through its inside or its border. */
export function pierces(data: Float64Array, p: number, q: number, a: number, b: number, c: number): boolean {
  if (p === a || p === b || p === c || q === a || q === b || q === c) return false;
  const before = orient(data, a, b, c, p),
    after = orient(data, a, b, c, q);
  if (!((before > 0 && after < 0) || (before < 0 && after > 0))) return false;
  const from = before < 0 ? p : q,
    to = before < 0 ? q : p;
  return (
    orient(data, from, to, a, b) >= 0 &&
    orient(data, from, to, b, c) >= 0 &&
    orient(data, from, to, c, a) >= 0
  );
}

/**
 * Whether vertex e lies inside the weighted circumsphere of the positive tetrahedron abcd. An exact tie is
 * decided as if higher-numbered vertices were infinitesimally lighter, which never makes a flat tetrahedron.
 */
export function inSphere(data: Float64Array, a: number, b: number, c: number, d: number, e: number): boolean {
  loneCorners[0] = a;
  loneCorners[1] = b;
  loneCorners[2] = c;
  loneCorners[3] = d;
  lone.length = 0;
  return siftInSphere(data, loneCorners, lone, 0, 1, e) === 1
    ? lone.length === 1
    : inSphereExactly(data, a, b, c, d, e);
}

const loneCorners = new Int32Array(4);
const lone = new IntList();

/**
 * The floating-point filter of `inSphere`, for the tetrahedra that stand in `list.items` from `from` up to `to`,
 * beyond the list's end. Those whose spheres hold e join the list. Returns `to`, or else the place of the first
 * that is a ghost or in doubt. No branch waits for an answer, so the processor overlaps the tests.
 */
export function siftInSphere(
  data: Float64Array,
  corners: Int32Array,
  list: IntList,
  from: number,
  to: number,
  e: number,
): number {
  const x = data[e << 2],
    y = data[(e << 2) | 1],
    z = data[(e << 2) | 2],
    weight = data[(e << 2) | 3];
  const { items } = list;
  let kept = list.length,
    at = from;
  for (; at < to; at = (at + 1) | 0) {
    const tet = items[at];
    const a = corners[tet << 2],
      b = corners[(tet << 2) | 1],
      c = corners[(tet << 2) | 2],
      d = corners[(tet << 2) | 3];
    if ((b | c | d) < 0) break;
    const ax = data[a << 2] - x,
      ay = data[(a << 2) | 1] - y,
      az = data[(a << 2) | 2] - z,
      aw = weight - data[(a << 2) | 3];
    const bx = data[b << 2] - x,
      by = data[(b << 2) | 1] - y,
      bz = data[(b << 2) | 2] - z,
      bw = weight - data[(b << 2) | 3];
    const cx = data[c << 2] - x,
      cy = data[(c << 2) | 1] - y,
      cz = data[(c << 2) | 2] - z,
      cw = weight - data[(c << 2) | 3];
    const dx = data[d << 2] - x,
      dy = data[(d << 2) | 1] - y,
      dz = data[(d << 2) | 2] - z,
      dw = weight - data[(d << 2) | 3];
    const ab = ax * by - bx * ay,
      ac = ax * cy - cx * ay,
      ad = ax * dy - dx * ay;
    const bc = bx * cy - cx * by,
      bd = bx * dy - dx * by,
      cd = cx * dy - dx * cy;
    const aa = ax * ax + ay * ay + az * az,
      bb = bx * bx + by * by + bz * bz;
    const cc = cx * cx + cy * cy + cz * cz,
      dd = dx * dx + dy * dy + dz * dz;
    const det =
      (aa + aw) * (bz * cd - cz * bd + dz * bc) -
      (bb + bw) * (az * cd - cz * ad + dz * ac) +
      (cc + cw) * (az * bd - bz * ad + dz * ab) -
      (dd + dw) * (az * bc - bz * ac + cz * ab);
    // By Hadamard and Cauchy-Schwarz, the sizes of the terms sum to less than 2.4 sqrt(size).
    const la = aa + Math.abs(aw),
      lb = bb + Math.abs(bw),
      lc = cc + Math.abs(cw),
      ld = dd + Math.abs(dw);
    const size = la * lb * lc * ld * (la + lb + lc + ld);
    if (!(det * det > ROUNDING * ROUNDING * size)) break;
    items[kept] = tet;
    kept = (kept + +(det > 0)) | 0;
  }
  list.length = kept;
  return at;
}

/** `inSphere` for a test that its filter has left in doubt. */
export function inSphereExactly(
  data: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
): boolean {
  const sign = powerSign(data, a, b, c, d, e);
  if (sign !== 0) return sign > 0;
  if (e > Math.max(a, b, c, d)) return false;
  for (let below = Infinity; ;) {
    const lightest = Math.max(a < below ? a : e, b < below ? b : e, c < below ? c : e, d < below ? d : e);
    if (lightest <= e) return false;
    const side = orient(
      data,
      a === lightest ? e : a,
      b === lightest ? e : b,
      c === lightest ? e : c,
      d === lightest ? e : d,
    );
    if (side !== 0) return side > 0;
    below = lightest;
  }
}

/** Positive inside. Grids and spheres make most unweighted ties, and have quick ways of their own. */
function powerSign(data: Float64Array, a: number, b: number, c: number, d: number, e: number): number {
  if (data[4 * a + 3] + data[4 * b + 3] + data[4 * c + 3] + data[4 * d + 3] + data[4 * e + 3] > 0)
    return -exactPowerSign(data, [4 * a, 4 * b, 4 * c, 4 * d, 4 * e]);
  if (areCornersOfBox(data, a, b, c, d, e) || areOnCoarseGrid(data, a, b, c, d, e)) return 0;
  const side = sideOfNearSphere(data, a, b, c, d, e);
  if (side !== 0) return side;
  const starts = [4 * a, 4 * b, 4 * c, 4 * d, 4 * e];
  if (holdRectangle(data, starts)) return 0;
  const onGrid = signOnRoundedGrid(data, starts);
  if (!Number.isNaN(onGrid)) return onGrid;
  recentre(data, a, b, c, d);
  return -certainPowerSign(data, starts) || inSphereAdaptively(data, starts);
}

// prettier-ignore
function inSphereAdaptively(p: Float64Array, [a, b, c, d, e]: readonly number[]): number {
  return insphere(
    p[a], p[a + 1], p[a + 2], p[b], p[b + 1], p[b + 2], p[c], p[c + 1], p[c + 2],
    p[d], p[d + 1], p[d + 2], p[e], p[e + 1], p[e + 2],
  );
}

/**
 * Whether the fourth point lies strictly inside the weighted circumcircle of the first three, which turn
 * counter-clockwise. `p` holds x, y and weight for each.
 */
export function inCircle(p: Float64Array): boolean {
  const ax = p[0] - p[9],
    ay = p[1] - p[10],
    aw = p[11] - p[2];
  const bx = p[3] - p[9],
    by = p[4] - p[10],
    bw = p[11] - p[5];
  const cx = p[6] - p[9],
    cy = p[7] - p[10],
    cw = p[11] - p[8];
  const aa = ax * ax + ay * ay,
    bb = bx * bx + by * by,
    cc = cx * cx + cy * cy;
  const det =
    (aa + aw) * (bx * cy - cx * by) + (bb + bw) * (cx * ay - ax * cy) + (cc + cw) * (ax * by - bx * ay);
  const la = aa + Math.abs(aw),
    lb = bb + Math.abs(bw),
    lc = cc + Math.abs(cw);
  if (det * det > ROUNDING * ROUNDING * la * lb * lc * (la + lb + lc)) return det > 0;
  return inCircleExactly(p);
}

function inCircleExactly(p: Float64Array): boolean {
  if (p[2] === 0 && p[5] === 0 && p[8] === 0 && p[11] === 0)
    return incircle(p[0], p[1], p[3], p[4], p[6], p[7], p[9], p[10]) > 0;
  return exactPowerSign(p, [0, 3, 6, 9]) > 0;
}

/** `orientPlanar` for vertices of `xy`, which holds x and y of each in turn. */
export function turnOf(xy: Float64Array, a: number, b: number, c: number): number {
  const left = (xy[2 * a] - xy[2 * c]) * (xy[2 * b + 1] - xy[2 * c + 1]),
    right = (xy[2 * a + 1] - xy[2 * c + 1]) * (xy[2 * b] - xy[2 * c]);
  return Math.abs(left - right) > ROUNDING * Math.abs(left + right) ? left - right : turnExactly(xy, a, b, c);
}

function turnExactly(xy: Float64Array, a: number, b: number, c: number): number {
  return orientPlanar(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]);
}

/** Orders vertices of `xy` by x, then by y. */
export function compareXy(xy: Float64Array, a: number, b: number): number {
  return xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1];
}

/**
 * Whether vertex d of `xy` lies inside the circle of the counter-clockwise triangle abc. A tie is decided as if
 * the last of the four by `compareXy` were infinitesimally lighter, so a point set has one Delaunay triangulation.
 */
export function inCircumcircle(xy: Float64Array, a: number, b: number, c: number, d: number): boolean {
  const x = xy[2 * d],
    y = xy[2 * d + 1];
  const ax = xy[2 * a] - x,
    ay = xy[2 * a + 1] - y;
  const bx = xy[2 * b] - x,
    by = xy[2 * b + 1] - y;
  const cx = xy[2 * c] - x,
    cy = xy[2 * c + 1] - y;
  const aa = ax * ax + ay * ay,
    bb = bx * bx + by * by,
    cc = cx * cx + cy * cy;
  const det = aa * (bx * cy - cx * by) + bb * (cx * ay - ax * cy) + cc * (ax * by - bx * ay);
  // The sizes of the terms in each bracket sum to at most the mean of two squared lengths.
  if (Math.abs(det) > ROUNDING * (aa * (bb + cc) + bb * cc)) return det > 0;
  return inCircumcircleExactly(xy, a, b, c, d);
}

// prettier-ignore
function inCircumcircleExactly(xy: Float64Array, a: number, b: number, c: number, d: number): boolean {
  const sign = incircle(
    xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1], xy[2 * d], xy[2 * d + 1],
  );
  if (sign !== 0) return sign > 0;
  let last = compareXy(xy, a, b) > 0 ? a : b;
  if (compareXy(xy, c, last) > 0) last = c;
  if (compareXy(xy, d, last) > 0) return false;
  return turnOf(xy, a === last ? d : a, b === last ? d : b, c === last ? d : c) > 0;
}
