import { asText, BYTE_ORDER_MARK, csvLine } from '@parkett/files/csv';
import type { Confirmation, OrderEvent, Position, PublishedTrade } from '@parkett/schema';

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
  'product',
  'byUser',
  'operator',
  'details',
  'legs',
  'strategy',
]);
const SHORT_CODES = ['client', 'decisionMaker', 'executor'];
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
    ...SHORT_CODES,
    'legs',
    'strategy',
  ],
  rowsOf: ({ buy, sell, legs, ...trade }) =>
    Object.entries({ buy, sell }).flatMap(([side, order]) =>
      order
        ? {
            ...trade,
            ...order,
            side,
            user: order.user ?? order.member,
            reversed: mark(trade.reversed),
            legs: legs && JSON.stringify(legs),
            strategy: order.strategy && JSON.stringify(order.strategy),
          }
        : [],
    ),
};

const ORDER_COLUMNS = [
  ...'time nanos event instrument product currency member user session byUser operator id orderId'.split(
    ' ',
  ),
  ...'side type condition validity price quantity remaining priority account'.split(' '),
  ...SHORT_CODES,
  ...'text tradeId kind aggressor reason'.split(' '),
];

/** A field that has no column goes into `details`, as JSON. */
export const ORDER_SHEET: Sheet<OrderEvent> = {
  columns: [...ORDER_COLUMNS, 'details'],
  rowsOf(whole) {
    const { quotation: _, ...event } = whole;
    // An RFQ's `client` is text that a user chose.
    const isOwn = ([name, value]: [string, unknown]): boolean =>
      ORDER_COLUMNS.includes(name) && (!SHORT_CODES.includes(name) || typeof value === 'number');
    const fields = Object.entries(event);
    const rest = fields.filter((field) => !isOwn(field));
    const details = rest.length > 0 ? JSON.stringify(Object.fromEntries(rest)) : undefined;
    return [{ ...(Object.fromEntries(fields.filter(isOwn)) as Row), details }];
  },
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

export function csvHead({ columns }: Sheet<never>): string {
  return BYTE_ORDER_MARK + csvLine(columns);
}

export function csvLines<Item>({ columns, rowsOf }: Sheet<Item>, item: Item): string[] {
  return rowsOf(item).map((row) =>
    csvLine(
      columns.map((name) => (USERS_TEXT.has(name) ? asText(row[name] as string) : row[name])),
    ),
  );
}
