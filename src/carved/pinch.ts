// Edges at which two parts of the domain merely touch. Four or more ghosts stand on each.
import type { Simplices } from '../../geometry/simplices.ts';
import { GHOST } from '../../geometry/tetrahedra.ts';
import type { CarvedMesh } from './carved-mesh.ts';

/** Their locks keep points on them from moving. Refinement only splits them, which `Pinch` makes safe. */
export function withPinchesUnlocked(edges: Simplices, refine: () => void): void {
  const pinched = new Set<number>();
  for (let edge = 0; edge < edges.slots; edge++) {
    if (!edges.isLive(edge) || !edges.isLocked(edge)) continue;
    pinched.add(edges.owner(edge));
    edges.setLocked(edge, false);
  }
  refine();
  for (let edge = 0; edge < edges.slots && pinched.size > 0; edge++)
    if (edges.isLive(edge) && pinched.has(edges.owner(edge))) edges.setLocked(edge, true);
}

/** An insertion glues by vertices, which cannot tell those ghosts apart. The faces that they stand on can. */
export class Pinch {
  /** For the face on which each gap about the edge begins, the one on which it ends. */
  private readonly across = new Map<number, number>();

  /** `gaps` are the half-faces between two ghosts that run from a to b. */
  private constructor(
    private readonly mesh: CarvedMesh,
    private readonly a: number,
    private readonly b: number,
    gaps: readonly number[],
  ) {
    for (const gap of gaps)
      this.across.set(this.faceUnder(gap >> 2), this.faceUnder(mesh.tets.opposite[gap] >> 2));
  }

  /** The edge ab, with `ring` around it, if it is such an edge. */
  static at(mesh: CarvedMesh, a: number, b: number, ring: readonly number[]): Pinch | undefined {
    const gaps = ring.filter((face) => isGap(mesh, face));
    return gaps.length > 1 ? new Pinch(mesh, a, b, gaps) : undefined;
  }

  /** Glues the ghosts afresh, once v has split the edge and its triangles. */
  mend(v: number): void {
    const { mesh, a, b } = this;
    const { tets } = mesh;
    const ghosts = mesh.complex.delaunay.created.toArray().filter((tet) => !tets.isFinite(tet));
    for (const [from, to] of [
      [a, v],
      [v, b],
    ]) {
      const beside = ghosts.filter((ghost) => [from, to].every((end) => tets.vertices(ghost).includes(end)));
      for (const ghost of beside) {
        const gap = tets.faceAlong(ghost, from, to);
        if (!isGap(mesh, gap)) continue;
        const face = this.across.get(this.faceUnder(ghost));
        const partner = beside.find(
          (other) => this.faceUnder(other) === face && isGap(mesh, tets.faceAlong(other, to, from)),
        )!;
        tets.glue(gap, tets.faceAlong(partner, to, from));
      }
    }
  }

  private faceUnder(ghost: number): number {
    const { tets, complex } = this.mesh;
    return complex.triangles.owner(complex.triangles.onFace(tets, tets.hullFace(ghost)));
  }
}

const isGap = ({ tets }: CarvedMesh, face: number): boolean =>
  !tets.isFinite(face >> 2) && tets.corners[face] !== GHOST;
