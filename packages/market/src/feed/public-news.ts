import {
  definedOnly,
  formatTime,
  parseTradeId,
  presentEvent,
  TRADE_KINDS,
  type CrossRequestEvent,
  type MarketQuestion,
  type PublicCrossRequest,
  type QuoteRequestEvent,
} from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';

// Each of these copies the public fields by name, so that a new field stays private.

export function publishCrossRequest(
  { context, number }: Instrument,
  event: CrossRequestEvent,
): void {
  const { time, quantity, from, until } = presentEvent(event, context.nowMs) as PublicCrossRequest;
  context.tape.news('request', number, { event: 'cross-request', time, quantity, from, until });
}

export function publishQuoteRequest(
  { context, number }: Instrument,
  { side, quantity }: QuoteRequestEvent,
): void {
  const time = formatTime(context.nowMs);
  context.tape.news(
    'request',
    number,
    definedOnly({ event: 'quote-request', time, side, quantity }),
  );
}

/** A mistrade. One that was made off the book is taken back where it was published. */
export function publishReversal(
  { context, number }: Instrument,
  { tradeId, price, quantity, tradeKind }: Extract<MarketQuestion, { kind: 'reversed' }>,
): void {
  const name = parseTradeId(tradeId);
  if (name?.letter !== 'T') return;
  context.tape.news('reversal', number, [
    name.number,
    price,
    quantity,
    TRADE_KINDS.indexOf(tradeKind),
  ]);
}
