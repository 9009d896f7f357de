import { maxBytesOf, putText, type Text } from '@parkett/schema';
import { BLOCK_ROWS, BlockPool, Blocks, IN_BLOCK } from './blocks.js';

// Columns lie in typed arrays, since an object for each row would cost more than matching its order.

export type Value = string | number;
export type RowTest = (row: number) => boolean;

const NANOS_PER_MS = 1_000_000;
const FIRST_TEXT_BYTES = 16 * BLOCK_ROWS;

export class TextBlock {
  /** For each row, where its text starts and how long it is. */
  readonly spans = new Uint32Array(2 * BLOCK_ROWS);
  bytes = Buffer.allocUnsafeSlow(FIRST_TEXT_BYTES);
  size = 0;

  get byteLength(): number {
    return this.spans.byteLength + this.bytes.length;
  }

  clear(): void {
    this.spans.fill(0);
    this.size = 0;
  }
}

const NUMBERS = new BlockPool<Float64Array>(
  () => new Float64Array(BLOCK_ROWS),
  (block) => block.fill(NaN),
);
const CODES = new BlockPool<Uint32Array>(
  () => new Uint32Array(BLOCK_ROWS),
  (block) => block.fill(0),
);
const TEXTS = new BlockPool(
  () => new TextBlock(),
  (block) => block.clear(),
);

/** Whole numbers below 2^53. */
export class NumberColumn {
  /** NaN is none. */
  readonly blocks = new Blocks(NUMBERS);

  set(row: number, value: number | undefined): void {
    if (value !== undefined) this.blocks.open(row)[row & IN_BLOCK] = value;
  }

  numberAt(row: number): number {
    return this.blocks.at(row)?.[row & IN_BLOCK] ?? NaN;
  }

  get(row: number): number | bigint | undefined {
    const value = this.numberAt(row);
    return Number.isNaN(value) ? undefined : value;
  }

  /** Undefined if no row has one of these values. */
  testFor(wanted: readonly Value[]): RowTest | undefined {
    return this.blocks.isEmpty ? undefined : (row) => wanted.includes(this.numberAt(row));
  }
}

/** Nanoseconds since 1970 are too many for a number, so they count from the start of the day. */
export class TimeColumn extends NumberColumn {
  readonly dayStart: bigint;

  constructor(private readonly dayStartMs: number) {
    super();
    this.dayStart = BigInt(dayStartMs) * BigInt(NANOS_PER_MS);
  }

  setTime(row: number, timeMs: number, nanos: number): void {
    this.set(row, (timeMs - this.dayStartMs) * NANOS_PER_MS + nanos);
  }

  override get(row: number): bigint {
    return this.dayStart + BigInt(this.numberAt(row));
  }
}

export function splitTime(time: bigint): [timeMs: number, nanos: number] {
  return [Number(time / BigInt(NANOS_PER_MS)), Number(time % BigInt(NANOS_PER_MS))];
}

/** Text that many rows share. */
export class LabelColumn {
  readonly labels: string[] = [];
  /** The codes count from 1, and 0 is none. */
  readonly blocks = new Blocks(CODES);
  private readonly codeByLabel = new Map<string, number>();
  private lastLabel: string | undefined = undefined;
  private lastCode = 0;

  set(row: number, label: string | undefined): void {
    if (label === undefined) return;
    if (label !== this.lastLabel) {
      this.lastLabel = label;
      this.lastCode = this.codeByLabel.get(label) ?? this.addLabel(label);
    }
    this.blocks.open(row)[row & IN_BLOCK] = this.lastCode;
  }

  codeAt(row: number): number {
    return this.blocks.at(row)?.[row & IN_BLOCK] ?? 0;
  }

  get(row: number): string | undefined {
    const code = this.codeAt(row);
    return code ? this.labels[code - 1] : undefined;
  }

  testFor(wanted: readonly Value[]): RowTest | undefined {
    const known = wanted.flatMap((label) => this.codeByLabel.get(label as string) ?? []);
    if (known.length === 0) return undefined;
    const [only] = known;
    const all = new Set(known);
    return known.length === 1
      ? (row) => this.codeAt(row) === only
      : (row) => all.has(this.codeAt(row));
  }

  private addLabel(label: string): number {
    const code = this.labels.push(label);
    this.codeByLabel.set(label, code);
    return code;
  }
}

/** Text that differs from row to row, and is never empty. */
export class TextColumn {
  readonly blocks = new Blocks(TEXTS);

  set(row: number, text: Text | undefined): void {
    if (text === undefined) return;
    const block = this.blocks.open(row);
    const { spans, size, bytes } = block;
    const needed = size + maxBytesOf(text);
    if (needed > bytes.length)
      bytes.copy((block.bytes = Buffer.allocUnsafeSlow(2 * needed)), 0, 0, size);
    const at = 2 * (row & IN_BLOCK);
    spans[at] = size;
    block.size += spans[at + 1] = putText(block.bytes, size, text);
  }

  get(row: number): string | undefined {
    const block = this.blocks.at(row);
    const at = 2 * (row & IN_BLOCK);
    const length = block?.spans[at + 1];
    if (!length) return undefined;
    const start = block.spans[at]!;
    return block.bytes.toString('utf8', start, start + length);
  }

  testFor(wanted: readonly Value[]): RowTest | undefined {
    const all = new Set<unknown>(wanted);
    return this.blocks.isEmpty ? undefined : (row) => all.has(this.get(row));
  }
}

export type Column = NumberColumn | LabelColumn | TextColumn;
