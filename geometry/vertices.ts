import { enlarged } from './arrays.ts';
import type { Point } from './plc.ts';
import { pointAt } from './vector.ts';

/** Weighted points. Vertex v has x, y, z and its weight at `data[4 * v]` onward. */
export class Vertices {
  data: Float64Array;
  count = 0;

  constructor(capacity = 64) {
    this.data = new Float64Array(4 * capacity);
  }

  /** Makes room for `count` more. */
  reserve(count: number): void {
    const length = 4 * (this.count + count);
    if (length > this.data.length) this.data = enlarged(this.data, length);
  }

  /** Writes vertex v. One at or beyond `count` is a trial vertex: predicates see it, and `add` overwrites it. */
  set(v: number, x: number, y: number, z: number, weight: number): void {
    if (4 * v + 4 > this.data.length) this.data = enlarged(this.data, 4 * v + 4);
    const data = this.data;
    data[4 * v] = x;
    data[4 * v + 1] = y;
    data[4 * v + 2] = z;
    data[4 * v + 3] = weight;
  }

  add([x, y, z]: Point): number {
    this.set(this.count, x, y, z, 0);
    return this.count++;
  }

  point(v: number): Point {
    return pointAt(this.data, v, 4);
  }

  weight(v: number): number {
    return this.data[4 * v + 3];
  }

  setWeight(v: number, weight: number): void {
    this.data[4 * v + 3] = weight;
  }

  squaredDistance(a: number, b: number): number {
    const data = this.data;
    const x = data[4 * a] - data[4 * b];
    const y = data[4 * a + 1] - data[4 * b + 1];
    const z = data[4 * a + 2] - data[4 * b + 2];
    return x * x + y * y + z * z;
  }
}
