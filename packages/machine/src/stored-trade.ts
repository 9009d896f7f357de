import {
  changedTerms,
  PLAIN_TERMS,
  withTerms,
  type OrderRef,
  type Side,
  type TermValues,
  type TradeEvent,
  type TradeKind,
} from '@parkett/schema';

// A trade as it is kept for long: by position, which halves its size, and with names, so that it can
// be read without the control log.

type StoredSide = [
  id: string,
  member: string,
  /** Null for the member's first user. */
  user: string | null,
  orderId: number,
  onlySession: number,
  remaining: number,
  terms: Partial<TermValues> | null,
];

export type StoredTrade = [
  instrument: string,
  tradeId: number,
  price: number,
  quantity: number,
  kind: TradeKind,
  aggressor: Side | null,
  settlementDate: string,
  buy: StoredSide,
  sell: StoredSide,
  offBook: NonNullable<TradeEvent['offBook']> | null,
];

function storeSide(side: OrderRef): StoredSide {
  const { id, member, user, orderId, onlySession, remaining } = side;
  const terms = side.terms ? changedTerms(side.terms) : null;
  return [id, member, user === member ? null : user, orderId, onlySession, remaining, terms];
}

function restoreSide(stored: StoredSide): OrderRef {
  const [id, member, user, orderId, onlySession, remaining, terms] = stored;
  const side = { id, member, user: user ?? member, orderId, onlySession, remaining };
  return terms ? { ...side, terms: withTerms(PLAIN_TERMS, terms) } : side;
}

export function storeTrade(trade: TradeEvent): StoredTrade {
  return [
    trade.instrument,
    trade.tradeId,
    trade.price,
    trade.quantity,
    trade.kind,
    trade.aggressor ?? null,
    trade.settlementDate,
    storeSide(trade.buy),
    storeSide(trade.sell),
    trade.offBook ?? null,
  ];
}

export function restoreTrade(stored: StoredTrade): TradeEvent {
  const [instrument, tradeId, price, quantity, kind, aggressor, settlementDate, ...rest] = stored;
  const [buy, sell, offBook] = rest;
  const trade: TradeEvent = {
    event: 'trade',
    instrument,
    tradeId,
    price,
    quantity,
    kind,
    aggressor: aggressor ?? undefined,
    buy: restoreSide(buy),
    sell: restoreSide(sell),
    settlementDate,
  };
  return offBook ? { ...trade, offBook } : trade;
}
