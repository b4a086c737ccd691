import { NONE } from '../../geometry/arrays.ts';
import { Ball } from '../../geometry/ball.ts';
import type { Complex } from '../../geometry/complex.ts';
import { volumeOf } from '../../geometry/tet-shape.ts';
import { heightOver } from '../carved/sight.ts';
import { Gabriel } from '../improve/delaunay/gabriel.ts';
import type { Cells } from '../refine/cells.ts';
import { Encroachment } from '../refine/encroachment.ts';
import { FLAT, QualityRules } from '../refine/quality-rules.ts';
import { URGENT } from '../refine/queue.ts';
import type { Regions } from '../refine/regions.ts';
import { Sweep } from './sweep.ts';

/**
 * The splits that every protection agrees on, and that need no proof of termination: a tetrahedron that is too
 * large gets its circumcentre, or that of the facet triangle which this encroaches on. All else is left, and so
 * is a split that reaches the fence or would leave a triangle encroached.
 */
export class PatchRules extends QualityRules {
  private readonly ball: Ball;
  private readonly nearTriangles: Encroachment;
  private readonly gabriel: Gabriel;
  private readonly sweep: Sweep;
  private cell = NONE;

  constructor(
    complex: Complex,
    cells: Cells,
    regions: Regions,
    ratio: number,
    sliver: number,
    private readonly isConstrained: boolean,
  ) {
    super(complex, cells, regions, ratio, sliver);
    this.ball = new Ball(complex.vertices, 'unweighted');
    this.nearTriangles = new Encroachment(complex.triangles, complex.delaunay);
    this.gabriel = new Gabriel(complex);
    this.sweep = new Sweep(complex);
  }

  queueAround(v: number): void {
    const { complex, cells } = this;
    const created = complex.delaunay.created;
    this.setAncestry(v, complex.insertionRadius);
    if (complex.insertedInVolume) {
      cells.fill(created, this.cell);
    } else {
      cells.defer(created);
      while (cells.settle());
    }
    const rank = 1 + this.sweep.placeOf(v);
    for (let i = 0; i < created.length; i++)
      if (this.isTooLarge(created.items[i])) this.queue.push(created.items[i], rank);
  }

  override queueAll(): void {
    const { tets } = this;
    for (let tet = tets.fence; tet < tets.slots; tet++)
      if (this.isTooLarge(tet)) this.queue.push(tet, 1 + this.sweep.placeOf(tets.corners[4 * tet]));
  }

  /** Most new tetrahedra are soon replaced, so only their size is looked at until `takeUnacceptable`. */
  private isTooLarge(tet: number): boolean {
    if (this.regions.inside[this.cells.of(tet)] !== 1) return false;
    return this.excessOf(tet, volumeOf(this.complex.vertices.data, this.tets.corners, tet)) > this.slack;
  }

  override takeUnacceptable(): Int32Array {
    for (let tet = this.tets.fence; tet < this.tets.slots; tet++) if (this.tets.isLive(tet)) this.review(tet);
    return super.takeUnacceptable();
  }

  split(tet: number): void {
    const { complex, tets } = this;
    // A flat tetrahedron's circumcentre is lost in rounding.
    if (!(this.shape.fit(tets.corners, tet).squaredLeastSine >= FLAT * FLAT)) return;
    const ball = this.ball.fitTet(tets.corners, tet);
    if (!this.proposeOnLattice(tet, ball)) complex.propose(ball.centre(), Math.sqrt(ball.squaredRadius), tet);
    if (complex.delaunay.reachesFence) return;
    const triangle = this.nearTriangles.scan(complex.proposal).deepest;
    if (triangle === NONE) {
      if (this.isConstrained && !this.seesWall()) return;
      this.cell = this.cells.of(tet);
      return complex.insertInVolume();
    }
    if (complex.proposeInTriangle(triangle) !== NONE || complex.delaunay.reachesFence) return;
    if (!this.gabriel.admitsInFace(complex.triangles.owner(triangle))) return;
    if (!complex.delaunay.isInCavity(tet)) this.queue.push(tet, URGENT);
    complex.insertInTriangle();
  }

  /** Beside a fence that is not Delaunay, insertions leave faces that are not, and a cavity may fold around the point. */
  private seesWall(): boolean {
    const { tets } = this;
    const { delaunay, vertices, proposal } = this.complex;
    const { cavity } = delaunay;
    for (let i = 0; i < cavity.length; i++) {
      for (let face = 4 * cavity.items[i], end = face + 4; face < end; face++) {
        if (delaunay.isInCavity(tets.opposite[face] >> 2)) continue;
        if (!(heightOver(tets, vertices.data, face, proposal) > 0)) return false;
      }
    }
    return true;
  }
}
