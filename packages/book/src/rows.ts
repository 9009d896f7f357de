import { invariant } from './invariant.js';

/** The row that stands for none. It is never given out. */
export const NO_ROW = 0;

const FIRST_CAPACITY = 16;
const DOUBLING_BELOW_BYTES = 256 * 1024;

/** The share by which a large table grows when it is full. */
export const enum Growth {
  /** Each copy is a pause, so the tables that orders fill take few. */
  WithOrders = 1,
  /** Members and limits come slowly, and stay. */
  Sparing = 1 / 16,
}

/**
 * Rows of one size in one buffer, which the collector never has to walk. A row's number depends on
 * which rows were freed before, so it must never show in a result.
 */
export class Rows {
  // Three views of the same memory. They are replaced when it grows, so don't keep one past `add`.
  bytes!: Buffer;
  ints!: Int32Array;
  floats!: Float64Array;
  readonly intsPerRow: number;
  private used = 0;
  /** The free rows are chained through their first integer. */
  private firstFree = NO_ROW;

  /** A row with floats in it must be a multiple of eight bytes, and any other of four. */
  constructor(
    bytesPerRow: number,
    private readonly growth = Growth.WithOrders,
  ) {
    this.intsPerRow = bytesPerRow / 4;
    this.use(new ArrayBuffer(FIRST_CAPACITY * bytesPerRow));
  }

  /** A row that may hold anything. Its owner sets every field. */
  add(): number {
    const row = this.firstFree;
    if (row !== NO_ROW) {
      this.firstFree = this.ints[row * this.intsPerRow]!;
      return row;
    }
    if (++this.used * this.intsPerRow === this.ints.length) this.grow();
    return this.used;
  }

  addBlank(): number {
    const row = this.add();
    const { ints, intsPerRow } = this;
    for (let field = 0; field < intsPerRow; field++) ints[row * intsPerRow + field] = 0;
    return row;
  }

  free(row: number): void {
    invariant(row !== NO_ROW && row !== this.firstFree, 'a row is freed that is not in use');
    this.ints[row * this.intsPerRow] = this.firstFree;
    this.firstFree = row;
  }

  /** The new part takes no memory until its rows are written. */
  private grow(): void {
    const old = this.ints;
    const growth = old.byteLength < DOUBLING_BELOW_BYTES ? 1 : this.growth;
    // An even number of rows is a whole number of floats.
    const capacity = 2 * Math.ceil((this.used * (1 + growth)) / 2);
    this.use(new ArrayBuffer(4 * capacity * this.intsPerRow));
    this.ints.set(old);
  }

  private use(buffer: ArrayBuffer): void {
    this.bytes = Buffer.from(buffer);
    this.ints = new Int32Array(buffer);
    this.floats = new Float64Array(buffer);
  }
}
