import { enlarged, NONE } from '../../geometry/arrays.ts';

/** Simplices that can tell whether they have changed since they were queued. */
export interface Versioned {
  version(simplex: number): number;
}

const SIZE_CLASSES = 1024;
const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

/** Rises with a squared length, by one for each ninth or so that the length grows; from 0 to 1023. */
function sizeClass(squaredLength: number): number {
  asFloat[0] = squaredLength;
  return (asBits[0] >> 21) & (SIZE_CLASSES - 1);
}

export const URGENT = 0;
export const smallestFirst = (squaredLength: number): number => 1 + sizeClass(squaredLength);
/** These come after all that are queued smallest first. */
export const largestFirst = (squaredLength: number): number => 2 * SIZE_CLASSES - sizeClass(squaredLength);
/** Tells apart only lengths that differ fourfold, so that work stays local for longer: a third faster. */
export const roughlyLargestFirst = (squaredLength: number): number =>
  2 * SIZE_CLASSES - (sizeClass(squaredLength) & ~15);

/**
 * A bucket queue, lowest rank first. Within a rank the newest entry goes first, whose neighbourhood is still in
 * the cache. Entries for simplices that have changed are dropped as they come up.
 */
export class SimplexQueue {
  length = 0;
  /** Three numbers for each entry, from 3 on: its simplex, that one's version, and the next entry in its list or 0. */
  private entries = new Int32Array(192);
  private end = 3;
  /** The first entry of each rank, and of those that are free. */
  private readonly firsts = new Int32Array(2 * SIZE_CLASSES + 1);
  private free = 0;
  private lowest = 0;

  constructor(private readonly simplices: Versioned) {}

  push(simplex: number, rank: number): void {
    const at = this.free || (this.end += 3) - 3;
    if (at >= this.entries.length) this.entries = enlarged(this.entries, at + 3);
    const { entries, firsts } = this;
    this.free = entries[at + 2];
    entries[at] = simplex;
    entries[at + 1] = this.simplices.version(simplex);
    entries[at + 2] = firsts[rank];
    firsts[rank] = at;
    if (this.length++ === 0 || rank < this.lowest) this.lowest = rank;
  }

  pop(): number {
    const { entries, firsts } = this;
    while (this.length > 0) {
      while (firsts[this.lowest] === 0) this.lowest++;
      const at = firsts[this.lowest];
      firsts[this.lowest] = entries[at + 2];
      entries[at + 2] = this.free;
      this.free = at;
      this.length--;
      if (this.simplices.version(entries[at]) === entries[at + 1]) return entries[at];
    }
    return NONE;
  }
}
