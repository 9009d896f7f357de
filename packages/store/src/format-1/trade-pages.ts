import {
  DamagedError,
  FIRST_VERSION,
  pack,
  requireLayout,
  requireVersion,
  unpack,
  type Context,
  type Layout,
} from '@parkett/log';
import { restoreTrade, storeTrade, type StoredTrade } from '@parkett/machine';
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
import { correctionOf, type Correction } from './corrections.js';
import { readEvent as readOldEvent } from './events.js';

// Format 1 kept each log's trades in a stream. The migration brings that up to date, and post-trade
// then moves it into the record and deletes it.

export const TRADE_STREAM_PREFIX = 'trades.';
export const tradeStream = (log: string): string => TRADE_STREAM_PREFIX + log;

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
export function rowsOf(body: Buffer, names: NameReader): RecordRow[] {
  const rows: RecordRow[] = [];
  let timeMs = 0;
  for (const reader = new RecordReader(body); reader.next();) {
    if (reader.kind === CAUSE_RECORD) {
      timeMs = readCauseRecord(reader).timeMs;
    } else if (reader.kind === TRADE_RECORD || reader.kind === PACKED) {
      const event = readEvent(reader, names);
      const correction = correctionOf(event);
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

/** What is no trade is a correction, whose form is the same in both versions. */
function readOldRow([timeMs, row]: StoredRow): RecordRow {
  return Array.isArray(row) ? [timeMs, readOldEvent(row) as TradeEvent] : [timeMs, row];
}

/** The release wrote pages of version 1, and the migration adds some of version 2. */
export function decodePage(data: Uint8Array): TradePage {
  const fields = requireLayout(unpack(data, PAGE), PAGE, LAYOUT);
  const [version, frame, skip, rows] = fields as [number, number, number, StoredRow[]];
  if (version !== 1) requireVersion(version, PAGE);
  try {
    const trades = rows.map(version === 1 ? readOldRow : restoreRow);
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
