import type { Dealer, Workflow } from '@parkett/desk';
import type { Labels, Peg, RfqQuoteEnding, Side } from '@parkett/schema';

export interface Quote extends Dealer {
  /** The venue's name for it. */
  readonly name: string;
  readonly id: string;
  readonly bid?: number;
  readonly ask?: number;
  readonly expiresAtMs?: number;
}

/** Its `others` are the respondents, both named and smart. */
export interface Rfq extends Workflow {
  readonly side?: Side;
  readonly quantity: number;
  readonly settlementDays: number;
  readonly client?: string;
  labels?: Labels;
  readonly named: readonly string[];
  readonly smart: boolean;
  readonly beganAtMs: number;
  /** With AutoEx, this is the end of the collection. */
  readonly endsAtMs: number;
  readonly autoEx?: { limit?: number | Peg; readonly minimumQuotes: number };
  /** The firm ones, oldest first. A respondent has at most one. */
  quotes: Quote[];
  /** Each respondent's last quote, if that is firm no more. */
  endedQuotes?: (Quote & { readonly ending: RfqQuoteEnding })[];
  /** Why AutoEx did not execute. */
  message?: string;
  quoteCount: number;
  /** The requester's sides on which it has ever been quoted. */
  sidesQuoted: Side[];
  quotedBy: string[];
  declinedBy: string[];
}

/** The price at which the requester can trade on this side. */
export function priceFor(side: Side, quote: Quote): number | undefined {
  return side === 'buy' ? quote.ask : quote.bid;
}

export function isAtOrBetter(side: Side, price: number, limit: number): boolean {
  return side === 'buy' ? price <= limit : price >= limit;
}

/** The earliest time at which something happens to the RFQ by itself. */
export function dueMsOf({ endsAtMs, quotes }: Rfq): number {
  return Math.min(endsAtMs, ...quotes.map(({ expiresAtMs }) => expiresAtMs ?? Infinity));
}

/** A later command's labels take the place of the RFQ's, one by one. */
export function labelsAfter(rfq: Rfq, { labels }: { labels?: Labels }): Labels | undefined {
  return labels ? { ...rfq.labels, ...labels } : rfq.labels;
}
