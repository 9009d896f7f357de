import {
  DamagedError,
  FIRST_VERSION,
  pack,
  readRange,
  requireLayout,
  requireNoLoss,
  requireVersion,
  unpack,
  withRetries,
  type Context,
  type Layout,
  type StreamState,
} from '@parkett/log';
import { makesTrades, restoreTrade, storeTrade, type StoredTrade } from '@parkett/machine';
import {
  CAUSE_RECORD,
  PACKED,
  readCauseRecord,
  readEvent,
  RecordReader,
  TRADE_RECORD,
  type NameReader,
  type TradeEvent,
} from '@parkett/schema';
import { readTradeRows } from '../format-1/trade-pages.js';
import { CORRECTING_LOG, correctionOf, type Correction } from './trade-corrections.js';

/** The trades of one log, in pages. It is never trimmed. */
export const tradeStream = (log: string): string => `trades.${log}`;

/** Keeps a page below the broker's payload limit, even with the longest ids. */
export const MAX_PAGE_TRADES = 500;

export type RecordedTrade = [timeMs: number, trade: TradeEvent];
export type RecordRow = RecordedTrade | [timeMs: number, correction: Correction];

export function isTrade(row: RecordRow): row is RecordedTrade {
  return row[1].event === 'trade';
}

/** Rows, and where the next page takes up: at `frame`, after its first `skip` rows. */
export interface TradePage {
  frame: number;
  skip: number;
  trades: RecordRow[];
}

/** The trades and corrections in an output. The records of orders' events are skipped unread. */
export function rowsOf(log: string, body: Buffer, names: NameReader): RecordRow[] {
  const rows: RecordRow[] = [];
  let timeMs = 0;
  for (const reader = new RecordReader(body); reader.next();) {
    if (reader.kind === CAUSE_RECORD) {
      timeMs = readCauseRecord(reader).timeMs;
    } else if (reader.kind === TRADE_RECORD || reader.kind === PACKED) {
      const event = readEvent(reader, names);
      const correction = log === CORRECTING_LOG ? correctionOf(event) : undefined;
      if (event.event === 'trade') rows.push([timeMs, event]);
      else if (correction) rows.push([timeMs, correction]);
    }
  }
  return rows;
}

const PAGE = 'a page of the trade record';
const LAYOUT: Layout = ['count', 'count', 'count', 'list'];

type StoredRow = [timeMs: number, row: StoredTrade | Correction];

export function encodePage({ frame, skip, trades }: TradePage): Uint8Array {
  const rows = trades.map((row) => (isTrade(row) ? [row[0], storeTrade(row[1])] : row));
  return pack([FIRST_VERSION, frame, skip, rows]);
}

function restoreRow([timeMs, row]: StoredRow): RecordRow {
  return Array.isArray(row) ? [timeMs, restoreTrade(row)] : [timeMs, row];
}

/** Pages of version 1 are never rewritten, so both versions are read. */
export function decodePage(data: Uint8Array): TradePage {
  const fields = requireLayout(unpack(data, PAGE), PAGE, LAYOUT);
  const [version, frame, skip, rows] = fields as [number, number, number, StoredRow[]];
  if (version !== 1) requireVersion(version, PAGE);
  try {
    const trades = version === 1 ? (readTradeRows(rows) as RecordRow[]) : rows.map(restoreRow);
    return { frame, skip, trades };
  } catch {
    throw new DamagedError(PAGE, 'has a row that is neither a trade nor a correction');
  }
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

/** The record is never trimmed, so a stream of it that starts late has lost its start. */
export function requireWholeRecord(stream: string, state: StreamState): StreamState {
  if (requireNoLoss(state).first <= 1) return state;
  throw new DamagedError(stream, `lacks its positions before ${state.first}`, {
    stream,
    position: 1,
  });
}

/** The recorded trades of a log up to now, a page at a time. */
export async function* readTrades(context: Context, log: string): AsyncGenerator<RecordRow[]> {
  const stream = tradeStream(log);
  const { last } = requireWholeRecord(
    stream,
    await withRetries(context, () => context.broker.state(stream)),
  );
  for await (const { data } of readRange(context, stream, 1, last)) {
    yield decodePage(data).trades;
  }
}
