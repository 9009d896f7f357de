import {
  ANY_SESSION,
  presentEventTo,
  type Confirmation,
  type TradeEvent,
  type Visibility,
} from '@parkett/schema';
import {
  Amendments,
  CORRECTING_LOG,
  isTrade,
  type DayQuestion,
  type LookupQuestion,
  type LookupReply,
  type PositionsQuestion,
  type PositionsReply,
  type RecordRow,
  type RowPosition,
  type TradesQuestion,
  type TradesReply,
  type Turnover,
} from '@parkett/store';
import { LRUCache } from 'lru-cache';
import { entryOf, noTurnover, TradeDay } from './trade-day.js';
import { lookUp } from './trade-lookup.js';
import type { Reading } from './trade-pages.js';

/** Ends a page early, if its rows are so long that it would pass the broker's payload limit. */
const MAX_PAGE_BYTES = 900_000;
/** In runs and sums. A day that is dropped is read from the record again when it is asked for. */
const MAX_CACHED_SIZE = 250_000;
/** What even an empty day counts for, so that the days are bounded too. */
const LEAST_DAY_SIZE = 50;

function visibilityOf({ users }: DayQuestion): Visibility {
  const seen = users && new Set(users);
  return { seesUser: (user) => seen?.has(user) ?? true, seesUnit: () => true };
}

/** A lean order's live reports go to one session only, but the record is the member's. */
function forAnySession(trade: TradeEvent): TradeEvent {
  const onlySession = ANY_SESSION;
  return { ...trade, buy: { ...trade.buy, onlySession }, sell: { ...trade.sell, onlySession } };
}

/** The confirmations that one log has for a question, in order. */
class Confirmations {
  private found: { timeMs: number; trade: Confirmation; after: RowPosition }[] = [];
  private nextPage: number;
  private readonly visibility: Visibility;

  /** @param place Where the confirmations that have not been taken begin. */
  constructor(
    private readonly day: TradeDay,
    private readonly question: TradesQuestion,
    public place: RowPosition,
  ) {
    this.nextPage = place[0];
    this.visibility = visibilityOf(question);
  }

  /** The time of the next one, or Infinity. */
  *nextMs(): Reading<number> {
    while (this.found.length === 0) {
      const read = this.day.pagesOf(this.question.member, this.nextPage);
      if (read === undefined) {
        return Infinity;
      }
      this.nextPage = read.from;
      for (const trades of yield read) {
        this.search(this.nextPage++, trades);
        if (this.found.length > this.question.limit) {
          break;
        }
      }
    }
    return this.found[0]!.timeMs;
  }

  take(): Confirmation {
    const { trade, after } = this.found.shift()!;
    this.place = after;
    return trade;
  }

  private search(page: number, rows: RecordRow[]): void {
    const { member, instrument } = this.question;
    for (let index = page === this.place[0] ? this.place[1] : 0; index < rows.length; index++) {
      const row = rows[index]!;
      if (!isTrade(row)) {
        continue;
      }
      const [timeMs] = row;
      const event = row[1];
      const isWanted =
        (event.buy.member === member || event.sell.member === member) &&
        (instrument ?? event.instrument) === event.instrument &&
        this.day.holds(timeMs);
      const trade =
        isWanted &&
        presentEventTo(forAnySession(event), timeMs, member, ANY_SESSION, this.visibility);
      if (trade) {
        this.found.push({ timeMs, trade: trade as Confirmation, after: [page, index + 1] });
      }
    }
  }
}

/**
 * Answers questions about one member's day from the trade record. All that it keeps is a cache, so
 * any post-trade process, however new, gives the same answer.
 */
export class TradeQueries {
  private readonly days = new LRUCache<string, TradeDay>({ maxSize: MAX_CACHED_SIZE });

  /** @param lastPages The number of pages in the record of each of the question's logs. */
  *answer(
    question: TradesQuestion | PositionsQuestion | LookupQuestion,
    lastPages: number[],
  ): Reading<TradesReply | PositionsReply | LookupReply> {
    if (question.op === 'find') {
      const lastPageOf = (log: string): number => lastPages[question.logs.indexOf(log)]!;
      return yield* lookUp(question, (log, day) => this.readDay(log, day, lastPageOf(log)));
    }
    const days: TradeDay[] = [];
    for (const [index, log] of question.logs.entries()) {
      days.push(yield* this.readDay(log, question.day, lastPages[index]!));
    }
    return question.op === 'trades' ? yield* tradesIn(days, question) : positionsIn(days, question);
  }

  private *readDay(log: string, date: string, lastPage: number): Reading<TradeDay> {
    const key = `${log} ${date}`;
    const day = this.days.get(key) ?? new TradeDay(log, date);
    // It is cached before it is read, so that a question that is asked again joins in the work.
    this.days.set(key, day, { size: Math.max(day.size, LEAST_DAY_SIZE) });
    yield* day.readUpTo(lastPage);
    // The cache weighs an entry only when it is new.
    this.days.delete(key);
    this.days.set(key, day, { size: Math.max(day.size, LEAST_DAY_SIZE) });
    return day;
  }
}

/** Merges the logs in order of time. */
function* tradesIn(days: TradeDay[], question: TradesQuestion): Reading<TradesReply> {
  const logs = days.map((day, index) => new Confirmations(day, question, question.from[index]!));
  const amendments = days.find(({ log }) => log === CORRECTING_LOG)?.amendments ?? new Amendments();
  const trades: Confirmation[] = [];
  let bytes = 0;
  for (;;) {
    let earliest: Confirmations | undefined;
    let earliestMs = Infinity;
    for (const log of logs) {
      const timeMs = yield* log.nextMs();
      if (timeMs < earliestMs) {
        [earliest, earliestMs] = [log, timeMs];
      }
    }
    if (earliest === undefined || trades.length === question.limit || bytes > MAX_PAGE_BYTES) {
      return { trades, next: earliest ? logs.map(({ place }) => place) : null };
    }
    trades.push(amendments.applyTo(earliest.take()));
    bytes += Buffer.byteLength(JSON.stringify(trades.at(-1)));
  }
}

function positionsIn(days: TradeDay[], question: PositionsQuestion): PositionsReply {
  const { member, instrument: wanted, after, limit } = question;
  const visibility = visibilityOf(question);
  const sums = new Map<string, Turnover>();
  const users = days.flatMap((day) => [...day.turnoverOf(member)]);
  for (const [, byInstrument] of users.filter(([user]) => visibility.seesUser(user))) {
    for (const [instrument, turnover] of byInstrument) {
      if ((wanted ?? instrument) === instrument && (after === null || instrument > after)) {
        addTo(entryOf(sums, instrument, noTurnover), turnover);
      }
    }
  }
  const traded = [...sums.keys()].filter((instrument) => sums.get(instrument)!.trades > 0);
  const positions = traded
    .sort()
    .slice(0, limit)
    .map((instrument) => {
      const fields = Object.entries(sums.get(instrument)!).map(([name, sum]) => [name, `${sum}`]);
      return { instrument, ...Object.fromEntries(fields) };
    });
  return { positions, more: traded.length > limit };
}

function addTo(sum: Turnover, more: Turnover): void {
  sum.trades += more.trades;
  sum.bought += more.bought;
  sum.sold += more.sold;
  sum.boughtValue += more.boughtValue;
  sum.soldValue += more.soldValue;
}
