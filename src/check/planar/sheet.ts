import { NONE } from '../../../geometry/arrays.ts';
import { BoxTree } from '../../../geometry/box-tree.ts';
import { InputError } from '../../../geometry/errors.ts';
import type { PlanarPoint } from '../../../geometry/planar.ts';
import { orientPlanar } from '../../../geometry/predicates.ts';
import { SimplexTable } from '../../../geometry/simplex-table.ts';
import { rounded } from '../../../geometry/wording.ts';
import type { CheckedPlanarMesh, PlanarOffender } from './verdict.ts';

/** In `twins`: a side that has no proper twin, yet is not on the boundary. */
const CLASHING = -2;

/** The size at which a mesh is checked. */
export interface Gauge {
  /** A power of two, which changes no test, and keeps products of coordinates in range. */
  scale: number;
  /** Points this close, after scaling, count as one. */
  tolerance: number;
  /** The spacing of doubles at the largest coordinate, after scaling. */
  grain: number;
}

/** A triangle mesh, scaled, with its adjacency and the words for messages. Side `3 * triangle + k` faces corner k. */
export class Sheet {
  readonly count: number;
  /** Clockwise triangles are turned over here, so that one fault is not reported as many. */
  readonly corners: Int32Array;
  /** The sign of each triangle as it came. */
  readonly signs: Int8Array;
  /** The side across from each side, or NONE on the boundary. */
  readonly twins: Int32Array;
  /** Pairs of sides that run the same way along one edge. */
  readonly clashes: [side: number, rival: number][] = [];
  /** 1 for each vertex that a triangle has. */
  readonly isUsed: Uint8Array;
  private readonly xy: Float64Array;
  private readonly tree: BoxTree;

  constructor(
    readonly mesh: CheckedPlanarMesh,
    readonly gauge: Gauge,
  ) {
    validate(mesh);
    this.count = mesh.triangles.length / 3;
    this.xy = new Float64Array(mesh.points).map((x) => x * gauge.scale);
    const corners = (this.corners = new Int32Array(mesh.triangles));
    this.isUsed = new Uint8Array(this.xy.length / 2);
    this.signs = new Int8Array(this.count);
    const boxes = new Float64Array(6 * this.count);
    for (let t = 0; t < this.count; t++) {
      const a = corners[3 * t],
        b = corners[3 * t + 1],
        c = corners[3 * t + 2];
      this.signs[t] = Math.sign(this.turn(a, b, this.x(c), this.y(c)));
      if (this.signs[t] < 0) corners.set([b, a], 3 * t);
      this.isUsed[a] = this.isUsed[b] = this.isUsed[c] = 1;
      for (let axis = 0; axis < 2; axis++) {
        const p = this.xy[2 * a + axis],
          q = this.xy[2 * b + axis],
          r = this.xy[2 * c + axis];
        boxes[6 * t + axis] = Math.min(p, q, r);
        boxes[6 * t + 3 + axis] = Math.max(p, q, r);
      }
    }
    this.tree = new BoxTree(boxes);
    this.twins = this.pairSides();
  }

  private pairSides(): Int32Array {
    const table = new SimplexTable();
    const twins = new Int32Array(this.corners.length).fill(NONE);
    // For each edge, the side that runs up it and the one that runs down it.
    const holders = new Int32Array(2 * twins.length).fill(NONE);
    for (let side = 0; side < twins.length; side++) {
      const a = this.start(side),
        b = this.end(side);
      const slot = 2 * table.add(a, b) + Number(a > b);
      const rival = holders[slot],
        twin = holders[slot ^ 1];
      if (rival !== NONE) {
        this.clashes.push([side, rival]);
        twins[side] = CLASHING;
        if (twins[rival] === NONE) twins[rival] = CLASHING;
        continue;
      }
      holders[slot] = side;
      if (twin === NONE) continue;
      twins[side] = twin;
      twins[twin] = side;
    }
    return twins;
  }

  x(v: number): number {
    return this.xy[2 * v];
  }

  y(v: number): number {
    return this.xy[2 * v + 1];
  }

  place(v: number): PlanarPoint {
    return [this.x(v), this.y(v)];
  }

  start(side: number): number {
    return this.corners[side % 3 === 2 ? side - 2 : side + 1];
  }

  end(side: number): number {
    return this.corners[side % 3 === 0 ? side + 2 : side - 1];
  }

  /** Exactly positive if the point lies left of the line from a to b. */
  turn(a: number, b: number, x: number, y: number): number {
    return orientPlanar(this.x(a), this.y(a), this.x(b), this.y(b), x, y);
  }

  length(side: number): number {
    const a = this.start(side),
      b = this.end(side);
    return Math.sqrt((this.x(a) - this.x(b)) ** 2 + (this.y(a) - this.y(b)) ** 2);
  }

  area(t: number): number {
    const c = this.corners[3 * t];
    return this.turn(this.start(3 * t), this.end(3 * t), this.x(c), this.y(c)) / 2;
  }

  /** The angle that faces a side, in radians. */
  angle(side: number): number {
    const a = this.start(side),
      b = this.end(side);
    const x = this.x(this.corners[side]),
      y = this.y(this.corners[side]);
    return Math.atan2(
      this.turn(a, b, x, y),
      (this.x(a) - x) * (this.x(b) - x) + (this.y(a) - y) * (this.y(b) - y),
    );
  }

  /** Visits every triangle that is not flat and lies within the tolerance of the segment pq, and a few more. */
  forEachAlong(p: PlanarPoint, q: PlanarPoint, visit: (triangle: number) => void): void {
    this.tree.forEachAlong([p[0], p[1], 0], [q[0], q[1], 0], this.gauge.tolerance, (t) => {
      if (this.signs[t] !== 0) visit(t);
    });
  }

  /** A triangle that holds the point, or NONE. */
  locate(point: PlanarPoint): number {
    let found = NONE;
    const isInside = (side: number): boolean => this.turn(this.start(side), this.end(side), ...point) >= 0;
    this.forEachAlong(point, point, (t) => {
      if (isInside(3 * t) && isInside(3 * t + 1) && isInside(3 * t + 2)) found = t;
    });
    return found;
  }

  vertexNumber(v: number): number {
    return v + (this.mesh.firstNumber ?? 0);
  }

  triangleName(t: number): string {
    return `triangle ${this.mesh.triangleNumbers?.[t] ?? t + (this.mesh.firstNumber ?? 0)}`;
  }

  /** Says `name`, where it is, and then `more`. */
  blame(name: string, [x, y]: PlanarPoint, more = ''): PlanarOffender {
    const { scale } = this.gauge;
    const point = [x / scale, y / scale] as const;
    // Seven digits of the model's size, however far it is from the origin.
    const digits = Math.min(17, 7 + Math.ceil(Math.log10(Math.max(1, Math.abs(x), Math.abs(y)))));
    const shown = point.map((value) => rounded(value, digits)).join(', ');
    return { message: `${name} at (${shown})${more && ` ${more}`}`, point };
  }

  blameTriangle(t: number, more = ''): PlanarOffender {
    return this.blameCorners(
      this.triangleName(t),
      t,
      [0, 1, 2].map((k) => this.mesh.triangles[3 * t + k]),
      more,
    );
  }

  blameSide(side: number, more = ''): PlanarOffender {
    const t = Math.floor(side / 3);
    return this.blameCorners(
      `an edge of ${this.triangleName(t)}`,
      t,
      [this.start(side), this.end(side)],
      more,
    );
  }

  private blameCorners(name: string, triangle: number, corners: number[], more: string): PlanarOffender {
    const mean = (axis: number): number =>
      corners.reduce((sum, v) => sum + this.xy[2 * v + axis], 0) / corners.length;
    const numbers = corners.map((v) => this.vertexNumber(v)).join(' ');
    return { ...this.blame(`${name} (vertices ${numbers})`, [mean(0), mean(1)], more), triangle };
  }
}

function refuse(message: string): never {
  throw new InputError('invalid', message);
}

/** Arrays that describe no mesh at all are bad input, not a verdict. */
function validate(mesh: CheckedPlanarMesh): void {
  const { points, triangles } = mesh;
  if (points?.length % 2 !== 0) refuse("the mesh's points must be a flat array with x and y for each vertex");
  if (triangles?.length % 3 !== 0)
    refuse("the mesh's triangles must be a flat array with three vertices for each");
  const count = points.length / 2;
  for (let i = 0; i < points.length; i++) {
    if (!Number.isFinite(points[i]))
      refuse(`mesh vertex ${(i >> 1) + (mesh.firstNumber ?? 0)} has the coordinate ${points[i]}`);
  }
  for (let i = 0; i < triangles.length; i++) {
    if (Number.isInteger(triangles[i]) && triangles[i] >= 0 && triangles[i] < count) continue;
    refuse(`triangles[${i}] names vertex ${triangles[i]}, but they run from 0 to ${count - 1}`);
  }
  for (const name of ['regions', 'protected', 'triangleNumbers'] as const) {
    if (mesh[name] && mesh[name].length !== triangles.length / 3)
      refuse(`the mesh's ${name} has ${mesh[name].length} entries for ${triangles.length / 3} triangles`);
  }
}
