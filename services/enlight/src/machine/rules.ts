import { checkMinimum, checkRange, type Size } from '@parkett/desk';
import {
  NO_PRICE,
  Rejection,
  type InstrumentCommand,
  type Prices,
  type RfqCommand,
  type RfqQuoteCommand,
} from '@parkett/schema';
import type { Rfq } from './rfq.js';

const DEFAULT_DURATION_MS = 5 * 60_000;

/** With no list of respondents, an instrument has every member as one. */
export function checkRegistered(member: string, definition: InstrumentCommand): void {
  const { respondents, instrument } = definition;
  if (respondents === undefined || respondents.includes(member)) return;
  throw new Rejection(
    'not-a-respondent',
    `${member} is no respondent for ${instrument}, which has ${respondents.join(', ') || 'none'}`,
  );
}

/** Those that the RFQ names. By default a smart one names nobody, and any other all who registered. */
export function namedRespondents(
  { respondents, smart }: RfqCommand,
  requester: string,
  definition: InstrumentCommand,
): readonly string[] {
  if (respondents === undefined) {
    const registered = smart ? [] : (definition.respondents ?? []);
    return [...new Set(registered)].filter((member) => member !== requester);
  }
  if (respondents.includes(requester)) {
    throw new Rejection('cross-trade', `${requester} cannot be a respondent of its own RFQ`);
  }
  for (const member of respondents) checkRegistered(member, definition);
  return respondents;
}

/** How long the RFQ runs. With AutoEx it ends with the collection of quotes. */
export function lifetimeMs(command: RfqCommand, definition: InstrumentCommand): number {
  const { maximumRfqDurationMs: mostMs = Infinity } = definition;
  const afterMs = command.autoEx?.afterMs;
  const durationMs = command.durationMs ?? afterMs ?? Math.min(DEFAULT_DURATION_MS, mostMs);
  if (durationMs > mostMs) {
    throw new Rejection('invalid-value', `an RFQ may run for ${mostMs}ms, not for ${durationMs}ms`);
  }
  if (afterMs !== undefined && afterMs > durationMs) {
    throw new Rejection(
      'invalid-value',
      `autoEx.after must be at most the duration, ${durationMs}ms`,
    );
  }
  return afterMs ?? durationMs;
}

export function checkRfqMinimum(size: Size, definition: InstrumentCommand): void {
  checkMinimum(definition.minimumRfqValue ?? definition.largeInScale, size, definition);
}

/** Against the book's best limits if it has both, and else against the reference price. */
export function checkRfqPrice(price: number, prices: Prices, definition: InstrumentCommand): void {
  const { bid, ask, referencePrice } = prices;
  const hasBoth = bid !== NO_PRICE && ask !== NO_PRICE;
  checkRange(price, hasBoth ? [bid, ask] : [referencePrice, referencePrice], definition);
}

export function checkQuoteFits({ side, quantity }: Rfq, quote: RfqQuoteCommand): void {
  if ((quote.quantity ?? quantity) !== quantity) {
    throw new Rejection('invalid-quantity', `a quote must be for the RFQ's quantity, ${quantity}`);
  }
  if (side === undefined || (side === 'buy' ? quote.bid : quote.ask) === undefined) return;
  const wanted = side === 'buy' ? 'an ask' : 'a bid';
  throw new Rejection('wrong-side', `the requester wants to ${side}, so quote only ${wanted}`);
}
