import {
  BIGINT,
  DECIMAL,
  ENUM,
  TIMESTAMP,
  TIMESTAMP_NS,
  VARCHAR,
  type DuckDBType,
} from '@duckdb/node-api';
import duckdb, { type Vector } from '@duckdb/node-bindings';
import { BLOCK_ROWS, type Blocks } from '../tables/blocks.js';
import {
  LabelColumn,
  TextColumn,
  TimeColumn,
  type Column,
  type NumberColumn,
  type TextBlock,
} from '../tables/columns.js';
import type { Kind } from '../tables/tables.js';

// The library's own way makes a JavaScript value of each cell, which costs ten times as much as the
// rest of a file. So columns are copied in the layout of DuckDB's C API.

/** A multiple of a block's rows. */
export const CHUNK_ROWS = duckdb.vector_size();

/** A string is its length and then its bytes, if they are no more than these. */
const INLINE_BYTES = 12;
const STRING_BYTES = 16;
const HALF = 2 ** 32;

const data = new ArrayBuffer(CHUNK_ROWS * STRING_BYTES);
const [bytes, shorts, ints] = [new Uint8Array(data), new Uint16Array(data), new Int32Array(data)];
/** A bit for each row, which is clear for NULL. */
const validity = new Uint8Array(CHUNK_ROWS / 8);
/** Those that DuckDB must copy by itself, with their rows. */
const longTexts: [index: number, text: Uint8Array][] = [];

export interface VectorSource {
  type: DuckDBType;
  fill(vector: Vector, from: number, count: number): void;
}

function setNull(index: number): void {
  validity[index >> 3]! &= ~(1 << (index & 7));
}

function copyTo(vector: Vector, byteCount: number): void {
  duckdb.copy_data_to_vector(vector, 0, data, 0, byteCount);
  duckdb.vector_ensure_validity_writable(vector);
  duckdb.copy_data_to_vector_validity(vector, 0, validity.buffer, 0, validity.length);
}

/** `put` copies a block's first `count` rows to the place `at` of the chunk. */
function sourceOf<Block extends { byteLength: number }>(
  type: DuckDBType,
  blocks: Blocks<Block>,
  width: number,
  put: (block: Block, at: number, count: number) => void,
): VectorSource {
  return {
    type,
    fill(vector, from, count) {
      validity.fill(0xff);
      bytes.fill(0, 0, width * count);
      for (let at = 0; at < count; at += BLOCK_ROWS) {
        const block = blocks.at(from + at);
        if (block) put(block, at, Math.min(BLOCK_ROWS, count - at));
        else validity.fill(0, at / 8, (at + BLOCK_ROWS) / 8);
      }
      copyTo(vector, width * count);
      for (const [index, text] of longTexts.splice(0))
        duckdb.vector_assign_string_element_len(vector, index, text);
    },
  };
}

function putNumbers(
  block: Float64Array,
  at: number,
  count: number,
  baseLow: number,
  baseHigh: number,
): void {
  for (let index = 0; index < count; index++) {
    const value = block[index]! + baseLow;
    if (Number.isNaN(value)) setNull(at + index);
    else {
      const high = Math.floor(value / HALF);
      ints[2 * (at + index)] = value - high * HALF;
      ints[2 * (at + index) + 1] = high + baseHigh;
    }
  }
}

function numbersOf(column: NumberColumn, type: DuckDBType): VectorSource {
  const base = column instanceof TimeColumn ? column.dayStart : 0n;
  const [low, high] = [Number(BigInt.asUintN(32, base)), Number(base >> 32n)];
  return sourceOf(type, column.blocks, 8, (block, at, count) =>
    putNumbers(block, at, count, low, high),
  );
}

function putCodes(block: Uint32Array, at: number, count: number, width: number): void {
  for (let index = 0; index < count; index++) {
    const code = block[index]! - 1;
    if (code < 0) setNull(at + index);
    else if (width === 1) bytes[at + index] = code;
    else if (width === 2) shorts[at + index] = code;
    else ints[at + index] = code;
  }
}

/** An enum goes into Parquet as text with a dictionary, and nothing has to be hashed. */
function labelsOf({ labels, blocks }: LabelColumn): VectorSource {
  const width = labels.length < 2 ** 8 ? 1 : labels.length < 2 ** 16 ? 2 : 4;
  return sourceOf(ENUM([...labels]), blocks, width, (block, at, count) =>
    putCodes(block, at, count, width),
  );
}

function putTexts({ spans, bytes: text }: TextBlock, at: number, count: number): void {
  for (let index = 0; index < count; index++) {
    const start = spans[2 * index]!;
    const length = spans[2 * index + 1]!;
    const row = at + index;
    if (length === 0) setNull(row);
    else if (length > INLINE_BYTES)
      longTexts.push([row, new Uint8Array(text.buffer, start, length)]);
    else {
      ints[4 * row] = length;
      for (let byte = 0; byte < length; byte++)
        bytes[STRING_BYTES * row + 4 + byte] = text[start + byte]!;
    }
  }
}

const NUMBER_TYPES: Partial<Record<Kind, DuckDBType>> = {
  whole: BIGINT,
  price: DECIMAL(18, 6),
  micros: TIMESTAMP,
  time: TIMESTAMP_NS,
};

/** Of the rows that the column has now. Undefined if none has a value. */
export function vectorSourceOf(column: Column, kind: Kind): VectorSource | undefined {
  if (column.blocks.isEmpty) return undefined;
  if (column instanceof LabelColumn) return labelsOf(column);
  if (column instanceof TextColumn) return sourceOf(VARCHAR, column.blocks, STRING_BYTES, putTexts);
  return numbersOf(column, NUMBER_TYPES[kind]!);
}
