import type {
  ListedMistrade,
  OpenOrder,
  Position,
  RfqListEvent,
  TesListEvent,
  UseRow,
} from '@parkett/schema';
import type { Listed } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';
import { readPages, type Query } from '../session/use-query.js';

export type ListedRfq = RfqListEvent['rfqs'][number];
export type ListedEntry = TesListEvent['entries'][number];

const ORDER_EVENTS = ['accepted', 'modified', 'triggered', 'restated', 'cancelled', 'trade'];
const MAX_ENDED = 300;

export const OPEN_ORDERS: Query<Listed<OpenOrder>> = {
  changesWith: [...ORDER_EVENTS, 'stop-moved'],
  // No report says that an auction has taken in the orders that waited for it.
  everyMs: ({ rows }) => (rows.some(({ restriction }) => restriction) ? 2000 : undefined),
  ask: (session) =>
    readPages(
      (after) => session.send({ op: 'open-orders', after, limit: 1000 }),
      ({ orders }) => orders,
    ),
};

export const POSITIONS: Query<Listed<Position>> = {
  changesWith: ['trade', 'trade-reversed'],
  ask: (session) =>
    readPages(
      (after) => session.send({ op: 'positions', after }),
      ({ positions }) => positions,
    ),
};

/** The row of a product's whole use says nothing new beside a limit on that same use. */
function isRepeated({ setBy, product, currency }: UseRow, rows: UseRow[]): boolean {
  const limits = rows.filter((row) => row.setBy && !row.businessUnit && !row.riskGroup);
  return !setBy && limits.some((row) => row.product === product && row.currency === currency);
}

export const LIMIT_USE: Query<Listed<UseRow>> = {
  changesWith: [...ORDER_EVENTS, 'limit-set', 'limit-warning'],
  ask: (session) =>
    readPages(
      (after) => session.send({ op: 'risk-use', after }),
      ({ rows }) => rows.filter((row) => !isRepeated(row, rows)),
    ),
};

/** A desk lists what is open, and apart from that what has ended today. */
export interface DayQueries<Row> {
  open: Query<Listed<Row>>;
  ended: Query<Listed<Row>>;
  keyOf: (row: Row) => string;
}

function dayQueries<Page extends { next?: string }, Row>(
  changesWith: string[],
  ask: (session: ConsoleSession, page: { after?: string; ended: boolean }) => Promise<Page>,
  rowsOf: (page: Page) => Row[],
  keyOf: (row: Row) => string,
): DayQueries<Row> {
  const read = (session: ConsoleSession, ended: boolean, most?: number): Promise<Listed<Row>> =>
    readPages((after) => ask(session, { after, ended }), rowsOf, most);
  return {
    open: { changesWith, ask: (session) => read(session, false) },
    // No report says that the day is over.
    ended: { changesWith, everyMs: 60_000, ask: (session) => read(session, true, MAX_ENDED) },
    keyOf,
  };
}

export const RFQS: DayQueries<ListedRfq> = dayQueries(
  ['rfq', 'rfq-quote', 'rfq-declined'],
  (session, page) => session.send({ op: 'rfq-list', ...page }),
  ({ rfqs }) => rfqs,
  ({ ref }) => ref,
);

export const TES_ENTRIES: DayQueries<ListedEntry> = dayQueries(
  ['tes-entry'],
  (session, page) => session.send({ op: 'tes-list', ...page }),
  ({ entries }) => entries,
  ({ ref }) => ref,
);

export const MISTRADES: DayQueries<ListedMistrade> = dayQueries(
  ['mistrade', 'trade-reversed'],
  (session, page) => session.send({ op: 'mistrade-list', ...page }),
  ({ applications }) => applications,
  ({ tradeId }) => tradeId,
);
