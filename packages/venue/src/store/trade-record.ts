import {
  FIRST_VERSION,
  pack,
  readRange,
  unpackVersioned,
  withRetries,
  type Context,
} from '@parkett/log';
import { decodeEvent, isStoredTrade, type TradeEvent } from '@parkett/protocol';
import type { EventRecord } from '../items.js';
import { makesTrades } from '../logs.js';

/** The trades of one log, in pages. It is never trimmed. */
export const tradeStream = (log: string): string => `trades.${log}`;

/** Keeps a page below the broker's payload limit, even with the longest ids. */
export const MAX_PAGE_TRADES = 500;

export type RecordedTrade = [timeMs: number, event: unknown[]];

/** Trades, and where the next page takes up: at `frame`, after its first `skip` trades. */
export interface TradePage {
  frame: number;
  skip: number;
  trades: RecordedTrade[];
}

export function tradesOf(records: EventRecord[]): RecordedTrade[] {
  const trades: RecordedTrade[] = [];
  for (const [timeMs, , , , events] of records) {
    for (const event of events) {
      if (isStoredTrade(event)) {
        trades.push([timeMs, event]);
      }
    }
  }
  return trades;
}

export function decodeTrade([, event]: RecordedTrade): TradeEvent {
  return decodeEvent(event) as TradeEvent;
}

export function encodePage({ frame, skip, trades }: TradePage): Uint8Array {
  return pack([FIRST_VERSION, frame, skip, trades]);
}

export function decodePage(data: Uint8Array): TradePage {
  const [, frame, skip, trades] = unpackVersioned(data, 'a page of the trade record');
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
export async function* readTrades(context: Context, log: string): AsyncGenerator<RecordedTrade[]> {
  const stream = tradeStream(log);
  const { last } = await withRetries(context, () => context.broker.state(stream));
  for await (const { data } of readRange(context, stream, 1, last)) {
    yield decodePage(data).trades;
  }
}
