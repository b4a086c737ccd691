// The cells into which the faces cut space, found from the input alone: the mesher finds them by flooding its mesh.
import { best } from './arrays.ts';
import type { FeatureIndex } from './feature-index.ts';
import type { Features, Wing } from './features.ts';
import type { Point } from './plc.ts';
import {
  areaVector,
  type Box,
  boxOf,
  cross,
  direction,
  dot,
  minus,
  norm,
  plus,
  solidAngle,
  times,
  turn,
} from './vector.ts';

/** The cell that reaches to infinity. */
export const OUTSIDE = 0;

/** A closed surface made of the sides of faces. Side `2 * face` is behind the face, and `2 * face + 1` in front. */
interface Shell {
  sides: number[];
  /** Positive if the sides look into what the shell encloses, so that it is the outer wall of a cell. */
  volume: number;
}

interface Wall extends Shell {
  box: Box;
}

export class Partition {
  /** Of each cell, in the working frame. */
  readonly volumes: number[];
  /** The cell on each side of a face. */
  readonly cellOfSide: Int32Array;
  /** The outer walls, smallest first. Wall i belongs to cell i + 1. */
  private readonly walls: Wall[];

  constructor(private readonly index: FeatureIndex) {
    const { faces, points } = index.features;
    const shells = shellsOf(index.features).map((sides) => ({ sides, volume: this.volumeWithin(sides) }));
    this.walls = shells
      .filter(({ volume }) => volume > 0)
      .sort((a, b) => a.volume - b.volume)
      .map((shell) => ({
        ...shell,
        box: boxOf(shell.sides.flatMap((side) => faces[side >> 1].vertices.map((v) => points[v]))),
      }));
    this.cellOfSide = new Int32Array(2 * faces.length);
    this.volumes = [0, ...this.walls.map(({ volume }) => volume)];
    this.walls.forEach(({ sides }, wall) => sides.forEach((side) => (this.cellOfSide[side] = wall + 1)));
    for (const { sides, volume } of shells.filter((shell) => shell.volume <= 0)) {
      // The only wall that passes through the point is the one on the face's other side.
      const cell = this.cellAround(this.pointOn(sides[0] >> 1), this.cellOfSide[sides[0] ^ 1]);
      for (const side of sides) this.cellOfSide[side] = cell;
      this.volumes[cell] += volume;
    }
  }

  beside(face: number): number[] {
    return [this.cellOfSide[2 * face], this.cellOfSide[2 * face + 1]];
  }

  /** The cell of a point, or all that it borders if it lies within `reach` of a face. */
  cellsAt(point: Point, reach: number): number[] {
    const cells = new Set<number>();
    this.index.forEachNear([point], reach, (piece) => {
      if (piece.corners.length < 3 || this.index.distanceTo(point, piece) > reach) return;
      for (const cell of this.beside(piece.feature)) cells.add(cell);
    });
    return cells.size > 0 ? [...cells] : [this.cellAround(point, OUTSIDE)];
  }

  /** A point of a face, well away from its border. */
  pointOn(face: number): Point {
    const triangles = this.index.features.faces[face].triangles.map((corners) =>
      this.index.triangle(corners),
    );
    const [a, b, c] = best(triangles, (triangle) => norm(areaVector(...triangle)));
    return times(plus(a, plus(b, c)), 1 / 3);
  }

  private cellAround(point: Point, excluded: number): number {
    const encloses = ({ sides, box }: Wall, wall: number): boolean =>
      wall + 1 !== excluded &&
      point.every((x, axis) => x >= box.low[axis] && x <= box.high[axis]) &&
      this.sumOver(sides, point, solidAngle) > 2 * Math.PI;
    return this.walls.findIndex(encloses) + 1;
  }

  private volumeWithin(sides: readonly number[]): number {
    // Both sides of a loose sheet must cancel exactly, or rounding would make a cell of it.
    const members = new Set(sides);
    const single = sides.filter((side) => !members.has(side ^ 1));
    if (single.length === 0) return 0;
    return this.sumOver(single, this.pointOn(single[0] >> 1), (a, b, c) => dot(cross(a, b), c) / 6);
  }

  /** Sums a measure of the triangles as seen from `origin`, each turned away from the cell that its side faces. */
  private sumOver(
    sides: readonly number[],
    origin: Point,
    measure: (a: Point, b: Point, c: Point) => number,
  ): number {
    const { faces, points } = this.index.features;
    let sum = 0;
    for (const side of sides) {
      for (const [a, b, c] of faces[side >> 1].triangles) {
        const value = measure(minus(points[a], origin), minus(points[b], origin), minus(points[c], origin));
        sum += side & 1 ? -value : value;
      }
    }
    return sum;
  }
}

/** Groups the sides that face each other across the wedges around each segment. */
function shellsOf({ segments, faces, points }: Features): number[][] {
  const facing = Array.from({ length: 2 * faces.length }, (): number[] => []);
  // Across a thin wedge only the triangles tell which face is which: their planes are fitted, and may have crossed.
  const apexes = new Map<number, Map<number, number>>();
  const apexOf = ({ face, from, to }: Wing): number => {
    if (!apexes.has(face)) {
      const own = new Map<number, number>();
      for (const corners of faces[face].triangles)
        corners.forEach((v, k) => own.set(v * points.length + corners[(k + 1) % 3], corners[(k + 2) % 3]));
      apexes.set(face, own);
    }
    return apexes.get(face)!.get(from * points.length + to)!;
  };
  for (const { ends, wings } of segments) {
    const axis = direction(points[ends[0]], points[ends[1]]);
    const inward = (wing: Wing): Point => minus(points[apexOf(wing)], points[ends[0]]);
    const fan = wings
      .map((wing, i) => ({
        angle: i === 0 || wings.length === 2 ? i : turn(inward(wings[0]), inward(wing), axis),
        // The side that looks counter-clockwise about the axis.
        leading: 2 * wing.face + (wing.from === ends[0] ? 1 : 0),
      }))
      .sort((a, b) => a.angle - b.angle);
    fan.forEach(({ leading }, i) => {
      const trailing = fan[(i + 1) % fan.length].leading ^ 1;
      facing[leading].push(trailing);
      facing[trailing].push(leading);
    });
  }
  const isTaken = new Uint8Array(facing.length);
  const shells: number[][] = [];
  for (let seed = 0; seed < facing.length; seed++) {
    if (isTaken[seed]) continue;
    const shell = new Set([seed]);
    for (const side of shell) {
      isTaken[side] = 1;
      for (const other of facing[side]) shell.add(other);
    }
    shells.push([...shell]);
  }
  return shells;
}
