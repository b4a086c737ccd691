import type { Chunks } from './source.ts';

const CHUNK_BYTES = 1 << 18;
const LONGEST_ROW = 1024;
const LINE_FEED = 0x0a;
const ZERO = 0x30;

const RECENT_BITS = 10;
const POWERS_OF_TEN = Int32Array.from({ length: 10 }, (_, power) => 10 ** power);
/** The two digits of each number under 100. */
const PAIRS = Uint16Array.from(
  { length: 100 },
  (_, n) => ((ZERO + Math.floor(n / 10)) << 8) | (ZERO + (n % 10)),
);

const asDouble = new Float64Array(1);
const asWords = new Int32Array(asDouble.buffer);
const encoder = new TextEncoder();

/** Lines of numbers, formatted straight into one reused buffer. */
export class NumberText {
  private readonly bytes = new Uint8Array(CHUNK_BYTES + LONGEST_ROW);
  private readonly recent = new Float64Array(1 << RECENT_BITS);
  private readonly spellings = new Array<string>(1 << RECENT_BITS);
  private length = 0;
  private readonly separator: number;

  constructor(separator: ' ' | ',' = ' ') {
    this.separator = separator.charCodeAt(0);
  }

  /** Whole lines of any text. */
  *lines(...lines: string[]): Chunks {
    for (const line of lines) {
      const bytes = encoder.encode(`${line}\n`);
      if (this.length + bytes.length > CHUNK_BYTES) {
        yield this.take();
        yield bytes;
      } else {
        this.bytes.set(bytes, this.length);
        this.length += bytes.length;
      }
    }
  }

  /** A line for each row, to which `writeRow` adds at least one field. */
  *rows(count: number, writeRow: (row: number) => void): Chunks {
    for (let row = 0; row < count; row++) {
      if (this.length >= CHUNK_BYTES) yield this.take();
      writeRow(row);
      this.endLine();
    }
  }

  /** An integer from 0 to 2^31 - 1. */
  index(value: number): void {
    const { bytes, length } = this;
    // A number's bits tell how many digits it has, to within one.
    const guess = ((32 - Math.clz32(value | 1)) * 1233) >> 12;
    const end = (length + guess + +((value | 1) >= POWERS_OF_TEN[guess])) | 0;
    let at = end,
      rest = value | 0;
    for (; rest >= 10; rest = (rest / 100) | 0) {
      const pair = PAIRS[rest % 100];
      bytes[(at = (at - 1) | 0)] = pair;
      bytes[(at = (at - 1) | 0)] = pair >> 8;
    }
    if (at > length) bytes[length] = ZERO + rest;
    bytes[end] = this.separator;
    this.length = (end + 1) | 0;
  }

  /** The shortest decimal that reads back as the same double. */
  number(value: number): void {
    const isNegativeZero = Object.is(value, -0);
    if (value >= 0 && (value | 0) === value && !isNegativeZero) return this.index(value);
    this.word(isNegativeZero ? '-0' : this.spell(value));
  }

  /** Coordinates on planes and lattices repeat, and their digits are slow to find. */
  private spell(value: number): string {
    asDouble[0] = value;
    const slot = Math.imul(asWords[0] ^ asWords[1], 0x9e3779b1) >>> (32 - RECENT_BITS);
    if (this.recent[slot] !== value) this.spellings[slot] = String((this.recent[slot] = value));
    return this.spellings[slot];
  }

  point(points: Float64Array, vertex: number): void {
    for (let axis = 0; axis < 3; axis++) this.number(points[3 * vertex + axis]);
  }

  /** A short field in ASCII. */
  word(text: string): void {
    const { bytes, length } = this;
    for (let at = 0; at < text.length; at++) bytes[length + at] = text.charCodeAt(at);
    bytes[length + text.length] = this.separator;
    this.length += text.length + 1;
  }

  endLine(): void {
    this.bytes[this.length - 1] = LINE_FEED;
  }

  take(): Uint8Array {
    const chunk = this.bytes.subarray(0, this.length);
    this.length = 0;
    return chunk;
  }
}
