import {
  oppositeOf,
  type PublicCancelled,
  type PublicOrderRef,
  type PublicOrderState,
  type PublicTrade,
  type Report,
  type Side,
} from '@parkett/schema';
import type { HandlerContext } from '../handler-context.js';
import { echoOf, noticeOf, type Note } from '../note.js';
import { FixOrder } from '../store/order.js';
import { renderParty } from '../terms/labels.js';
import { pickTerms } from '../terms/terms.js';
import { render, type Fields } from '../wire/encode.js';
import { toFixDate, toFixTime } from '../wire/values.js';
import { sendExecution } from './executions.js';
import { fillPriceOf, MULTI_LEG, sendLegFills } from './leg-fills.js';

/** The memo with the QuoteID of the session's BEST quote on one side of an instrument. */
export const bestMemo = (instrument: string, side: string): string => `best ${side} ${instrument}`;

type Stamped<Event> = Event & Pick<Report, 'cursor'>;
type Confirmation = Omit<PublicTrade, 'event'>;

/** The MsgTypes that set or withdraw quotes. */
export const QUOTING_TYPES = new Set<string | undefined>(['S', 'Z', 'i']);
const OFF_BOOK = new Set(['lis', 'otc', 'enlight']);
const WAITING_TYPES = new Set<unknown>(['stop', 'stop-limit', 'trailing-stop', 'on-event']);
const PARTY_ROLES = { executingFirm: 1, executingTrader: 12, contraFirm: 17 };
const RESTATED_BY = { restatement: 1, broker: 4, partialDecline: 5, market: 8 };

export const execIdOf = (tradeId: string, side: Side): string =>
  `${tradeId}-${side === 'buy' ? 'B' : 'S'}`;

/** A report's place in its log is the same for every session, so it serves as the ExecID. A restore gives places out again, so its id floor is added. */
export function stampOf(
  { idFloor }: HandlerContext,
  { cursor, time }: Stamped<{ time: string }>,
): {
  ExecID: string;
  TransactTime: string;
} {
  return {
    ExecID: idFloor > 0 ? `${cursor}:${idFloor.toString(36)}` : cursor!,
    TransactTime: toFixTime(time),
  };
}

function tradeNumberOf(tradeId: string): number {
  return Number(/\d+$/.exec(tradeId)![0]);
}

/**
 * Keeps a session's orders up to date, and writes an ExecutionReport for each change. A trading
 * session follows the orders that it has entered, and a drop copy all that its user may see.
 * A `note` is given with the final answer to a request that came by FIX.
 */
export class OrderReports {
  constructor(private readonly host: HandlerContext) {}

  onAccepted(event: Stamped<PublicOrderState>, note: Note | undefined): void {
    if (note === undefined && !this.host.isDropCopy) {
      return;
    }
    const order = this.create(event, note);
    this.keep(order, note);
    if (!order.isQuote) {
      const working = WAITING_TYPES.has(event.type) ? 'N' : undefined;
      const { ExecID, TransactTime } = stampOf(this.host, event);
      const fields: Fields = { ExecID, TransactTime, ExecType: '0', WorkingIndicator: working };
      this.send(order, event, note?.unkept ? { ...fields, ...this.notice(note) } : fields);
    }
  }

  onModified(event: Stamped<PublicOrderState>, note: Note | undefined): void {
    const order = this.find(event, note);
    if (order === undefined) {
      return;
    }
    const former = order.clOrdId;
    this.update(order, event);
    this.rename(order, note);
    this.keep(order, note, former);
    const what: Fields = note
      ? { ExecType: '5', OrigClOrdID: former, ...this.notice(note) }
      : { ExecType: 'D', ExecRestatementReason: RESTATED_BY.broker };
    this.send(order, event, { ...stampOf(this.host, event), ...what });
  }

  onTriggered(event: Stamped<PublicOrderState>): void {
    const { orders, isDropCopy } = this.host;
    const known = orders.get(event.orderId);
    if (known !== undefined) {
      this.update(known, event);
      orders.put(known);
      this.send(known, event, {
        ...stampOf(this.host, event),
        ExecType: 'D',
        ExecRestatementReason: RESTATED_BY.market,
        WorkingIndicator: 'Y',
        Text: 'triggered',
      });
    } else if (isDropCopy || orders.memo(bestMemo(event.instrument, event.side)) === event.id) {
      // This is how a BEST quote's side of a trade comes to be.
      const order = this.create(event, undefined);
      order.enteredAs = 'quote';
      orders.put(order);
    }
  }

  onRestated(event: Stamped<PublicOrderState>): void {
    const order = this.host.orders.get(event.orderId);
    if (order !== undefined) {
      this.update(order, event);
      this.host.orders.put(order);
      const what = { ExecType: 'D', ExecRestatementReason: RESTATED_BY.restatement };
      this.send(order, event, { ...stampOf(this.host, event), ...what });
    }
  }

  /** Takes up an open order whose beginning the session has not seen. */
  adopt(event: PublicOrderState): void {
    const order = this.create(event, undefined);
    order.executed = 0;
    this.host.orders.put(order);
  }

  onCancelled(event: Stamped<PublicCancelled>, note: Note | undefined): void {
    const order = this.find(event, note);
    if (order === undefined) {
      return;
    }
    const former = order.clOrdId;
    order.remaining = event.remaining;
    let what: Fields;
    if (event.remaining > 0) {
      order.quantity = order.executed + event.remaining;
      what = { ExecType: 'D', ExecRestatementReason: RESTATED_BY.partialDecline };
    } else {
      order.ending = event.reason === 'expired' ? 'C' : '4';
      what = { ExecType: order.ending, OrigClOrdID: note && former };
      this.rename(order, note);
    }
    this.keep(order, note, former);
    // The answer to the quote has told of these.
    const isRequoted = event.reason === 'replaced' || QUOTING_TYPES.has(note?.type);
    if (!isRequoted) {
      const text = event.reason === 'requested' ? undefined : event.reason;
      const { ExecID, TransactTime } = stampOf(this.host, event);
      this.send(order, event, { ExecID, TransactTime, ...what, Text: text });
    }
  }

  /** With `quietly`, the trade only counts towards the order's sums. Tells whether it was news. */
  onTrade(trade: Confirmation, side: Side, quietly = false): boolean {
    const { orders, isDropCopy } = this.host;
    const ref = trade[side];
    if (ref === undefined) {
      return false;
    }
    const execId = execIdOf(trade.tradeId, side);
    const key = OFF_BOOK.has(trade.kind) ? execId : ref.orderId;
    const number = tradeNumberOf(trade.tradeId);
    const order = orders.get(key) ?? (isDropCopy && !quietly && standIn(key, trade, side, ref));
    const leg = ref.strategy && ref.strategy.leg - 1;
    if (!order || number <= (leg === undefined ? order.lastTrade : order.lastInLegs[leg]!)) {
      return false;
    }
    if (leg === undefined) order.lastTrade = number;
    else order.lastInLegs[leg] = number;
    const price = fillPriceOf(trade, side);
    if (price !== undefined) {
      order.execute(trade.quantity, price);
      order.remaining = ref.remaining;
      order.quantity = order.executed + ref.remaining;
    }
    orders.put(order);
    if (!quietly) {
      const liquidity = trade.aggressor && (trade.aggressor === side ? 2 : 1);
      this.sendTrade(order, trade, side, (leg) => ({
        ExecID: execId + leg,
        ExecType: 'F',
        LastLiquidityInd: liquidity,
      }));
    }
    return true;
  }

  /** The order is not opened again, so its total shrinks with its CumQty. */
  onReversed(trade: Confirmation, side: Side, quietly = false): void {
    const { orders, isDropCopy, user } = this.host;
    const ref = trade[side];
    if (ref === undefined) {
      return;
    }
    const execId = execIdOf(trade.tradeId, side);
    const isOffBook = OFF_BOOK.has(trade.kind);
    let order = orders.get(isOffBook ? execId : ref.orderId);
    if (order !== undefined) {
      const price = fillPriceOf(trade, side);
      const quantity = price === undefined ? 0 : trade.quantity;
      order.execute(-quantity, price ?? trade.price);
      order.reversed += quantity;
      order.quantity -= quantity;
      order.ending ||= order.remaining === 0 && order.executed === 0 ? '4' : '';
      orders.put(order);
    } else if (isDropCopy || (!isOffBook && (ref.user ?? ref.member) === user)) {
      // It may be an order that the session no longer remembers.
      order = standIn(execId, trade, side, ref);
      order.ending = '4';
    } else {
      return;
    }
    if (!quietly) {
      this.sendTrade(order, trade, side, (leg) => ({
        ExecID: `${execId}${leg}-R`,
        ExecRefID: execId + leg,
        ExecType: 'H',
      }));
    }
  }

  /** For an order that has ended at a time for which the reports are gone. */
  onVanished(order: FixOrder, stamp: Fields, text: string): void {
    order.remaining = 0;
    order.ending = '4';
    this.host.orders.put(order);
    sendExecution(this.host, order, { ...stamp, ExecType: '4', Text: text });
  }

  /** Only the sender is told, in the place of the order's own note. */
  private notice(note: Note | undefined): Fields {
    const text = this.host.isDropCopy ? undefined : noticeOf(note);
    return text === undefined ? {} : { Text: text };
  }

  private create(event: PublicOrderState | PublicCancelled, note: Note | undefined): FixOrder {
    const { orderId, instrument, id, quantity, remaining } = event;
    // A mass quote's note names no instrument.
    const echo =
      (note ? echoOf(note) : '') + (note?.security ? '' : render({ Symbol: instrument }));
    const order = new FixOrder(orderId, orderId, instrument, id, pickTerms(event), echo);
    // Another session's tags must not reach a drop copy that has not asked for them.
    order.extended = note !== undefined && note.extended && !this.host.isDropCopy;
    order.quantity = quantity;
    order.remaining = remaining;
    order.executed = event.event === 'cancelled' ? 0 : quantity - remaining;
    return order;
  }

  /** A specialist hears of another member's order only in answers, so it can't be followed. */
  private find(
    event: PublicOrderState | PublicCancelled,
    note: Note | undefined,
  ): FixOrder | undefined {
    return (
      this.host.orders.get(event.orderId) ??
      (note?.forOtherMember ? this.create(event, note) : undefined)
    );
  }

  private keep(order: FixOrder, note: Note | undefined, formerName?: string): void {
    if (!note?.forOtherMember) {
      this.host.orders.put(order, formerName);
    }
  }

  private update(order: FixOrder, event: PublicOrderState): void {
    order.terms = pickTerms(event);
    order.rendered = undefined;
    order.remaining = event.remaining;
    order.quantity = event.quantity - order.reversed;
    order.executed = order.quantity - order.remaining;
  }

  private rename(order: FixOrder, note: Note | undefined): void {
    if (note?.type === 'F' || note?.type === 'G') {
      order.clOrdId = note.id;
    }
  }

  private sendTrade(
    order: FixOrder,
    trade: Confirmation,
    side: Side,
    idsOf: (leg: string) => Fields,
  ): void {
    const ref = trade[side]!;
    const price = fillPriceOf(trade, side);
    const isStrategy = ref.strategy !== undefined || trade.legs !== undefined;
    const fields: Fields = Object.assign(idsOf(''), {
      SecondaryExecID: trade.tradeId,
      LastQty: trade.quantity,
      LastPx: price,
      MultiLegReportingType: isStrategy ? MULTI_LEG.strategy : undefined,
      SettlDate: toFixDate(trade.settlementDate),
      TransactTime: toFixTime(trade.time),
      TradeKind: order.extended || this.host.extended ? trade.kind : undefined,
    } satisfies Fields);
    if (price !== undefined) this.send(order, ref, fields, trade.counterparty);
    if (isStrategy) sendLegFills(this.host, order, trade, side, idsOf);
  }

  /** A drop copy also says whose order it is. */
  private send(order: FixOrder, ref: PublicOrderRef, fields: Fields, counterparty?: string): void {
    if (!this.host.isDropCopy) {
      return sendExecution(this.host, order, fields);
    }
    const parties = [
      renderParty(ref.member, PARTY_ROLES.executingFirm),
      renderParty(ref.user ?? ref.member, PARTY_ROLES.executingTrader),
      ...(counterparty ? [renderParty(counterparty, PARTY_ROLES.contraFirm)] : []),
    ];
    sendExecution(this.host, order, fields, parties);
  }
}

/** For a trade off the book, or of an order that the session has not seen. */
function standIn(
  key: string,
  trade: Confirmation,
  side: Side,
  ref: PublicTrade[Side] & object,
): FixOrder {
  const { instrument } = ref.strategy ?? trade;
  return new FixOrder(
    key,
    ref.orderId,
    instrument,
    ref.id,
    { ...pickTerms(ref), side: ref.strategy?.leg === 2 ? oppositeOf(side) : side },
    render({ Symbol: instrument }),
  );
}
