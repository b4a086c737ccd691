import { best } from '../../geometry/arrays.ts';
import { FeatureIndex } from '../../geometry/feature-index.ts';
import { Partition } from '../../geometry/partition.ts';
import type { Plc, Point } from '../../geometry/plc.ts';
import type { InputOptions, Settings } from '../options.ts';
import { type Changes, describeChanges } from './changes.ts';
import { closeHoles } from './close-holes.ts';
import { Contacts } from './contacts.ts';
import { crossingError } from './crossings.ts';
import { boxCorners, boxFacets, hullFacets, widerHull } from './domain.ts';
import { Assembly, type Attempt, isValid } from './faces.ts';
import type { Frame } from './frame.ts';
import { Merger } from './merge.ts';
import { Model } from './model.ts';
import { findOpenings } from './openings.ts';
import type { Outline } from './outline.ts';
import { planarOutlines } from './planarity.ts';
import { Skeleton } from './skeleton.ts';
import { beyondChance, splitCrossings } from './split.ts';
import { straighten } from './straighten.ts';
import { surfaceOutlines } from './surface.ts';
import { thinOverlaps } from './thin-cells.ts';
import { snapDistance, tolerancesOf } from './tolerances.ts';
import { trim } from './trim.ts';

/** If undoing the merges at fault has not settled after this many rounds, all are undone. */
const MOST_ROUNDS = 8;
/** An overlap that tapers is up to three times as deep as on average. */
const SNAP_DEPTHS = 4;

export type Preparation = Pick<Settings, 'domain' | keyof InputOptions>;

/** `corners` are the points that the domain adds. */
type Plan = Preparation & { corners: readonly Point[] };

/** Ways to split crossings, in the order tried: whether faces are merged first, and a factor on the snap distance. */
const WAYS = [
  [true, 1],
  [false, 1],
  [true, 1 / 16],
  [true, 4],
  [false, 1 / 256],
] as const;

/** An input as far as it could be made valid. */
interface Draft extends Attempt {
  model: Model;
  skeleton: Skeleton;
  changes: Changes;
}

/** Turns a PLC or a surface as people write it into the strict complex that later steps assume, or says why not. */
export function prepare(plc: Plc, frame: Frame, settings: Preparation, warnings: string[]): FeatureIndex {
  const own: string[] = [];
  const index = prepareWithin(
    plc,
    frame,
    { ...settings, corners: settings.domain === 'box' ? boxCorners(frame.box) : [] },
    own,
  );
  const wider = settings.domain === 'hull' ? widerHull(index.features, frame) : undefined;
  warnings.push(...(wider ? [wider.warning] : own));
  return wider ? prepareWithin(plc, frame, { ...settings, corners: wider.corners }, warnings) : index;
}

function prepareWithin(plc: Plc, frame: Frame, settings: Plan, warnings: string[]): FeatureIndex {
  const first = validDraft(plc, frame, settings);
  const draft = withoutThinOverlaps(first, settings, warnings) ?? first;
  const { model, changes, outlines, assembly } = draft;
  for (const line of describeChanges(model, changes, outlines, assembly)) warnings.push(line);
  const index = new FeatureIndex(assembly.features);
  if (settings.domain === 'enclosed') warnings.push(...findOpenings(model, index, assembly.sources));
  const mayLeaveSlivers = settings.domain === 'hull' && model.facetCount > 0;
  return settings.union || changes.split || mayLeaveSlivers
    ? new FeatureIndex(trim(draft, index, settings, warnings))
    : index;
}

/** Starts again with a snap distance that joins the parts of an assembly, if they barely overlap and that cures it. */
function withoutThinOverlaps(draft: Draft, settings: Plan, warnings: string[]): Draft | undefined {
  const { plc, frame } = draft.model;
  if (!plc.surface || settings.weld !== 'auto' || settings.strict) return undefined;
  const overlapsOf = ({ assembly, changes }: Draft): ReturnType<typeof thinOverlaps> => {
    if (!changes.split && assembly.covered.size === 0) return [];
    const index = new FeatureIndex(assembly.features);
    return thinOverlaps(index, new Partition(index));
  };
  const overlaps = overlapsOf(draft);
  if (overlaps.length === 0) return undefined;
  const deepest = best(overlaps, ({ depth }) => depth);
  const snap = SNAP_DEPTHS * deepest.depth;
  const joined = draftOf(plc, frame, settings, 1, snap);
  if (!isValid(joined) || overlapsOf(joined).length >= overlaps.length) return undefined;
  warnings.push(
    `parts overlap by only ${frame.showLength(deepest.depth)} at ${frame.showPoint(deepest.point)}, ` +
      `so faces within ${frame.showLength(snap)} were joined; --weld sets another distance`,
  );
  return joined;
}

function validDraft(plc: Plc, frame: Frame, settings: Plan): Draft {
  let failure: Error | undefined;
  for (const [merge, factor] of WAYS) {
    if (!merge && factor === 1 && !(plc.surface && settings.merge)) continue;
    const draft = draftOf(plc, frame, { ...settings, merge: merge && settings.merge }, factor);
    if (isValid(draft)) return draft;
    failure ??= crossingError(draft.model, draft.assembly, draft.crossings, settings.strict);
    if (settings.strict) break;
  }
  throw failure;
}

function draftOf(plc: Plc, frame: Frame, settings: Plan, snapFactor: number, leastSnap = 0): Draft {
  const { domain, strict, corners } = settings;
  const model = new Model(plc, frame, tolerancesOf(plc, frame, settings), corners);
  const skeleton = new Skeleton(model);
  const changes: Changes = { flat: [], duplicates: [], triangulated: [], lids: [] };
  const isSurface = plc.surface && model.facetCount > 0;
  const given = isSurface
    ? surfaceOutlines(model, skeleton, changes)
    : planarOutlines(model, skeleton, plc.facets ?? [], 0);
  const outlines = settings.closeHoles ? closeHoles(model, skeleton, given, changes.lids) : given;
  const snap = strict ? 0 : snapFactor * snapDistance(plc, frame, settings, greatestWarp(outlines));
  model.overlapReach = Math.max(snap, leastSnap);
  const attempt = isSurface
    ? assembleSurface(model, skeleton, outlines, settings)
    : assemble(model, skeleton, outlines, domain);
  if (strict || isValid(attempt)) return { ...attempt, model, skeleton, changes };
  const tolerance = settings.weld === 'auto' ? beyondChance(model, attempt, snap) : snap;
  return {
    ...splitCrossings(model, skeleton, attempt, Math.max(tolerance, leastSnap), changes),
    model,
    skeleton,
    changes,
  };
}

const greatestWarp = (outlines: readonly Outline[]): number =>
  outlines.reduce((most, { warp }) => Math.max(most, warp), 0);

/**
 * Merges what it can. A merged facet that meets another feature goes back to being the faces that the file has,
 * unless those would meet it too: then they are leaner to split as they are.
 */
function assembleSurface(
  model: Model,
  skeleton: Skeleton,
  faces: readonly Outline[],
  { domain, merge, mergeAngle, strict }: Plan,
): Attempt {
  const merger = merge ? new Merger(model, skeleton, faces, mergeAngle) : undefined;
  const frozen = new Set<Outline>();
  const attemptWith = (outlines: readonly Outline[]): Attempt => {
    model.isVertex.fill(0, 0, model.plc.points.length / 3);
    for (const { arcs } of outlines) for (const arc of arcs) model.isVertex[skeleton.from(arc)] = 1;
    return assemble(model, skeleton, outlines, domain);
  };
  let leanest: readonly Outline[] | undefined;
  for (let round = 0; ; round++) {
    const outlines =
      merger && round < MOST_ROUNDS ? straighten(model, skeleton, merger.merge(frozen), frozen) : faces;
    leanest ??= outlines;
    const attempt = attemptWith(outlines);
    if (isValid(attempt)) return attempt;
    const culprits = new Set(attempt.assembly.tangles.keys());
    for (const { pieces } of attempt.crossings) {
      // Undoing the smaller of two merges is mostly enough.
      const merged = pieces.flatMap(({ outline }) => (outline?.parts.length ? outline : []));
      if (merged.length > 0) culprits.add(best(merged, ({ parts }) => -parts.length));
    }
    const before = frozen.size;
    for (const { parts } of culprits) for (const part of parts) frozen.add(part);
    if (
      frozen.size > before &&
      (strict || !attempt.crossings.some(({ isDeep, isCover }) => isDeep || isCover))
    )
      continue;
    return strict || round === 0 ? attempt : attemptWith(leanest);
  }
}

/** Closes off the domain, and gives each facet the vertices that lie in it, until no more turn up. */
function assemble(
  model: Model,
  skeleton: Skeleton,
  outlines: readonly Outline[],
  domain: Settings['domain'],
): Attempt {
  const { facets: closing, slack } =
    domain === 'hull'
      ? hullFacets(model, skeleton, greatestWarp(outlines))
      : { facets: domain === 'box' ? boxFacets(model) : [], slack: 0 };
  const all = outlines.concat(planarOutlines(model, skeleton, closing, model.facetCount));
  const guests = new Map<Outline, Set<number>>();
  for (;;) {
    const assembly = new Assembly(model, skeleton, all, guests);
    const { touches, crossings } = new Contacts(model, assembly, slack);
    const news = touches.filter(({ vertex, outline }) => !guests.get(outline)?.has(vertex));
    if (news.length === 0) return { outlines, all, guests, slack, assembly, crossings };
    for (const { vertex, outline } of news)
      guests.set(outline, (guests.get(outline) ?? new Set<number>()).add(vertex));
  }
}
