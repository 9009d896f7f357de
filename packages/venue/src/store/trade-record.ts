import {
  FIRST_VERSION,
  pack,
  readRange,
  unpackVersioned,
  withRetries,
  type Context,
  type Layout,
} from '@parkett/log';
import { decodeEvent, isStoredTrade, type TradeEvent } from '@parkett/schema';
import type { EventRecord } from '../items.js';
import { makesTrades } from '../logs.js';
import { CORRECTING_LOG, correctionOf, type Correction } from './trade-corrections.js';

/** The trades of one log, in pages. It is never trimmed. */
export const tradeStream = (log: string): string => `trades.${log}`;

/** Keeps a page below the broker's payload limit, even with the longest ids. */
export const MAX_PAGE_TRADES = 500;

export type RecordedTrade = [timeMs: number, event: unknown[]];
export type RecordRow = RecordedTrade | [timeMs: number, correction: Correction];

export function isTrade(row: RecordRow): row is RecordedTrade {
  return Array.isArray(row[1]);
}

/** Rows, and where the next page takes up: at `frame`, after its first `skip` rows. */
export interface TradePage {
  frame: number;
  skip: number;
  trades: RecordRow[];
}

export function rowsOf(log: string, records: EventRecord[]): RecordRow[] {
  const rows: RecordRow[] = [];
  for (const [timeMs, , , , events] of records) {
    for (const event of events) {
      if (isStoredTrade(event)) {
        rows.push([timeMs, event]);
      } else if (log === CORRECTING_LOG) {
        const correction = correctionOf(decodeEvent(event));
        if (correction) rows.push([timeMs, correction]);
      }
    }
  }
  return rows;
}

export function decodeTrade([, event]: RecordedTrade): TradeEvent {
  return decodeEvent(event) as TradeEvent;
}

const LAYOUT: Layout = ['count', 'count', 'count', 'list'];

export function encodePage({ frame, skip, trades }: TradePage): Uint8Array {
  return pack([FIRST_VERSION, frame, skip, trades]);
}

export function decodePage(data: Uint8Array): TradePage {
  const [, frame, skip, trades] = unpackVersioned(data, 'a page of the trade record', LAYOUT);
  return { frame, skip, trades } as TradePage;
}

/** How far the record has come. A stale answer is only ever too low. */
export async function recordedUpTo(
  { broker }: Context,
  log: string,
): Promise<{ pages: number; frame: number; skip: number }> {
  const last = await broker.last(tradeStream(log));
  const { frame, skip } = last ? decodePage(last.data) : { frame: 1, skip: 0 };
  return { pages: last?.position ?? 0, frame, skip };
}

/** A log's frames must stay until their trades are recorded. */
export async function firstFrameNeeded(context: Context, log: string): Promise<number> {
  return makesTrades(log) ? (await recordedUpTo(context, log)).frame : Infinity;
}

/** The recorded trades of a log up to now, a page at a time. */
export async function* readTrades(context: Context, log: string): AsyncGenerator<RecordRow[]> {
  const stream = tradeStream(log);
  const { last } = await withRetries(context, () => context.broker.state(stream));
  for await (const { data } of readRange(context, stream, 1, last)) {
    yield decodePage(data).trades;
  }
}
