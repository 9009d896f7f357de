import type { TableName } from '@parkett/store';
import type { LabelColumn, NumberColumn, TextColumn, TimeColumn } from './columns.js';

// The record's tables. docs/record.md says what each column means. Each file also has `log`.

export const SQL_TYPES = {
  label: 'VARCHAR',
  text: 'VARCHAR',
  date: 'DATE',
  whole: 'BIGINT',
  /** Millionths. */
  price: 'DECIMAL(18,6)',
  /** Microseconds since 1970. */
  micros: 'TIMESTAMP',
  time: 'TIMESTAMP_NS',
} as const;

export type Kind = keyof typeof SQL_TYPES;

const ORDER_EVENTS = {
  day: 'date',
  sequence: 'whole',
  time: 'time',
  event: 'label',
  instrument: 'label',
  product: 'label',
  currency: 'label',
  quotation: 'label',
  member: 'label',
  user: 'label',
  session: 'whole',
  byUser: 'label',
  operator: 'label',
  id: 'text',
  orderNumber: 'whole',
  ref: 'label',
  side: 'label',
  type: 'label',
  condition: 'label',
  validity: 'label',
  price: 'price',
  quantity: 'whole',
  remaining: 'whole',
  priority: 'micros',
  account: 'label',
  client: 'whole',
  decisionMaker: 'whole',
  executor: 'whole',
  text: 'label',
  tradeId: 'text',
  kind: 'label',
  aggressor: 'label',
  reason: 'label',
  op: 'label',
  phase: 'label',
  status: 'label',
  details: 'label',
} as const;

const TRADES = {
  day: 'date',
  sequence: 'whole',
  time: 'time',
  tradeId: 'text',
  instrument: 'label',
  product: 'label',
  currency: 'label',
  quotation: 'label',
  kind: 'label',
  price: 'price',
  quantity: 'whole',
  aggressor: 'label',
  settlementDate: 'date',
  ref: 'label',
  disclosure: 'label',
  referencePrice: 'price',
  buyMember: 'label',
  buyUser: 'label',
  buyClearer: 'label',
  buySession: 'whole',
  buyId: 'text',
  buyOrderNumber: 'whole',
  buyRemaining: 'whole',
  buyAccount: 'label',
  buyClient: 'whole',
  buyDecisionMaker: 'whole',
  buyExecutor: 'whole',
  buyText: 'label',
  sellMember: 'label',
  sellUser: 'label',
  sellClearer: 'label',
  sellSession: 'whole',
  sellId: 'text',
  sellOrderNumber: 'whole',
  sellRemaining: 'whole',
  sellAccount: 'label',
  sellClient: 'whole',
  sellDecisionMaker: 'whole',
  sellExecutor: 'whole',
  sellText: 'label',
  multiplier: 'price',
  legs: 'label',
  synthetic: 'label',
} as const;

const PUBLISHED = {
  day: 'date',
  sequence: 'whole',
  time: 'time',
  event: 'label',
  tradeId: 'text',
  instrument: 'label',
  kind: 'label',
  price: 'price',
  quantity: 'whole',
  settlementDate: 'date',
  tradeTime: 'micros',
} as const;

export const TABLES = { order_events: ORDER_EVENTS, trades: TRADES, published: PUBLISHED };

type Tables = typeof TABLES;
export type ColumnName<Table extends TableName> = keyof Tables[Table] & string;

interface ColumnOfKind {
  label: LabelColumn;
  date: LabelColumn;
  text: TextColumn;
  whole: NumberColumn;
  price: NumberColumn;
  micros: NumberColumn;
  time: TimeColumn;
}

type ValueOfKind<Of> = Of extends 'label' | 'date' | 'text' ? string : number;

export type Columns<Table extends TableName> = {
  readonly [Name in keyof Tables[Table]]: ColumnOfKind[Tables[Table][Name] & Kind];
};

/** `time` is in nanoseconds since 1970. */
export type Row<Table extends TableName = TableName> = { sequence: number; time: bigint } & {
  [Name in Exclude<keyof Tables[Table], 'sequence' | 'time'>]?: ValueOfKind<Tables[Table][Name]>;
};

export function columnsOf(table: TableName): [name: string, kind: Kind][] {
  return Object.entries<Kind>(TABLES[table]);
}

export function sqlNameOf(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
