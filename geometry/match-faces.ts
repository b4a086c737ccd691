import { NONE } from './arrays.ts';
import { FACE_CORNERS } from './tetrahedra.ts';

export interface Adjacency {
  /** The twin of each half-face, or NONE on the boundary. */
  twins: Int32Array;
  /** The facet triangle on each half-face, or NONE. */
  faceAt: Int32Array;
  /** A half-face on each facet triangle, or NONE. */
  halfOf: Int32Array;
}

/** Matches triangles by sorting them into a bucket for their least vertex, and hashing within each bucket. */
export function matchFaces(tets: Uint32Array, faces: Uint32Array = new Uint32Array(0)): Adjacency {
  let pointCount = 0;
  for (const corners of [tets, faces])
    for (let at = 0; at < corners.length; at++) pointCount = Math.max(pointCount, corners[at] + 1);
  const halves = tets.length;
  const total = halves + faces.length / 3;
  const sorted = new Int32Array(3);
  const load = (item: number): number => {
    const base = item < halves ? item & ~3 : 3 * (item - halves);
    const row = 3 * (item & 3);
    const a = item < halves ? tets[base + FACE_CORNERS[row]] : faces[base];
    const b = item < halves ? tets[base + FACE_CORNERS[row + 1]] : faces[base + 1];
    const c = item < halves ? tets[base + FACE_CORNERS[row + 2]] : faces[base + 2];
    sorted[0] = Math.min(a, b, c);
    sorted[2] = Math.max(a, b, c);
    sorted[1] = a + b + c - sorted[0] - sorted[2];
    return sorted[0];
  };

  const ends = new Int32Array(pointCount + 1);
  for (let item = 0; item < total; item++) ends[load(item) + 1]++;
  for (let v = 0; v < pointCount; v++) ends[v + 1] += ends[v];
  const items = new Int32Array(total);
  const seconds = new Int32Array(total);
  const thirds = new Int32Array(total);
  for (let item = 0; item < total; item++) {
    const at = ends[load(item)]++;
    items[at] = item;
    seconds[at] = sorted[1];
    thirds[at] = sorted[2];
  }

  const twins = new Int32Array(halves).fill(NONE);
  const faceAt = new Int32Array(halves).fill(NONE);
  const halfOf = new Int32Array(faces.length / 3).fill(NONE);
  // Chains link the entries that share a second vertex. One that points before the bucket is stale.
  const heads = new Int32Array(pointCount).fill(NONE);
  const chains = new Int32Array(total);
  for (let v = 0, start = 0; v < pointCount; start = ends[v++]) {
    for (let at = start; at < ends[v]; at++) {
      let match = heads[seconds[at]];
      while (match >= start && thirds[match] !== thirds[at]) match = chains[match];
      const item = items[at];
      if (match < start) {
        if (item >= halves) continue;
        chains[at] = heads[seconds[at]];
        heads[seconds[at]] = at;
      } else if (item < halves) {
        twins[item] = items[match];
        twins[items[match]] = item;
      } else {
        const half = (halfOf[item - halves] = items[match]);
        faceAt[half] = item - halves;
        if (twins[half] !== NONE) faceAt[twins[half]] = item - halves;
      }
    }
  }
  return { twins, faceAt, halfOf };
}
