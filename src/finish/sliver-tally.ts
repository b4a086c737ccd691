import type { Delaunay } from '../../geometry/delaunay.ts';
import { EDGE_CORNERS, TetShape } from '../../geometry/tet-shape.ts';
import { counted } from '../../geometry/wording.ts';
import type { Settings } from '../options.ts';
import type { TargetedQuality } from '../report.ts';

/** An angle misses the target only by more than this share, since the output's coordinates are rounded. */
const SLACK = 1e-6;
/** The axis of a fan has thousands of tetrahedra, and one turn answers for all that it passes. */
const LONG_TURN = 8;

/** Counts the tetrahedra with a dihedral angle under the target, and those that no mesh could do without. */
export class SliverTally {
  count = 0;
  forced = 0;
  private readonly target: number;
  private readonly squaredSine: number;
  /** Under this, an angle is surely over the target. */
  private readonly roughCosine: number;
  private readonly isOnFacet: Uint8Array;
  private readonly neighbour: TetShape;
  /** The edges, six to a tetrahedron, that the last turn passed; and what long turns found for theirs. */
  private readonly passed: number[] = [];
  private readonly verdicts = new Map<number, boolean>();
  private onFacets?: Set<number>;

  constructor(
    private readonly mesh: Pick<Delaunay, 'tets' | 'vertices'>,
    private readonly facetFaces: readonly number[],
    degrees: number,
  ) {
    this.target = ((1 - SLACK) * degrees * Math.PI) / 180;
    this.squaredSine = Math.sin(this.target) ** 2;
    this.roughCosine = Math.cos(this.target) - SLACK;
    this.isOnFacet = new Uint8Array(mesh.vertices.count);
    for (const face of facetFaces)
      for (let k = 0; k < 3; k++) this.isOnFacet[mesh.tets.faceVertex(face, k)] = 1;
    this.neighbour = new TetShape(mesh.vertices);
  }

  add(tet: number, shape: TetShape): void {
    if (shape.squaredLeastSine >= this.squaredSine) return;
    let misses = false,
      isForced = false;
    const cosines = shape.dihedralCosines();
    for (let edge = 0; edge < 6; edge++) {
      if (cosines[edge] < this.roughCosine) continue;
      const angle = shape.dihedral(edge);
      if (angle >= this.target) continue;
      misses = true;
      isForced ||= this.joinsFacets(tet, edge) && this.isInSharpWedge(tet, edge, angle);
    }
    if (misses) this.count++;
    if (isForced) this.forced++;
  }

  private joinsFacets(tet: number, edge: number): boolean {
    const { corners } = this.mesh.tets;
    return (
      this.isOnFacet[corners[4 * tet + EDGE_CORNERS[2 * edge]]] +
        this.isOnFacet[corners[4 * tet + EDGE_CORNERS[2 * edge + 1]]] ===
      2
    );
  }

  private isInSharpWedge(tet: number, edge: number, angle: number): boolean {
    const { passed, verdicts } = this;
    const known = verdicts.get(6 * tet + edge);
    if (known !== undefined) return known;
    passed.length = 0;
    const isSharp = angle + this.turnToFacet(tet, edge, 0) + this.turnToFacet(tet, edge, 1) < this.target;
    if (passed.length > LONG_TURN) for (const other of passed) verdicts.set(other, isSharp);
    return isSharp;
  }

  /** The angle about an edge from one of the tetrahedron's two faces on it to the next facet, up to the target. */
  private turnToFacet(tet: number, edge: number, side: 0 | 1): number {
    const tets = this.mesh.tets;
    const { corners, opposite } = tets;
    const a = corners[4 * tet + EDGE_CORNERS[2 * edge]],
      b = corners[4 * tet + EDGE_CORNERS[2 * edge + 1]];
    this.onFacets ??= new Set(this.facetFaces);
    let turn = 0;
    for (let face = 4 * tet + EDGE_CORNERS[10 - 2 * edge + side]; turn < this.target;) {
      if (this.onFacets.has(face)) break;
      const entry = opposite[face];
      const base = entry & ~3;
      if (!tets.isFinite(entry >> 2)) return Infinity;
      const i = corners.indexOf(a, base) - base,
        j = corners.indexOf(b, base) - base;
      const shared = i * j === 0 ? i + j - 1 : i + j;
      this.passed.push(6 * (entry >> 2) + shared);
      turn += this.neighbour.fit(corners, entry >> 2).dihedral(shared);
      face = base + 6 - i - j - (entry & 3);
    }
    return turn;
  }
}

/** The warning, if any, that a target which the user set was missed. */
export function missedTarget({ minDihedral }: Settings, quality: TargetedQuality): string[] {
  const { underDihedral, underDihedralForced } = quality;
  if (minDihedral === undefined || underDihedral === 0) return [];
  return [
    `${counted(underDihedral, 'tetrahedron', 'tetrahedra')} kept a dihedral angle under ${minDihedral} degrees, ` +
      `${underDihedralForced || 'none'} of them forced by an input angle; the smallest is ${quality.minDihedral.toPrecision(3)}`,
  ];
}
