import {
  FIRST_VERSION,
  pack,
  readRange,
  unpackVersioned,
  withRetries,
  type Context,
} from '@parkett/log';
import { decodeEvent, presentEvent, type VenueEvent } from '@parkett/protocol';
import { makesTrades } from '../logs.js';

/** The trades of one log, in pages. It is never trimmed. */
export const tradeStream = (log: string): string => `trades.${log}`;

export type RecordedTrade = [timeMs: number, event: unknown[]];

/** Trades, and where the next page takes up: at `frame`, after its first `skip` trades. */
export interface TradePage {
  frame: number;
  skip: number;
  trades: RecordedTrade[];
}

export function encodePage({ frame, skip, trades }: TradePage): Uint8Array {
  return pack([FIRST_VERSION, frame, skip, trades]);
}

function decodePage(data: Uint8Array): TradePage {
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

/** The recorded trades of a log, a page at a time. */
export async function* readTrades(context: Context, log: string): AsyncGenerator<VenueEvent[]> {
  const stream = tradeStream(log);
  const { last } = await withRetries(context, () => context.broker.state(stream));
  for await (const { data } of readRange(context, stream, 1, last)) {
    yield decodePage(data).trades.map(([timeMs, event]) =>
      presentEvent(decodeEvent(event), timeMs),
    );
  }
}
