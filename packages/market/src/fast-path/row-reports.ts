import { EntryAmount, PerEntry } from '@parkett/book';
import {
  CANCELLED_AT,
  CANCELLED_RECORD,
  CAUSE_AT,
  CAUSE_RECORD,
  ORDER_STATE_AT,
  ORDER_STATE_RECORD,
  putBlock,
  putInt64,
  type OrderTerms,
  type RecordWriter,
} from '@parkett/schema';
import type { Context } from '../core/context.js';
import type { Instrument } from '../core/instrument.js';
import type { Sender } from '../core/members.js';
import { OrderFloat } from '../core/order-row.js';
import type { EntryParts } from './entry-parts.js';

/** More than a cause and two reports take beside the command's own parts and the order's terms. */
const MAX_FIXED_BYTES = 256;

/** For a few bytes, a loop beats a call into the runtime. */
function copy(source: DataView, start: number, end: number, target: DataView, at: number): number {
  const shift = at - start;
  let from = start;
  for (; from + 4 <= end; from += 4)
    target.setInt32(from + shift, source.getInt32(from, true), true);
  for (; from < end; from++) target.setUint8(from + shift, source.getUint8(from));
  return end + shift;
}

/**
 * Writes the same bytes as `EventOutput` and `reports.ts` do, but from an order's row and the
 * command's own record. The sender must be the order's owner.
 */
export class RowReports {
  private readonly writer: RecordWriter;

  constructor(
    private readonly context: Context,
    private readonly parts: EntryParts,
  ) {
    this.writer = context.output.writer;
  }

  /** Starts the command's output, and makes room for all of it. */
  cause({ session }: Sender, terms: OrderTerms): void {
    const { writer, context, parts } = this;
    if (writer.size === 0) context.output.begin();
    const at = writer.begin(
      CAUSE_RECORD,
      MAX_FIXED_BYTES + 2 * (parts.idEnd - parts.requestId + terms.block.length),
    );
    const { view } = writer;
    putInt64(view, at + CAUSE_AT.timeMs, context.nowMs);
    view.setUint32(at + CAUSE_AT.nanos, context.nanos, true);
    putInt64(view, at + CAUSE_AT.session, session);
    writer.end(copy(parts.view, parts.requestId, parts.id, view, at + CAUSE_AT.end));
  }

  state(
    instrument: Instrument,
    sender: Sender,
    row: number,
    terms: OrderTerms,
    event: number,
    type: number,
  ): void {
    const { orders } = this.context;
    const { floats } = orders;
    const { view } = this.writer;
    const at = this.head(ORDER_STATE_RECORD, true, instrument, sender, terms);
    const order = row * PerEntry.Floats;
    view.setUint8(at + ORDER_STATE_AT.event, event);
    putInt64(view, at + ORDER_STATE_AT.orderId, floats[order + OrderFloat.OrderId]!);
    view.setUint8(at + ORDER_STATE_AT.side, orders.sideCodeOf(row));
    view.setUint8(at + ORDER_STATE_AT.type, type);
    view.setUint8(at + ORDER_STATE_AT.condition, orders.conditionCodeOf(row));
    putInt64(view, at + ORDER_STATE_AT.price, floats[order + EntryAmount.Price]!);
    putInt64(view, at + ORDER_STATE_AT.remaining, floats[order + EntryAmount.Remaining]!);
    putInt64(view, at + ORDER_STATE_AT.executed, floats[order + OrderFloat.Executed]!);
    putInt64(view, at + ORDER_STATE_AT.priority, floats[order + OrderFloat.Time]!);
    this.tail(at + ORDER_STATE_AT.end, terms);
  }

  /** Of all that the row has open. */
  cancelled(
    instrument: Instrument,
    sender: Sender,
    row: number,
    terms: OrderTerms,
    reason: number,
    isAnswer: boolean,
  ): void {
    const { orders } = this.context;
    const { floats } = orders;
    const { view } = this.writer;
    const at = this.head(CANCELLED_RECORD, isAnswer, instrument, sender, terms);
    const order = row * PerEntry.Floats;
    putInt64(view, at + CANCELLED_AT.orderId, floats[order + OrderFloat.OrderId]!);
    view.setUint8(at + CANCELLED_AT.side, orders.sideCodeOf(row));
    view.setUint8(at + CANCELLED_AT.reason, reason);
    putInt64(view, at + CANCELLED_AT.price, floats[order + EntryAmount.Price]!);
    view.setInt32(at + CANCELLED_AT.remaining, 0, true);
    view.setInt32(at + CANCELLED_AT.remaining + 4, 0, true);
    putInt64(view, at + CANCELLED_AT.quantity, floats[order + EntryAmount.Remaining]!);
    this.tail(at + CANCELLED_AT.end, terms);
  }

  /** Both kinds of report begin alike. */
  private head(
    kind: number,
    isAnswer: boolean,
    instrument: Instrument,
    sender: Sender,
    terms: OrderTerms,
  ): number {
    const { view, size: at } = this.writer;
    view.setUint8(at + 4, kind);
    view.setUint8(at + ORDER_STATE_AT.answer, isAnswer ? 1 : 0);
    view.setUint32(at + ORDER_STATE_AT.instrument, instrument.number, true);
    view.setUint32(at + ORDER_STATE_AT.member, sender.trader.memberNumber, true);
    view.setUint32(at + ORDER_STATE_AT.user, sender.trader.number, true);
    putInt64(view, at + ORDER_STATE_AT.onlySession, terms.lean ? sender.session : -(2 ** 63));
    return at;
  }

  private tail(at: number, terms: OrderTerms): void {
    const { writer, parts } = this;
    const { view } = writer;
    // An order's record ends with its id and its terms too.
    const end = copy(parts.view, parts.id, parts.end, view, at);
    writer.end(parts.end > parts.idEnd ? end : putBlock(writer.bytes, view, end, terms));
  }
}
