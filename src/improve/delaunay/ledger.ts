import { enlarged, IntList, NONE } from '../../../geometry/arrays.ts';
import type { Complex } from '../../../geometry/complex.ts';
import type { Delaunay } from '../../../geometry/delaunay.ts';
import { isPlumperThan, plumpnessFor, TetShape } from '../../../geometry/tet-shape.ts';
import type { Skin } from '../../../protection/protection.ts';
import type { Cells } from '../../refine/cells.ts';
import type { Regions } from '../../refine/regions.ts';
import { Shields } from './shields.ts';
import { Vacancy } from './vacancy.ts';

/** What refinement leaves. No field is optional, since code that is compiled for one shape is lost on another. */
export interface Refined {
  complex: Complex;
  skin: Skin | undefined;
  cells: Cells;
  regions: Regions;
  /** The tetrahedra that the collar kept from being split. Improvement keeps this up to date. */
  shielded: Set<number>;
  /** In a patch, 1 for each tetrahedron that must stay. */
  frozen: Uint8Array | undefined;
}

/** A change must save this much. */
export const LEAST_SAVING = 1e-3;
/** What the mildest sliver costs, so that mending it is worth a change. */
const SLIVER_COST = 0.05;
/** Keeps an angle that meets the target there, when the output's coordinates are rounded. */
const MARGIN = 1 + 1e-4;
/** Keeps the cost of a flat tetrahedron finite. */
const LEAST_SQUARED_SINE = 1e-18;
/** The weight of a shielded tetrahedron's excess ratio beside that of a small angle. */
const RATIO_WEIGHT = 0.05;

/**
 * Prices tetrahedra, and from them the change that the current cavity stands for. A tetrahedron costs nothing if
 * it meets the target, and otherwise more, with the square of how far it falls short.
 */
export class Ledger {
  readonly vacancy: Vacancy;
  readonly shields: Shields;
  /** The effort so far, in units of about one test of a vertex's triangles. */
  work = 0;
  /** Whether the last change that was priced would make no sliver. */
  isClean = false;
  /** The tetrahedra that the last change made. */
  readonly made = new IntList();
  private readonly delaunay: Delaunay;
  private readonly shape: TetShape;
  private readonly squaredSine: number;
  /** A tetrahedron that is plumper than this costs nothing. */
  private readonly plump: number;
  private readonly squaredRatio: number;
  /** For each tetrahedron, its cost and then its squared least sine. Both stay 0 for one that costs nothing. */
  private entries = new Float32Array(0);
  /** The least of those sines, and the greatest of those costs, that the change being priced would replace. */
  private floor = 0.5;
  private ceiling = 0.5;
  private madePoor = false;
  private readonly trial = new Int32Array(4);

  constructor(
    readonly refined: Refined,
    degrees: number,
    ratio: number,
  ) {
    const { complex } = refined;
    this.delaunay = complex.delaunay;
    this.vacancy = new Vacancy(complex, refined.cells);
    this.shields = new Shields(complex);
    this.shape = new TetShape(complex.vertices);
    this.squaredSine = Math.sin((MARGIN * degrees * Math.PI) / 180) ** 2;
    this.plump = plumpnessFor(this.squaredSine, ratio);
    this.squaredRatio = ratio * ratio;
    for (const tet of refined.shielded) if (this.isPoor(tet)) this.shields.discover(tet);
  }

  private isPoor(tet: number): boolean {
    return this.needsShield(this.shape.fit(this.delaunay.tets.corners, tet));
  }

  private needsShield({ squaredRatio, squaredRadius }: TetShape): boolean {
    return squaredRatio > this.squaredRatio && !(squaredRadius < this.refined.regions.squaredMinSize);
  }

  /** An intestine and its skin stay as they are. */
  private isFrozen(tet: number): boolean {
    const { frozen, skin } = this.refined;
    if (frozen) return tet < frozen.length && frozen[tet] === 1;
    return skin?.encloses(tet) === true;
  }

  /** Prices a tetrahedron of the mesh. Returns its least sine over the target's, or 1 if it is no sliver. */
  enter(tet: number): number {
    const { cells, regions } = this.refined;
    const tets = this.delaunay.tets;
    if (
      regions.inside[cells.of(tet)] !== 1 ||
      isPlumperThan(this.delaunay.vertices.data, tets.corners, tet, this.plump) ||
      this.isFrozen(tet)
    ) {
      this.write(tet, 0, 0);
      return 1;
    }
    const shape = this.shape.fit(tets.corners, tet);
    this.write(tet, this.costOf(shape), shape.squaredLeastSine);
    return shape.squaredLeastSine < this.squaredSine
      ? Math.sqrt(shape.squaredLeastSine / this.squaredSine)
      : 1;
  }

  /** Memory that is never written is never needed, and most tetrahedra cost nothing. */
  private write(tet: number, cost: number, squaredSine: number): void {
    if (2 * tet >= this.entries.length)
      this.entries = enlarged(this.entries, 2 * this.delaunay.tets.slotsAndSome);
    if (cost === 0 && this.entries[2 * tet] === 0) return;
    this.entries[2 * tet] = cost;
    this.entries[2 * tet + 1] = cost === 0 ? 0 : squaredSine;
  }

  private costOf({ squaredLeastSine, squaredRatio }: TetShape): number {
    const shortfall = this.squaredSine / Math.max(squaredLeastSine, LEAST_SQUARED_SINE) - 1;
    const excess = Math.min(squaredRatio / this.squaredRatio, 1 / LEAST_SQUARED_SINE) - 1;
    return (shortfall > 0 ? SLIVER_COST + shortfall : 0) + (excess > 0 ? RATIO_WEIGHT * excess : 0);
  }

  /**
   * What the mesh saves if v fills the current cavity, or 0 if that is no more than `toBeat`, makes a worse
   * tetrahedron than any it replaces, or breaks a limit. `cell` is the one that holds v, or NONE if v is on a feature.
   */
  saving(v: number, cell: number, toBeat: number): number {
    const { delaunay, vacancy, entries, trial } = this;
    const { cavity, tets } = delaunay;
    const { star, fill } = vacancy;
    this.work += 1 + cavity.length / 8;
    this.isClean = true;
    this.madePoor = false;
    this.floor = this.squaredSine;
    this.ceiling = 0;
    let saving = 0;
    for (let i = 0; i < star.length + cavity.length; i++) {
      const tet = i < star.length ? star.items[i] : cavity.items[i - star.length];
      if (this.isFrozen(tet)) return 0;
      if (entries[2 * tet] === 0) continue;
      saving += entries[2 * tet];
      this.ceiling = Math.max(this.ceiling, entries[2 * tet]);
      this.floor = Math.min(this.floor, entries[2 * tet + 1]);
    }
    for (let i = 0; i < fill.length; i++) {
      if (delaunay.isInCavity(fill.items[i])) continue;
      const tet = fill.items[i];
      saving -= this.price(tets.corners, tet, this.refined.cells.of(tet), saving - toBeat);
      if (!(saving > toBeat)) return 0;
    }
    trial[0] = v;
    for (let i = 0; i < cavity.length; i++) {
      for (let face = 4 * cavity.items[i], end = face + 4; face < end; face++) {
        if (delaunay.isInCavity(tets.opposite[face] >> 2)) continue;
        for (let k = 0; k < 3; k++) trial[k + 1] = tets.faceVertex(face, k);
        saving -= this.price(trial, 0, cell === NONE ? this.cellBehind(face) : cell, saving - toBeat);
        if (!(saving > toBeat)) return 0;
      }
    }
    return saving;
  }

  /** Whether the poor tetrahedra that outlast a move of v still have their shields. */
  keepsWardsOf(v: number): boolean {
    const wards = this.shields.wardsOf(v);
    for (let i = 0; i < wards.length; i++) {
      const ward = wards.items[i];
      if (!this.delaunay.isInCavity(ward) && !this.vacancy.isAside(ward) && !this.shields.stillCover(ward))
        return false;
    }
    return true;
  }

  private cellBehind(face: number): number {
    const { vacancy } = this;
    return vacancy.isFill(face >> 2)
      ? vacancy.cellFacing(this.delaunay.tets.opposite[face])
      : this.refined.cells.of(face >> 2);
  }

  /** The cost of a tetrahedron that a change would make: infinite over `limit`, or if refinement would split it. */
  private price(corners: Int32Array, tet: number, cell: number, limit: number): number {
    const { regions, skin } = this.refined;
    if (regions.inside[cell] !== 1) return 0;
    const shape = this.shape.fit(corners, tet);
    if (!(shape.volume <= regions.maxVolumes[cell])) return Infinity;
    const cost = this.costOf(shape);
    if (cost > limit || cost > this.ceiling || shape.squaredLeastSine < this.floor) return Infinity;
    if (regions.sizes && regions.sizes.excessOf(this.delaunay.vertices, corners, tet, cell) > 1)
      return Infinity;
    if (shape.squaredLeastSine < this.squaredSine) this.isClean = false;
    if (!this.needsShield(shape)) return cost;
    this.madePoor = true;
    this.work++;
    return !skin && this.shields.cover(corners, tet) ? cost : Infinity;
  }

  /** Takes a vertex out, unless any of its tetrahedra must stay. */
  vacate(v: number): boolean {
    const { vacancy } = this;
    const star = this.delaunay.starOf(v);
    for (let i = 0; i < star.length; i++) if (this.isFrozen(star.items[i])) return false;
    if (!vacancy.vacate(v, star)) return false;
    this.work += star.length / 2;
    for (let i = 0; i < vacancy.fill.length; i++) {
      this.write(vacancy.fill.items[i], 0, 0);
      this.refined.skin?.exclude(vacancy.fill.items[i]);
    }
    return true;
  }

  /** Makes the change that was priced last, where `insert` puts v in. */
  commit(v: number, cell: number, insert: () => void): void {
    const { delaunay, vacancy, made } = this;
    const { cells, skin } = this.refined;
    const { cavity, created } = delaunay;
    made.length = 0;
    for (let i = 0; i < vacancy.fill.length; i++) {
      if (!delaunay.isInCavity(vacancy.fill.items[i])) made.push(vacancy.fill.items[i]);
    }
    this.strikeOut(vacancy.star);
    this.strikeOut(cavity);
    vacancy.abandon();
    const wards = this.shields.wardsOf(v);
    for (let i = 0; i < wards.length; i++) this.shields.adopt(wards.items[i]);
    insert();
    for (let i = 0; i < created.length; i++) made.push(created.items[i]);
    for (let i = 0; i < made.length; i++) skin?.exclude(made.items[i]);
    if (cell === NONE) cells.defer(made);
    else cells.fill(made, cell);
    while (cells.settle());
    if (this.madePoor) this.shieldPoor(made);
  }

  private shieldPoor(tets: IntList): void {
    const { cells, regions, shielded } = this.refined;
    for (let i = 0; i < tets.length; i++) {
      const tet = tets.items[i];
      if (regions.inside[cells.of(tet)] !== 1 || !this.isPoor(tet)) continue;
      shielded.add(tet);
      this.shields.adopt(tet);
    }
  }

  private strikeOut(tets: IntList): void {
    const { shielded } = this.refined;
    if (shielded.size === 0) return;
    for (let i = 0; i < tets.length; i++)
      if (shielded.delete(tets.items[i])) this.shields.forget(tets.items[i]);
  }
}
