import type { ScheduleCommand } from '../messages/trading-day.js';
import type { Phase, TradeKind } from '../vocabulary.js';
import type { RiskLimit, SizeLimit, Stop, Target, ThresholdReached } from './risk-controls.js';

export type * from './risk-controls.js';

/** What a desk can ask a partition. A reply is plain data of at most 100 KB. */
export type MarketQuestion =
  | { kind: 'prices'; instrument: string }
  /** Gives the quantity that each member has ever traded on the instrument's book. */
  | { kind: 'activity'; instrument: string; members: readonly string[] }
  /** Gives the `reason` and `message` if that passes a size limit set for the user, or else null. */
  | {
      kind: 'size';
      instrument: string;
      member: string;
      user: string;
      quantity: number;
      price: number;
    }
  /** Has the partition tell the public of a mistrade. Its book and its risk use stay as they are. */
  | {
      kind: 'reversed';
      instrument: string;
      tradeId: string;
      tradeKind: TradeKind;
      price: number;
      quantity: number;
      tradeTimeMs: number;
    }
  /** Gives a `UsePage`. */
  | { kind: 'use'; member: string; product?: string | undefined; after?: string | undefined }
  // The reply to these says that they are in force. A limit with no bound removes the old one.
  | { kind: 'set-limit'; limit: RiskLimit }
  | { kind: 'set-size-limit'; limit: SizeLimit }
  /** For a new partition: replaces the member's size limits that name no product. */
  | { kind: 'set-venue-size-limits'; member: string; limits: readonly SizeLimit[] }
  /** Replaces all the member's stops, and gives the number of orders and quote sides cancelled. */
  | { kind: 'set-stops'; member: string; stops: readonly Stop[] };

/**
 * The reply to `prices`: what the public sees at that moment. An absent price is `NO_PRICE`. The
 * reply is null if the instrument is so new that its partition does not have it yet.
 */
export interface Prices {
  phase: Phase;
  /** The instrument's trading day, like `2026-01-05`. */
  day: string;
  /** How often the instrument has closed. */
  daysEnded: number;
  /** How often it has been suspended. */
  suspensions: number;
  referencePrice: number;
  /** The best visible limits, in continuous trading only. */
  bid: number;
  ask: number;
  /** The days on which it settles, unless they are Xetra's. */
  settlement?: Pick<ScheduleCommand, 'weekdays' | 'holidays'>;
  isStrategy?: true;
}

/** What a desk is told without asking. */
export type MarketNews =
  | { kind: 'day-ended'; instrument: string; daysEnded: number }
  | { kind: 'suspended'; instrument: string; suspensions: number }
  /** `released` comes once no party holds that very target any more. */
  | ({ kind: 'stopped' } & Target)
  | ({ kind: 'released' } & Target)
  | ThresholdReached;

/** What a venue is told at its first start after a restore. */
export interface Restoration {
  /** Above every id that the venue can have given before, also after its backup. */
  readonly idFloor: number;
  readonly halted: boolean;
}
