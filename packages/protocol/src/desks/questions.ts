import type { Phase } from '../vocabulary.js';

/** What a desk can ask a partition. A reply is plain data of at most 100 KB. */
export type MarketQuestion = { kind: 'prices'; instrument: string };

/**
 * The reply to `prices`: what the public sees at that moment. An absent price is `NO_PRICE`. The
 * reply is null if the instrument is so new that its partition does not have it yet.
 */
export interface Prices {
  phase: Phase;
  /** The instrument's trading day, like `2026-01-05`. */
  day: string;
  referencePrice: number;
  /** The best visible limits, in continuous trading only. */
  bid: number;
  ask: number;
}

/** What a desk is told without asking. */
export type MarketNews = { kind: 'day-ended'; instrument: string };
