import { SIDES, type Side } from '@parkett/schema';
import { hasDay, type RecordFile, type TableName } from '@parkett/store';
import type { Batch } from './batch.js';
import type { RowTest, Value } from './columns.js';
import type { ColumnName, Row } from './tables.js';

// All that queries ask of the record. The newest rows answer it here, and the files by SQL.

/** Each of these columns must have one of its values. */
export type Match<Table extends TableName> = Partial<
  Record<ColumnName<Table>, readonly Value[] | undefined>
>;

export interface Selection<Table extends TableName = TableName> {
  table: Table;
  log: string;
  /** Null for all days. */
  day: string | null;
  /** The rows beyond this `sequence` are looked at. */
  after: number;
  newestFirst?: true;
  /** A row must fit one of these. */
  anyOf: Match<Table>[];
  limit: number;
}

export interface Selected<Table extends TableName = TableName> {
  rows: Row<Table>[];
  /** The `after` that goes on. */
  upTo: number;
  isEnd: boolean;
}

export interface SumsQuestion {
  log: string;
  day: string;
  member: string;
}

/** One user's trades on one side of an instrument. The value is in millionths. */
export interface Sum {
  user: string;
  instrument: string;
  side: Side;
  trades: number;
  quantity: bigint;
  value: bigint;
  /** In millionths. */
  multiplier?: number | undefined;
  /** The column of that name, which all these trades share. */
  legs?: string | undefined;
}

/** The record's files, in some format. */
export interface Archive {
  /** The batch may grow meanwhile, and the file then has some of its new rows. */
  encode(batch: Batch): Promise<Uint8Array>;
  /** The files are in the order of the selection. */
  select(files: RecordFile[], selection: Selection): Promise<Row[]>;
  sums(files: RecordFile[], question: SumsQuestion): Promise<Sum[]>;
}

/** The values for a column of which a question names one, or null for any. */
export function only(value: Value | null): Value[] | undefined {
  return value === null ? undefined : [value];
}

export function conditionsOf(match: Match<TableName>): [name: string, values: readonly Value[]][] {
  return Object.entries(match).filter((entry): entry is [string, readonly Value[]] => !!entry[1]);
}

function testOf(batch: Batch, match: Match<TableName>): RowTest | [] {
  const tests = conditionsOf(match).map(([name, values]) =>
    batch.byName.get(name)!.testFor(values),
  );
  if (tests.includes(undefined)) return [];
  return (tests as RowTest[]).reduceRight(
    (rest, test) => (row) => test(row) && rest(row),
    () => true,
  );
}

/** The batches are oldest first. */
export function selectIn(batches: readonly Batch[], selection: Selection): Row[] {
  const { table, day, after, newestFirst, anyOf, limit } = selection;
  const rows: Row[] = [];
  for (const batch of newestFirst ? batches.toReversed() : batches) {
    if (batch.table !== table || (day !== null && !hasDay(batch, day))) continue;
    const tests = anyOf.flatMap((match) => testOf(batch, match));
    if (tests.length === 0) continue;
    const fits = tests.reduce((other, test) => (row) => other(row) || test(row));
    let row = newestFirst ? batch.countUpTo(after - 1) - 1 : batch.countUpTo(after);
    for (; row >= 0 && row < batch.length && rows.length < limit; row += newestFirst ? -1 : 1) {
      if (fits(row) && (day === null || batch.dayOf(row) === day)) rows.push(batch.rowAt(row));
    }
  }
  return rows;
}

/** For rows that a search has found which only the limit could stop. `last` is the log's last `sequence`. */
export function selectedOf(
  rows: Row[],
  { after, limit, newestFirst }: Selection,
  last: number,
): Selected {
  if (rows.length >= limit) return { rows, upTo: rows.at(-1)!.sequence, isEnd: false };
  return { rows, upTo: newestFirst ? 0 : Math.max(after, last), isEnd: true };
}

export function sumsIn(
  batches: readonly Batch[],
  { day, member }: Omit<SumsQuestion, 'log'>,
): Sum[] {
  const ofDay = batches.filter((batch) => batch.table === 'trades' && hasDay(batch, day));
  return (ofDay as Batch<'trades'>[]).flatMap((batch) =>
    SIDES.flatMap((side) => {
      const { columns, length } = batch;
      const sums = new Map<number | string, Sum>();
      const isOwn = columns[`${side}Member`].testFor([member]);
      const { instrument, [`${side}User` as const]: user } = columns;
      for (let row = 0; isOwn && row < length; row++) {
        if (!isOwn(row) || batch.dayOf(row) !== day) continue;
        const legs = columns.legs.get(row);
        const multiplier = columns.multiplier.get(row) as number | undefined;
        const code = user.codeAt(row) * (instrument.labels.length + 1) + instrument.codeAt(row);
        const key = legs || multiplier ? `${code} ${multiplier} ${legs}` : code;
        let sum = sums.get(key);
        if (sum === undefined) {
          const names = { user: user.get(row)!, instrument: instrument.get(row)!, side };
          sums.set(key, (sum = { ...names, legs, multiplier, trades: 0, quantity: 0n, value: 0n }));
        }
        const quantity = BigInt(columns.quantity.get(row)!);
        sum.trades++;
        sum.quantity += quantity;
        sum.value += quantity * BigInt(columns.price.get(row)!);
      }
      return [...sums.values()];
    }),
  );
}
