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
} from '@parkett/schema';

type Reversal = Extract<MarketQuestion, { kind: 'reversed' }>;

export function sideCode(side: Side | undefined): number {
  if (side === undefined) return NO_SIDE;
  return side === 'buy' ? BUY : SELL;
}

const MAX_KEPT_FIELDS = 1 << 16;

/** The null makes V8 store any value in it from the start, and never convert it. */
function emptyRecords(): PublicRecords {
  return [null];
}

/** Gathers a market's public records. Nothing reaches the feed but what is written here. */
export class Tape {
  /** Written by index and used again, since growing a new list for each batch costs far more. */
  private records = emptyRecords();
  private length = 0;
  private instrument: string | undefined = undefined;
  private timeMs = 0;

  constructor(private readonly clock: { readonly nowMs: number }) {}

  /** Begins a record about this instrument. Its fields follow with `put`. */
  begin(instrument: string, code: number): this {
    if (this.timeMs !== this.clock.nowMs || this.length === 0) {
      this.put(TIME).put((this.timeMs = this.clock.nowMs));
    }
    if (this.instrument !== instrument) this.put(INSTRUMENT).put((this.instrument = instrument));
    return this.put(code);
  }

  put(field: unknown): this {
    this.records[this.length++] = field;
    return this;
  }

  /** The records since the last call. They can be read without those before them. */
  take(): PublicRecords {
    const taken = this.records.slice(0, this.length);
    if (this.length > MAX_KEPT_FIELDS) this.records = emptyRecords();
    this.length = 0;
    this.instrument = undefined;
    return taken;
  }

  /** Copies the public fields of the events that have any, each by name. */
  hear(event: MarketEvent): void {
    if (event.event === 'trade') {
      const { instrument, tradeId, price, quantity, kind, aggressor } = event;
      const kindCode = TRADE_KINDS.indexOf(kind);
      this.begin(instrument, TRADE).put(tradeId).put(price).put(quantity);
      this.put(kindCode).put(sideCode(aggressor));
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
    this.begin(instrument, REVERSAL).put(name.number).put(price).put(quantity);
    this.put(TRADE_KINDS.indexOf(tradeKind));
  }

  private request(instrument: string, request: FeedRequest): void {
    this.begin(instrument, REQUEST).put(JSON.stringify(request));
  }
}
