import { pointToPolygon } from './distance.ts';
import type { Part } from './features.ts';
import type { Point } from './plc.ts';
import { scramble } from './random.ts';
import { cross, dot, minus, unit } from './vector.ts';

const LEAF_SIZE = 4;
/** Edges are tried as cuts until one leaves at most this share of the parts on either side. */
const FAIR_SHARE = 0.75;
const MOST_TRIES = 8;
/** A corner this near to a cut, in the working frame, is on it. */
const ON_CUT = 1e-13;

interface Cut {
  origin: Point;
  across: Point;
  sides: [Node, Node];
}

interface Node {
  parts: readonly Part[];
  /** Missing until the node is first searched, and null for a leaf. */
  cut?: Cut | null;
}

/** A binary partition of a merged facet along its parts' own edges. Boxes would not separate the needles of a fan. */
export class PartTree {
  private readonly root: Node;

  constructor(
    parts: readonly Part[],
    private readonly points: readonly Point[],
    private readonly normal: Point,
  ) {
    this.root = { parts };
  }

  nearest(point: Point): Part {
    const { points, normal } = this;
    let nearest = this.root.parts[0],
      record = Infinity;
    const search = (node: Node): void => {
      if (node.cut === undefined) node.cut = this.cutOf(node.parts);
      if (node.cut) {
        const offset = dot(minus(point, node.cut.origin), node.cut.across);
        search(node.cut.sides[offset > 0 ? 1 : 0]);
        if (Math.abs(offset) < record) search(node.cut.sides[offset > 0 ? 0 : 1]);
        return;
      }
      for (const part of node.parts) {
        const apart = pointToPolygon(
          point,
          part.border.map((v) => points[v]),
          normal,
        );
        if (apart < record) [nearest, record] = [part, apart];
      }
    };
    search(this.root);
    return nearest;
  }

  private cutOf(parts: readonly Part[]): Cut | null {
    if (parts.length <= LEAF_SIZE) return null;
    let best: Cut | null = null,
      least = parts.length;
    for (let turn = 0; turn < MOST_TRIES && least > FAIR_SHARE * parts.length; turn++) {
      const pick = scramble(MOST_TRIES * parts.length + turn);
      const { border } = parts[pick % parts.length];
      const start = 2 * (turn % (border.length / 2));
      const cut = this.cutAlong(parts, border[start], border[start + 1]);
      const larger = Math.max(cut.sides[0].parts.length, cut.sides[1].parts.length);
      if (larger < least) [best, least] = [cut, larger];
    }
    return best;
  }

  private cutAlong(parts: readonly Part[], a: number, b: number): Cut {
    const { points } = this;
    const origin = points[a];
    const across = unit(cross(this.normal, minus(points[b], origin)));
    const level = dot(origin, across);
    const below: Part[] = [],
      above: Part[] = [];
    for (const part of parts) {
      let low = Infinity,
        high = -Infinity;
      for (let i = 0; i < part.border.length; i += 2) {
        const offset = dot(points[part.border[i]], across) - level;
        low = Math.min(low, offset);
        high = Math.max(high, offset);
      }
      if (high > ON_CUT) above.push(part);
      if (low < -ON_CUT || !(high > ON_CUT)) below.push(part);
    }
    return { origin, across, sides: [{ parts: below }, { parts: above }] };
  }
}
