// The inner loops of an insertion. Their `| 0` spare the checks for overflow.
import { enlarged, type IntList, IntSet } from './arrays.ts';
import { faceCorner } from './tetrahedra.ts';

/** Walls with more vertices than these bits can count are glued through a map instead of the table. */
const TABLE_BITS = 7;
/** For each edge of the wall, the new half-face that stands on it. */
const edgeTable = new Int32Array(1 << (2 * TABLE_BITS));
const edgeSlot = (from: number, to: number): number => ((from << 7) | to) & 0x3fff;

/**
 * All walls share these arrays: so long as they have not had to grow, the compiler builds in their addresses.
 * So no other mesh may search for a cavity between one mesh's search and its fill.
 */
class Workspace {
  /** The half-faces beyond the wall. */
  faces = new Int32Array(1 << 16);
  /** Eight entries for each: its three vertices, the first half-face of its new tetrahedron, and those vertices' positions. */
  rows = new Int32Array(8 << 16);
  /** The vertices of the wall that was closed last. */
  owner?: IntSet;
}
const workspace = new Workspace();

/** The faces around a cavity, and the tetrahedra that join them to a new vertex. */
export class CavityWall {
  readonly vertices = new IntSet();
  count = 0;

  /** Gives room for `count` faces. */
  reserve(count: number): Int32Array {
    if (count > workspace.faces.length) {
      workspace.faces = enlarged(workspace.faces, count);
      workspace.rows = new Int32Array(8 * workspace.faces.length);
    }
    return workspace.faces;
  }

  /** Lists the faces between the cavity's members, which are marked `taken`, and the rest. Returns their number. */
  listAround({ items, length }: IntList, opposite: Int32Array, marks: Int32Array, taken: number): number {
    this.reserve(4 * length);
    const { faces } = workspace;
    let count = 0;
    for (let i = 0; i < length; i = (i + 1) | 0) {
      const base = items[i] << 2;
      const p = opposite[base],
        q = opposite[base | 1],
        r = opposite[base | 2],
        s = opposite[base | 3];
      faces[count] = p;
      faces[(count = (count + +(marks[p >> 2] !== taken)) | 0)] = q;
      faces[(count = (count + +(marks[q >> 2] !== taken)) | 0)] = r;
      faces[(count = (count + +(marks[r >> 2] !== taken)) | 0)] = s;
      count = (count + +(marks[s >> 2] !== taken)) | 0;
    }
    return count;
  }

  /** Takes the first `count` faces, whose vertices are all below `limit`. */
  close(count: number, tetCorners: Int32Array, limit: number): void {
    const { faces, rows } = workspace;
    this.count = count;
    for (let i = 0; i < count; i = (i + 1) | 0) {
      const face = faces[i];
      const base = face & ~3;
      // They are seen from within the cavity, so they turn the other way.
      rows[i << 3] = tetCorners[base | faceCorner(face & 3, 0)];
      rows[(i << 3) | 1] = tetCorners[base | faceCorner(face & 3, 2)];
      rows[(i << 3) | 2] = tetCorners[base | faceCorner(face & 3, 1)];
    }
    this.vertices.gather(rows, count, limit);
    workspace.owner = this.vertices;
  }

  /** Gives tetrahedron `tets[i]` the corners v and those of face i, and anchors the latter. `incident` starts at the ghost. */
  raise(v: number, tets: Int32Array, tetCorners: Int32Array, incident: Int32Array): void {
    const { rows } = workspace;
    const { count } = this;
    if (workspace.owner !== this.vertices)
      throw new Error('a cavity was searched for in another mesh before this one was filled');
    for (let i = (count - 1) | 0; i >= 0; i = (i - 1) | 0) {
      const tet = tets[i];
      const base = tet << 2;
      rows[(i << 3) | 3] = base;
      tetCorners[base] = v;
      incident[((tetCorners[base | 1] = rows[i << 3]) + 1) | 0] = tet;
      incident[((tetCorners[base | 2] = rows[(i << 3) | 1]) + 1) | 0] = tet;
      incident[((tetCorners[base | 3] = rows[(i << 3) | 2]) + 1) | 0] = tet;
    }
  }

  /** Glues those to the wall and to each other. In (v, a, b, c), faces 1, 2 and 3 stand on the wall's edges bc, ca and ab. */
  glue(opposite: Int32Array): void {
    if (this.vertices.length > 1 << TABLE_BITS) return this.glueThroughMap(opposite);
    const { faces, rows } = workspace;
    const { count } = this;
    for (let at = 0; at < count << 3; at = (at + 8) | 0) {
      const base = rows[at | 3];
      const a = rows[at | 4],
        b = rows[at | 5],
        c = rows[at | 6];
      edgeTable[edgeSlot(b, c)] = base | 1;
      edgeTable[edgeSlot(c, a)] = base | 2;
      edgeTable[edgeSlot(a, b)] = base | 3;
    }
    for (let at = 0; at < count << 3; at = (at + 8) | 0) {
      const base = rows[at | 3];
      const a = rows[at | 4],
        b = rows[at | 5],
        c = rows[at | 6];
      opposite[(opposite[base] = faces[at >> 3])] = base;
      opposite[base | 1] = edgeTable[edgeSlot(c, b)];
      opposite[base | 2] = edgeTable[edgeSlot(a, c)];
      opposite[base | 3] = edgeTable[edgeSlot(b, a)];
    }
  }

  private glueThroughMap(opposite: Int32Array): void {
    const { faces, rows } = workspace;
    const side = this.vertices.length;
    const waiting = new Map<number, number>();
    for (let i = 0; i < this.count; i++) {
      const base = rows[8 * i + 3];
      opposite[(opposite[base] = faces[i])] = base;
      for (let k = 1; k <= 3; k++) {
        const face = base + k;
        const from = rows[8 * i + 4 + (k % 3)],
          to = rows[8 * i + 4 + ((k + 1) % 3)];
        const twin = waiting.get(to * side + from);
        if (twin === undefined) waiting.set(from * side + to, face);
        else opposite[(opposite[twin] = face)] = twin;
      }
    }
  }
}
