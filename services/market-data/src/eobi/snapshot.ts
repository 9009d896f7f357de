import type { InstrumentState, ShownOrder } from '@parkett/feed';
import { EOBI, MessageWriter, type EobiField } from '@parkett/t7';
import { MAX_COUNT, showOrder, showPhase, showStatistics } from './fields.js';
import type { Product } from './products.js';

const SIMPLE_INSTRUMENT = 1;

/** The best level of both sides first, and within a level the two sides in turn. */
function* zigZag({ book }: InstrumentState): Generator<ShownOrder> {
  const queues = book.sides.map(
    (levels) => new Map(levels.top().map(([price]) => [price, [] as ShownOrder[]])),
  );
  for (const order of book.orders.values()) queues[order.side]!.get(order.price)!.push(order);
  const [bids = [], asks = []] = queues.map((levels) => [...levels.values()]);
  for (let level = 0; level < Math.max(bids.length, asks.length); level++) {
    const [buys, sells] = [bids[level] ?? [], asks[level] ?? []];
    for (let place = 0; place < Math.max(buys.length, sells.length); place++) {
      if (place < buys.length) yield buys[place]!;
      if (place < sells.length) yield sells[place]!;
    }
  }
}

/** The messages that give a product's books as they are after its last incremental message. */
export function snapshotOf(product: Product): Buffer {
  const writer = new MessageWriter<EobiField>();
  let number = 0;
  writer.add(EOBI.ProductSummary, product.session!, {
    MsgSeqNum: number++,
    LastMsgSeqNumProcessed: product.number,
  });
  for (const { state, securityId } of product.instruments) {
    const lastTradeMs = state.latest.trades.at(-1)?.[5];
    writer.add(EOBI.InstrumentSummary, showPhase(state), {
      MsgSeqNum: number++,
      SecurityID: securityId,
      LastUpdateTime: 1000 * state.timeMs,
      TrdRegTSExecutionTime: lastTradeMs && 1000 * lastTradeMs,
      TotNoOrders: Math.min(state.book.orders.size, MAX_COUNT),
      ProductComplex: SIMPLE_INSTRUMENT,
      groups: { MDInstrumentEntryGrp: showStatistics(state) },
    });
    for (const order of zigZag(state))
      writer.add(EOBI.SnapshotOrder, showOrder(order), { MsgSeqNum: number++ });
  }
  return writer.take();
}
