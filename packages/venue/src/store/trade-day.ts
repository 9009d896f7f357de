import { DEFAULT_TIME_ZONE, type OrderRef, type TradeEvent } from '@parkett/protocol';
import { DateTime } from 'luxon';
import { decodeTrade, type RecordedTrade } from './trade-record.js';

/** Asks for up to `count` pages of a log's record. At least one comes back. */
export interface PageRead {
  log: string;
  from: number;
  count: number;
}

/** Work on the record that leaves the reading to its caller, who has a broker or only memory. */
export type Reading<Result> = Generator<PageRead, Result, RecordedTrade[][]>;

export const PAGES_PER_READ = 32;
/** Past this, a member's runs of pages are joined in pairs, which trades reading for memory. */
const MAX_RUNS = 512;

/** Values are price times quantity, in millionths. */
export interface Turnover {
  trades: number;
  bought: bigint;
  sold: bigint;
  boughtValue: bigint;
  soldValue: bigint;
}

export function noTurnover(): Turnover {
  return { trades: 0, bought: 0n, sold: 0n, boughtValue: 0n, soldValue: 0n };
}

interface MemberDay {
  /** The pages that hold its trades, in rising order. */
  runs: [first: number, last: number][];
  /** By user, and then by instrument. */
  turnover: Map<string, Map<string, Turnover>>;
}

/** The record's days are those of the venue's own time zone, for all instruments. */
export function dayAt(timeMs: number): string {
  return DateTime.fromMillis(timeMs, { zone: DEFAULT_TIME_ZONE }).toISODate()!;
}

export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    map.set(key, (value = make()));
  }
  return value;
}

/** One day of one log's record: where each member's trades are, and what they add up to. */
export class TradeDay {
  readonly fromMs: number;
  readonly untilMs: number;
  /** The runs and sums that it holds, as a measure of its memory. */
  size = 1;
  private readonly members = new Map<string, MemberDay>();
  /** The first page that has not been taken in; undefined until the day's first page is found. */
  private nextPage: number | undefined;
  private isOver = false;

  constructor(
    readonly log: string,
    day: string,
  ) {
    const start = DateTime.fromISO(day, { zone: DEFAULT_TIME_ZONE });
    this.fromMs = start.toMillis();
    this.untilMs = start.plus({ days: 1 }).toMillis();
  }

  /** Takes in the day's pages up to this one. Several callers at once share the work. */
  *readUpTo(lastPage: number): Reading<void> {
    if (this.nextPage === undefined) {
      const first = yield* this.findFirstPage(lastPage);
      this.nextPage ??= first;
    }
    while (!this.isOver && this.nextPage !== undefined && this.nextPage <= lastPage) {
      const from: number = this.nextPage;
      const count = Math.min(PAGES_PER_READ, lastPage - from + 1);
      const pages = yield { log: this.log, from, count };
      pages.forEach((trades, offset) => this.addPage(from + offset, trades));
    }
  }

  /** The next pages, from this one on, that may hold trades of the member. */
  pagesOf(member: string, from: number): PageRead | undefined {
    const run = this.members.get(member)?.runs.find(([, last]) => last >= from);
    if (run === undefined) {
      return undefined;
    }
    const first = Math.max(from, run[0]);
    return { log: this.log, from: first, count: Math.min(PAGES_PER_READ, run[1] - first + 1) };
  }

  turnoverOf(member: string): ReadonlyMap<string, ReadonlyMap<string, Turnover>> {
    return this.members.get(member)?.turnover ?? new Map();
  }

  /** A log's times never go back, so halving finds the first page with a trade of this day or later. */
  private *findFirstPage(lastPage: number): Reading<number | undefined> {
    let found: number | undefined;
    for (let low = 1, high = lastPage; low <= high;) {
      const middle = (low + high) >>> 1;
      const [page, timeMs] = yield* this.nextWithTrades(middle, high);
      if (timeMs !== undefined && timeMs < this.fromMs) {
        low = page + 1;
      } else {
        found = timeMs === undefined ? found : page;
        high = middle - 1;
      }
    }
    return found;
  }

  /** A page may be empty, and then tells no time. */
  private *nextWithTrades(from: number, to: number): Reading<[page: number, lastMs?: number]> {
    for (let page = from; page <= to;) {
      const count = page === from ? 1 : Math.min(PAGES_PER_READ, to - page + 1);
      for (const trades of yield { log: this.log, from: page, count }) {
        if (trades.length > 0) {
          return [page, trades.at(-1)![0]];
        }
        page++;
      }
    }
    return [to];
  }

  private addPage(page: number, trades: RecordedTrade[]): void {
    if (page !== this.nextPage) {
      return;
    }
    this.nextPage++;
    for (const recorded of trades) {
      const [timeMs] = recorded;
      this.isOver ||= timeMs >= this.untilMs;
      if (timeMs >= this.fromMs && timeMs < this.untilMs) {
        this.addTrade(page, decodeTrade(recorded));
      }
    }
  }

  private addTrade(page: number, { instrument, price, quantity, buy, sell }: TradeEvent): void {
    const amount = BigInt(quantity);
    const value = amount * BigInt(price);
    const buyer = this.addSide(page, instrument, buy);
    buyer.bought += amount;
    buyer.boughtValue += value;
    const seller = this.addSide(page, instrument, sell);
    seller.sold += amount;
    seller.soldValue += value;
  }

  private addSide(page: number, instrument: string, { member, user }: OrderRef): Turnover {
    const day = entryOf(this.members, member, (): MemberDay => ({ runs: [], turnover: new Map() }));
    this.addToRuns(day, page);
    const byInstrument = entryOf(day.turnover, user, () => new Map<string, Turnover>());
    const turnover = entryOf(byInstrument, instrument, noTurnover);
    if (turnover.trades++ === 0) {
      this.size++;
    }
    return turnover;
  }

  private addToRuns(day: MemberDay, page: number): void {
    const latest = day.runs.at(-1);
    if (latest !== undefined && latest[1] >= page - 1) {
      latest[1] = page;
      return;
    }
    const { runs } = day;
    if (runs.length === MAX_RUNS) {
      day.runs = Array.from({ length: MAX_RUNS / 2 }, (_, pair) => [
        runs[2 * pair]![0],
        runs[2 * pair + 1]![1],
      ]);
      this.size -= MAX_RUNS / 2;
    }
    day.runs.push([page, page]);
    this.size++;
  }
}
