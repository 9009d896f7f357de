import { showTerms } from '../generated/entry-values.js';
import { PLAIN_TERMS, type OrderTerms } from '../generated/terms.js';
import { NO_PRICE } from '../limits.js';
import { tradeLetterOf } from '../messages/corrections.js';
import { presentInstrument } from '../messages/present-instrument.js';
import { CROSS_FROM_MS, CROSS_UNTIL_MS } from '../messages/read-models.js';
import { formatPrice } from '../values/decimal.js';
import { definedOnly } from '../values/defined-only.js';
import type {
  PublicAuction,
  PublicBook,
  PublicBookEntry,
  PublicCancelled,
  PublicIndicative,
  PublicOrderRef,
  PublicOrderState,
  PublicTrade,
  PublicWaitingEntry,
  VenueEvent,
} from './public-types.js';
import type {
  AuctionResult,
  BookEntry,
  BookEvent,
  CancelledEvent,
  EventBody,
  IndicativeEvent,
  MarketEvent,
  OrderRef,
  OrderStateEvent,
  TradeEvent,
  WaitingEntry,
} from './types.js';

// All the events of a batch share one time, so the last one is kept.
let lastTimeMs = NaN;
let lastTime = '';

export function formatTime(timeMs: number): string {
  if (timeMs !== lastTimeMs) {
    lastTime = new Date(timeMs).toISOString();
    lastTimeMs = timeMs;
  }
  return lastTime;
}

function priceOrNull(price: number): string | null {
  return price === NO_PRICE ? null : formatPrice(price);
}

/** What says whose order it is and why comes back in each report on it. */
function showLabels(ref: PublicOrderRef, terms: OrderTerms | undefined): void {
  if (terms === undefined) return;
  if (terms.account !== undefined) ref.account = terms.account;
  if (terms.client !== undefined) ref.client = terms.client;
  if (terms.decisionMaker !== undefined) ref.decisionMaker = terms.decisionMaker;
  if (terms.executor !== undefined) ref.executor = terms.executor;
  if (terms.text !== undefined) ref.text = terms.text;
}

/** What a record of an order holds as numbers and bytes. It is apart so that a record can be shown. */
export type OrderNames = Pick<OrderStateEvent, 'instrument' | 'id' | 'member' | 'user'>;

export function presentOrderState(
  event: Omit<OrderStateEvent, keyof OrderNames>,
  { instrument, id, member, user }: OrderNames,
  time: string,
): VenueEvent {
  const state: PublicOrderState = {
    event: event.event,
    time,
    instrument,
    id,
    member,
    orderId: `${instrument}-${event.orderId}`,
    side: event.side,
    type: event.type,
    price: priceOrNull(event.price),
    quantity: event.executed + event.remaining,
    remaining: event.remaining,
    validity: event.terms.validity,
  };
  if (user !== member) state.user = user;
  if (event.condition) state.condition = event.condition;
  if (event.terms !== PLAIN_TERMS) showTerms(state, event.terms);
  if (event.heldId) state.heldId = event.heldId;
  return state as VenueEvent;
}

export function presentCancelled(
  event: Omit<CancelledEvent, keyof OrderNames | 'event'>,
  { instrument, id, member, user }: OrderNames,
  time: string,
): PublicCancelled {
  const { side, quantity, remaining, reason } = event;
  const orderId = `${instrument}-${event.orderId}`;
  const price = priceOrNull(event.price);
  const cancelled: PublicCancelled = {
    event: 'cancelled',
    time,
    instrument,
    id,
    member,
    orderId,
    side,
    price,
    quantity,
    remaining,
    reason,
  };
  if (user !== member) cancelled.user = user;
  showLabels(cancelled, event.terms);
  if (event.heldId) cancelled.heldId = event.heldId;
  return cancelled;
}

function presentRef(event: TradeEvent, party: OrderRef): PublicOrderRef {
  const { id, member, user, orderId: number, remaining, terms } = party;
  const { instrument, offBook, synthetic } = event;
  const step = synthetic && event[synthetic.side] === party ? synthetic : undefined;
  const orderId = offBook?.ref ?? `${step?.spread ?? instrument}-${number}`;
  const ref: PublicOrderRef =
    user === member ? { id, member, orderId, remaining } : { id, member, user, orderId, remaining };
  if (step)
    ref.strategy = { instrument: step.spread, price: formatPrice(step.price), leg: step.leg };
  showLabels(ref, terms);
  return ref;
}

/** A trade with only the sides asked for. */
export function presentTrade(
  event: TradeEvent,
  time: string,
  withBuy: boolean,
  withSell: boolean,
): PublicTrade {
  const { instrument, quantity, kind } = event;
  const tradeId = `${instrument}-${event.offBook ? tradeLetterOf(kind) : 'T'}${event.tradeId}`;
  const trade: PublicTrade = {
    event: 'trade',
    time,
    instrument,
    tradeId,
    price: formatPrice(event.price),
    quantity,
    kind,
    settlementDate: event.settlementDate,
  };
  if (event.aggressor) trade.aggressor = event.aggressor;
  if (event.legs) trade.legs = event.legs.map((leg) => ({ ...leg, price: formatPrice(leg.price) }));
  if (withBuy) trade.buy = presentRef(event, event.buy);
  if (withSell) trade.sell = presentRef(event, event.sell);
  return trade;
}

function presentAuction({ price, quantity, surplus, surplusSide }: AuctionResult): PublicAuction {
  return { price: formatPrice(price), quantity, surplus, surplusSide: surplusSide ?? null };
}

function presentIndicative(
  { instrument, auction, bid, ask }: IndicativeEvent,
  time: string,
): PublicIndicative {
  const indicative: PublicIndicative = { event: 'indicative', time, instrument };
  if (auction) indicative.auction = presentAuction(auction);
  if (bid) indicative.bid = { price: formatPrice(bid.price), quantity: bid.quantity };
  if (ask) indicative.ask = { price: formatPrice(ask.price), quantity: ask.quantity };
  return indicative;
}

function presentEntry({ id, member, price, quantity, hidden }: BookEntry): PublicBookEntry {
  return { id, member, price: priceOrNull(price), quantity, hidden };
}

function presentWaiting(entry: WaitingEntry): PublicWaitingEntry {
  const { side, type, restriction } = entry;
  const stopPrice = priceOrNull(entry.stopPrice) ?? undefined;
  return definedOnly({ ...presentEntry(entry), side, type, stopPrice, restriction });
}

function presentBook(event: BookEvent, time: string): PublicBook {
  return definedOnly({
    event: 'book',
    time,
    instrument: event.instrument,
    phase: event.phase,
    referencePrice: priceOrNull(event.referencePrice),
    bids: event.bids.map(presentEntry),
    asks: event.asks.map(presentEntry),
    waiting: event.waiting.map(presentWaiting),
    held: event.held && [...event.held],
    auction: event.auction && presentAuction(event.auction),
    definition: event.definition && presentInstrument(event.definition),
  });
}

export function presentBody(body: EventBody, time: string): VenueEvent {
  // Naming `event` first puts `time` in second place, as in every other event.
  return Object.assign({ event: body.event, time }, body);
}

/** The event as the operator sees it. */
export function presentEvent(event: MarketEvent, timeMs: number): VenueEvent {
  const time = formatTime(timeMs);
  switch (event.event) {
    case 'accepted':
    case 'modified':
    case 'triggered':
    case 'restated':
    case 'stop-moved':
      return presentOrderState(event, event, time);
    case 'cancelled':
      return presentCancelled(event, event, time);
    case 'trade':
      return presentTrade(event, time, true, true);
    case 'rejected': {
      const { instrument, id, member, reason, message, heldId } = event;
      return definedOnly({
        event: 'rejected',
        time,
        instrument,
        id,
        member,
        reason,
        message,
        heldId,
      });
    }
    case 'phase': {
      const { instrument, phase, fault } = event;
      return definedOnly({ event: 'phase', time, instrument, phase, fault });
    }
    case 'indicative':
      return presentIndicative(event, time);
    case 'price-without-turnover':
      return {
        event: event.event,
        time,
        instrument: event.instrument,
        price: formatPrice(event.price),
      };
    case 'cross-request': {
      const { instrument, id, member, quantity } = event;
      const from = formatTime(timeMs + (event.fromMs ?? CROSS_FROM_MS));
      const until = formatTime(timeMs + (event.untilMs ?? CROSS_UNTIL_MS));
      return definedOnly({
        event: 'cross-request',
        time,
        instrument,
        id,
        member,
        quantity,
        from,
        until,
      });
    }
    case 'book':
      return presentBook(event, time);
    case 'addressed':
      return presentBody(event.body, time);
    case 'done':
      return definedOnly({
        event: 'done',
        time,
        instrument: event.instrument,
        op: event.op,
        dropped: event.dropped,
      });
  }
}
