import { open } from 'node:fs/promises';
import {
  DuckDBDateValue,
  DuckDBDecimalValue,
  DuckDBTimestampNanosecondsValue,
  DuckDBTimestampValue,
  JsonDuckDBValueConverter,
  type DuckDBResult,
  type DuckDBValueConverter,
  type Json,
} from '@duckdb/node-api';
import { asText, BYTE_ORDER_MARK, csvLine } from '@parkett/files/csv';
import type { RowFormat } from '@parkett/store';
import { Refusal } from './sandbox.js';

/** Text that the venue has made of a number or a time, and that a spreadsheet may read as one. */
class Figure {
  constructor(readonly text: string) {}

  toJSON(): string {
    return this.text;
  }
}

type Cell = Json | Figure;

function isoOf(count: bigint, digits: number): string {
  const perSecond = 10n ** BigInt(digits);
  const fraction = ((count % perSecond) + perSecond) % perSecond;
  const iso = new Date(Number((count - fraction) / perSecond) * 1000).toISOString();
  return `${iso.slice(0, -4)}${String(fraction).padStart(digits, '0')}Z`;
}

/** A whole number stays a number while that is exact. Money is text, as everywhere. */
const convert: DuckDBValueConverter<Cell> = (value, type, converter) => {
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : new Figure(String(value));
  if (value instanceof DuckDBDecimalValue)
    return new Figure(
      String(value)
        .replace(/(\.\d*?)0+$/, '$1')
        .replace(/\.$/, ''),
    );
  if (value instanceof DuckDBTimestampNanosecondsValue && value.isFinite)
    return new Figure(isoOf(value.nanos, 9));
  if (value instanceof DuckDBTimestampValue && value.isFinite)
    return new Figure(isoOf(value.micros, 6));
  const plain = JsonDuckDBValueConverter(value, type, converter as DuckDBValueConverter<Json>);
  return typeof plain === 'string' && value instanceof DuckDBDateValue ? new Figure(plain) : plain;
};

function csvCellOf(cell: Cell): string | number | undefined {
  if (cell instanceof Figure) return cell.text;
  if (cell === null || typeof cell === 'number') return cell ?? undefined;
  if (typeof cell === 'boolean') return String(cell);
  return asText(typeof cell === 'string' ? cell : JSON.stringify(cell));
}

/** Writes a line for each row. */
export async function writeRows(
  result: DuckDBResult,
  format: RowFormat,
  path: string,
  maxBytes: number,
): Promise<void> {
  const names = result.deduplicatedColumnNames();
  const keys = names.map((name) => `${JSON.stringify(name)}:`);
  const lineOf = (row: Cell[]): string =>
    format === 'csv'
      ? csvLine(row.map(csvCellOf))
      : `{${row.map((cell, index) => keys[index] + JSON.stringify(cell)).join(',')}}`;
  const file = await open(path, 'w', 0o600);
  if (format === 'csv') await file.writeFile(`${BYTE_ORDER_MARK}${csvLine(names.map(asText))}\n`);
  let bytes = 0;
  for await (const rows of result.yieldConvertedRows(convert)) {
    const text = Buffer.from(rows.map((row) => `${lineOf(row)}\n`).join(''));
    if ((bytes += text.length) > maxBytes)
      throw new Refusal(
        `the result is over ${maxBytes / 2 ** 20} MiB; narrow the query, or use "parkett export"`,
      );
    await file.writeFile(text);
  }
  await file.close();
}
