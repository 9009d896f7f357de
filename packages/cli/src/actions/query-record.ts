import { counted } from '@parkett/files/errors';
import { operatorRequest, withQuery } from '../gateway/connection.js';
import type { VenueOptions } from '../gateway/session.js';
import { printLines } from '../output/output.js';
import { linesOf, printLines as printAnswer } from '../output/print-lines.js';
import { table, type Cell } from '../output/table.js';

/** A table for people needs all its rows before it knows its widths. */
const MAX_TABLE_ROWS = 10_000;

export interface QueryOptions extends VenueOptions {
  csv?: boolean;
  day?: string;
}

/** A control character in a value must not reach the terminal. */
function cellOf(value: unknown): Cell {
  if (value === null) return null;
  if (typeof value === 'number') return Number.isInteger(value) ? value : String(value);
  return typeof value === 'string' && !/\p{Cc}/u.test(value) ? value : JSON.stringify(value);
}

async function printRows(response: Response, { json, csv }: QueryOptions): Promise<void> {
  if (json || csv) return void (await printAnswer(response, undefined));
  const rows: object[] = [];
  let count = 0;
  for await (const lines of linesOf(response)) {
    for (const line of lines) if (++count <= MAX_TABLE_ROWS) rows.push(JSON.parse(line) as object);
  }
  if (count === 0) return printLines(['No rows.']);
  const lines = table(
    Object.keys(rows[0]!),
    rows.map((row) => Object.values(row).map(cellOf)),
  );
  const left = count - rows.length;
  await printLines(
    left > 0 ? [...lines, `And ${counted(left, 'more row')}; --json and --csv give all.`] : lines,
  );
}

export async function runSql(query: string, options: QueryOptions): Promise<void> {
  const body = { query, day: options.day, format: options.csv ? 'csv' : 'json' };
  await printRows(await operatorRequest(options, 'POST', '/v1/sql', body), options);
}

export async function printReport(name: string, options: QueryOptions): Promise<void> {
  const path = withQuery(`/v1/reports/${name}`, {
    day: options.day,
    format: options.csv ? 'csv' : 'json',
  });
  await printRows(await operatorRequest(options, 'GET', path), options);
}
