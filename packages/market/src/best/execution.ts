import { MAX_PRICE, NO_PRICE, PLAIN_TERMS, PRICE_SCALE, type Side } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { execute, executeIncoming } from '../core/ledger.js';
import type { BestQuote } from '../core/model-state.js';
import type { Order, OrderRequest } from '../core/order.js';
import { setReferencePrice } from '../core/price-ranges.js';
import { executableQuantity } from '../forms/reach.js';
import { accept } from '../order-types/entry.js';
import { refillPeak } from '../order-types/iceberg.js';
import { notePrice, testNotedPrices } from '../order-types/stops.js';
import { checkGuards } from '../risk/guards.js';

/** A BEST price has four decimals. */
const PRICE_STEP = BigInt(PRICE_SCALE / 10_000);

/** A market or limit order for a customer, in continuous trading. With no account it is taken for one. */
function isEligible({ phase, rules }: Instrument, { type, condition, terms }: Order): boolean {
  if (phase !== 'continuous' || !rules.definition.best) return false;
  const isBasic = (type === 'limit' || type === 'market') && condition !== 'boc';
  return isBasic && !terms.restriction && (terms.account ?? 'A') === 'A';
}

/** An executor that has none of its own serves its own customers. */
function quoteFor({ bestQuotes = [], context }: Instrument, order: Order): BestQuote | undefined {
  const { member } = order;
  const executor = context.members.member(member)?.bestExecutor ?? member;
  const quote = bestQuotes.find(
    ({ side, enteredBy }) => side !== order.side && enteredBy.member === executor,
  );
  return quote && order.remaining <= quote.size && quote.reserve >= quote.size ? quote : undefined;
}

/** The book's average price for the whole order plus the offset, rounded in the customer's favour. */
function priceFor(instrument: Instrument, order: Order, offset: number): number {
  const quantity = BigInt(order.remaining);
  let value = BigInt(offset) * quantity;
  let open = order.remaining;
  for (const level of instrument.oppositeOf(order.side).limits.levels()) {
    const taken = Math.min(open, level.quantity);
    value += BigInt(level.price) * BigInt(taken);
    if ((open -= taken) === 0) break;
  }
  const divisor = quantity * PRICE_STEP;
  return Number(((order.side === 'buy' ? value : value + divisor - 1n) / divisor) * PRICE_STEP);
}

/** The price must keep to the quote's boundary, and clear of the best limit on the customer's side. */
function isAllowed(
  instrument: Instrument,
  side: Side,
  price: number,
  { boundary }: BestQuote,
): boolean {
  const { limits } = instrument.sideOf(side);
  if (price <= 0 || price > MAX_PRICE) return false;
  if (limits.best && !limits.isBetter(price, limits.best.price)) return false;
  return boundary === NO_PRICE || (side === 'buy' ? price >= boundary : price <= boundary);
}

/** The executor's quote becomes an order for each thing that it must do, if its guards allow. */
function draftOrders(
  instrument: Instrument,
  { id, side, enteredBy }: BestQuote,
  customer: Order,
  price: number,
): Order[] | undefined {
  const trader = instrument.traderOf(enteredBy);
  const book = instrument.bookOf(trader);
  const ahead = instrument.sideOf(side).quantityThrough(price);
  const common = { id, price, type: 'limit', condition: 'ioc', terms: PLAIN_TERMS } as const;
  const requests: OrderRequest[] = [{ ...common, side, quantity: customer.remaining }];
  if (ahead > 0) requests.push({ ...common, side: customer.side, quantity: ahead });

  if (requests.some((request) => checkGuards(instrument, book, trader, request))) return undefined;
  return requests.map((request) => instrument.draft(enteredBy, request));
}

/** The book's orders at the BEST price or better trade first, with the executor and at their limits. */
function serveBook(instrument: Instrument, order: Order): void {
  const opposite = instrument.oppositeOf(order.side);
  accept(instrument, order, 'triggered');
  let price = NO_PRICE;
  while (order.remaining > 0) {
    const resting = opposite.first!;
    price = resting.price;
    executeIncoming(instrument, order, resting, price, 'continuous');
    if (resting.hidden > 0) refillPeak(instrument, resting);
    notePrice(instrument, price);
  }
  setReferencePrice(instrument, price);
  testNotedPrices(instrument);
}

/** Executes a new order whole against its member's executor. If not, it goes to the book. */
export function executeAtBest(instrument: Instrument, order: Order): boolean {
  const quote = isEligible(instrument, order) ? quoteFor(instrument, order) : undefined;
  if (!quote || instrument.oppositeOf(order.side).market.first) return false;
  const quantity = order.remaining;
  if (executableQuantity(instrument, order) < quantity) return false;
  const price = priceFor(instrument, order, quote.offset);
  if (!isAllowed(instrument, order.side, price, quote)) return false;
  const [counterpart, forBook] = draftOrders(instrument, quote, order, price) ?? [];
  if (!counterpart) return false;

  if (forBook) serveBook(instrument, forBook);
  accept(instrument, counterpart, 'triggered');
  const [buy, sell] = order.side === 'buy' ? [order, counterpart] : [counterpart, order];
  execute(instrument, buy, sell, price, quantity, 'best', order.side);
  instrument.bestQuotes = instrument.bestQuotes!.map((other) =>
    other === quote ? { ...quote, reserve: quote.reserve - quantity } : other,
  );
  return true;
}
