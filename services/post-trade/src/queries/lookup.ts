import { definedOnly, type FoundTrade, type Side } from '@parkett/schema';
import { dayBefore, type LookupQuestion, type LookupReply } from '@parkett/store';
import { SIDE_COLUMNS } from '../rows/trade-rows.js';
import { splitTime } from '../tables/columns.js';
import type { Row } from '../tables/tables.js';
import { select, selectAll, type Reading } from './reading.js';
import { correctionsOf, tradeOf } from './trades.js';

/** How many days before a trade's own are searched for the last price. */
const LOOK_BACK_DAYS = 7;
const TRADES_AT_ONCE = 200;

type Trade = Row<'trades'>;

/** Whether both came of one incoming order, or of one auction. */
function cameTogether(trade: Trade, other: Trade): boolean {
  const { aggressor, kind, price } = trade;
  if (splitTime(trade.time)[0] !== splitTime(other.time)[0] || aggressor !== other.aggressor)
    return false;
  const incoming = aggressor && SIDE_COLUMNS[aggressor as Side].orderNumber;
  return incoming
    ? trade[incoming] === other[incoming]
    : kind === other.kind && price === other.price;
}

/** The last trade of one log that set a price and still stands, before this trade. */
function* lastBefore(
  trade: Trade,
  log: string,
  after: number,
  today: string,
): Reading<Trade | 'none-before' | null> {
  const anyOf = [{ instrument: [trade.instrument!], kind: ['continuous', 'auction'] }];
  const earlier = { table: 'trades', log, newestFirst: true, anyOf } as const;
  for (let day = today, back = 0; back <= LOOK_BACK_DAYS; day = dayBefore(day), back++) {
    for (let isEnd = false; !isEnd;) {
      const found = yield* select({ ...earlier, day, after, limit: TRADES_AT_ONCE });
      const others = found.rows.filter(
        (other) => other.time <= trade.time && !cameTogether(trade, other),
      );
      const reversals = (yield* correctionsOf(others)).filter(
        ({ event }) => event === 'trade-reversed',
      );
      const before = others.find(
        ({ tradeId }) => !reversals.some((one) => one.tradeId === tradeId),
      );
      if (before) return before;
      ({ isEnd } = found);
      after = isEnd ? (found.rows.at(-1)?.sequence ?? after) : found.upTo;
    }
  }
  const older = yield* selectAll({ ...earlier, day: null, after }, 1);
  return older.length === 0 ? 'none-before' : null;
}

/** The book's last price before the order or auction that made the trade, in whichever partition it was then. */
function* priceBefore(
  trade: Trade,
  ownLog: string,
  { day, makers }: LookupQuestion,
): Reading<FoundTrade['referencePrice']> {
  let latest: Trade | undefined;
  let hasOlder = false;
  for (const log of makers) {
    const found = yield* lastBefore(
      trade,
      log,
      log === ownLog ? trade.sequence : Number.MAX_SAFE_INTEGER,
      day,
    );
    if (found === null) hasOlder = true;
    else if (found !== 'none-before' && found.time >= (latest?.time ?? 0n)) latest = found;
  }
  return latest?.price ?? (hasOlder ? null : 'none-before');
}

function* foundOf(row: Trade, log: string, question: LookupQuestion): Reading<FoundTrade> {
  const whole = tradeOf(row);
  // The trade goes into the desk's log, which has no use for its orders' other terms.
  const [{ terms: bought, ...buy }, { terms: sold, ...sell }] = [whole.buy, whole.sell];
  const attributes = {
    buy: definedOnly({ account: bought!.account, text: bought!.text }),
    sell: definedOnly({ account: sold!.account, text: sold!.text }),
  };
  const event = { ...whole, buy, sell };
  const referencePrice = event.offBook?.referencePrice ?? (yield* priceBefore(row, log, question));
  const [timeMs] = splitTime(row.time);
  return { event, timeMs, dayEndsAtMs: question.dayEndsAtMs, referencePrice, attributes };
}

/** Finds a trade of the day by its id, with the price that its own is to be held against. */
export function* lookUp(question: LookupQuestion): Reading<LookupReply> {
  for (const log of question.makers) {
    const reply = yield* lookUpIn(log, question);
    if (reply.found) return reply;
  }
  return { found: null };
}

function* lookUpIn(log: string, question: LookupQuestion): Reading<LookupReply> {
  const { name, day } = question;
  const anyOf = [
    { instrument: [name.instrument], tradeId: [`${name.instrument}-${name.letter}${name.number}`] },
  ];
  const trades = { table: 'trades', log, day } as const;
  const [row] = yield* selectAll({ ...trades, after: 0, anyOf }, 1);
  if (row === undefined) return { found: null };
  const found = yield* foundOf(row, log, question);
  const { synthetic } = found.event;
  if (!synthetic) return { found };
  // The two trades of a step follow each other.
  const beside = {
    ...trades,
    after: row.sequence,
    anyOf: [{}],
    ...(synthetic.leg === 2 && { newestFirst: true as const }),
  };
  const [other] = yield* selectAll(beside, 1);
  return { found: { ...found, otherLeg: yield* foundOf(other!, log, question) } };
}
