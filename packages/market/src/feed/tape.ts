import {
  BUY,
  INSTRUMENT,
  NO_SIDE,
  REQUEST,
  REVERSAL,
  SELL,
  TIME,
  TRADE,
  type FeedRequest,
  type PublicRecords,
} from '@parkett/feed';
import {
  definedOnly,
  formatTime,
  parseTradeId,
  presentEvent,
  TRADE_KINDS,
  type MarketEvent,
  type MarketQuestion,
  type PublicCrossRequest,
  type Side,
} from '@parkett/protocol';

type Reversal = Extract<MarketQuestion, { kind: 'reversed' }>;

export function sideCode(side: Side | undefined): number {
  if (side === undefined) return NO_SIDE;
  return side === 'buy' ? BUY : SELL;
}

/** Gathers a market's public records. Nothing reaches the feed but what is written here. */
export class Tape {
  private records: PublicRecords = [];
  private instrument: string | undefined = undefined;
  private timeMs = 0;

  constructor(private readonly clock: { readonly nowMs: number }) {}

  /** The list to which this instrument's next record is to be added. */
  about(instrument: string): PublicRecords {
    const { records } = this;
    if (this.timeMs !== this.clock.nowMs || records.length === 0) {
      records.push(TIME, (this.timeMs = this.clock.nowMs));
    }
    if (this.instrument !== instrument) records.push(INSTRUMENT, (this.instrument = instrument));
    return records;
  }

  /** The records since the last call. They can be read without those before them. */
  take(): PublicRecords {
    const { records } = this;
    this.records = [];
    this.instrument = undefined;
    return records;
  }

  /** Copies the public fields of the events that have any, each by name. */
  hear(event: MarketEvent): void {
    if (event.event === 'trade') {
      const { instrument, tradeId, price, quantity, kind, aggressor } = event;
      const kindCode = TRADE_KINDS.indexOf(kind);
      this.about(instrument).push(TRADE, tradeId, price, quantity, kindCode, sideCode(aggressor));
    } else if (event.event === 'cross-request') {
      const shown = presentEvent(event, this.clock.nowMs) as PublicCrossRequest;
      const { time, quantity, from, until } = shown;
      this.request(event.instrument, { event: 'cross-request', time, quantity, from, until });
    } else if (event.event === 'addressed' && event.everyone) {
      if (event.body.event !== 'quote-request') return;
      const { instrument, side, quantity } = event.body;
      const time = formatTime(this.clock.nowMs);
      this.request(instrument, definedOnly({ event: 'quote-request', time, side, quantity }));
    }
  }

  /** A mistrade. One that was made off the book is taken back where it was published. */
  reverse({ instrument, tradeId, price, quantity, tradeKind }: Reversal): void {
    const name = parseTradeId(tradeId);
    if (name?.letter !== 'T') return;
    this.about(instrument).push(
      REVERSAL,
      name.number,
      price,
      quantity,
      TRADE_KINDS.indexOf(tradeKind),
    );
  }

  private request(instrument: string, request: FeedRequest): void {
    this.about(instrument).push(REQUEST, JSON.stringify(request));
  }
}
