import { EntryAmount, EntryLink, NO_ROW, PerEntry } from '@parkett/book';
import {
  CANCEL_AT,
  CANCEL_REASONS,
  CANCEL_RECORD,
  codeOf,
  CONDITIONS,
  ENTRY_TYPES,
  KIND_AT,
  MAX_QUANTITY,
  MODIFY_AT,
  MODIFY_RECORD,
  NO_PRICE,
  ORDER_AT,
  ORDER_RECORD,
  ORDER_STATES,
  ORDER_TYPES,
  PLAIN_TERMS,
  type RecordReader,
} from '@parkett/schema';
import { hasUsualTerms } from '../commands/checks.js';
import { hasRoom } from '../commands/room.js';
import type { MarketContext } from '../core/context.js';
import type { InstrumentSide } from '../core/instrument.js';
import { OrderByte, OrderFloat, OrderInt, SideCode } from '../core/order-row.js';
import type { OrderStore } from '../core/order-store.js';
import { checkAlone } from '../risk/guards.js';
import { riskOf } from '../risk/risk.js';
import { EntryParts, isNoneAt, positiveAt } from './entry-parts.js';
import { ReadAhead } from './read-ahead.js';
import { RowReports } from './row-reports.js';
import { Run, type Senders } from './run.js';
import { INPUT, INPUT_BYTES, isStaged, stage } from './staging.js';

const LIMIT_ORDER = codeOf(ORDER_TYPES, 'limit');
const LIMIT = codeOf(ENTRY_TYPES, 'limit');
const IOC = codeOf(CONDITIONS, 'ioc');
const BOC = codeOf(CONDITIONS, 'boc');
const ACCEPTED = codeOf(ORDER_STATES, 'accepted');
const MODIFIED = codeOf(ORDER_STATES, 'modified');
const REQUESTED = codeOf(CANCEL_REASONS, 'requested');
const UNFILLED_IOC = codeOf(CANCEL_REASONS, 'ioc');

/** With this bound, a command's reports always fit behind those of `RowReports.isFull`. */
const MAX_RECORD_BYTES = 1024;

/** The number of events of a command that is left to the rules. */
const DECLINED = 0;

/**
 * Most commands enter, move or cancel a plain limit order in continuous trading, and meet nothing.
 * For those, reading rows through views costs several times what the work does, so this class does
 * the work on the records and rows themselves.
 *
 * It decides no rule. It declines, with nothing changed, any command that might trade, fail a check,
 * warn or set anything else off, and the rules then take that command. Both ways must give the same
 * bytes and the same state, which `test/market/fast-path.test.ts` holds.
 */
export class FastPath {
  /** Those of the commands that the last call has applied. */
  events = 0;
  private readonly orders: OrderStore;
  private readonly run: Run;
  private readonly parts = new EntryParts();
  private readonly reports: RowReports;
  private readonly readAhead: ReadAhead;
  /** The offset in the entry from which nothing has been read ahead. */
  private readUpTo = 0;
  // What the current order would have. Fields, since V8 boxes a large number that is an argument.
  private price = 0;
  private quantity = 0;
  private riskPrice = 0;

  constructor(private readonly context: MarketContext) {
    this.orders = context.orders;
    this.run = new Run(context);
    this.readAhead = new ReadAhead(context);
    this.reports = new RowReports(context, this.run, this.parts);
  }

  /** Applies records from the present one on. True if it has stopped at one that it declines. */
  apply(reader: RecordReader, senders: Senders): boolean {
    const { run, reports } = this;
    const { length } = reader.bytes;
    this.events = 0;
    if (!isStaged(reader)) {
      if (!stage(reader)) return true;
      this.parts.forgetTerms();
      this.readUpTo = this.readAhead.pays ? 0 : length;
    }
    run.end();
    let { at } = reader;
    while (at + CANCEL_AT.end <= length) {
      if (at >= this.readUpTo) this.readUpTo = this.readAhead.from(at, length, senders);
      const size = INPUT.getInt32(at, true);
      const kind = INPUT_BYTES[at + KIND_AT]!;
      if (size < CANCEL_AT.end || size > MAX_RECORD_BYTES || at + size > length) break;
      if (kind < ORDER_RECORD || kind > CANCEL_RECORD || !run.take(at, senders)) break;
      const events =
        kind === ORDER_RECORD ? this.enter(at, at + size) : this.change(kind, at, at + size);
      if (events === DECLINED) break;
      this.events += events;
      run.instrument.commands++;
      at += size;
      if (reports.isFull) reports.flush();
    }
    reports.flush();
    reader.end = at;
    return reader.next();
  }

  private enter(at: number, end: number): number {
    const { orders, parts, reports } = this;
    const { instrument, sender, book } = this.run;

    if (!parts.locate(at + ORDER_AT.end, end) || INPUT_BYTES[at + ORDER_AT.type] !== LIMIT_ORDER)
      return DECLINED;
    const sideCode = INPUT_BYTES[at + ORDER_AT.side]!;
    const condition = INPUT_BYTES[at + ORDER_AT.condition]!;
    if (sideCode !== SideCode.Buy && sideCode !== SideCode.Sell) return DECLINED;
    if (condition !== 0 && condition !== IOC && condition !== BOC) return DECLINED;
    this.price = positiveAt(at + ORDER_AT.price);
    this.quantity = positiveAt(at + ORDER_AT.quantity);
    const side = sideCode === SideCode.Buy ? instrument.bids : instrument.asks;
    const { firm } = sender.trader;
    if (firm.openOrders >= firm.shares.openOrders || !this.mayRest(side, NO_ROW)) return DECLINED;
    const terms = parts.readTerms(end);
    if (terms === undefined || !hasUsualTerms(instrument, sender.member, terms)) return DECLINED;
    if (!this.takeId() || orders.ids.find() !== NO_ROW) return DECLINED;

    const row = orders.draftRow(sender.trader, sideCode, LIMIT, condition, terms);
    orders.floats[row * PerEntry.Floats + OrderFloat.Session] = sender.session;
    orders.floats[row * PerEntry.Floats + OrderFloat.OrderId] = ++instrument.lastOrderId;
    this.renew(row);
    reports.cause();
    reports.state(row, terms, ACCEPTED);
    if (condition === IOC) {
      reports.cancelled(row, terms, UNFILLED_IOC, 0);
      orders.freeRow(row);
      return 2;
    }
    const { memberBooks, members, deletedByCall } = this.context;
    orders.register(row);
    memberBooks.addOrder(book, sideCode, row);
    if (!terms.persistent) members.addTransient(orders.entryAt(row));
    if (condition === BOC)
      instrument.deletedByCall = deletedByCall.add(instrument.deletedByCall, row);
    this.rest(side, row);
    return 1;
  }

  /** A cancel or a modify, of a plain limit order that this user has entered. */
  private change(kind: number, at: number, end: number): number {
    const { orders, parts } = this;
    const { instrument, sender } = this.run;

    const fixedBytes = kind === MODIFY_RECORD ? MODIFY_AT.end : CANCEL_AT.end;
    if (!parts.locate(at + fixedBytes, end) || parts.idEnd !== end || !this.takeId())
      return DECLINED;
    const row = orders.ids.find();
    if (row === NO_ROW) return kind === MODIFY_RECORD ? DECLINED : this.rejectUnknown();
    const { bytes, ints, floats } = orders;
    const terms = orders.terms[row]!;
    const condition = orders.conditionCodeOf(row);
    const isPlain =
      !terms.special &&
      (condition === 0 || condition === BOC) &&
      bytes[row * PerEntry.Bytes + OrderByte.Type] === LIMIT &&
      ints[row * PerEntry.Ints + OrderInt.Trader] === sender.trader.index &&
      ints[row * PerEntry.Ints + EntryLink.Level] !== NO_ROW &&
      (!terms.lean || floats[row * PerEntry.Floats + OrderFloat.Session] === sender.session);
    if (!isPlain) return DECLINED;
    const side = orders.sideCodeOf(row) === SideCode.Buy ? instrument.bids : instrument.asks;
    this.price = floats[row * PerEntry.Floats + EntryAmount.Price]!;
    if (instrument.midpoint !== undefined && this.mayMoveMidpoint(side)) return DECLINED;
    return kind === MODIFY_RECORD ? this.modify(at, side, row) : this.cancel(side, row);
  }

  private rejectUnknown(): number {
    this.reports.cause();
    this.reports.unknownOrder();
    return 1;
  }

  private cancel(side: InstrumentSide, row: number): number {
    const { orders, reports } = this;
    const { instrument, book } = this.run;
    const { memberBooks, members, deletedByCall } = this.context;
    const terms = orders.terms[row]!;
    reports.cause();
    reports.cancelled(row, terms, REQUESTED, 1);
    this.lift(side, row);
    memberBooks.removeOrder(book, orders.sideCodeOf(row), row);
    if (!terms.persistent) members.removeTransient(orders.entryAt(row));
    if (orders.conditionCodeOf(row) === BOC)
      instrument.deletedByCall = deletedByCall.remove(instrument.deletedByCall, row);
    orders.unregister(row);
    orders.freeRow(row);
    return 1;
  }

  /** Only a change of price, or to a larger quantity, with which the order comes in again. */
  private modify(at: number, side: InstrumentSide, row: number): number {
    const { orders, reports, price } = this;
    if (!isNoneAt(at + MODIFY_AT.stopPrice) || !isNoneAt(at + MODIFY_AT.peak)) return DECLINED;
    const open = orders.amount(row, EntryAmount.Remaining);
    const keepsRemaining = isNoneAt(at + MODIFY_AT.remaining);
    this.quantity = keepsRemaining ? open : positiveAt(at + MODIFY_AT.remaining);
    if (!isNoneAt(at + MODIFY_AT.quantity)) {
      this.quantity = keepsRemaining
        ? positiveAt(at + MODIFY_AT.quantity) - orders.executedOf(row)
        : 0;
    }
    if (!isNoneAt(at + MODIFY_AT.price)) this.price = positiveAt(at + MODIFY_AT.price);
    if ((this.price === price && this.quantity <= open) || !this.mayRest(side, row))
      return DECLINED;

    const terms = orders.terms[row]!;
    this.lift(side, row);
    this.renew(row);
    reports.cause();
    reports.state(row, terms, MODIFIED);
    this.rest(side, row);
    return 1;
  }

  private takeId(): boolean {
    const { id, idEnd } = this.parts;
    return this.orders.ids.takeAscii(this.run.book, INPUT, id + 2, idEnd - id - 2);
  }

  /** Whether the current order meets nothing and passes every check, in the place of an old one if any. */
  private mayRest(side: InstrumentSide, old: number): boolean {
    const { orders, run, price, quantity } = this;
    const { instrument } = run;
    const { rules, referencePrice } = instrument;
    const buys = side === instrument.bids;
    const { marketOrders, limits } = buys ? instrument.asks : instrument.bids;
    if (marketOrders > 0 || (limits.size > 0 && !limits.isBetter(price, limits.bestPrice)))
      return false;
    const total = quantity + orders.executedOf(old);
    if (quantity <= 0 || total > MAX_QUANTITY || total < rules.minimumQuantity) return false;
    if (!rules.ticks.isOnTick(price) || (rules.lot !== 1 && total % rules.lot !== 0)) return false;
    if (!hasRoom(side, quantity)) return false;
    if (instrument.synthetic !== undefined && instrument.synthetic.mayReach(buys, price))
      return false;
    if (instrument.midpoint !== undefined && this.mayMoveMidpoint(side)) return false;
    if (run.checksEachOrder && !this.passesAlone(buys)) return false;

    const { pools } = riskOf(this.context).accounts;
    const riskPrice = (this.riskPrice = referencePrice === NO_PRICE ? price : referencePrice);
    const added = quantity * riskPrice * rules.scale;
    const freed = orders.amount(old, EntryAmount.Remaining) * orders.riskPriceOf(old) * rules.scale;
    for (let index = 0; index < run.poolCount; index++) {
      const gauge = pools.gaugeOf(run.pools[index]!, buys ? 'buy' : 'sell');
      if (!pools.gauges.staysBelowLevel(gauge, added, freed)) return false;
    }
    return true;
  }

  private passesAlone(buys: boolean): boolean {
    const { run, price, quantity } = this;
    const side = buys ? 'buy' : 'sell';
    const request = {
      id: '',
      side,
      type: 'limit',
      price,
      quantity,
      condition: undefined,
      terms: PLAIN_TERMS,
    } as const;
    return checkAlone(run.instrument, run.sender.trader, request, undefined) === undefined;
  }

  /** Hidden parts may meet when a best visible limit changes. */
  private mayMoveMidpoint(side: InstrumentSide): boolean {
    if (!this.run.instrument.midpoint!.hasBothSides) return false;
    const best = side.bestVisible;
    return !best || !side.limits.isBetter(best.price, this.price);
  }

  /** Gives a row that is out of the book what the current order has, and a new time. */
  private renew(row: number): void {
    const { floats } = this.orders;
    floats[row * PerEntry.Floats + EntryAmount.Price] = this.price;
    floats[row * PerEntry.Floats + EntryAmount.Remaining] = this.quantity;
    floats[row * PerEntry.Floats + OrderFloat.RiskPrice] = this.riskPrice;
    floats[row * PerEntry.Floats + OrderFloat.Time] = this.run.instrument.nextTime();
  }

  private rest(side: InstrumentSide, row: number): void {
    this.count(side, row, 1);
    side.limits.insert(row, false);
    this.reports.shown(row);
  }

  private lift(side: InstrumentSide, row: number): void {
    this.count(side, row, -1);
    side.limits.extract(row);
    this.reports.withdrawn(row);
  }

  /** Adds the order to the load and the risk use of its side (1), or takes it off (-1). */
  private count(side: InstrumentSide, row: number, sign: 1 | -1): void {
    const { orders, run } = this;
    const { pools } = riskOf(this.context).accounts;
    const quantity = sign * orders.amount(row, EntryAmount.Remaining);
    side.openQuantity += quantity;
    side.openOrders += sign;
    for (let index = 0; index < run.poolCount; index++) {
      const gauge = pools.gaugeOf(run.pools[index]!, orders.sideOf(row));
      pools.gauges.add(gauge, quantity, orders.riskPriceOf(row), run.instrument.rules.scale);
    }
  }
}
