import { NONE } from './arrays.ts';
import { boxesOf, BoxTree } from './box-tree.ts';
import { pointToSegment, pointToTriangle, segmentToSegment, type Triangle } from './distance.ts';
import type { Features, Part } from './features.ts';
import { PartTree } from './part-tree.ts';
import type { Point } from './plc.ts';
import { boxOf, distance, plus, times } from './vector.ts';

/** A vertex, a segment or one triangle of a face, by the number of its `corners`; `feature` says which. */
export interface Piece {
  feature: number;
  corners: readonly number[];
}

/** Answers how far other features lie from a vertex, or from a stretch of a segment. */
export class FeatureIndex {
  private readonly pieces: Piece[] = [];
  private builtTree?: BoxTree;
  private readonly partTrees = new Map<readonly Part[], PartTree>();

  constructor(readonly features: Features) {}

  /** Built on first use, along with `pieces`: many runs never ask for a distance. */
  private get tree(): BoxTree {
    if (this.builtTree) return this.builtTree;
    const { pieces, features } = this;
    for (const v of features.vertices) pieces.push({ feature: v, corners: [v] });
    features.segments.forEach(({ ends }, feature) => pieces.push({ feature, corners: ends }));
    features.faces.forEach(({ triangles }, feature) => {
      for (const corners of triangles) pieces.push({ feature, corners });
    });
    return (this.builtTree = new BoxTree(boxesOf(pieces, ({ corners }) => corners, features.points)));
  }

  /** The input facet under a point of a face. */
  facetAt(face: number, point: Point): number {
    const { points, faces } = this.features;
    const { facet, parts, plane } = faces[face];
    if (!parts) return facet;
    const tree = this.partTrees.get(parts) ?? new PartTree(parts, points, plane.normal);
    this.partTrees.set(parts, tree);
    return tree.nearest(point).facet;
  }

  /** The input facets that some faces have at a point, in rising order. */
  facetsAt(faces: readonly number[], point: Point): number[] {
    return [...new Set(faces.map((face) => this.facetAt(face, point)))]
      .filter((facet) => facet < this.features.facetCount)
      .sort((a, b) => a - b);
  }

  /** The input facet that a segment borders at a point of it. */
  facetAlong(segment: number, point: Point): number {
    const { facet, wings } = this.features.segments[segment];
    const wing = wings.find(({ face }) => this.features.faces[face].facet === facet);
    return wing ? this.facetAt(wing.face, point) : facet;
  }

  /** All the input facets that have a share in some faces, in rising order. */
  facetsOf(chosen: readonly number[]): number[] {
    const { faces, points, facetCount } = this.features;
    const isChosen = new Set(chosen);
    const facets = new Set<number>();
    // A merged facet may have been cut into faces, of which only some are chosen.
    const divided = new Set(faces.filter((_, face) => !isChosen.has(face)).map(({ parts }) => parts));
    const middleOf = (corners: readonly number[]): Point =>
      times(corners.map((v) => points[v]).reduce(plus), 1 / corners.length);
    const isOnChosen = (point: Point, parts: readonly Part[]): boolean => {
      let [nearest, record] = [NONE, Infinity];
      this.tree.least(boxOf([point]), (item) => {
        const piece = this.pieces[item];
        if (piece.corners.length < 3 || faces[piece.feature].parts !== parts) return Infinity;
        const apart = this.distanceTo(point, piece);
        if (apart < record) [nearest, record] = [piece.feature, apart];
        return apart;
      });
      return isChosen.has(nearest);
    };
    for (const face of chosen)
      for (const corners of faces[face].triangles) facets.add(this.facetAt(face, middleOf(corners)));
    for (const parts of new Set(chosen.map((face) => faces[face].parts))) {
      for (const { facet, border } of parts ?? [])
        if (!divided.has(parts) || isOnChosen(middleOf(border), parts!)) facets.add(facet);
    }
    return [...facets].filter((facet) => facet < facetCount).sort((a, b) => a - b);
  }

  triangle(corners: readonly number[]): Triangle {
    const points = this.features.points;
    return [points[corners[0]], points[corners[1]], points[corners[2]]];
  }

  /** Visits the pieces that may lie within `reach` of the box around `points`. */
  forEachNear(points: readonly Point[], reach: number, visit: (piece: Piece) => void): void {
    this.tree.forEachNear(boxOf(points), reach, (item) => visit(this.pieces[item]));
  }

  /** The distance from a point to a piece. */
  distanceTo(point: Point, { corners }: Piece): number {
    const points = this.features.points;
    if (corners.length === 1) return distance(point, points[corners[0]]);
    if (corners.length === 2) return pointToSegment(point, points[corners[0]], points[corners[1]]);
    return pointToTriangle(point, this.triangle(corners));
  }

  /** The input facets within `reach` of a point, in rising order. */
  facetsNear(point: Point, reach: number): number[] {
    const { facetCount } = this.features;
    const facets = new Set<number>();
    this.forEachNear([point], reach, (piece) => {
      if (piece.corners.length === 1 || this.distanceTo(point, piece) > reach) return;
      const { corners, feature } = piece;
      facets.add(corners.length === 2 ? this.facetAlong(feature, point) : this.facetAt(feature, point));
    });
    return [...facets].filter((facet) => facet < facetCount).sort((a, b) => a - b);
  }

  /** The distance from vertex v to the nearest feature that does not contain it. */
  vertexClearance(v: number): number {
    const point = this.features.points[v];
    const own = new Set(this.features.facesAt[v]);
    return this.tree.least(boxOf([point]), (item) => {
      const piece = this.pieces[item];
      const contains = piece.corners.length === 3 ? own.has(piece.feature) : piece.corners.includes(v);
      return contains ? Infinity : this.distanceTo(point, piece);
    });
  }

  /** The distance from the stretch pq of `segment` to the nearest feature that does not contain that stretch. */
  stretchClearance(segment: number, p: Point, q: Point): number {
    const { points, segments } = this.features;
    return this.tree.least(boxOf([p, q]), (item) => {
      const piece = this.pieces[item];
      const { feature, corners } = piece;
      if (corners.length === 1) return pointToSegment(points[feature], p, q);
      if (corners.length === 2)
        return feature === segment
          ? Infinity
          : segmentToSegment(p, q, points[corners[0]], points[corners[1]]);
      if (segments[segment].wings.some(({ face }) => face === feature)) return Infinity;
      // Proposition 4.14: a face is nearest at an end of the stretch, or else along one of its segments.
      return Math.min(this.distanceTo(p, piece), this.distanceTo(q, piece));
    });
  }
}
