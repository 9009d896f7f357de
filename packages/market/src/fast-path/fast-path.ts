import { EntryAmount, EntryLink, NO_ROW, PerEntry } from '@parkett/book';
import {
  CANCEL_AT,
  CANCEL_REASONS,
  CANCEL_RECORD,
  codeOf,
  CONDITIONS,
  ENTRY_TYPES,
  getTerms,
  MAX_QUANTITY,
  MODIFY_AT,
  MODIFY_RECORD,
  NO_PRICE,
  ORDER_AT,
  ORDER_RECORD,
  ORDER_STATES,
  ORDER_TYPES,
  PLAIN_TERMS,
  type OrderTerms,
  type RecordReader,
} from '@parkett/schema';
import { hasUsualTerms } from '../commands/checks.js';
import { hasRoom } from '../commands/room.js';
import type { Context } from '../core/context.js';
import type { Instrument, InstrumentSide } from '../core/instrument.js';
import type { Sender } from '../core/members.js';
import { OrderByte, OrderFloat, OrderInt, SideCode } from '../core/order-row.js';
import { continuousTrading } from '../forms/continuous.js';
import { checkAlone } from '../risk/guards.js';
import { EntryParts, isNoneAt, positiveAt } from './entry-parts.js';
import { RowReports } from './row-reports.js';

const LIMIT_ORDER = codeOf(ORDER_TYPES, 'limit');
const LIMIT = codeOf(ENTRY_TYPES, 'limit');
const IOC = codeOf(CONDITIONS, 'ioc');
const BOC = codeOf(CONDITIONS, 'boc');
const ACCEPTED = codeOf(ORDER_STATES, 'accepted');
const MODIFIED = codeOf(ORDER_STATES, 'modified');
const REQUESTED = codeOf(CANCEL_REASONS, 'requested');
const UNFILLED_IOC = codeOf(CANCEL_REASONS, 'ioc');

const PLAIN_REQUEST = { id: '', type: 'limit', condition: undefined, terms: PLAIN_TERMS } as const;

/** The number of events of a command that is left to the rules. */
const DECLINED = 0;

/**
 * Most commands enter, move or cancel a plain limit order in continuous trading, and meet nothing.
 * For those, reading rows through views costs four times what the work does, so this class does the
 * work on the records and rows themselves.
 *
 * It decides no rule. It declines, with nothing changed, any command that might trade, be rejected,
 * warn or set anything else off, and the rules then take that command. Both ways must give the same
 * bytes and the same state, which `test/market/fast-path.test.ts` holds.
 */
export class FastPath {
  private readonly parts = new EntryParts();
  private readonly reports: RowReports;

  constructor(private readonly context: Context) {
    this.reports = new RowReports(context, this.parts);
  }

  /** Gives the number of events, of which the first is marked as the answer. */
  apply(sender: Sender, reader: RecordReader): number {
    const { kind, view, at, end } = reader;
    if (end - at < CANCEL_AT.end) return DECLINED;
    const instrument = this.context.numbered[view.getUint32(at + CANCEL_AT.instrumentNumber, true)];
    if (instrument === undefined || instrument.form !== continuousTrading) return DECLINED;
    if (instrument.liquidity?.measures(sender.member)) return DECLINED;
    const book = this.context.memberBooks.rowOf(instrument, sender.trader.firm);
    if (kind === ORDER_RECORD) return this.enter(instrument, sender, book, reader);
    if (kind === CANCEL_RECORD) return this.cancel(instrument, sender, book, reader);
    return kind === MODIFY_RECORD ? this.modify(instrument, sender, book, reader) : DECLINED;
  }

  private enter(
    instrument: Instrument,
    sender: Sender,
    book: number,
    reader: RecordReader,
  ): number {
    const { context, parts, reports } = this;
    const { orders } = context;
    const { bytes, view, at, end } = reader;
    if (!parts.locate(reader, at + ORDER_AT.end)) return DECLINED;
    const { idEnd } = parts;
    if (idEnd + 2 > end || idEnd + 2 + view.getUint16(idEnd, true) !== end) return DECLINED;
    const sideCode = view.getUint8(at + ORDER_AT.side);
    const condition = view.getUint8(at + ORDER_AT.condition);
    const price = positiveAt(view, at + ORDER_AT.price);
    const quantity = positiveAt(view, at + ORDER_AT.quantity);
    if (view.getUint8(at + ORDER_AT.type) !== LIMIT_ORDER) return DECLINED;
    if (sideCode !== SideCode.Buy && sideCode !== SideCode.Sell) return DECLINED;
    if (condition !== 0 && condition !== IOC && condition !== BOC) return DECLINED;
    const terms = getTerms(bytes, view, idEnd + 2, end);
    if (!hasUsualTerms(instrument, sender.member, terms)) return DECLINED;
    if (!this.takeId(book) || orders.ids.find() !== NO_ROW) return DECLINED;

    // A draft costs nothing to drop, and keeps the floats out of the calls below.
    const row = orders.draftRow(sender.trader, sideCode, LIMIT, condition, terms);
    const order = row * PerEntry.Floats;
    const { floats } = orders;
    floats[order + EntryAmount.Price] = price;
    floats[order + EntryAmount.Remaining] = quantity;
    floats[order + OrderFloat.Session] = sender.session;
    floats[order + OrderFloat.RiskPrice] =
      instrument.referencePrice === NO_PRICE ? price : instrument.referencePrice;
    const side = sideCode === SideCode.Buy ? instrument.bids : instrument.asks;
    if (!this.mayRest(instrument, sender, side, book, row, NO_ROW)) {
      orders.freeRow(row);
      return DECLINED;
    }

    floats[order + OrderFloat.OrderId] = ++instrument.lastOrderId;
    floats[order + OrderFloat.Time] = instrument.nextTime();
    reports.cause(sender, terms);
    reports.state(instrument, sender, row, terms, ACCEPTED, LIMIT);
    if (condition === IOC) {
      reports.cancelled(instrument, sender, row, terms, UNFILLED_IOC, false);
      orders.freeRow(row);
      return 2;
    }
    orders.register(row);
    context.memberBooks.addOrder(row);
    if (!terms.persistent) context.members.addTransient(orders.entryAt(row));
    if (condition === BOC)
      instrument.deletedByCall = context.deletedByCall.add(instrument.deletedByCall, row);
    this.rest(instrument, side, row);
    return 1;
  }

  private cancel(
    instrument: Instrument,
    sender: Sender,
    book: number,
    reader: RecordReader,
  ): number {
    const { context, reports } = this;
    const { orders } = context;
    const row = this.findOwn(instrument, sender, book, reader, CANCEL_AT.end);
    if (row === NO_ROW) return DECLINED;

    const terms = orders.terms[row]!;
    reports.cause(sender, terms);
    reports.cancelled(instrument, sender, row, terms, REQUESTED, true);
    this.lift(instrument, this.sideOf(instrument, row), row);
    context.memberBooks.removeOrder(row);
    if (!terms.persistent) context.members.removeTransient(orders.entryAt(row));
    if (orders.conditionCodeOf(row) === BOC) {
      instrument.deletedByCall = context.deletedByCall.remove(instrument.deletedByCall, row);
    }
    orders.unregister(row);
    orders.freeRow(row);
    return 1;
  }

  /** Only a change of price, or to a larger quantity, with which the order comes in again. */
  private modify(
    instrument: Instrument,
    sender: Sender,
    book: number,
    reader: RecordReader,
  ): number {
    const { orders } = this.context;
    const { view, at } = reader;
    const row = this.findOwn(instrument, sender, book, reader, MODIFY_AT.end);
    if (row === NO_ROW) return DECLINED;
    if (!isNoneAt(view, at + MODIFY_AT.stopPrice) || !isNoneAt(view, at + MODIFY_AT.peak))
      return DECLINED;
    const order = row * PerEntry.Floats;
    const oldPrice = orders.floats[order + EntryAmount.Price]!;
    const oldQuantity = orders.floats[order + EntryAmount.Remaining]!;
    const executed = orders.floats[order + OrderFloat.Executed]!;
    const price = isNoneAt(view, at + MODIFY_AT.price)
      ? oldPrice
      : positiveAt(view, at + MODIFY_AT.price);
    const keepsRemaining = isNoneAt(view, at + MODIFY_AT.remaining);
    let quantity = keepsRemaining ? oldQuantity : positiveAt(view, at + MODIFY_AT.remaining);
    if (!isNoneAt(view, at + MODIFY_AT.quantity)) {
      quantity = keepsRemaining ? positiveAt(view, at + MODIFY_AT.quantity) - executed : 0;
    }
    if (price === oldPrice && quantity <= oldQuantity) return DECLINED;

    const draft = orders.add();
    const { floats, bytes } = orders;
    const riskPrice = instrument.referencePrice === NO_PRICE ? price : instrument.referencePrice;
    floats[draft * PerEntry.Floats + EntryAmount.Price] = price;
    floats[draft * PerEntry.Floats + EntryAmount.Remaining] = quantity;
    floats[draft * PerEntry.Floats + OrderFloat.Executed] = executed;
    floats[draft * PerEntry.Floats + OrderFloat.RiskPrice] = riskPrice;
    bytes[draft * PerEntry.Bytes + OrderByte.SideAndCondition] = orders.sideCodeOf(row);
    const side = this.sideOf(instrument, row);
    const mayRest = this.mayRest(instrument, sender, side, book, draft, row);
    orders.free(draft);
    if (!mayRest) return DECLINED;

    this.lift(instrument, side, row);
    floats[order + EntryAmount.Price] = price;
    floats[order + EntryAmount.Remaining] = quantity;
    floats[order + OrderFloat.RiskPrice] = riskPrice;
    floats[order + OrderFloat.Time] = instrument.nextTime();
    const terms = orders.terms[row]!;
    this.reports.cause(sender, terms);
    this.reports.state(instrument, sender, row, terms, MODIFIED, LIMIT);
    this.rest(instrument, side, row);
    return 1;
  }

  private takeId(book: number): boolean {
    const { view, id, idEnd } = this.parts;
    return this.context.orders.ids.takeAscii(book, view, id + 2, idEnd - id - 2);
  }

  /** The plain limit order that the command names, if this user entered it and it may simply leave. */
  private findOwn(
    instrument: Instrument,
    sender: Sender,
    book: number,
    reader: RecordReader,
    fixedBytes: number,
  ): number {
    const { orders } = this.context;
    const { parts } = this;
    if (!parts.locate(reader, reader.at + fixedBytes) || parts.idEnd !== parts.end) return NO_ROW;
    const row = this.takeId(book) ? orders.ids.find() : NO_ROW;
    if (row === NO_ROW) return NO_ROW;
    const { ints, floats } = orders;
    const terms: OrderTerms = orders.terms[row]!;
    const condition = orders.conditionCodeOf(row);
    const isPlain =
      !terms.special &&
      (condition === 0 || condition === BOC) &&
      orders.bytes[row * PerEntry.Bytes + OrderByte.Type] === LIMIT &&
      ints[row * PerEntry.Ints + OrderInt.Trader] === sender.trader.index &&
      ints[row * PerEntry.Ints + EntryLink.Level] !== NO_ROW &&
      (!terms.lean || floats[row * PerEntry.Floats + OrderFloat.Session] === sender.session);
    return isPlain && !this.mayMoveMidpoint(instrument, this.sideOf(instrument, row), row)
      ? row
      : NO_ROW;
  }

  /** Whether a draft passes every check, in the place of an old order if any, and meets nothing. */
  private mayRest(
    instrument: Instrument,
    { trader }: Sender,
    side: InstrumentSide,
    book: number,
    draft: number,
    old: number,
  ): boolean {
    const { orders, risk } = this.context;
    const { rules } = instrument;
    const price = orders.floats[draft * PerEntry.Floats + EntryAmount.Price]!;
    const quantity = orders.floats[draft * PerEntry.Floats + EntryAmount.Remaining]!;
    const total = quantity + orders.floats[draft * PerEntry.Floats + OrderFloat.Executed]!;
    const opposite = side === instrument.bids ? instrument.asks : instrument.bids;
    if (price === 0 || quantity <= 0 || total > MAX_QUANTITY || total < rules.minimumQuantity)
      return false;
    if (!rules.ticks.isOnTick(price) || (rules.lot !== 1 && total % rules.lot !== 0)) return false;
    if (opposite.marketOrders > 0 || !hasRoom(side, quantity)) return false;
    if (opposite.limits.size > 0 && !opposite.limits.isBetter(price, opposite.limits.bestPrice))
      return false;
    if (trader.stop !== undefined || this.mayMoveMidpoint(instrument, side, draft)) return false;
    if (rules.checksEachOrder || trader.sizeCaps !== undefined) {
      const request = { ...PLAIN_REQUEST, side: orders.sideOf(draft), price, quantity };
      if (checkAlone(instrument, trader, request, undefined)) return false;
    }
    return risk.staysBelowLevels(instrument, trader, book, draft, old);
  }

  /** Hidden parts may meet when a best visible limit changes. */
  private mayMoveMidpoint({ midpoint }: Instrument, side: InstrumentSide, row: number): boolean {
    if (midpoint === undefined || !midpoint.hasBothSides) return false;
    const best = side.bestVisible;
    return (
      !best || !side.limits.isBetter(best.price, this.context.orders.amount(row, EntryAmount.Price))
    );
  }

  private rest(instrument: Instrument, side: InstrumentSide, row: number): void {
    const { orders, risk, tape } = this.context;
    const { floats } = orders;
    const order = row * PerEntry.Floats;
    const quantity = floats[order + EntryAmount.Remaining]!;
    side.openQuantity += quantity;
    side.openOrders++;
    side.limits.insert(row, false);
    risk.count(instrument, row, 1);
    const id = (floats[order + OrderFloat.PublicId] = instrument.feed.nextId());
    tape.add(
      instrument.number,
      id,
      side === instrument.bids ? 'buy' : 'sell',
      floats[order + EntryAmount.Price]!,
      quantity,
    );
  }

  private lift(instrument: Instrument, side: InstrumentSide, row: number): void {
    const { orders, risk, tape } = this.context;
    const { floats } = orders;
    side.openQuantity -= floats[row * PerEntry.Floats + EntryAmount.Remaining]!;
    side.openOrders--;
    side.limits.extract(row);
    risk.count(instrument, row, -1);
    tape.reduce(instrument.number, floats[row * PerEntry.Floats + OrderFloat.PublicId]!, 0, false);
  }

  private sideOf(instrument: Instrument, row: number): InstrumentSide {
    return this.context.orders.sideCodeOf(row) === SideCode.Buy ? instrument.bids : instrument.asks;
  }
}
