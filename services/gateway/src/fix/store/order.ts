import { parseSignedPrice, PRICE_SCALE } from '@parkett/schema';
import type { Terms } from '../terms/terms.js';

/** With the six decimals of a price, AvgPx has ten. */
const FINER = 10_000n;
const DECIMALS = 10;

/** What a FIX session knows of an order, or of one side of a quote. */
export class FixOrder {
  /** The last ClOrdID that the venue has taken for it. */
  clOrdId: string;
  /** A stop changes its type when it is triggered. */
  enteredAs: Terms[string];
  extended = false;
  quantity = 0;
  remaining = 0;
  executed = 0;
  /** What has been executed and then reversed. The venue's own total still counts it. */
  reversed = 0;
  /** The sum of price times quantity in millionths, and the quantity that it covers. */
  value = 0n;
  valued = 0;
  /** The number in the id of its last trade. */
  lastTrade = 0;
  /** The same for a spread's synthetic trades in its first leg, and in its second. */
  lastInLegs = [0, 0];
  /** The OrdStatus of an order that was cancelled or has expired. */
  ending = '';
  /** Its place among the orders that are done, or 0 while it is open. */
  doneAs = 0;
  /** Its terms as FIX fields. It is not stored. */
  rendered: string | undefined = undefined;

  constructor(
    /** Its `orderId`, or the ExecID of a trade that had no order in the book. */
    readonly key: string,
    readonly orderId: string,
    readonly instrument: string,
    readonly id: string,
    public terms: Terms,
    /** The rendered fields that each report repeats. */
    public echo: string,
  ) {
    this.clOrdId = id;
    this.enteredAs = terms.type;
  }

  get isQuote(): boolean {
    return this.enteredAs === 'quote';
  }

  get status(): string {
    if (this.remaining > 0) {
      return this.executed > 0 ? '1' : '0';
    }
    return this.ending || '2';
  }

  /** Rounded half up, and only here: the sum behind it is exact. */
  get averagePrice(): string {
    if (this.valued <= 0) {
      return '0';
    }
    const valued = BigInt(this.valued);
    const scaled =
      ((this.value < 0n ? -this.value : this.value) * FINER * 2n + valued) / (valued * 2n);
    const unit = BigInt(PRICE_SCALE) * FINER;
    const fraction = String(scaled % unit).padStart(DECIMALS, '0');
    return `${this.value < 0n && scaled > 0n ? '-' : ''}${scaled / unit}.${fraction}`.replace(
      /\.?0*$/,
      '',
    );
  }

  /** A negative quantity takes an execution back. */
  execute(quantity: number, price: string): void {
    this.executed += quantity;
    this.valued += quantity;
    this.value += BigInt(quantity) * BigInt(parseSignedPrice(price)!);
  }

  toStored(): unknown[] {
    const { key, orderId, instrument, id, terms, echo, clOrdId, enteredAs, extended } = this;
    const { quantity, remaining, executed, reversed, valued, lastTrade, ending, doneAs } = this;
    return [
      key,
      [orderId, instrument, id, terms, echo],
      [clOrdId, enteredAs ?? null, extended, ending, String(this.value)],
      [quantity, remaining, executed, reversed, valued, lastTrade, doneAs],
      ...(this.lastInLegs[0] ? [this.lastInLegs] : []),
    ];
  }

  static fromStored(stored: unknown[]): FixOrder {
    const [key, identity, texts, counts, lastInLegs = [0, 0]] = stored as Stored;
    const order = new FixOrder(key, ...identity);
    [order.clOrdId, order.enteredAs, order.extended, order.ending] = texts;
    order.value = BigInt(texts[4]);
    [order.quantity, order.remaining, order.executed, order.reversed] = counts;
    [, , , , order.valued, order.lastTrade, order.doneAs] = counts;
    order.lastInLegs = lastInLegs;
    return order;
  }
}

type Stored = [
  key: string,
  identity: [string, string, string, Terms, string],
  texts: [string, string, boolean, string, string],
  counts: [number, number, number, number, number, number, number],
  lastInLegs?: number[],
];
