import type { Confirmation, Position, PublishedTrade } from '@parkett/schema';
import { stringify } from 'csv-stringify/sync';

/** Tells a spreadsheet that the file is UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

const MONTH = 'jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]';

/** What a spreadsheet reads as a formula, a number, a date, an amount or a truth value. */
const NOT_KEPT_AS_TEXT = new RegExp(
  [
    String.raw`^\P{L}`,
    String.raw`^(${MONTH})\p{L}*\P{L}*\d`,
    String.raw`^(eur|usd|chf|gbp)\s*-?\d`,
    String.raw`^(true|false|wahr|falsch)\s*$`,
  ].join('|'),
  'iu',
);

/**
 * Text that a user chose. A leading apostrophe keeps it text in a spreadsheet. Text that starts with
 * an apostrophe gets one more, so a program gets the original back by dropping one, if there is any.
 */
export function asText(value: string | undefined): string | undefined {
  // A spreadsheet that splits lines at semicolons does not heed quotes that opened in mid-cell.
  const text = value?.replaceAll(/;(?=\s*["'=+\-@])/g, ";'");
  return text !== undefined && NOT_KEPT_AS_TEXT.test(text) ? `'${text}` : text;
}

export type Row = Record<string, string | number | undefined>;

/** The columns of one kind of export, and the rows that one of its items makes. */
export interface Sheet<Item> {
  readonly columns: readonly string[];
  rowsOf(item: Item): Row[];
}

const USERS_TEXT = new Set([
  'instrument',
  'tradeId',
  'member',
  'user',
  'id',
  'orderId',
  'counterparty',
  'orderNumber',
  'text',
]);
const TRADE_COLUMNS = [
  'time',
  'tradeId',
  'instrument',
  'kind',
  'quantity',
  'price',
  'settlementDate',
];

function mark(flag: true | undefined): string | undefined {
  return flag && 'yes';
}

/** One row for each side that the reader may see. */
export const TRADE_SHEET: Sheet<Confirmation> = {
  columns: [
    ...TRADE_COLUMNS,
    'side',
    'member',
    'user',
    'id',
    'orderId',
    'counterparty',
    'account',
    'settlementAccount',
    'orderNumber',
    'text',
    'reversed',
  ],
  rowsOf: ({ buy, sell, ...trade }) =>
    Object.entries({ buy, sell }).flatMap(([side, order]) =>
      order
        ? {
            ...trade,
            ...order,
            side,
            user: order.user ?? order.member,
            reversed: mark(trade.reversed),
          }
        : [],
    ),
};

export const PUBLISHED_SHEET: Sheet<PublishedTrade> = {
  columns: ['sequence', ...TRADE_COLUMNS, 'reversed'],
  rowsOf: (trade) => [{ ...trade, reversed: mark(trade.reversed) }],
};

export type DayPosition = Position & { day: string; member: string };

export const POSITION_SHEET: Sheet<DayPosition> = {
  columns: [
    'day',
    'member',
    'instrument',
    'currency',
    'trades',
    'bought',
    'sold',
    'net',
    'boughtValue',
    'soldValue',
    'cash',
  ],
  rowsOf: (position) => [{ ...position }],
};

function lineOf(cells: readonly Row[string][]): string {
  return stringify([cells], { eof: false, quoted_match: /[;\s]/ });
}

export function csvHead({ columns }: Sheet<never>): string {
  return BYTE_ORDER_MARK + lineOf(columns);
}

export function csvLines<Item>({ columns, rowsOf }: Sheet<Item>, item: Item): string[] {
  return rowsOf(item).map((row) =>
    lineOf(columns.map((name) => (USERS_TEXT.has(name) ? asText(row[name] as string) : row[name]))),
  );
}
