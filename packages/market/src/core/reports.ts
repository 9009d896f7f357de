import {
  ANY_SESSION,
  blankCancelledRecord,
  blankOrderStateRecord,
  blankRefillRecord,
  blankTradeRecord,
  TextSlice,
  withTerms,
  writeCancelledRecord,
  writeOrderStateRecord,
  writeRefillRecord,
  writeTradeRecord,
  type CancelReason,
  type EventBody,
  type OrderStateEvent,
  type OrderTerms,
  type Side,
  type StrategyPart,
  type TradeKind,
  type Phase,
} from '@parkett/schema';
import type { Instrument } from './instrument.js';
import type { Order } from './order.js';
import { copyToSpecialist, isClosedToSpecialist, tellSpecialist } from './specialist-notes.js';

// Each report is written before the next begins, so one source of each kind serves them all.
const state = blankOrderStateRecord();
const cancelled = blankCancelledRecord();
const trade = blankTradeRecord();
const refill = blankRefillRecord();
const firstId = new TextSlice();
const secondId = new TextSlice();

function onlySessionOf(order: Order): number {
  return order.terms.lean ? order.session : ANY_SESSION;
}

/** The order's terms as they are now: a trailing stop's price is worked out only when asked for. */
export function currentTerms(instrument: Instrument, order: Order): OrderTerms {
  if (order.type !== 'trailing-stop' || !order.attachment) return order.terms;
  return withTerms(order.terms, { stopPrice: instrument.stops!.stopPriceOf(order) });
}

function readState(instrument: Instrument, order: Order, event: OrderStateEvent['event']): void {
  const { trader } = order;
  state.event = event;
  state.instrument = instrument.number;
  state.member = trader.memberNumber;
  state.user = trader.number;
  state.onlySession = onlySessionOf(order);
  state.id = order.readId(firstId);
  state.orderId = order.orderId;
  state.side = order.side;
  state.type = order.type;
  state.condition = order.condition;
  state.price = order.price;
  state.remaining = order.remaining;
  state.executed = order.executed;
  state.priority = order.time;
  state.session = order.session;
  state.terms = currentTerms(instrument, order);
}

export function reportState(
  instrument: Instrument,
  order: Order,
  event: OrderStateEvent['event'],
): void {
  readState(instrument, order, event);
  writeOrderStateRecord(instrument.context.beginReport(), state);
  instrument.context.endReport();
  if (event !== 'restated' && event !== 'stop-moved')
    copyToSpecialist(instrument, writeOrderStateRecord, state);
}

/** The phase, and unless that closes the book, all its orders. `onlySession` is one that has asked. */
export function restateToSpecialist(instrument: Instrument, onlySession?: number): void {
  if (instrument.rules.specialist === undefined) return;
  const asked = onlySession === undefined ? {} : { onlySession };
  tellSpecialist(instrument, { what: instrument.phase, ...asked });
  if (isClosedToSpecialist(instrument.phase)) return;
  for (const order of instrument.allOrders()) {
    readState(instrument, order, 'restated');
    state.onlySession = onlySession ?? ANY_SESSION;
    copyToSpecialist(instrument, writeOrderStateRecord, state);
  }
  tellSpecialist(instrument, { what: 'restated', ...asked });
}

/** A book that opens again is restated, since orders have come and gone unseen. */
export function tellSpecialistOfPhase(instrument: Instrument, before: Phase): void {
  if (isClosedToSpecialist(before)) restateToSpecialist(instrument);
  else tellSpecialist(instrument, { what: instrument.phase });
}

/** After a listing, a change of its definition or its end. */
export function reassignSpecialist(instrument: Instrument, before: string | undefined): void {
  const specialist = instrument.isDelisted ? undefined : instrument.rules.specialist;
  if (specialist === before) return;
  if (before !== undefined) tellSpecialist(instrument, { what: 'unassigned' }, before);
  if (specialist === undefined) return;
  tellSpecialist(instrument, { what: 'assigned' });
  restateToSpecialist(instrument);
}

export function reportCancelled(
  instrument: Instrument,
  order: Order,
  quantity: number,
  reason: CancelReason,
): void {
  const { trader } = order;
  cancelled.instrument = instrument.number;
  cancelled.member = trader.memberNumber;
  cancelled.user = trader.number;
  cancelled.onlySession = onlySessionOf(order);
  cancelled.id = order.readId(firstId);
  cancelled.orderId = order.orderId;
  cancelled.side = order.side;
  cancelled.reason = reason;
  cancelled.price = order.price;
  cancelled.remaining = order.remaining;
  cancelled.quantity = quantity;
  cancelled.executed = order.executed;
  cancelled.type = order.type;
  cancelled.priority = order.time;
  cancelled.session = order.session;
  cancelled.terms = order.terms;
  writeCancelledRecord(instrument.context.beginReport(), cancelled);
  instrument.context.endReport();
  copyToSpecialist(instrument, writeCancelledRecord, cancelled);
}

/** Only the record learns of a new peak. The member knows of it from its fill. */
export function noteRefill({ context, number }: Instrument, order: Order): void {
  const { trader } = order;
  refill.instrument = number;
  refill.member = trader.memberNumber;
  refill.user = trader.number;
  refill.id = order.readId(firstId);
  refill.orderId = order.orderId;
  refill.side = order.side;
  refill.price = order.price;
  refill.remaining = order.remaining;
  refill.quantity = order.visible;
  refill.priority = order.time;
  refill.session = order.session;
  refill.terms = order.terms;
  writeRefillRecord(context.output.nextNote(context.nowMs, context.nanos), refill);
}

/** Tells both parties, and the public. */
export function reportTrade(
  instrument: Instrument,
  buy: Order,
  sell: Order,
  price: number,
  quantity: number,
  kind: TradeKind,
  aggressor: Side | undefined,
  part?: StrategyPart,
): void {
  const { context, number, lastTradeId } = instrument;
  trade.instrument = number;
  trade.tradeId = lastTradeId;
  trade.price = price;
  trade.quantity = quantity;
  trade.kind = kind;
  trade.aggressor = aggressor;
  trade.settlementDate = instrument.settlementDate;

  trade.strategy = part ? JSON.stringify(part) : '';
  trade.buyMember = buy.trader.memberNumber;
  trade.buyUser = buy.trader.number;
  trade.buyOnlySession = onlySessionOf(buy);
  trade.buyId = buy.readId(firstId);
  trade.buyOrderId = buy.orderId;
  trade.buyRemaining = buy.remaining;
  trade.buyExecuted = buy.executed;
  trade.buyType = buy.type;
  trade.buyLimit = buy.price;
  trade.buyCount = ++buy.trader.firm.tradeSides;
  trade.buyPriority = buy.time;
  trade.buySession = buy.session;
  trade.buyTerms = buy.terms;

  trade.sellMember = sell.trader.memberNumber;
  trade.sellUser = sell.trader.number;
  trade.sellOnlySession = onlySessionOf(sell);
  trade.sellId = sell.readId(secondId);
  trade.sellOrderId = sell.orderId;
  trade.sellRemaining = sell.remaining;
  trade.sellExecuted = sell.executed;
  trade.sellType = sell.type;
  trade.sellLimit = sell.price;
  trade.sellCount = ++sell.trader.firm.tradeSides;
  trade.sellPriority = sell.time;
  trade.sellSession = sell.session;
  trade.sellTerms = sell.terms;
  writeTradeRecord(context.beginReport(), trade);
  context.endReport();
  copyToSpecialist(instrument, writeTradeRecord, trade);
  const incomingTime = aggressor && (aggressor === 'buy' ? buy : sell).time;
  context.tape.trade(number, lastTradeId, price, quantity, kind, aggressor, incomingTime);
}

/** Tells all members. */
export function announce({ context }: Instrument, body: EventBody): void {
  context.emit({ event: 'addressed', body, to: [], everyone: true });
}
