import { NO_ROW, Rows } from './rows.js';

const LEAST_BUCKETS = 16;
/** Each row in a chain is a likely cache miss, so an index stays sparse while that costs little. */
const SPARSE_BELOW_BUCKETS = 1 << 16;

/** A hash index whose chains run through one field of the rows themselves. */
export class RowIndex {
  private buckets = new Int32Array(LEAST_BUCKETS);
  private size = 0;
  private capacity = LEAST_BUCKETS / 2;

  constructor(
    private readonly rows: Rows,
    private readonly chainField: number,
    private readonly hashOf: (row: number) => number,
  ) {}

  /** The first of the rows that may have this hash. */
  first(hash: number): number {
    return this.buckets[hash & (this.buckets.length - 1)]!;
  }

  next(row: number): number {
    return this.rows.ints[this.chainOf(row)]!;
  }

  add(row: number, hash: number): void {
    this.link(row, hash);
    if (++this.size > this.capacity) this.rebuild(2 * this.buckets.length);
  }

  remove(row: number, hash: number): void {
    const bucket = hash & (this.buckets.length - 1);
    let before = this.buckets[bucket]!;
    this.size--;
    if (before === row) {
      this.buckets[bucket] = this.next(row);
      return;
    }
    while (this.next(before) !== row) {
      before = this.next(before);
      if (before === NO_ROW) throw new Error('a row is missing from its index');
    }
    this.rows.ints[this.chainOf(before)] = this.next(row);
  }

  /** Files every row afresh, by the hash that it has now. */
  rebuild(buckets = this.buckets.length): void {
    const old = this.buckets;
    this.buckets = new Int32Array(buckets);
    this.capacity = buckets < SPARSE_BELOW_BUCKETS ? buckets / 2 : buckets;
    for (let row of old) {
      while (row !== NO_ROW) {
        const next = this.next(row);
        this.link(row, this.hashOf(row));
        row = next;
      }
    }
  }

  private link(row: number, hash: number): void {
    const bucket = hash & (this.buckets.length - 1);
    this.rows.ints[this.chainOf(row)] = this.buckets[bucket]!;
    this.buckets[bucket] = row;
  }

  private chainOf(row: number): number {
    return row * this.rows.intsPerRow + this.chainField;
  }
}

function hashPair(first: number, second: number): number {
  const hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

/** Rows that are found by two numbers. Those are their first two integers, and the third is taken. */
export class PairRows extends Rows {
  private readonly index = new RowIndex(this, 2, (row) =>
    hashPair(this.ints[row * this.intsPerRow]!, this.ints[row * this.intsPerRow + 1]!),
  );

  /** The row that `find` would try first. */
  guess(first: number, second: number): number {
    return this.index.first(hashPair(first, second));
  }

  find(first: number, second: number): number {
    const { ints, intsPerRow, index } = this;
    let row = index.first(hashPair(first, second));
    while (row !== NO_ROW) {
      if (ints[row * intsPerRow] === first && ints[row * intsPerRow + 1] === second) break;
      row = index.next(row);
    }
    return row;
  }

  /** The pair must be new. Its row is blank otherwise, and stays for good. */
  addPair(first: number, second: number): number {
    const row = this.addBlank();
    this.ints[row * this.intsPerRow] = first;
    this.ints[row * this.intsPerRow + 1] = second;
    this.index.add(row, hashPair(first, second));
    return row;
  }
}
