import type { FoundTrade, TradeEvent } from '@parkett/schema';
import { CORRECTING_LOG, dayAt, type LookupQuestion, type LookupReply } from '@parkett/store';
import type { TradeDay } from './trade-day.js';
import type { Reading } from './trade-pages.js';

/** How many days before a trade's own are searched for the last price. */
const LOOK_BACK_DAYS = 7;

export type ReadDay = (log: string, day: string) => Reading<TradeDay>;

type Timed = [timeMs: number, trade: TradeEvent];

/** Whether both came of one incoming order, or of one auction. */
function cameTogether([timeMs, trade]: Timed, [otherMs, other]: Timed): boolean {
  const { aggressor, kind, price } = trade;
  if (timeMs !== otherMs || aggressor !== other.aggressor) {
    return false;
  }
  return aggressor
    ? trade[aggressor].orderId === other[aggressor].orderId
    : kind === other.kind && price === other.price;
}

/** The book's last price that still stands, before the order or auction that made the trade. */
function* priceBefore(
  trade: Timed,
  { name, day: today, logs: [log] }: LookupQuestion,
  readDay: ReadDay,
): Reading<FoundTrade['referencePrice']> {
  let number = name.number - 1;
  for (let date = today, back = 0; back <= LOOK_BACK_DAYS && number > 0; back++) {
    const day = yield* readDay(log!, date);
    const { amendments } = yield* readDay(CORRECTING_LOG, date);
    for (let run; (run = yield* day.tradesUpTo({ ...name, number })).length > 0;) {
      const before = run.findLast(
        (earlier) =>
          (earlier[1].kind === 'continuous' || earlier[1].kind === 'auction') &&
          !cameTogether(trade, earlier) &&
          !amendments.isReversed(`${name.instrument}-T${earlier[1].tradeId}`),
      );
      if (before) {
        return before[1].price;
      }
      number = run[0]![1].tradeId - 1;
    }
    date = dayAt(day.fromMs - 1);
  }
  return number === 0 ? 'none-before' : null;
}

/** Finds a trade of the day by its id, with the price that its own is to be held against. */
export function* lookUp(question: LookupQuestion, readDay: ReadDay): Reading<LookupReply> {
  const day = yield* readDay(question.logs[0]!, question.day);
  const trade = (yield* day.tradesUpTo(question.name)).at(-1);
  if (trade?.[1].tradeId !== question.name.number) {
    return { found: null };
  }
  const [timeMs, whole] = trade;
  // The trade goes into the desk's log, which has no use for its orders' terms.
  const [{ terms: _bought, ...buy }, { terms: _sold, ...sell }] = [whole.buy, whole.sell];
  const event = { ...whole, buy, sell };
  const referencePrice =
    event.offBook?.referencePrice ?? (yield* priceBefore(trade, question, readDay));
  return { found: { event, timeMs, dayEndsAtMs: day.untilMs, referencePrice } };
}
