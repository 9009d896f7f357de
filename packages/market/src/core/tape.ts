import {
  writePublicAddRecord,
  writePublicReduceRecord,
  writePublicReferenceRecord,
  writePublicTimeRecord,
  writePublicTradeRecord,
  type PublicNews,
} from '@parkett/feed';
import { RecordWriter, type Side, type TradeKind } from '@parkett/schema';

/** Gathers a market's public records. Nothing reaches the feed but what is written here. */
export class Tape {
  private readonly writer = new RecordWriter();
  private timeMs = 0;
  private nanos = 0;
  /** The instrument of this entry's last trade, and the time of its incoming order. */
  private tradedIn = 0;
  private incomingTime: number | undefined = undefined;

  constructor(private readonly clock: { readonly nowMs: number; readonly nanos: number }) {}

  add(
    instrument: number,
    id: number,
    side: Side,
    price: number,
    quantity: number,
    priority: number,
  ): void {
    writePublicAddRecord(this.next(), { instrument, id, side, price, quantity, priority });
  }

  reduce(instrument: number, id: number, quantity: number, byTrade: boolean): void {
    writePublicReduceRecord(this.next(), { instrument, id, quantity, byTrade });
  }

  trade(
    instrument: number,
    tradeId: number,
    price: number,
    quantity: number,
    kind: TradeKind,
    aggressor: Side | undefined,
    incomingTime: number | undefined,
  ): void {
    const continues =
      incomingTime !== undefined &&
      incomingTime === this.incomingTime &&
      instrument === this.tradedIn;
    this.tradedIn = instrument;
    this.incomingTime = incomingTime;
    writePublicTradeRecord(this.next(), {
      instrument,
      tradeId,
      price,
      quantity,
      kind,
      aggressor,
      continues,
    });
  }

  reference(instrument: number, price: number): void {
    writePublicReferenceRecord(this.next(), { instrument, price });
  }

  news(...news: PublicNews): void {
    this.next().pack(news);
  }

  /** The records since the last call. The next record overwrites them. */
  take(): Buffer {
    this.incomingTime = undefined;
    return this.writer.take();
  }

  /** Gives the writer for one record, which then has the present time. */
  next(): RecordWriter {
    const { writer, clock } = this;
    if (writer.size === 0 || this.timeMs !== clock.nowMs || this.nanos !== clock.nanos) {
      this.timeMs = clock.nowMs;
      this.nanos = clock.nanos;
      writePublicTimeRecord(writer, { timeMs: this.timeMs, nanos: this.nanos });
    }
    return writer;
  }
}
