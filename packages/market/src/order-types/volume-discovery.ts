import { SpanIndex, type Span } from '@parkett/book';
import { MAX_PRICE } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { execute } from '../core/ledger.js';
import type { Attachment, Order } from '../core/order.js';
import { leastFactor } from '../core/rules.js';
import { isInsideRanges } from '../safeguards/price-ranges.js';

/** The hidden part of a volume discovery order, filed under the midpoints at which it can execute. */
class Offer implements Attachment {
  private span: Span<Order> | undefined = undefined;

  constructor(
    private readonly index: SpanIndex<Order>,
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
    this.span = this.index.add(order, low, high, [buys ? -order.price : order.price, order.time]);
  }

  detach(): void {
    if (this.span) this.index.remove(this.span);
    this.span = undefined;
  }
}

export class MidpointOffers {
  private readonly buys = new SpanIndex<Order>();
  private readonly sells = new SpanIndex<Order>();

  constructor(private readonly instrument: Instrument) {}

  add(order: Order): void {
    order.attachment = new Offer(order.side === 'buy' ? this.buys : this.sells, order);
  }

  /** Hidden parts meet at the mean of the best visible limits. That moves no limit, and so no midpoint. */
  match(): void {
    const { instrument, buys, sells } = this;
    const { bids, asks } = instrument;
    if (buys.isEmpty || sells.isEmpty || bids.marketOrders + asks.marketOrders > 0) return;
    const midpoint = (bids.bestVisible!.price + asks.bestVisible!.price) / 2;
    if (!isInsideRanges(instrument, midpoint)) return;
    for (;;) {
      const buy = buys.firstAt(midpoint);
      const sell = buy && sells.firstAt(midpoint);
      if (!buy || !sell) return;
      execute(instrument, buy, sell, midpoint, Math.min(buy.hidden, sell.hidden), 'midpoint');
    }
  }
}
