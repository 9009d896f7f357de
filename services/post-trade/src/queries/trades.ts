import {
  ANY_SESSION,
  definedOnly,
  NO_PRICE,
  parseSignedPrice,
  PLAIN_TERMS,
  presentEvent,
  presentEventTo,
  SIDES,
  withTerms,
  type Account,
  type Confirmation,
  type LegPrice,
  type OrderRef,
  type Side,
  type SyntheticLeg,
  type TradeAttributes,
  type TradeEvent,
  type TradeKind,
  type Visibility,
} from '@parkett/schema';
import { CORRECTING_LOG, type TradesQuestion } from '@parkett/store';
import { SIDE_COLUMNS } from '../rows/trade-rows.js';
import { splitTime } from '../tables/columns.js';
import { only } from '../tables/selection.js';
import type { Row } from '../tables/tables.js';
import { Merge, type Pages } from './merge.js';
import { selectAll, type Reading } from './reading.js';

function sideOf(row: Row<'trades'>, side: Side): OrderRef {
  const names = SIDE_COLUMNS[side];
  const terms = definedOnly({
    account: row[names.account] as Account | undefined,
    client: row[names.client],
    decisionMaker: row[names.decisionMaker],
    executor: row[names.executor],
    text: row[names.text],
  });
  return {
    id: row[names.id]!,
    member: row[names.member]!,
    user: row[names.user]!,
    orderId: row[names.orderNumber] ?? 0,
    // A lean order's live reports go to one session only, but the record is the member's.
    onlySession: ANY_SESSION,
    remaining: row[names.remaining]!,
    terms: withTerms(PLAIN_TERMS, terms),
  };
}

type Shown<Priced> = Omit<Priced, 'price'> & { price: string };

function withPrice<Rest>(shown: Rest & { price: string }): Omit<Rest, 'price'> & { price: number } {
  return { ...shown, price: parseSignedPrice(shown.price)! };
}

/** Reads the column `legs`. */
export function legsOf(column: string): LegPrice[] {
  return (JSON.parse(column) as Shown<LegPrice>[]).map(withPrice);
}

export function tradeOf(row: Row<'trades'>): TradeEvent {
  const { ref, disclosure, referencePrice = NO_PRICE, legs, synthetic } = row;
  return {
    event: 'trade',
    instrument: row.instrument!,
    tradeId: Number(/\d+$/.exec(row.tradeId!)![0]),
    price: row.price!,
    quantity: row.quantity!,
    kind: row.kind as TradeKind,
    aggressor: row.aggressor as Side | undefined,
    buy: sideOf(row, 'buy'),
    sell: sideOf(row, 'sell'),
    settlementDate: row.settlementDate!,
    ...(legs !== undefined && { legs: legsOf(legs) }),
    ...(synthetic !== undefined && {
      synthetic: withPrice(JSON.parse(synthetic) as Shown<SyntheticLeg>),
    }),
    ...(ref !== undefined && {
      offBook: { ref, anonymous: disclosure === 'anonymous', referencePrice },
    }),
  };
}

/** A trade is corrected only on its own day. */
export function* correctionsOf(trades: Row<'trades'>[]): Reading<Row<'order_events'>[]> {
  const corrections: Row<'order_events'>[][] = [];
  const days = new Set(trades.map(({ day }) => day!));
  const match = {
    event: ['trade-reversed', 'trade-changed'],
    tradeId: trades.map(({ tradeId }) => tradeId!),
  };
  for (const day of days) {
    corrections.push(
      yield* selectAll({
        table: 'order_events',
        log: CORRECTING_LOG,
        day,
        after: 0,
        anyOf: [match],
      }),
    );
  }
  return corrections.flat();
}

/** Brings a confirmation up to date. It gains no side that it did not have. */
function correct(
  trade: Confirmation,
  { event, side, account, text, details }: Row<'order_events'>,
): void {
  if (event === 'trade-reversed') return void (trade.reversed = true);
  const party = trade[side as Side];
  if (party === undefined) return;
  const { settlementAccount, orderNumber } = JSON.parse(details ?? '{}') as TradeAttributes;
  const changed = { account: account ?? party.account, settlementAccount, orderNumber, text };
  trade[side as Side] = definedOnly({ ...party, ...changed }) as typeof party;
}

export function tradePages(question: TradesQuestion, until?: number[]): Pages<Confirmation> {
  const { member, users, day, instrument, logs, after, limit } = question;
  const anyOf = (member === null ? SIDES.slice(0, 1) : SIDES).map((side) => ({
    [SIDE_COLUMNS[side].member]: only(member),
    [SIDE_COLUMNS[side].user]: users ?? undefined,
    instrument: only(instrument),
  }));
  const seen = users && new Set(users);
  const visibility: Visibility = {
    seesUser: (user) => seen?.has(user) ?? true,
    seesUnit: () => true,
  };
  const present = (row: Row<'trades'>): Confirmation => {
    const [trade, [timeMs]] = [tradeOf(row), splitTime(row.time)];
    return (
      member === null
        ? presentEvent(trade, timeMs)
        : presentEventTo(trade, timeMs, member, ANY_SESSION, visibility)
    ) as Confirmation;
  };
  const merge = new Merge({ table: 'trades', day, anyOf, limit }, logs, after, until);
  return function* nextPage() {
    const rows = yield* merge.page();
    const trades = new Map(rows.map((row) => [row.tradeId, present(row)]));
    for (const row of yield* correctionsOf(rows)) correct(trades.get(row.tradeId)!, row);
    return { items: [...trades.values()], next: merge.next };
  };
}
