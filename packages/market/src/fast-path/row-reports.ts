import { EntryAmount, PerEntry } from '@parkett/book';
import {
  PUBLIC_ADD_AT,
  PUBLIC_ADD_RECORD,
  PUBLIC_REDUCE_AT,
  PUBLIC_REDUCE_RECORD,
} from '@parkett/feed';
import {
  CANCELLED_AT,
  CANCELLED_RECORD,
  CAUSE_AT,
  CAUSE_RECORD,
  KIND_AT,
  LENGTH_BYTES,
  ORDER_STATE_AT,
  ORDER_STATE_RECORD,
  putBlock,
  putTextPart,
  REJECTED_AT,
  REJECTED_RECORD,
  type OrderTerms,
} from '@parkett/schema';
import { refuseUnknown } from '../commands/cancel-order.js';
import type { MarketContext } from '../core/context.js';
import { OrderByte, OrderFloat } from '../core/order-row.js';
import type { EntryParts } from './entry-parts.js';
import type { Run } from './run.js';
import {
  INPUT,
  INPUT_BYTES,
  PUBLIC,
  PUBLIC_BYTES,
  publicUpTo,
  REPORT_BYTES,
  REPORTS,
  reportsUpTo,
} from './staging.js';

/** The rest of each buffer has room for any one command. */
const FULL_BYTES = 24 * 1024;
const UNKNOWN = refuseUnknown('\0');
const [BEFORE_ID, AFTER_ID] = UNKNOWN.message.split('\0').map((text) => Buffer.from(text)) as [
  Buffer,
  Buffer,
];

/** For a value of 0 or more. Tiny, so that V8 always inlines it, and boxes no number for a call. */
function upperHalf(value: number): number {
  return (value / 0x100000000) | 0;
}

/** Copies from the input to the reports, and gives the offset behind the copy. */
function copy(start: number, end: number, at: number): number {
  const shift = at - start;
  if (end - start < 4) {
    for (let from = start; from < end; from++) REPORT_BYTES[from + shift] = INPUT_BYTES[from]!;
  } else {
    for (let from = start; from + 4 < end; from += 4)
      REPORTS.setInt32(from + shift, INPUT.getInt32(from, true), true);
    REPORTS.setInt32(end - 4 + shift, INPUT.getInt32(end - 4, true), true);
  }
  return end + shift;
}

/**
 * Writes the same bytes as the generated writers do, but from an order's row and the command's own
 * record. Each method reads all that it needs before it writes, because V8 checks every object
 * again after a write to a `DataView`. The run's sender must be the order's owner.
 */
export class RowReports {
  private size = 0;
  private publicSize = 0;

  constructor(
    private readonly context: MarketContext,
    private readonly run: Run,
    private readonly parts: EntryParts,
  ) {}

  /** The public records are always the smaller. */
  get isFull(): boolean {
    return this.size > FULL_BYTES;
  }

  /** Hands all that is written to the market's output and its tape. */
  flush(): void {
    const { output, tape } = this.context;
    if (this.size === 0) return;
    if (output.writer.size === 0) output.begin();
    output.writer.append(reportsUpTo(this.size));
    if (this.publicSize > 0) tape.next().append(publicUpTo(this.publicSize));
    this.size = this.publicSize = 0;
  }

  /** Starts the command's output. */
  cause(): void {
    const { requestId, id } = this.parts;
    const { nowMs, nanos } = this.context;
    const session = this.run.sender.askingSession;
    const at = this.size;
    const size = CAUSE_AT.end + id - requestId;
    this.size = at + size;
    REPORT_BYTES[at + KIND_AT] = CAUSE_RECORD;
    REPORTS.setInt32(at, size, true);
    REPORTS.setInt32(at + CAUSE_AT.timeMs, nowMs, true);
    REPORTS.setInt32(at + CAUSE_AT.timeMs + 4, Math.floor(nowMs / 0x100000000), true);
    REPORTS.setInt32(at + CAUSE_AT.nanos, nanos, true);
    REPORTS.setInt32(at + CAUSE_AT.session, session, true);
    REPORTS.setInt32(at + CAUSE_AT.session + 4, upperHalf(session), true);
    copy(requestId, id, at + CAUSE_AT.end);
  }

  state(row: number, terms: OrderTerms, event: number): void {
    const { floats, bytes } = this.context.orders;
    const at = this.size;
    const order = row * PerEntry.Floats;
    const orderId = floats[order + OrderFloat.OrderId]!;
    const price = floats[order + EntryAmount.Price]!;
    const remaining = floats[order + EntryAmount.Remaining]!;
    const executed = floats[order + OrderFloat.Executed]!;
    const time = floats[order + OrderFloat.Time]!;
    const session = floats[order + OrderFloat.Session]!;
    const sideAndCondition = bytes[row * PerEntry.Bytes + OrderByte.SideAndCondition]!;
    REPORT_BYTES[at + KIND_AT] = ORDER_STATE_RECORD;
    REPORT_BYTES[at + ORDER_STATE_AT.answer] = 1;
    REPORT_BYTES[at + ORDER_STATE_AT.event] = event;
    REPORT_BYTES[at + ORDER_STATE_AT.side] = sideAndCondition & 3;
    REPORT_BYTES[at + ORDER_STATE_AT.type] = bytes[row * PerEntry.Bytes + OrderByte.Type]!;
    REPORT_BYTES[at + ORDER_STATE_AT.condition] = sideAndCondition >> 2;
    REPORTS.setInt32(at + ORDER_STATE_AT.orderId, orderId, true);
    REPORTS.setInt32(at + ORDER_STATE_AT.orderId + 4, upperHalf(orderId), true);
    REPORTS.setInt32(at + ORDER_STATE_AT.price, price, true);
    REPORTS.setInt32(at + ORDER_STATE_AT.price + 4, upperHalf(price), true);
    REPORTS.setInt32(at + ORDER_STATE_AT.remaining, remaining, true);
    REPORTS.setInt32(at + ORDER_STATE_AT.remaining + 4, upperHalf(remaining), true);
    REPORTS.setInt32(at + ORDER_STATE_AT.executed, executed, true);
    REPORTS.setInt32(at + ORDER_STATE_AT.executed + 4, upperHalf(executed), true);
    REPORTS.setInt32(at + ORDER_STATE_AT.priority, time, true);
    REPORTS.setInt32(at + ORDER_STATE_AT.priority + 4, upperHalf(time), true);
    REPORTS.setInt32(at + ORDER_STATE_AT.session, session, true);
    REPORTS.setInt32(at + ORDER_STATE_AT.session + 4, upperHalf(session), true);
    this.finish(ORDER_STATE_AT.end, terms);
  }

  /** Of all that the row has open. */
  cancelled(row: number, terms: OrderTerms, reason: number, answer: 0 | 1): void {
    const { orders } = this.context;
    const { floats } = orders;
    const at = this.size;
    const order = row * PerEntry.Floats;
    const orderId = floats[order + OrderFloat.OrderId]!;
    const price = floats[order + EntryAmount.Price]!;
    const quantity = floats[order + EntryAmount.Remaining]!;
    const time = floats[order + OrderFloat.Time]!;
    const session = floats[order + OrderFloat.Session]!;
    const executed = floats[order + OrderFloat.Executed]!;
    const type = orders.bytes[row * PerEntry.Bytes + OrderByte.Type]!;
    REPORT_BYTES[at + KIND_AT] = CANCELLED_RECORD;
    REPORT_BYTES[at + CANCELLED_AT.type] = type;
    REPORT_BYTES[at + CANCELLED_AT.answer] = answer;
    REPORT_BYTES[at + CANCELLED_AT.side] = orders.sideCodeOf(row);
    REPORT_BYTES[at + CANCELLED_AT.reason] = reason;
    REPORTS.setInt32(at + CANCELLED_AT.orderId, orderId, true);
    REPORTS.setInt32(at + CANCELLED_AT.orderId + 4, upperHalf(orderId), true);
    REPORTS.setInt32(at + CANCELLED_AT.price, price, true);
    REPORTS.setInt32(at + CANCELLED_AT.price + 4, upperHalf(price), true);
    // Eight zero bytes.
    REPORTS.setFloat64(at + CANCELLED_AT.remaining, 0, true);
    REPORTS.setInt32(at + CANCELLED_AT.quantity, quantity, true);
    REPORTS.setInt32(at + CANCELLED_AT.quantity + 4, upperHalf(quantity), true);
    REPORTS.setInt32(at + CANCELLED_AT.executed, executed, true);
    REPORTS.setInt32(at + CANCELLED_AT.executed + 4, upperHalf(executed), true);
    REPORTS.setInt32(at + CANCELLED_AT.priority, time, true);
    REPORTS.setInt32(at + CANCELLED_AT.priority + 4, upperHalf(time), true);
    REPORTS.setInt32(at + CANCELLED_AT.session, session, true);
    REPORTS.setInt32(at + CANCELLED_AT.session + 4, upperHalf(session), true);
    this.finish(CANCELLED_AT.end, terms);
  }

  /** A cancel often comes just after its order has traded. */
  unknownOrder(): void {
    const { instrument, sender } = this.run;
    const { id, idEnd } = this.parts;
    const at = this.size;
    REPORT_BYTES[at + KIND_AT] = REJECTED_RECORD;
    REPORT_BYTES[at + REJECTED_AT.answer] = 1;
    REPORTS.setInt32(at + REJECTED_AT.instrument, instrument.number, true);
    REPORTS.setInt32(at + REJECTED_AT.member, sender.trader.memberNumber, true);
    const reason = copy(id, idEnd, at + REJECTED_AT.end);
    const message = putTextPart(REPORT_BYTES, REPORTS, reason, UNKNOWN.reason) + LENGTH_BYTES;
    REPORT_BYTES.set(BEFORE_ID, message);
    const rest = copy(id + LENGTH_BYTES, idEnd, message + BEFORE_ID.length);
    REPORT_BYTES.set(AFTER_ID, rest);
    this.size = rest + AFTER_ID.length;
    REPORTS.setUint16(message - LENGTH_BYTES, this.size - message, true);
    REPORTS.setInt32(at, this.size - at, true);
  }

  /** Shows the public an order that has joined its level. */
  shown(row: number): void {
    const { orders } = this.context;
    const { instrument } = this.run;
    const at = this.publicSize;
    const { floats } = orders;
    const id = (floats[row * PerEntry.Floats + OrderFloat.PublicId] = instrument.feed.nextId());
    const price = floats[row * PerEntry.Floats + EntryAmount.Price]!;
    const quantity = floats[row * PerEntry.Floats + EntryAmount.Remaining]!;
    const time = floats[row * PerEntry.Floats + OrderFloat.Time]!;
    this.publicSize = at + PUBLIC_ADD_AT.end;
    PUBLIC_BYTES[at + KIND_AT] = PUBLIC_ADD_RECORD;
    PUBLIC_BYTES[at + PUBLIC_ADD_AT.side] = orders.sideCodeOf(row);
    PUBLIC.setInt32(at + PUBLIC_ADD_AT.instrument, instrument.number, true);
    PUBLIC.setInt32(at, PUBLIC_ADD_AT.end, true);
    PUBLIC.setInt32(at + PUBLIC_ADD_AT.id, id, true);
    PUBLIC.setInt32(at + PUBLIC_ADD_AT.id + 4, upperHalf(id), true);
    PUBLIC.setInt32(at + PUBLIC_ADD_AT.price, price, true);
    PUBLIC.setInt32(at + PUBLIC_ADD_AT.price + 4, upperHalf(price), true);
    PUBLIC.setInt32(at + PUBLIC_ADD_AT.quantity, quantity, true);
    PUBLIC.setInt32(at + PUBLIC_ADD_AT.quantity + 4, upperHalf(quantity), true);
    PUBLIC.setInt32(at + PUBLIC_ADD_AT.priority, time, true);
    PUBLIC.setInt32(at + PUBLIC_ADD_AT.priority + 4, upperHalf(time), true);
  }

  /** Shows the public that an order has left its level. */
  withdrawn(row: number): void {
    const { orders } = this.context;
    const at = this.publicSize;
    const id = orders.floats[row * PerEntry.Floats + OrderFloat.PublicId]!;
    this.publicSize = at + PUBLIC_REDUCE_AT.end;
    PUBLIC_BYTES[at + KIND_AT] = PUBLIC_REDUCE_RECORD;
    PUBLIC_BYTES[at + PUBLIC_REDUCE_AT.byTrade] = 0;
    PUBLIC.setInt32(at + PUBLIC_REDUCE_AT.instrument, this.run.instrument.number, true);
    PUBLIC.setInt32(at, PUBLIC_REDUCE_AT.end, true);
    PUBLIC.setInt32(at + PUBLIC_REDUCE_AT.id, id, true);
    PUBLIC.setInt32(at + PUBLIC_REDUCE_AT.id + 4, upperHalf(id), true);
    PUBLIC.setFloat64(at + PUBLIC_REDUCE_AT.quantity, 0, true);
  }

  /** Both kinds of report begin with their recipient, and end with the order's id and terms. */
  private finish(fixedBytes: number, terms: OrderTerms): void {
    const { parts, size: at } = this;
    const { instrument, sender } = this.run;
    const { number } = instrument;
    const { memberNumber, number: user } = sender.trader;
    const { id, idEnd, termsStart, termsEnd } = parts;
    const hasBytes = terms === parts.terms && termsStart > 0;
    const lower = terms.lean ? sender.session | 0 : 0;
    const upper = terms.lean ? upperHalf(sender.session) : -0x80000000;
    REPORTS.setInt32(at + ORDER_STATE_AT.instrument, number, true);
    REPORTS.setInt32(at + ORDER_STATE_AT.member, memberNumber, true);
    REPORTS.setInt32(at + ORDER_STATE_AT.user, user, true);
    REPORTS.setInt32(at + ORDER_STATE_AT.onlySession, lower, true);
    REPORTS.setInt32(at + ORDER_STATE_AT.onlySession + 4, upper, true);
    const next = copy(id, idEnd, at + fixedBytes);
    const end = hasBytes
      ? copy(termsStart, termsEnd, next)
      : putBlock(REPORT_BYTES, REPORTS, next, terms);
    REPORTS.setInt32(at, end - at, true);
    this.size = end;
  }
}
