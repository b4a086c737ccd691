import { IntList, NONE } from '../../geometry/arrays.ts';
import { FACE_CORNERS } from '../../geometry/tetrahedra.ts';
import { Memo } from './memo.ts';
import type { CutPlane } from './plane.ts';
import type { Solid } from './solid.ts';
import { ALL_EDGES, CAP, Soup } from './soup.ts';

export interface SliceRequest {
  /** 1 for each tetrahedron that the filters let through. Another filter needs another array. */
  passes: Uint8Array;
  plane?: CutPlane;
  /** Cut through tetrahedra. Their faces are left for the graphics card to clip, and only the caps are made here. */
  flat: boolean;
  /** The share of the way by which corners move towards their centroid. */
  shrink: number;
  tetColours: Uint32Array;
  /** Takes the place of the tetrahedron's colour on each facet triangle where it is not NONE. */
  faceColours?: Int32Array;
}

const HIDDEN = 0;
const KEPT = 1;
const CROSSED = 2;
const QUEUED = 4;
/** Shrunken tetrahedra show those behind them. Layers are drawn from the surface inwards, up to this many. */
const MOST_SHRUNKEN = 40_000;

/** Finds the faces that can be seen of the tetrahedra on one side of a plane. */
export class Slicer {
  readonly soup = new Soup();
  /** How many tetrahedra the last slice kept. */
  kept = 0;
  private readonly heights: Float64Array;
  private readonly beyond: Uint8Array;
  private readonly states: Uint8Array;
  /** 1 where a face may be exposed: at the rim, or beside the plane. Only these need their neighbours looked up. */
  private readonly suspects: Uint8Array;
  private readonly rims = new Memo<Uint8Array>();
  private readonly queue = new IntList();
  /** A tetrahedron's four corners, and then up to four points of its cap. */
  private readonly scratch = new Float64Array(24);
  private readonly cornerHeights = new Float64Array(4);
  private readonly order = new Uint8Array(4);

  constructor(private readonly solid: Solid) {
    this.heights = new Float64Array(solid.points.length / 3);
    this.beyond = new Uint8Array(this.heights.length);
    this.states = new Uint8Array(solid.count);
    this.suspects = new Uint8Array(solid.count);
  }

  slice(request: SliceRequest): Soup {
    this.soup.count = 0;
    this.measureHeights(request.plane);
    this.classify(request);
    if (request.shrink > 0) this.addShrunken(request);
    else this.addExposed(request);
    return this.soup;
  }

  private measureHeights(plane: CutPlane | undefined): void {
    const { heights, beyond } = this;
    const { points } = this.solid;
    const [x, y, z] = plane?.normal ?? [0, 0, 0];
    const offset = plane?.offset ?? 1;
    for (let v = 0; v < heights.length; v++) {
      heights[v] = x * points[3 * v] + y * points[3 * v + 1] + z * points[3 * v + 2] - offset;
      beyond[v] = Number(heights[v] > 0);
    }
  }

  /** 1 for each tetrahedron that would have a face exposed without any plane. */
  private findRim(passes: Uint8Array): Uint8Array {
    const { twins } = this.solid.adjacency;
    const rim = new Uint8Array(passes.length);
    for (let half = 0; half < twins.length; half++) {
      if (twins[half] === NONE || passes[twins[half] >> 2] === 0) rim[half >> 2] = 1;
    }
    return rim;
  }

  private classify({ passes, flat }: SliceRequest): void {
    const { heights, beyond, states, suspects } = this;
    const { tets, adjacency } = this.solid;
    suspects.set(this.rims.get([passes], () => this.findRim(passes)));
    let kept = 0;
    for (let tet = 0; tet < states.length; tet++) {
      const a = tets[4 * tet],
        b = tets[4 * tet + 1],
        c = tets[4 * tet + 2],
        d = tets[4 * tet + 3];
      const cornersBeyond = beyond[a] + beyond[b] + beyond[c] + beyond[d];
      // Most tetrahedra lie wholly on one side, and are settled without a branch that could be mispredicted.
      let state = passes[tet] & (1 - (cornersBeyond >> 2));
      if ((cornersBeyond & 3) !== 0 && state !== HIDDEN) {
        if (flat) state = CROSSED;
        else if (heights[a] + heights[b] + heights[c] + heights[d] > 0) state = HIDDEN;
        suspects[tet] = 1;
        for (let half = 4 * tet; half < 4 * tet + 4 && state === HIDDEN; half++) {
          if (adjacency.twins[half] !== NONE) suspects[adjacency.twins[half] >> 2] = 1;
        }
      }
      states[tet] = state;
      kept += (state + 1) >> 1;
    }
    this.kept = kept;
  }

  private isExposed(half: number): boolean {
    const twin = this.solid.adjacency.twins[half];
    return twin === NONE || this.states[twin >> 2] === HIDDEN;
  }

  private addExposed(request: SliceRequest): void {
    const { states, suspects } = this;
    for (let tet = 0; tet < states.length; tet++) {
      if (suspects[tet] === 0 || states[tet] === HIDDEN) continue;
      let exposed = 0;
      for (let i = 0; i < 4; i++) if (this.isExposed(4 * tet + i)) exposed |= 1 << i;
      if (exposed !== 0 || states[tet] === CROSSED) this.addTet(request, tet, exposed);
    }
  }

  private addShrunken(request: SliceRequest): void {
    const { states, suspects, queue } = this;
    const { twins } = this.solid.adjacency;
    queue.length = 0;
    for (let tet = 0; tet < states.length; tet++) {
      if (suspects[tet] === 0 || states[tet] === HIDDEN) continue;
      let isOutermost = states[tet] === CROSSED;
      for (let i = 0; i < 4; i++) isOutermost ||= this.isExposed(4 * tet + i);
      if (!isOutermost) continue;
      states[tet] |= QUEUED;
      queue.push(tet);
    }
    for (let at = 0; at < queue.length; at++) {
      const tet = queue.items[at];
      this.addTet(request, tet, 15);
      for (let i = 0; i < 4 && queue.length < MOST_SHRUNKEN; i++) {
        const twin = twins[4 * tet + i];
        if (twin === NONE || states[twin >> 2] !== KEPT) continue;
        states[twin >> 2] |= QUEUED;
        queue.push(twin >> 2);
      }
    }
  }

  /** Adds the faces whose bits are set in `faces`, and the cap. */
  private addTet({ shrink, tetColours, faceColours }: SliceRequest, tet: number, faces: number): void {
    const { scratch, cornerHeights, soup } = this;
    const { points, tets, adjacency } = this.solid;
    for (let i = 0; i < 4; i++) {
      const v = tets[4 * tet + i];
      cornerHeights[i] = this.heights[v];
      for (let k = 0; k < 3; k++) scratch[3 * i + k] = points[3 * v + k];
    }
    if (shrink > 0) {
      for (let k = 0; k < 3; k++) drawTogether(scratch, k, 3, shrink);
      drawTogether(cornerHeights, 0, 1, shrink);
    }
    for (let i = 0; i < 4; i++) {
      if ((faces & (1 << i)) === 0) continue;
      const face = faceColours ? adjacency.faceAt[4 * tet + i] : NONE;
      const colour = face !== NONE && faceColours![face] !== NONE ? faceColours![face] : tetColours[tet];
      soup.add(
        scratch,
        FACE_CORNERS[3 * i],
        FACE_CORNERS[3 * i + 1],
        FACE_CORNERS[3 * i + 2],
        colour,
        ALL_EDGES,
        tet,
      );
    }
    if (this.states[tet] & CROSSED) this.addCap(tet, tetColours[tet]);
  }

  private addCap(tet: number, colour: number): void {
    const { cornerHeights, order, scratch, soup } = this;
    let below = 0;
    for (let i = 0, above = 3; i < 4; i++) order[cornerHeights[i] <= 0 ? below++ : above--] = i;
    let end = 4;
    for (let i = 0; i < below; i++) {
      for (let j = below; j < 4; j++, end++) {
        const p = order[i],
          q = order[j];
        const share = cornerHeights[p] / (cornerHeights[p] - cornerHeights[q]);
        for (let k = 0; k < 3; k++) {
          scratch[3 * end + k] = scratch[3 * p + k] + share * (scratch[3 * q + k] - scratch[3 * p + k]);
        }
      }
    }
    if (end === 7) soup.add(scratch, 4, 5, 6, colour, CAP | ALL_EDGES, tet);
    if (end === 8) {
      // The quadrilateral runs 4, 5, 7, 6. Its diagonal, opposite each triangle's first corner, is no edge.
      soup.add(scratch, 4, 5, 6, colour, CAP | 6, tet);
      soup.add(scratch, 7, 6, 5, colour, CAP | 6, tet);
    }
  }
}

/** Moves four values, `stride` apart, a share of the way to their mean. */
function drawTogether(values: Float64Array, start: number, stride: number, share: number): void {
  let mean = 0;
  for (let i = 0; i < 4; i++) mean += values[start + i * stride] / 4;
  for (let i = 0; i < 4; i++) values[start + i * stride] += share * (mean - values[start + i * stride]);
}
