import { best } from '../geometry/arrays.ts';
import type { Complex } from '../geometry/complex.ts';
import { LimitError } from '../geometry/errors.ts';
import type { FeatureIndex } from '../geometry/feature-index.ts';
import type { Point } from '../geometry/plc.ts';
import { distance, midpoint } from '../geometry/vector.ts';
import type { Settings } from './options.ts';
import type { Frame } from './prepare/frame.ts';
import type { Step } from './report.ts';
import { StepLog } from './step-log.ts';
import { besideFacets } from '../geometry/wording.ts';

/** Sees the latest complex as each step ends. */
export type StepObserver = (step: Step, complex: Complex, frame: Frame) => void;

/** Follows a run in three dimensions, and stops it at the point limit. */
export class Monitor extends StepLog {
  /** Lets a message name the facets near a place. */
  index?: FeatureIndex;
  observer?: StepObserver;
  private watched?: Complex;

  constructor(
    private readonly settings: Settings,
    private readonly frame: Frame,
  ) {
    super(settings.maxPoints, settings.onProgress);
  }

  protected override stepEnded(): void {
    if (this.watched) this.observer?.(this.step, this.watched, this.frame);
  }

  /** Follows the insertions into a complex. `waiting` says how many simplices are queued for splitting. */
  watch(complex: Complex, waiting: () => number = () => 0, onInsert?: (v: number) => void): void {
    this.count(complex);
    if (this.observer) this.watched = complex;
    complex.onInsert = (v) => {
      onInsert?.(v);
      this.count(complex);
      this.estimate(v, waiting);
    };
  }

  /** Hears of many points at once, with which a known `fraction` of the step is done. */
  recount(complex: Complex, fraction: number): void {
    this.count(complex);
    this.report(fraction);
  }

  private count(complex: Complex): void {
    this.points = complex.pointCount;
    if (this.points > this.settings.maxPoints) throw this.overrun(complex);
  }

  /** Stops a plan that has split acute segments `count` times, and is now at `spacing` on `segment`. */
  plan(count: number, segment: number, spacing: number): void {
    // Each such point brings a collar vertex in at least two faces.
    if (3 * count <= this.settings.maxPoints) return;
    const { segments, points } = this.index!.features;
    const [a, b] = segments[segment].ends.map((v) => points[v]);
    const facet = this.index!.facetAlong(segment, midpoint(a, b));
    const where = `the sharp edge of facet ${facet + 1} from ${this.frame.showPoint(a)} to ${this.frame.showPoint(b)}`;
    const place = { point: this.frame.toModel(midpoint(a, b)), facets: [facet] };
    throw new LimitError(
      this.tooMany(`they were going ${this.frame.showLength(spacing)} apart along ${where}`),
      place,
    );
  }

  private wayOut(): string {
    const { minSize, protect, refine } = this.settings;
    const ways = [
      refine && `${minSize > 0 ? 'a larger ' : ''}--min-size stops refinement for quality sooner`,
      protect !== 'constrained' && '--protect constrained conforms with fewer points',
    ].filter(Boolean);
    return ways.length > 0 ? `; ${ways.join(', and ')}` : '';
  }

  private overrun(complex: Complex): LimitError {
    const { vertices, delaunay } = complex;
    const recent: number[] = [];
    for (let v = vertices.count - 1; !complex.isInput(v) && recent.length < 1000; v--)
      if (!complex.isFrame(v)) recent.push(v);
    const median = (axis: number): number =>
      recent.map((v) => vertices.point(v)[axis]).sort((a, b) => a - b)[recent.length >> 1];
    const middle: Point = [median(0), median(1), median(2)];
    const typical = best(recent, (v) => -distance(vertices.point(v), middle));
    const point = vertices.point(typical);
    const { items, length } = delaunay.neighboursOf(typical);
    const spacing = distance(
      point,
      vertices.point(best([...items.subarray(0, length)], (v) => -vertices.squaredDistance(v, typical))),
    );
    const facets = this.index!.facetsNear(point, 4 * spacing);
    const cause = `the latest were going ${this.frame.showLength(spacing)} apart around ${this.frame.showPoint(point)}${besideFacets('near', facets)}`;
    return new LimitError(this.tooMany(cause + this.wayOut()), {
      point: this.frame.toModel(point),
      facets,
    });
  }
}
