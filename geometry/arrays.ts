/** Stands for no vertex, simplex or feature. */
export const NONE = -1;

type Numbers = Uint8Array | Int32Array | Float32Array | Float64Array;

/** A copy of `array` with room for at least `length` entries, the new ones set to `fill`. */
export function enlarged<T extends Numbers>(array: T, length: number, fill = 0): T {
  const Kind = array.constructor as new (length: number) => T;
  const copy = new Kind(Math.max(length, 2 * array.length));
  copy.set(array);
  // Untouched pages cost no memory, so zeros are left unwritten.
  if (fill !== 0) copy.fill(fill, array.length);
  return copy;
}

/** A list or stack of integers that allocates only when it outgrows itself. */
export class IntList {
  items = new Int32Array(64);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.items = enlarged(this.items, this.length + 1);
    this.items[this.length++] = item;
  }

  pop(): number {
    return this.items[--this.length];
  }

  includes(item: number): boolean {
    for (let i = 0; i < this.length; i++) if (this.items[i] === item) return true;
    return false;
  }

  toArray(): number[] {
    const array: number[] = [];
    for (let i = 0; i < this.length; i++) array.push(this.items[i]);
    return array;
  }
}

/** An `IntSet`'s running count starts afresh here, so that it stays among V8's small integers. */
const LAST_FIRST = 1 << 29;

/** A set of integers from -1 up that lists its members and is emptied in constant time. */
export class IntSet {
  items = new Int32Array(64);
  length = 0;
  /** Each integer's latest place in a count that runs on from one filling to the next. This one's began at `first`. */
  private places = new Int32Array(64);
  private first = 1;

  /** Members must be below the largest `limit` given here. */
  clear(limit: number): void {
    if (limit >= this.places.length) this.places = new Int32Array(2 * limit + 1);
    this.first += this.length;
    this.length = 0;
    if (this.first < LAST_FIRST) return;
    this.places.fill(0);
    this.first = 1;
  }

  has(item: number): boolean {
    return this.places[item + 1] >= this.first;
  }

  /**
   * Becomes the set of the first three entries in each of `count` rows of eight, which differ, and writes their
   * positions in it four entries further on. It has no branch for a new member, since none could be predicted.
   */
  gather(rows: Int32Array, count: number, limit: number): void {
    this.clear(limit);
    if (3 * count > this.items.length) this.items = new Int32Array(6 * count);
    const { items, places, first } = this;
    let next = first;
    for (let at = 0; at < count << 3; at = (at + 8) | 0) {
      const a = rows[at],
        b = rows[at | 1],
        c = rows[at | 2];
      const p = placeOf(places, a, first, next);
      next = (next + +(p === next)) | 0;
      const q = placeOf(places, b, first, next);
      next = (next + +(q === next)) | 0;
      const r = placeOf(places, c, first, next);
      next = (next + +(r === next)) | 0;
      items[(rows[at | 4] = (p - first) | 0)] = a;
      items[(rows[at | 5] = (q - first) | 0)] = b;
      items[(rows[at | 6] = (r - first) | 0)] = c;
    }
    this.length = (next - first) | 0;
  }

  /** A member's position in `items`. */
  positionOf(item: number): number {
    return this.places[item + 1] - this.first;
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }

  /** Returns the item's position in `items`. */
  add(item: number): number {
    const position = this.positionOf(item);
    if (position >= 0) return position;
    if (this.length === this.items.length) this.items = enlarged(this.items, this.length + 1);
    this.items[this.length] = item;
    this.places[item + 1] = this.first + this.length;
    return this.length++;
  }
}

/** An item's place, which becomes `next` if it was before `first`. */
function placeOf(places: Int32Array, item: number, first: number, next: number): number {
  const old = places[(item + 1) | 0];
  return (places[(item + 1) | 0] = old ^ ((old ^ next) & ((old - first) >> 31)));
}

/** The least of `measure` over `items`, without spreading them onto the call stack. */
export function least<T>(items: Iterable<T>, measure: (item: T) => number): number {
  let result = Infinity;
  for (const item of items) result = Math.min(result, measure(item));
  return result;
}

/** The first item with the greatest `measure`. */
export function best<T>(items: readonly T[], measure: (item: T) => number): T {
  let winner = items[0];
  let record = -Infinity;
  for (const item of items) {
    const value = measure(item);
    if (value > record) [winner, record] = [item, value];
  }
  return winner;
}
