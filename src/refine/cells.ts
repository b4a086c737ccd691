import { enlarged, IntList, NONE } from '../../geometry/arrays.ts';
import type { Complex } from '../../geometry/complex.ts';
import type { Features } from '../../geometry/features.ts';
import type { Point } from '../../geometry/plc.ts';

/** The cell that reaches to infinity. */
export const OUTSIDE = 0;
const UNKNOWN = -1;
const VISITED = -2;

/**
 * Labels each tetrahedron with its cell: the connected part of space between the faces. While features are being
 * split the mesh may not conform, so new tetrahedra wait unlabelled until `settle`.
 */
export class Cells {
  count = 0;
  /** Tetrahedra that need not conform yet, and that stay unlabelled. */
  isExempt: (tet: number) => boolean = () => false;
  private labels: Int32Array;
  /** The cell behind each face, then the one in front of it. */
  private readonly sides: Int32Array;
  private readonly unsettled = new IntList();
  private readonly component = new IntList();
  private readonly touchedSides = new IntList();

  /** The mesh must conform. A patch brings the labels that are `known` from the whole. */
  constructor(
    private readonly complex: Complex,
    known?: { labels: Int32Array; sides: Int32Array },
  ) {
    this.sides = known?.sides ?? new Int32Array(2 * complex.features.faces.length).fill(UNKNOWN);
    this.labels = new Int32Array(complex.delaunay.tets.capacity);
    if (known) this.labels.set(known.labels);
    else this.floodAll();
  }

  private floodAll(): void {
    const tets = this.complex.delaunay.tets;
    this.labels.fill(UNKNOWN, 0, tets.slots);
    const isGhost = (tet: number): boolean => tets.isLive(tet) && !tets.isFinite(tet);
    this.flood(this.labels.findIndex((_, tet) => isGhost(tet)));
    for (let tet = 0; tet < tets.slots; tet++) if (this.isUnknown(tet)) this.flood(tet);
  }

  get features(): Features {
    return this.complex.features;
  }

  of(tet: number): number {
    return this.labels[tet];
  }

  /** The labels of the first `count` tetrahedra, as a view. */
  upTo(count: number): Int32Array {
    return this.labels.subarray(0, count);
  }

  /** The cell of a point, given in the working frame. The search starts at tetrahedron `near`. */
  at([x, y, z]: Point, near?: number): number {
    const { delaunay, vertices, proposal } = this.complex;
    if (!(Math.hypot(x, y, z) < 10)) return OUTSIDE;
    vertices.set(proposal, x, y, z, 0);
    near ??= this.labels.findIndex((_, tet) => delaunay.tets.isFinite(tet));
    return this.labels[delaunay.locate(proposal, near)];
  }

  besideFace(face: number): [behind: number, inFront: number] {
    return [this.sides[2 * face], this.sides[2 * face + 1]];
  }

  /** Every cell, in the order in which the faces meet them: an order that depends on the input alone. */
  inFaceOrder(): Set<number> {
    return new Set(this.sides);
  }

  /** Labels new tetrahedra that are known to lie in `cell`. */
  fill(created: IntList, cell: number): void {
    const capacity = this.complex.delaunay.tets.capacity;
    if (this.labels.length < capacity) this.labels = enlarged(this.labels, capacity);
    for (let i = 0; i < created.length; i++) this.labels[created.items[i]] = cell;
  }

  set(tet: number, cell: number): void {
    if (tet >= this.labels.length) this.labels = enlarged(this.labels, this.complex.delaunay.tets.capacity);
    this.labels[tet] = cell;
  }

  /** Leaves new tetrahedra for `settle`. */
  defer(created: IntList): void {
    this.fill(created, UNKNOWN);
    for (let i = 0; i < created.length; i++) this.unsettled.push(created.items[i]);
  }

  /** Labels one group of deferred tetrahedra and returns it, or undefined when none is left. The mesh must conform. */
  settle(): IntList | undefined {
    while (this.unsettled.length > 0) {
      const tet = this.unsettled.pop();
      if (this.isUnknown(tet)) return this.flood(tet);
    }
    return undefined;
  }

  private isUnknown(tet: number): boolean {
    return this.labels[tet] === UNKNOWN && this.complex.delaunay.tets.isLive(tet) && !this.isExempt(tet);
  }

  /** Gathers the unlabelled tetrahedra that `seed` reaches, and gives them the label that borders them, or a new one. */
  private flood(seed: number): IntList {
    const { labels, component, sides, touchedSides } = this;
    const {
      triangles,
      delaunay: { tets },
    } = this.complex;
    let cell = UNKNOWN;
    component.length = touchedSides.length = 0;
    component.push(seed);
    labels[seed] = VISITED;
    for (let i = 0; i < component.length; i++) {
      const tet = component.items[i];
      const mayBeOnFacet = triangles.mayBeOn(tets, tet);
      for (let face = 4 * tet, end = face + 4; face < end; face++) {
        const neighbour = tets.opposite[face] >> 2;
        if (this.isExempt(neighbour)) continue;
        const triangle = mayBeOnFacet ? triangles.onFace(tets, face) : NONE;
        let beside = labels[neighbour];
        if (triangle !== NONE) {
          const isBehind = triangles.runs(triangle, tets.faceVertex(face, 0), tets.faceVertex(face, 1));
          const side = 2 * triangles.owner(triangle) + (isBehind ? 0 : 1);
          beside = sides[side];
          if (beside === UNKNOWN) touchedSides.push(side);
        } else if (beside === UNKNOWN) {
          labels[neighbour] = VISITED;
          component.push(neighbour);
        }
        if (beside < 0) continue;
        if (cell !== UNKNOWN && cell !== beside) throw new Error('the mesh leaks between two regions');
        cell = beside;
      }
    }
    if (cell === UNKNOWN) cell = this.count++;
    for (let i = 0; i < component.length; i++) labels[component.items[i]] = cell;
    for (let i = 0; i < touchedSides.length; i++) sides[touchedSides.items[i]] = cell;
    return component;
  }
}
