import {
  parsePrice,
  SIDES,
  tradeLetterOf,
  type Side,
  type TradeEvent,
  type TradeName,
} from '@parkett/schema';
import {
  Amendments,
  isTrade,
  spanOf,
  type Correction,
  type RecordRow,
  type Turnover,
} from '@parkett/store';
import { firstPageReaching, PAGES_PER_READ, type PageRead, type Reading } from './trade-pages.js';
import { Series } from './trade-series.js';

/** Past this, a member's runs of pages are joined in pairs, which trades reading for memory. */
const MAX_RUNS = 512;

export function noTurnover(): Turnover {
  return { trades: 0, bought: 0n, sold: 0n, boughtValue: 0n, soldValue: 0n };
}

/** A negative quantity takes a trade back. */
function count(turnover: Turnover, side: Side, quantity: number, price: number): void {
  const amount = BigInt(quantity);
  turnover.trades += Math.sign(quantity);
  turnover[side === 'buy' ? 'bought' : 'sold'] += amount;
  turnover[side === 'buy' ? 'boughtValue' : 'soldValue'] += amount * BigInt(price);
}

interface MemberDay {
  /** The pages that hold its trades, in rising order. */
  runs: [first: number, last: number][];
  /** By user, and then by instrument. */
  turnover: Map<string, Map<string, Turnover>>;
}

export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    map.set(key, (value = make()));
  }
  return value;
}

function seriesOf({ instrument, kind }: TradeEvent): string {
  return tradeLetterOf(kind) + instrument;
}

/** One day of one log's record: where each member's trades are, and what they add up to. */
export class TradeDay {
  readonly fromMs: number;
  readonly untilMs: number;
  /** Only the correcting log has any. Its turnover is less the reversed trades of all logs. */
  readonly amendments = new Amendments();
  /** The runs, sums, marks and amendments that it holds, as a measure of its memory. */
  size = 1;
  private readonly series = new Map<string, Series>();
  private readonly members = new Map<string, MemberDay>();
  /** The first page that has not been taken in; undefined until the day's first page is found. */
  private nextPage: number | undefined;
  private isOver = false;

  constructor(
    readonly log: string,
    day: string,
  ) {
    [this.fromMs, this.untilMs] = spanOf(day);
  }

  /** Takes in the day's pages up to this one. Several callers at once share the work. */
  *readUpTo(lastPage: number): Reading<void> {
    if (this.nextPage === undefined) {
      // A log's times never go back.
      const lastMs = (rows: RecordRow[]): number | undefined => rows.at(-1)?.[0];
      const first = yield* firstPageReaching(this.log, [1, lastPage], lastMs, this.fromMs);
      this.nextPage ??= first?.page;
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

  /** The trade, if it is of this day, behind those of its series that its page has before it. */
  *tradesUpTo({ instrument, letter, number }: TradeName): Reading<[number, TradeEvent][]> {
    const key = letter + instrument;
    const pages = this.series.get(key)?.pagesOf(number);
    const inSeries = (rows: RecordRow[]): [number, TradeEvent][] =>
      rows
        .filter(isTrade)
        .map((row): [number, TradeEvent] => [row[0], row[1]])
        .filter(([timeMs, trade]) => this.holds(timeMs) && seriesOf(trade) === key);
    const highest = (rows: RecordRow[]): number | undefined => inSeries(rows).at(-1)?.[1].tradeId;
    const found = pages && (yield* firstPageReaching(this.log, pages, highest, number));
    return inSeries(found?.rows ?? []).filter(([, { tradeId }]) => tradeId <= number);
  }

  holds(timeMs: number): boolean {
    return timeMs >= this.fromMs && timeMs < this.untilMs;
  }

  private addPage(page: number, rows: RecordRow[]): void {
    if (page !== this.nextPage) {
      return;
    }
    this.nextPage++;
    for (const row of rows) {
      this.isOver ||= row[0] >= this.untilMs;
      if (!this.holds(row[0])) {
        continue;
      }
      if (isTrade(row)) {
        this.addTrade(page, row[1]);
      } else {
        this.addCorrection(row[1]);
      }
    }
  }

  private addTrade(page: number, trade: TradeEvent): void {
    const { instrument, price, quantity, tradeId } = trade;
    for (const side of SIDES) {
      const { member, user } = trade[side];
      this.addToRuns(this.dayOf(member), page);
      count(this.turnoverIn(instrument, member, user), side, quantity, price);
    }
    const series = entryOf(this.series, seriesOf(trade), () => {
      this.size++;
      return new Series(tradeId, page);
    });
    this.size -= series.size;
    series.add(tradeId, page);
    this.size += series.size;
  }

  private addCorrection(correction: Correction): void {
    this.size -= this.amendments.size;
    this.amendments.add(correction);
    this.size += this.amendments.size;
    if (correction.event === 'trade-reversed') {
      const { instrument, quantity, price } = correction;
      for (const side of SIDES) {
        const [member, user] = correction[side];
        count(this.turnoverIn(instrument, member, user), side, -quantity, parsePrice(price)!);
      }
    }
  }

  private dayOf(member: string): MemberDay {
    return entryOf(this.members, member, (): MemberDay => ({ runs: [], turnover: new Map() }));
  }

  private turnoverIn(instrument: string, member: string, user: string): Turnover {
    const byInstrument = entryOf(
      this.dayOf(member).turnover,
      user,
      () => new Map<string, Turnover>(),
    );
    return entryOf(byInstrument, instrument, () => {
      this.size++;
      return noTurnover();
    });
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
