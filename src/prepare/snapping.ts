// The vertices and edges of facets that are being split: adds points, welds them, and threads edges through them.
import { least, NONE } from '../../geometry/arrays.ts';
import type { Point } from '../../geometry/plc.ts';
import { distance, midpoint } from '../../geometry/vector.ts';
import type { Model } from './model.ts';
import { NOTHING, type Outline, withoutReturns } from './outline.ts';
import type { Skeleton } from './skeleton.ts';

/** Nothing snaps across more than this share of an input edge that ends there: the input's own features stay. */
const EDGE_SHARE = 0.1;
/** A new vertex is welded to any within this many snap distances, since the errors of several facets add up in it. */
const SURE_WELD_RANGE = 3;
/** Where features cross at a low angle, a vertex this many snap distances away may lie on all of them. */
const WELD_RANGE = 64;

/** An outline that splitting may change. */
export type Sheet = { -readonly [Key in keyof Outline]: Outline[Key] };

export class Snapping {
  readonly sheets: Sheet[];
  /** Counts all that is done, to tell when a round has done nothing. */
  changes = 0;
  /** The vertices that `settle` has yet to weld, and whether another vertex could stand in for each. */
  private readonly fresh = new Map<number, ((point: Point) => boolean) | undefined>();

  constructor(
    readonly model: Model,
    readonly skeleton: Skeleton,
    outlines: readonly Outline[],
    readonly tolerance: number,
  ) {
    this.sheets = outlines.map((outline) => ({ ...outline }));
    const { points, welded, plc } = model;
    const [traced, drawn] = [0, 1].map(() => new Float64Array(points.length).fill(tolerance));
    const limit = (limits: Float64Array, a: number, b: number): void => {
      if (a === b) return;
      const most = EDGE_SHARE * distance(points[a], points[b]);
      limits[a] = Math.min(limits[a], most);
      limits[b] = Math.min(limits[b], most);
    };
    for (const { arcs } of outlines)
      for (const arc of arcs) limit(traced, skeleton.from(arc), skeleton.to(arc));
    // Where two parts overlap along an edge, each cuts a short arc from the other's, which nobody drew.
    for (const { polygons } of plc.facets ?? [])
      for (const polygon of polygons)
        polygon.forEach((v, i) => limit(drawn, welded[v], welded[polygon[(i + 1) % polygon.length]]));
    traced.forEach((most, v) => model.letSnap(v, plc.surface ? Math.max(most, drawn[v]) : most));
    for (const v of model.vertices()) this.fresh.set(v, undefined);
    model.overlapReach = 0;
  }

  verticesOf({ arcs, cuts = NOTHING, points }: Sheet): Set<number> {
    const vertices = new Set(points);
    for (const list of [arcs, cuts])
      for (const arc of list) vertices.add(this.skeleton.from(arc)).add(this.skeleton.to(arc));
    return vertices;
  }

  /** The distance within which features with these vertices touch. */
  reachAmong(vertices: readonly number[]): number {
    return least(vertices, (v) => this.model.snaps[v]);
  }

  /** Adds a vertex where features cross. `isOnThem` says whether another point would do as well. */
  addVertex(point: Point, reach: number, isOnThem: (point: Point) => boolean): number {
    const v = this.model.addVertex(point, reach);
    this.fresh.set(v, isOnThem);
    this.changes++;
    return v;
  }

  /** Makes the edge ab pass through v. */
  pin(a: number, b: number, v: number): void {
    if (this.skeleton.pin(a, b, v)) this.changes++;
  }

  /** Makes v a vertex of a sheet. */
  lodge(sheet: Sheet, v: number): void {
    if (sheet.points === NOTHING) sheet.points = [];
    if (sheet.points.includes(v)) return;
    (sheet.points as number[]).push(v);
    this.changes++;
  }

  /** Lets the border of a sheet touch itself, or turn the other way round a part of it. */
  unwind(sheet: Sheet): void {
    if (sheet.holes !== 'wound') return;
    sheet.holes = 'winding';
    this.changes++;
  }

  /** Makes ab an edge inside a sheet. */
  cut(sheet: Sheet, a: number, b: number): void {
    this.unwind(sheet);
    ((sheet.cuts ??= []) as number[]).push(this.skeleton.link(a, b));
  }

  /** Welds the new vertices, and splits every edge at the vertices that now lie on it. */
  settle(): void {
    const { model, skeleton } = this;
    const { points, welded } = model;
    model.reindex();
    for (const [v, isOnThem] of this.fresh) {
      const reach = model.snaps[v];
      let twin = NONE,
        nearest = isOnThem ? WELD_RANGE * reach : reach;
      for (const other of model.verticesNear(v, nearest)) {
        const apart = distance(points[v], points[other]);
        // An input vertex keeps its place, and of two the first does.
        if (other > v || apart > nearest) continue;
        if (
          isOnThem
            ? apart <= SURE_WELD_RANGE * reach || isOnThem(points[other])
            : apart <= this.reachAmong([v, other])
        )
          [twin, nearest] = [other, apart];
      }
      if (twin === NONE) continue;
      welded[v] = twin;
      model.isVertex[v] = 0;
    }
    this.fresh.clear();
    welded.forEach((first, v) => (welded[v] = welded[first]));
    skeleton.reconsider();
    for (const sheet of this.sheets) this.retrace(sheet);
  }

  /** The arcs that now lead from a to b, appended to `arcs`. */
  trace(a: number, b: number, arcs: number[] = []): number[] {
    this.skeleton.retrace(a, b, arcs);
    return arcs;
  }

  middleOf(a: number, b: number): Point {
    return midpoint(this.model.points[a], this.model.points[b]);
  }

  private retrace(sheet: Sheet): void {
    const { skeleton, model } = this;
    const traced = (old: readonly number[]): number[] => {
      const arcs: number[] = [];
      for (const arc of old) this.trace(skeleton.from(arc), skeleton.to(arc), arcs);
      return arcs;
    };
    const arcs = traced(sheet.arcs);
    if (arcs.length !== sheet.arcs.length || arcs.some((arc, i) => arc !== sheet.arcs[i])) {
      this.unwind(sheet);
      sheet.arcs = sheet.holes === 'winding' ? withoutReturns(arcs) : arcs;
    }
    if (sheet.cuts) sheet.cuts = [...new Set(traced(sheet.cuts).map((arc) => arc & ~1))];
    if (sheet.points.length > 0) sheet.points = [...new Set(sheet.points.map((v) => model.welded[v]))];
    // It was no wider than the snap distance.
    if (sheet.arcs.length === 0 && sheet.plane)
      Object.assign(sheet, { plane: undefined, cuts: undefined, points: NOTHING });
  }
}
