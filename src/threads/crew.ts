import { NONE } from '../../geometry/arrays.ts';
import { Tetrahedra } from '../../geometry/tetrahedra.ts';
import type { Patch, RefinedPatch } from '../patches/patch.ts';
import { refinePatch } from '../patches/refine-patch.ts';
import { type Failure, unpackFailure } from './failure.ts';
import { Mailboxes, State } from './mailboxes.ts';
import type { Thread } from './thread.ts';

/** A thread that is killed cannot say so. It counts as dead once all have been silent for this many naps. */
const PATIENCE = 200;
const NAP_MILLISECONDS = 100;

/** With fewer tetrahedra to make than this, cutting patches does not pay. */
const GRAIN = 200_000;

/** The threads of one run: the calling one, and helpers that start when first needed. */
export class Crew {
  grain = GRAIN;
  patience = PATIENCE;
  private patches = 0;
  private ownPatches = 0;
  private helpers: Thread[] = [];
  private mailboxes?: Mailboxes;
  private store = new Tetrahedra(0);

  /** Without `start`, the calling thread works alone. So it does on fewer tetrahedra than `leastShared`. */
  constructor(
    private readonly size: number,
    private readonly start?: () => Thread,
    readonly leastShared = 0,
  ) {}

  get threadsUsed(): number {
    return this.ownPatches < this.patches ? this.size : 1;
  }

  /** Starts the helpers. Nothing waits for them: one that is late, or never starts, just takes no patch. */
  hire(): readonly Thread[] {
    if (this.mailboxes || !this.start || this.size === 1) return this.helpers;
    try {
      const { shared } = (this.mailboxes = Mailboxes.create(2 * this.size));
      while (this.helpers.length < this.size - 1) {
        const helper = this.start();
        this.helpers.push(helper);
        helper.post({ kind: 'assist', shared });
      }
    } catch {
      // A host may forbid workers or lack the address space. The mesh is the same without them.
    }
    return this.helpers;
  }

  dismiss(): void {
    for (const helper of this.helpers.splice(0)) helper.end();
    this.mailboxes = undefined;
    this.store = new Tetrahedra(0);
  }

  /** `cut` and `paste` are each called in the order of the patches. `paste` also hears how long its patch was waited for. */
  refineInOrder(
    count: number,
    cut: (index: number) => Patch,
    paste: (index: number, patch: RefinedPatch, seconds: number) => void,
  ): void {
    const { mailboxes } = this;
    this.patches += count;
    for (let index = 0, posted = 0; index < count; index++) {
      for (; mailboxes && posted < Math.min(count, index + mailboxes.count); posted++)
        mailboxes.write(posted % mailboxes.count, cut(posted), State.OPEN);
      const start = performance.now();
      const patch = mailboxes ? this.collect(mailboxes, index % mailboxes.count) : this.refine(cut(index));
      paste(index, patch, (performance.now() - start) / 1000);
    }
  }

  private refine(patch: Patch): RefinedPatch {
    this.ownPatches++;
    return refinePatch(patch, this.store, () => {});
  }

  /** Works on open patches until the one in box `wanted` is done. */
  private collect(mailboxes: Mailboxes, wanted: number): RefinedPatch {
    for (let naps = 0; naps < this.patience;) {
      const { changes } = mailboxes;
      const state = mailboxes.stateOf(wanted);
      if (state === State.DONE) return mailboxes.read<RefinedPatch>(wanted);
      if (state === State.FAILED) throw unpackFailure(mailboxes.read<Failure>(wanted));
      const box = mailboxes.take(wanted);
      if (box === wanted) return this.refine(mailboxes.read<Patch>(box));
      if (box === NONE) mailboxes.sleep(changes, NAP_MILLISECONDS);
      else mailboxes.write(box, this.refine(mailboxes.read<Patch>(box)), State.DONE);
      naps = mailboxes.changes === changes ? naps + 1 : 0;
    }
    throw new Error('a worker thread has died, perhaps for want of memory');
  }
}
