import { NO_NUMBER, type Names } from '../encoding/names.js';
import { KIND_AT, PACKED, RECORD_HEAD_BYTES, type RecordWriter } from '../encoding/record.js';
import { MAX_PART_BYTES } from '../encoding/stored-values.js';
import { maxBytesOf } from '../encoding/text.js';
import { plainEvent } from '../events/plain-event.js';
import type {
  CancelledEvent,
  MarketEvent,
  OrderStateEvent,
  RejectedEvent,
  TradeEvent,
} from '../events/types.js';
import {
  blankCancelledRecord,
  blankOrderStateRecord,
  blankTradeRecord,
  ORDER_STATE_AT,
  writeCancelledRecord,
  writeOrderStateRecord,
  writeRejectedRecord,
  writeTradeRecord,
} from '../generated/event-records.js';
import { PLAIN_TERMS } from '../generated/terms.js';

// Each `put` is false, and writes nothing, if the event has a name with no number.

const state = blankOrderStateRecord();
const cancelled = blankCancelledRecord();
const trade = blankTradeRecord();

function putOrderState(writer: RecordWriter, names: Names, event: OrderStateEvent): boolean {
  state.instrument = names.instrumentNumber(event.instrument);
  state.user = names.userNumber(event.member, event.user);
  if (state.instrument === NO_NUMBER || state.user === NO_NUMBER) return false;
  state.member = names.user(state.user)!.memberNumber;
  state.onlySession = event.onlySession;
  state.event = event.event;
  state.id = event.id;
  state.orderId = event.orderId;
  state.side = event.side;
  state.type = event.type;
  state.condition = event.condition;
  state.price = event.price;
  state.remaining = event.remaining;
  state.executed = event.executed;
  state.priority = event.priority ?? 0;
  state.session = event.session ?? 0;
  state.terms = event.terms;
  writeOrderStateRecord(writer, state);
  return true;
}

function putCancelled(writer: RecordWriter, names: Names, event: CancelledEvent): boolean {
  cancelled.instrument = names.instrumentNumber(event.instrument);
  cancelled.user = names.userNumber(event.member, event.user);
  if (cancelled.instrument === NO_NUMBER || cancelled.user === NO_NUMBER) return false;
  cancelled.member = names.user(cancelled.user)!.memberNumber;
  cancelled.onlySession = event.onlySession;
  cancelled.id = event.id;
  cancelled.orderId = event.orderId;
  cancelled.side = event.side;
  cancelled.reason = event.reason;
  cancelled.price = event.price;
  cancelled.remaining = event.remaining;
  cancelled.quantity = event.quantity;
  cancelled.executed = event.executed ?? 0;
  cancelled.type = event.type ?? 'limit';
  cancelled.priority = event.priority ?? 0;
  cancelled.session = event.session ?? 0;
  cancelled.terms = event.terms ?? PLAIN_TERMS;
  writeCancelledRecord(writer, cancelled);
  return true;
}

function putTrade(writer: RecordWriter, names: Names, event: TradeEvent): boolean {
  const { buy, sell } = event;
  trade.instrument = names.instrumentNumber(event.instrument);
  trade.buyUser = names.userNumber(buy.member, buy.user);
  trade.sellUser = names.userNumber(sell.member, sell.user);
  if (Math.min(trade.instrument, trade.buyUser, trade.sellUser) === NO_NUMBER) return false;
  trade.tradeId = event.tradeId;
  trade.price = event.price;
  trade.quantity = event.quantity;
  trade.kind = event.kind;
  trade.aggressor = event.aggressor;
  trade.settlementDate = event.settlementDate;
  const { legs, synthetic } = event;
  trade.strategy = legs || synthetic ? JSON.stringify({ legs, synthetic }) : '';
  trade.buyMember = names.user(trade.buyUser)!.memberNumber;
  trade.buyOnlySession = buy.onlySession;
  trade.buyId = buy.id;
  trade.buyOrderId = buy.orderId;
  trade.buyRemaining = buy.remaining;
  trade.buyPriority = buy.priority ?? 0;
  trade.buySession = buy.session ?? 0;
  trade.buyTerms = buy.terms ?? PLAIN_TERMS;
  trade.sellMember = names.user(trade.sellUser)!.memberNumber;
  trade.sellOnlySession = sell.onlySession;
  trade.sellId = sell.id;
  trade.sellOrderId = sell.orderId;
  trade.sellRemaining = sell.remaining;
  trade.sellPriority = sell.priority ?? 0;
  trade.sellSession = sell.session ?? 0;
  trade.sellTerms = sell.terms ?? PLAIN_TERMS;
  writeTradeRecord(writer, trade);
  return true;
}

function putRejected(writer: RecordWriter, names: Names, event: RejectedEvent): boolean {
  const { id, reason, message } = event;
  const instrument = event.instrument ? names.instrumentNumber(event.instrument) : NO_NUMBER;
  const member = event.member ? names.memberNumber(event.member) : NO_NUMBER;
  if (event.instrument !== undefined && instrument === NO_NUMBER) return false;
  if (event.member !== undefined && member === NO_NUMBER) return false;
  if (maxBytesOf(message) > MAX_PART_BYTES) return false;
  writeRejectedRecord(writer, { instrument, member, id, reason, message });
  return true;
}

function putFixed(writer: RecordWriter, names: Names, event: MarketEvent): boolean {
  switch (event.event) {
    case 'accepted':
    case 'modified':
    case 'triggered':
    case 'restated':
    case 'stop-moved':
      return !event.heldId && putOrderState(writer, names, event);
    case 'cancelled':
      return !event.heldId && putCancelled(writer, names, event);
    case 'trade':
      return !event.offBook && putTrade(writer, names, event);
    case 'rejected':
      return !event.heldId && putRejected(writer, names, event);
    default:
      return false;
  }
}

/** A fixed record if the event fits one, and else a packed pair of the answer mark and the event. */
export function writeEvent(writer: RecordWriter, names: Names, event: MarketEvent): void {
  if (!putFixed(writer, names, event)) writer.pack([false, plainEvent(event)]);
}

/** In MessagePack, one byte opens a pair, and `true` is another. */
export const PACKED_ANSWER_AT = RECORD_HEAD_BYTES + 1;
export const PACKED_TRUE = 0xc3;

/** Marks the event that was written at this offset as the direct answer to its cause. */
export function markAnswer({ bytes }: RecordWriter, at: number): void {
  if (bytes[at + KIND_AT] === PACKED) bytes[at + PACKED_ANSWER_AT] = PACKED_TRUE;
  else bytes[at + ORDER_STATE_AT.answer] = 1;
}
