import { NONE } from '../../../geometry/arrays.ts';
import type { PlanarPoint, PlanarRegionSeed, Pslg } from '../../../geometry/planar.ts';
import { SimplexTable } from '../../../geometry/simplex-table.ts';
import type { PlanarOptions } from '../../planar/options.ts';
import type { PlanarMesh } from '../../planar/report.ts';
import { triangulate } from '../../planar/triangulate.ts';
import { type Gauge, Sheet } from './sheet.ts';

/** As a share of the domain's width, and of the largest coordinate: twelve printed digits pass the first, and the default weld the second. */
const NEARNESS = 1e-10;
const ROUNDINGS = 512;

/** A segment of the input, or a piece of a box, a hull or an earlier mesh's boundary. */
export interface Wall {
  from: PlanarPoint;
  to: PlanarPoint;
  /** NONE for those pieces. */
  segment: number;
}

/** A part of a mesh that walls enclose. */
export interface Cell {
  triangles: number[];
  /** A point well inside it, unless it is no thicker than the tolerance. */
  heart?: PlanarPoint;
}

function gaugeOf({ points, triangles }: PlanarMesh, weld: PlanarOptions['weld']): Gauge {
  const low = [Infinity, Infinity],
    high = [-Infinity, -Infinity];
  for (let at = 0; at < 2 * triangles.length; at++) {
    const x = points[2 * triangles[at >> 1] + (at & 1)];
    low[at & 1] = Math.min(low[at & 1], x);
    high[at & 1] = Math.max(high[at & 1], x);
  }
  const width = Math.max(high[0] - low[0], high[1] - low[1]);
  const scale = 2 ** -Math.round(Math.log2(width));
  const grain = Number.EPSILON * Math.max(...[...low, ...high].map(Math.abs));
  return {
    scale,
    grain: scale * grain,
    tolerance: scale * (NEARNESS * width + ROUNDINGS * grain + (typeof weld === 'number' ? 2 * weld : 0)),
  };
}

/** `isWall` has 1 for each side that bounds a cell. */
export function cellsOf(sheet: Sheet, isWall: Uint8Array): Cell[] {
  const isSeen = new Uint8Array(sheet.count);
  const cells: Cell[] = [];
  for (let seed = 0; seed < sheet.count; seed++) {
    if (isSeen[seed]) continue;
    isSeen[seed] = 1;
    const triangles = [seed];
    let [fattest, inradius] = [NONE, 4 * sheet.gauge.tolerance];
    for (const t of triangles) {
      let perimeter = 0;
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        perimeter += sheet.length(side);
        const other = Math.floor(sheet.twins[side] / 3);
        if (other < 0 || isWall[side] || isSeen[other]) continue;
        isSeen[other] = 1;
        triangles.push(other);
      }
      const radius = (2 * sheet.area(t)) / perimeter;
      if (radius > inradius) [fattest, inradius] = [t, radius];
    }
    const mean = (axis: number): number =>
      [0, 1, 2].reduce((sum, k) => sum + sheet.place(sheet.corners[3 * fattest + k])[axis] / 3, 0);
    cells.push({ triangles, heart: fattest === NONE ? undefined : [mean(0), mean(1)] });
  }
  return cells;
}

/** What the input demands of a mesh. Its own constrained triangulation tells which cells make up the domain. */
export class Reference {
  readonly sheet: Sheet;
  readonly walls: Wall[] = [];
  readonly cells: Cell[];
  readonly area: number;
  readonly warnings: string[];
  private readonly seedNumbers: Float64Array;

  constructor(
    readonly pslg: Pslg,
    { domain, weld }: Pick<PlanarOptions, 'domain' | 'weld'>,
  ) {
    // Each triangle's attribute is then the number of its seed.
    const regions = Array.isArray(pslg?.regions)
      ? pslg.regions.map((seed, i) => ({ ...seed, attribute: i + 1 }))
      : pslg?.regions;
    const numbered = { ...pslg, regions, triangleAttributes: undefined, triangleMaxAreas: undefined };
    const mesh = triangulate(numbered, { domain, weld, refine: false, maxPoints: Number.MAX_SAFE_INTEGER });
    const sheet = (this.sheet = new Sheet(mesh, gaugeOf(mesh, weld)));
    this.seedNumbers = mesh.regions;
    this.area = mesh.report.area;
    this.warnings = mesh.report.warnings;

    const addWall = (ends: ArrayLike<number>, at: number, segment: number): number =>
      this.walls.push({ from: sheet.place(ends[2 * at]), to: sheet.place(ends[2 * at + 1]), segment });
    const { segments = [] } = pslg;
    for (let segment = 0; 2 * segment < segments.length; segment++) addWall(segments, segment, segment);
    mesh.edgeSegments.forEach((segment, edge) => segment === NONE && addWall(mesh.edges, edge, NONE));

    const table = new SimplexTable();
    for (let end = 0; end < mesh.edges.length; end += 2) table.add(mesh.edges[end], mesh.edges[end + 1]);
    const isWall = new Uint8Array(sheet.corners.length).map((_, side) =>
      Number(table.find(sheet.start(side), sheet.end(side)) !== NONE),
    );
    this.cells = cellsOf(sheet, isWall);
  }

  /** The seed that names a triangle of `sheet`. */
  seedOf(triangle: number): PlanarRegionSeed | undefined {
    return this.pslg.regions?.[this.seedNumbers[triangle] - 1];
  }
}
