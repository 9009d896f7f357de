import type { Side } from '../vocabulary.js';

// The operator sees every field. The comments say who else does.

/** A respondent is told only that the RFQ has `ended`. */
export type RfqEnding =
  'executed' | 'cancelled' | 'timed-out' | 'expired' | 'stopped' | 'suspended';

export interface PublicRfq {
  instrument: string;
  ref: string;
  /** The requester. */
  id?: string;
  /** The requester, and the respondents that it named. */
  member?: string;
  client?: string;
  side?: Side;
  quantity: number;
  settlementDays: number;
  endsAt: string;
  /** The requester. */
  respondents?: string[];
  autoEx?: { limit?: string; minimumQuotes: number };
  /** The requester, and the smart respondents. */
  smart?: true;
  /** Nobody else. */
  smartRespondents?: string[];
}

export interface RfqEvent extends PublicRfq {
  event: 'rfq';
  status: 'open' | 'changed' | 'restated' | 'ended' | RfqEnding;
  /** The requester: why AutoEx did not execute. */
  message?: string;
}

export interface PublicRfqQuote {
  instrument: string;
  ref: string;
  /** The requester. Each update has a new name, so a name stands for its prices. */
  quote?: string;
  /** The respondent. */
  id?: string;
  /** The respondent, and the requester if it named that respondent. */
  member?: string;
  bid?: string;
  ask?: string;
  quantity: number;
  expiresAt?: string;
}

export type RfqQuoteEnding = 'replaced' | 'executed' | 'expired' | 'withdrawn' | 'stopped';

export interface RfqQuoteEvent extends PublicRfqQuote {
  event: 'rfq-quote';
  status: 'firm' | 'restated' | RfqQuoteEnding;
}

export interface RfqDeclinedEvent {
  event: 'rfq-declined';
  instrument: string;
  ref: string;
  member: string;
}

export interface RfqListEvent {
  event: 'rfq-list';
  instrument?: string;
  rfqs: (PublicRfq & { quotes: PublicRfqQuote[] })[];
  /** The `after` that gives the next page, if there is one. */
  next?: string;
}

export type EnlightEvent = RfqEvent | RfqQuoteEvent | RfqDeclinedEvent | RfqListEvent;
