import {
  CANCELLED_RECORD,
  CAUSE_RECORD,
  isNote,
  KIND_AT,
  ORDER_STATE_RECORD,
  readCancelledRecord,
  readOrderStateRecord,
  readTradeRecord,
  RecordReader,
  RecordWriter,
  strategyPartOf,
  TRADE_RECORD,
  writeEvent,
  type CancelReason,
  type Condition,
  type EntryType,
  type MarketEvent,
  type Names,
  type OrderStateEvent,
  type OrderTerms,
  type Side,
  type TradeKind,
  type TradeRecord,
} from '@parkett/schema';

// The log has an event for each step. ETI tells all that has befallen an incoming order in one message.

export interface Fill {
  readonly tradeId: number;
  readonly price: number;
  readonly quantity: number;
  readonly kind: TradeKind;
  readonly aggressor: Side | undefined;
}

/** What has happened to an order, and how it stands afterwards. */
export interface OrderNews {
  readonly what: OrderStateEvent['event'] | 'cancelled' | 'filled';
  readonly instrument: number;
  readonly member: number;
  readonly user: number;
  readonly session: number;
  readonly id: string;
  readonly orderId: number;
  readonly side: Side;
  readonly type: EntryType;
  readonly condition: Condition | undefined;
  readonly price: number;
  readonly priority: number;
  readonly terms: OrderTerms;
  remaining: number;
  executed: number;
  cancelled: number;
  /** Of `cancelled`, what self-match prevention has taken. */
  selfMatched: number;
  reason: CancelReason | undefined;
  readonly fills: Fill[];
}

function newsOf(
  what: OrderNews['what'],
  order: Omit<
    OrderNews,
    'what' | 'id' | 'cancelled' | 'selfMatched' | 'reason' | 'fills' | 'condition'
  > & { id: { toString(): string } },
  condition: Condition | undefined,
): OrderNews {
  return {
    what,
    instrument: order.instrument,
    member: order.member,
    user: order.user,
    session: order.session,
    id: order.id.toString(),
    orderId: order.orderId,
    side: order.side,
    type: order.type,
    condition,
    price: order.price,
    priority: order.priority,
    terms: order.terms,
    remaining: order.remaining,
    executed: order.executed,
    cancelled: 0,
    selfMatched: 0,
    reason: undefined,
    fills: [],
  };
}

function noteCancel(
  news: OrderNews,
  quantity: number,
  remaining: number,
  reason: CancelReason,
): void {
  news.cancelled += quantity;
  news.remaining = remaining;
  news.reason = reason;
  if (reason === 'self-match') news.selfMatched += quantity;
}

/** Of a state's or a cancellation's record. */
export function newsAt(record: RecordReader): OrderNews {
  if (record.kind === ORDER_STATE_RECORD) {
    const state = readOrderStateRecord(record);
    return newsOf(state.event, state, state.condition);
  }
  const cancelled = readCancelledRecord(record);
  const news = newsOf('cancelled', cancelled, undefined);
  noteCancel(news, cancelled.quantity, cancelled.remaining, cancelled.reason);
  return news;
}

const scratch = new RecordWriter();

/** The final answer to a held command has no fixed record in the log. */
export function newsOfHeld(event: MarketEvent, names: Names): OrderNews {
  writeEvent(scratch, names, { ...event, heldId: undefined } as MarketEvent);
  const record = new RecordReader(scratch.take());
  record.next();
  return newsAt(record);
}

function fillOf({ tradeId, price, quantity, kind, aggressor }: TradeRecord): Fill {
  return { tradeId, price, quantity, kind, aggressor };
}

export function newsOfSide(trade: TradeRecord, side: Side): OrderNews {
  const buys = side === 'buy';
  const order = {
    instrument: trade.instrument,
    member: buys ? trade.buyMember : trade.sellMember,
    user: buys ? trade.buyUser : trade.sellUser,
    session: buys ? trade.buySession : trade.sellSession,
    id: buys ? trade.buyId : trade.sellId,
    orderId: buys ? trade.buyOrderId : trade.sellOrderId,
    side,
    type: buys ? trade.buyType : trade.sellType,
    price: buys ? trade.buyLimit : trade.sellLimit,
    priority: buys ? trade.buyPriority : trade.sellPriority,
    terms: buys ? trade.buyTerms : trade.sellTerms,
    remaining: buys ? trade.buyRemaining : trade.sellRemaining,
    executed: buys ? trade.buyExecuted : trade.sellExecuted,
  };
  const news = newsOf('filled', order, undefined);
  news.fills.push(fillOf(trade));
  return news;
}

/** The fill of the party on this side. A spread's order has one for the two trades of a step, with the first. */
export function fillOfSide(trade: TradeRecord, side: Side, names: Names): OrderNews | undefined {
  const step = strategyPartOf(trade)?.synthetic;
  if (step?.side !== side) return newsOfSide(trade, side);
  if (step.leg === 2) return undefined;
  return newsOfSide(
    { ...trade, instrument: names.instrumentNumber(step.spread), price: step.price },
    side,
  );
}

/** A reader at each further event that has the same cause as the present one. */
export function* sameCause({ bytes, end }: RecordReader): Generator<RecordReader> {
  const ahead = new RecordReader(bytes);
  for (ahead.end = end; ahead.next() && ahead.kind !== CAUSE_RECORD;) {
    if (!isNote(ahead.kind)) yield ahead;
  }
}

/** Takes in what follows at once from an order's entry. Gives the number of events that it has passed. */
export function addOutcome(news: OrderNews, record: RecordReader): number {
  const { bytes, end } = record;
  if (end === bytes.length || bytes[end + KIND_AT] === CAUSE_RECORD) return 0;
  let passed = 0;
  for (const ahead of sameCause(record)) {
    if (news.remaining === 0 || !addStep(news, ahead)) break;
    passed++;
  }
  return passed;
}

function addStep(news: OrderNews, record: RecordReader): boolean {
  if (record.kind === TRADE_RECORD) {
    const trade = readTradeRecord(record);
    const buys = news.side === 'buy';
    const orderId = buys ? trade.buyOrderId : trade.sellOrderId;
    if (
      trade.instrument !== news.instrument ||
      trade.aggressor !== news.side ||
      strategyPartOf(trade)?.synthetic !== undefined ||
      orderId !== news.orderId
    )
      return false;
    news.fills.push(fillOf(trade));
    news.executed += trade.quantity;
    news.remaining = buys ? trade.buyRemaining : trade.sellRemaining;
    return true;
  }
  if (record.kind !== CANCELLED_RECORD) return false;
  const { instrument, orderId, quantity, remaining, reason } = readCancelledRecord(record);
  const isOwn = instrument === news.instrument && orderId === news.orderId;
  if (isOwn) noteCancel(news, quantity, remaining, reason);
  // The resting order of a self-match gets a message of its own.
  return isOwn || reason === 'self-match';
}
