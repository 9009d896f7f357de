import { EntryLink, NO_ROW, PerEntry } from '@parkett/book';
import {
  CANCEL_AT,
  CANCEL_RECORD,
  KIND_AT,
  MODIFY_AT,
  MODIFY_RECORD,
  ORDER_AT,
  ORDER_RECORD,
  QUOTE_AT,
  QUOTE_RECORD,
} from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import type { Instrument } from '../core/instrument.js';
import { OrderFloat } from '../core/order-row.js';
import { riskOf } from '../risk/risk.js';
import type { Senders } from './run.js';
import { INPUT, INPUT_BYTES } from './staging.js';

/** Few enough that what is read for them stays in the nearest caches. */
const COMMANDS = 32;
// A smaller market is in the caches anyway.
const MANY_INSTRUMENTS = 200;
const MANY_ORDERS = 100_000;

/** Where the parts begin, by the kind of record. */
const PARTS_AT = new Uint8Array(256);
PARTS_AT[ORDER_RECORD] = ORDER_AT.end;
PARTS_AT[MODIFY_RECORD] = MODIFY_AT.end;
PARTS_AT[CANCEL_RECORD] = CANCEL_AT.end;
PARTS_AT[QUOTE_RECORD] = QUOTE_AT.end;

/**
 * In a large market a command waits for memory some thirty times, each after the other. This reads
 * what the next commands will need, one step for all of them at a time, so that the waits overlap.
 * It changes nothing, and a wrong guess costs only time.
 */
export class ReadAhead {
  /** Keeps the compiler from dropping the reads. */
  sum = 0;
  private count = 0;
  private readonly instruments: Instrument[] = [];
  private readonly firms = new Int32Array(COMMANDS);
  /** Where each command's id lies in the input. */
  private readonly ids = new Int32Array(COMMANDS);
  private readonly books = new Int32Array(COMMANDS);
  private readonly hashes = new Int32Array(COMMANDS);
  private readonly orders = new Int32Array(COMMANDS);

  constructor(private readonly context: MarketContext) {}

  get pays(): boolean {
    const { instruments, orders } = this.context;
    return instruments.length > MANY_INSTRUMENTS || orders.size > MANY_ORDERS;
  }

  /** Takes staged records from this offset on, and gives the offset of the first that it has not. */
  from(start: number, length: number, senders: Senders): number {
    const end = this.gather(start, length, senders);
    this.readInstruments();
    this.readBooks();
    this.readOrders();
    return end;
  }

  private gather(start: number, length: number, senders: Senders): number {
    let at = start;
    this.count = 0;
    while (this.count < COMMANDS && at + CANCEL_AT.end <= length) {
      const size = INPUT.getInt32(at, true);
      const parts = PARTS_AT[INPUT_BYTES[at + KIND_AT]!]!;
      if (parts === 0 || size < parts + 4 || at + size > length) break;
      const id = at + parts + 2 + INPUT.getUint16(at + parts, true);
      const instrument =
        this.context.numbered[INPUT.getUint32(at + CANCEL_AT.instrumentNumber, true)];
      const sender = senders.find(
        INPUT.getUint32(at + CANCEL_AT.epoch, true),
        INPUT.getUint32(at + CANCEL_AT.actingFor, true),
      );
      at += size;
      if (!instrument || !sender || id + 2 > at || id + 2 + INPUT.getUint16(id, true) > at)
        continue;
      this.instruments[this.count] = instrument;
      this.firms[this.count] = sender.trader.firm.index;
      this.ids[this.count++] = id;
    }
    return at;
  }

  private readInstruments(): void {
    const { instruments, count } = this;
    let sum = 0;
    for (let index = 0; index < count; index++) {
      const { lastOrderId, firstMemberBook, daysEnded, number } = instruments[index]!;
      sum += lastOrderId + firstMemberBook + daysEnded + number;
    }
    for (let index = 0; index < count; index++) {
      const { bids, asks, rules, feed, referencePrice, lastTime } = instruments[index]!;
      sum +=
        bids.openOrders + asks.openOrders + rules.scale + feed.lastId + referencePrice + lastTime;
    }
    for (let index = 0; index < count; index++) {
      const { bids, asks, rules, midpoint } = instruments[index]!;
      sum +=
        bids.limits.size +
        asks.limits.size +
        bids.openQuantity +
        asks.openQuantity +
        rules.ticks.onlyTick;
      if (midpoint?.hasBothSides) sum++;
    }
    for (let index = 0; index < count; index++) {
      const { bids, asks } = instruments[index]!;
      sum += bids.limits.readAhead() + asks.limits.readAhead();
    }
    this.sum = sum;
  }

  private readBooks(): void {
    const { instruments, firms, books, count } = this;
    const { memberBooks } = this.context;
    const { pools } = riskOf(this.context).accounts;
    let sum = 0;
    for (let index = 0; index < count; index++)
      books[index] = memberBooks.rows.guess(instruments[index]!.index, firms[index]!);
    for (let index = 0; index < count; index++) sum += memberBooks.firstPoolOf(books[index]!);
    for (let index = 0; index < count; index++)
      books[index] = memberBooks.rows.find(instruments[index]!.index, firms[index]!);
    for (let index = 0; index < count; index++)
      sum += pools.next(memberBooks.firstPoolOf(books[index]!));
    this.sum += sum;
  }

  private readOrders(): void {
    const { books, hashes, orders: rows, count } = this;
    const { orders, memberBooks } = this.context;
    const { ids, ints, floats, levels } = orders;
    let sum = 0;
    for (let index = 0; index < count; index++) {
      const id = this.ids[index]!;
      ids.takeAscii(books[index]!, INPUT, id + 2, INPUT.getUint16(id, true));
      hashes[index] = ids.hash;
    }
    for (let index = 0; index < count; index++) rows[index] = ids.guess(hashes[index]!);
    for (let index = 0; index < count; index++) {
      const row = rows[index]!;
      sum +=
        floats[row * PerEntry.Floats]! +
        floats[row * PerEntry.Floats + OrderFloat.Executed]! +
        floats[row * PerEntry.Floats + OrderFloat.Session]!;
      if (orders.terms[row]!.special) sum++;
    }
    for (let index = 0; index < count; index++) {
      const row = rows[index]!;
      if (row === NO_ROW) continue;
      const level = ints[row * PerEntry.Ints + EntryLink.Level]!;
      sum += levels.readAhead(level) + memberBooks.lists.next(row);
    }
    this.sum += sum;
  }
}
