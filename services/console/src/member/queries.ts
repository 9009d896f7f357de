import type {
  Position,
  PublicOrderState,
  PublicTesEntry,
  RfqListEvent,
  UseRow,
} from '@parkett/schema';
import type { Listed } from '../lib/use-loaded.js';
import { readPages, type Query } from '../session/use-query.js';

export type OpenOrder = Omit<PublicOrderState, 'event' | 'time'>;
export type OpenRfq = RfqListEvent['rfqs'][number];

const ORDER_EVENTS = ['accepted', 'modified', 'triggered', 'restated', 'cancelled', 'trade'];

export const OPEN_ORDERS: Query<Listed<OpenOrder>> = {
  changesWith: ORDER_EVENTS,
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

export const OPEN_RFQS: Query<Listed<OpenRfq>> = {
  changesWith: ['rfq', 'rfq-quote', 'rfq-declined'],
  ask: (session) =>
    readPages(
      (after) => session.send({ op: 'rfq-list', after }),
      ({ rfqs }) => rfqs,
    ),
};

export const OPEN_ENTRIES: Query<Listed<PublicTesEntry>> = {
  changesWith: ['tes-entry'],
  ask: (session) =>
    readPages(
      (after) => session.send({ op: 'tes-list', after }),
      ({ entries }) => entries,
    ),
};
