import {
  formatPrice,
  SIDES,
  toMillionths,
  tradeLetterOf,
  type Side,
  type TradeEvent,
  type TradeTerms,
} from '@parkett/schema';
import type { Columns } from '../tables/tables.js';
import { jsonOf, priceOrNone, type EventRows } from './event-rows.js';

const SIDE_FIELDS = [
  'member',
  'user',
  'clearer',
  'session',
  'id',
  'orderNumber',
  'remaining',
  'account',
  'client',
  'decisionMaker',
  'executor',
  'text',
] as const;

export const SIDE_COLUMNS = {
  buy: columnNamesOf('buy'),
  sell: columnNamesOf('sell'),
};

type SideColumns<Of extends Side> = {
  [Name in (typeof SIDE_FIELDS)[number]]: `${Of}${Capitalize<Name>}`;
};

function columnNamesOf<Of extends Side>(side: Of): SideColumns<Of> {
  return Object.fromEntries(
    SIDE_FIELDS.map((name) => [name, side + name[0]!.toUpperCase() + name.slice(1)]),
  ) as SideColumns<Of>;
}

type Trades = Columns<'trades'>;
type OfSide = { [Name in (typeof SIDE_FIELDS)[number]]: Trades[SideColumns<'buy'>[Name]] };

const sideColumns = new WeakMap<Trades, Record<Side, OfSide>>();

/** Looking each column up by its name would take longer than filling it in. */
function sideColumnsOf(columns: Trades): Record<Side, OfSide> {
  let sides = sideColumns.get(columns);
  if (sides === undefined) {
    const of = (side: Side): OfSide =>
      Object.fromEntries(
        SIDE_FIELDS.map((name) => [name, columns[SIDE_COLUMNS[side][name]]]),
      ) as OfSide;
    sideColumns.set(columns, (sides = { buy: of('buy'), sell: of('sell') }));
  }
  return sides;
}

/** A spread's order has one fill for the two trades of a synthetic step, in its own instrument. */
function addSpreadFill(rows: EventRows, trade: TradeEvent, tradeId: string): void {
  const { spread, side, price, leg } = trade.synthetic!;
  const own = { instrument: trade.instrument, tradeId, side, price: formatPrice(trade.price) };
  if (leg === 1) return void (rows.firstLeg = own);
  const first = rows.firstLeg!;
  const fill = rows.add('trade', spread);
  rows.setOrder(trade[side], first.side, trade[side]);
  fill.tradeId.set(rows.row, first.tradeId);
  fill.kind.set(rows.row, trade.kind);
  fill.price.set(rows.row, price);
  fill.quantity.set(rows.row, trade.quantity);
  fill.details.set(rows.row, jsonOf({ legs: [first, own] }));
}

/** A trade is a row of `trades`, and a fill in `order_events` for each side. All share their time. */
export function addTrade(rows: EventRows, trade: TradeEvent): void {
  const { instrument, kind, price, quantity, aggressor, settlementDate, offBook, synthetic } =
    trade;
  const { tail, state, timeMs, nanos } = rows;
  const tradeId = `${instrument}-${offBook ? tradeLetterOf(kind) : 'T'}${trade.tradeId}`;
  const batch = tail.batchAt('trades', timeMs);
  const row = batch.add(tail.end.sequence + 1, timeMs, nanos);
  const { columns } = batch;
  const facts = rows.factsOf(instrument);
  columns.tradeId.set(row, tradeId);
  columns.instrument.set(row, instrument);
  columns.product.set(row, facts?.product);
  columns.currency.set(row, facts?.currency);
  columns.quotation.set(row, facts?.quotation);
  columns.kind.set(row, kind);
  columns.price.set(row, price);
  columns.quantity.set(row, quantity);
  columns.aggressor.set(row, aggressor);
  columns.settlementDate.set(row, settlementDate);
  if (facts?.days) batch.setDay(row, facts.days.at(timeMs));
  if (facts?.multiplier) columns.multiplier.set(row, toMillionths(facts.multiplier));
  const legs = trade.legs?.map((leg) => ({ ...leg, price: formatPrice(leg.price) }));
  if (legs) columns.legs.set(row, JSON.stringify(legs));
  if (synthetic)
    columns.synthetic.set(
      row,
      JSON.stringify({ ...synthetic, price: formatPrice(synthetic.price) }),
    );
  if (offBook) {
    columns.ref.set(row, offBook.ref);
    columns.disclosure.set(row, offBook.anonymous ? 'anonymous' : 'named');
    columns.referencePrice.set(row, priceOrNone(offBook.referencePrice));
  }

  const sides = sideColumnsOf(columns);
  for (const side of SIDES) {
    const order = side === 'buy' ? trade.buy : trade.sell;
    const { member, terms } = order;
    const own = side === 'buy' ? sides.buy : sides.sell;
    const present = state.participants.clearerOf(member);
    own.member.set(row, member);
    own.user.set(row, order.user);
    own.clearer.set(
      row,
      state.pastClearers.at(member, tail.log, tail.end.control, present) ?? member,
    );
    own.session.set(row, order.session || undefined);
    own.id.set(row, order.id);
    own.orderNumber.set(row, order.orderId || undefined);
    own.remaining.set(row, order.remaining);
    own.account.set(row, terms?.account);
    own.client.set(row, terms?.client);
    own.decisionMaker.set(row, terms?.decisionMaker);
    own.executor.set(row, terms?.executor);
    own.text.set(row, terms?.text);

    if (synthetic?.side === side) {
      addSpreadFill(rows, trade, tradeId);
      continue;
    }
    const fill = rows.add('trade', instrument);
    rows.setOrder(order, side, order);
    fill.tradeId.set(rows.row, tradeId);
    fill.kind.set(rows.row, kind);
    fill.price.set(rows.row, price);
    fill.quantity.set(rows.row, quantity);
    fill.aggressor.set(rows.row, aggressor);
    if (legs) fill.details.set(rows.row, jsonOf({ legs }));
    if (offBook) {
      fill.ref.set(rows.row, offBook.ref);
      fill.details.set(rows.row, jsonOf({ settlementDate }));
    }
  }
}

/** A reversal or a change has a row for each side that is told of it, which shows only that side. */
export function addCorrection(
  rows: EventRows,
  { event, buy, sell, instrument, ...deal }: TradeTerms & { event: string },
  isTold: (member: string) => boolean,
): void {
  for (const side of SIDES) {
    const { orderId, remaining: _, ...party } = { buy, sell }[side]!;
    if (!isTold(party.member)) continue;
    const columns = rows.add(event, instrument);
    const user = party.user ?? party.member;
    const { multiplier } = rows.factsOf(instrument) ?? {};
    rows.setFields({ ...deal, side, ...party, user, multiplier });
    const number = orderId?.startsWith(`${instrument}-`)
      ? Number(orderId.slice(instrument.length + 1))
      : NaN;
    if (Number.isInteger(number)) columns.orderNumber.set(rows.row, number);
    else columns.ref.set(rows.row, orderId);
  }
}
