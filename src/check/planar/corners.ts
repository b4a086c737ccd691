import type { Tracing } from './conformity.ts';
import type { Wall } from './reference.ts';
import type { Sheet } from './sheet.ts';

/** A right angle stays one when its coordinates are rounded. */
const LEAST_COTANGENT = 1e-6;

function areParallel(first: Wall, second: Wall, tolerance: number): boolean {
  const [ux, uy, vx, vy] = [first, second].flatMap(({ from, to }) => [to[0] - from[0], to[1] - from[1]]);
  return Math.abs(ux * vy - uy * vx) <= tolerance * (Math.hypot(ux, uy) + Math.hypot(vx, vy));
}

/** Where the input has acute angles. Walls that continue each other make one line, named by one of them. */
export class AcuteCorners {
  private readonly linesAt = new Map<number, Set<Wall>>();
  /** The vertices on each line at which it meets another. */
  private readonly junctions = new Map<Wall, number[]>();

  constructor(
    private readonly sheet: Sheet,
    { wallsAt }: Tracing,
  ) {
    const parents = new Map<Wall, Wall>();
    const lineOf = (wall: Wall): Wall => {
      let line = wall;
      while (parents.has(line)) line = parents.get(line)!;
      if (line !== wall) parents.set(wall, line);
      return line;
    };
    for (const walls of wallsAt.values()) {
      walls.forEach((wall, i) => {
        const earlier = walls.find((other, j) => j < i && areParallel(wall, other, sheet.gauge.tolerance));
        if (earlier && lineOf(earlier) !== lineOf(wall)) parents.set(lineOf(wall), lineOf(earlier));
      });
    }
    for (const [v, walls] of wallsAt) {
      const lines = new Set(walls.map(lineOf));
      this.linesAt.set(v, lines);
      for (const line of lines.size > 1 ? lines : []) {
        if (!this.junctions.has(line)) this.junctions.set(line, []);
        this.junctions.get(line)!.push(v);
      }
    }
  }

  /** Whether a side joins the two lines of an acute corner. No mesher can give every such triangle a good shape. */
  isSpannedBy(side: number): boolean {
    const { sheet, linesAt, junctions } = this;
    const [a, b] = [sheet.start(side), sheet.end(side)];
    // Walls that are never further apart than this were taken for one line, though they may cross.
    if (linesAt.has(a) && linesAt.has(b) && sheet.length(side) <= 2 * sheet.gauge.tolerance) return true;
    const isAcute = (v: number): boolean => {
      const [ax, ay, bx, by] = [a, b].flatMap((end) => [
        sheet.x(end) - sheet.x(v),
        sheet.y(end) - sheet.y(v),
      ]);
      return ax * bx + ay * by > LEAST_COTANGENT * Math.abs(ax * by - ay * bx);
    };
    for (const first of linesAt.get(a) ?? []) {
      for (const second of linesAt.get(b) ?? []) {
        if (first !== second && junctions.get(first)?.some((v) => linesAt.get(v)!.has(second) && isAcute(v)))
          return true;
      }
    }
    return false;
  }
}
