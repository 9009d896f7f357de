import { SpanIndex, type Span } from '@parkett/book';
import { MAX_PRICE, NO_PRICE } from '@parkett/schema';
import type { MidpointHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import { cancel, execute } from '../core/ledger.js';
import { byOrderId, type Attachment, type Order } from '../core/order.js';
import { isInsideRanges } from '../core/price-ranges.js';
import { leastFactor } from '../core/rules.js';
import { isSelfMatch } from '../core/self-match.js';

/** The hidden part of a volume discovery order, filed under the midpoints at which it can execute. */
class Offer implements Attachment {
  private span: Span<Order> | undefined = undefined;

  constructor(
    private readonly offers: MidpointOffers,
    private readonly order: Order,
  ) {
    this.refresh();
  }

  refresh(): void {
    this.detach();
    const { order } = this;
    if (order.hidden === 0) return;
    const buys = order.side === 'buy';
    const { midpointLimit } = order.terms;
    const worthEnoughFrom = leastFactor(order.instrument.rules.minimumMidpointValue, order.hidden);
    const low = Math.max(worthEnoughFrom, buys ? 0 : midpointLimit);
    const high = buys ? midpointLimit : MAX_PRICE;
    if (low > high) return;
    this.span = this.offers.file(order, low, high);
  }

  detach(): void {
    if (this.span) this.offers.unfile(this.span);
    this.span = undefined;
  }
}

export class MidpointOffers implements MidpointHooks {
  hasBothSides = false;
  /** A midpoint at which none of the present offers meet, so that most commands search nothing. */
  private exhaustedAt = NO_PRICE;
  private readonly buys = new SpanIndex<Order>();
  private readonly sells = new SpanIndex<Order>();

  constructor(private readonly instrument: Instrument) {}

  add(order: Order): void {
    order.attachment = new Offer(this, order);
  }

  file(order: Order, low: number, high: number): Span<Order> {
    const buys = order.side === 'buy';
    const rank = [buys ? -order.price : order.price, order.time] as const;
    const span = (buys ? this.buys : this.sells).add(order, low, high, rank);
    this.hasBothSides = !this.buys.isEmpty && !this.sells.isEmpty;
    this.exhaustedAt = NO_PRICE;
    return span;
  }

  unfile(span: Span<Order>): void {
    const index = span.item.side === 'buy' ? this.buys : this.sells;
    index.remove(span);
    if (index.isEmpty) this.hasBothSides = false;
  }

  /** Hidden parts meet at the mean of the best visible limits. That moves no limit, and so no midpoint. */
  match(): void {
    const { instrument, buys, sells } = this;
    const { bids, asks } = instrument;
    if (!this.hasBothSides || bids.marketOrders + asks.marketOrders > 0) return;
    const midpoint = (bids.bestVisible!.price + asks.bestVisible!.price) / 2;
    if (midpoint === this.exhaustedAt || !isInsideRanges(instrument, midpoint)) return;
    for (;;) {
      const buy = buys.firstAt(midpoint);
      const sell = buy && sells.firstAt(midpoint);
      if (!buy || !sell) break;
      const quantity = Math.min(buy.hidden, sell.hidden);
      if (isSelfMatch(buy, sell) && !instrument.context.isFormat1) {
        for (const order of byOrderId([buy, sell]))
          cancel(instrument, order, 'self-match', quantity);
      } else {
        execute(instrument, buy, sell, midpoint, quantity, 'midpoint');
      }
    }
    this.exhaustedAt = midpoint;
  }
}
