import type { Requirements } from '../checks/requirements.js';
import type { Range } from '../values/range.js';
import type { Allocation, GuardedPhase, ModelName, Side } from '../vocabulary.js';

// An instrument as the machines have it. Prices are millionths, and times are milliseconds.

/** Each row holds from the limit of the row before it. The last row has no upper bound. */
export type TickRow = readonly [from: number, tick: number];

export interface PriceRange {
  readonly low: number;
  readonly high: number;
}

export interface MarketBalancing {
  /** For all members, after the sponsors' time. */
  readonly durationMs: number;
  readonly sponsorsFirstMs: number;
  /** How many times its minimum quote a sponsor may take in the sponsors' time. */
  readonly sponsorMultiple: number;
}

/** The orders of a cross are due from `fromMs` until `untilMs` after its request. */
export interface CrossRules {
  readonly fromMs: number;
  readonly untilMs: number;
  readonly minimumQuantity: number;
  readonly maximumQuantity?: number;
}

export interface SubscriptionRight {
  readonly lastTradingDay: string;
  readonly endsAt?: string;
  readonly firstTradingDay?: string;
  /** With this, the first day begins with an IPO auction, and the last day is one. */
  readonly ipoRange?: PriceRange;
}

/** Buying one of a strategy trades `ratio` of this instrument, on this side. */
export interface Leg {
  readonly instrument: string;
  readonly side: Side;
  readonly ratio: number;
}

export interface InstrumentCommand {
  readonly op: 'instrument';
  instrument: string;
  readonly check?: true;
  readonly mnemonic?: string;
  readonly name?: string;
  readonly product: string;
  /** The control machine fills these two in. An instrument of format 1 has neither. */
  readonly securityId?: number;
  readonly marketSegmentId?: number;
  readonly currency: string;
  readonly ticks: readonly TickRow[];
  readonly referencePrice?: number;
  readonly lot: number;
  readonly minimumQuantity: number;
  readonly quotation: 'unit' | 'percent';
  readonly model: ModelName;
  readonly allocation: Allocation;
  /** The issuer or the specialist. */
  readonly provider?: string;
  /** The longest call, freeze or mini auction, if not the model's own. */
  readonly maximumCallMs?: number;
  readonly marketOrderRange?: Range;
  readonly best: boolean;
  readonly hiddenOrders: boolean;
  /** Whether the public sees the depth of the book in auctions. */
  readonly openBook: boolean;
  readonly marketBalancing?: MarketBalancing;
  /** With these, a cross that was not announced is rejected. */
  readonly crossRequests?: CrossRules;
  readonly dynamicRange?: Range;
  readonly staticRange?: Range;
  readonly extendedRange?: Range;
  readonly aceRanges: readonly Range[];
  /** The phases whose interruptions follow the ACE model; the others have a single one. */
  readonly acePhases: readonly GuardedPhase[];
  readonly interruptionMs: number;
  readonly randomEndMs?: number;
  readonly priceWithoutTurnover: boolean;
  /** Amounts of money stay decimal text, since they can pass 2^53. See `parseAmount`. */
  readonly minimumMidpointValue?: string;
  readonly minimumIcebergValue?: string;
  readonly minimumPeakValue?: string;
  readonly largeInScale?: string;
  readonly offBookRange?: Range;
  readonly mistradeRange?: Range;
  readonly mistradeWindowMs?: number;
  readonly respondents?: readonly string[];
  readonly smartRespondents?: readonly string[];
  readonly minimumRfqValue?: string;
  readonly maximumRfqDurationMs?: number;
  readonly maximumQuantity?: number;
  readonly maximumValue?: string;
  readonly priceCheck?: Range;
  readonly settlementDays: number;
  readonly selfMatch: 'continue' | 'stop-at-level';
  readonly designatedSponsors: readonly string[];
  readonly marketMakers: readonly string[];
  readonly sponsorRequirements?: Requirements;
  readonly marketMakerRequirements?: Requirements;
  readonly schedule?: string;
  readonly subscriptionRight?: SubscriptionRight;
  readonly providerRequirements?: Requirements;
  /** One for each of `aceRanges`, in place of `interruptionMs`. */
  readonly aceDurationsMs?: readonly number[];
  /** What one unit is worth for each point of its price, as decimal text. */
  readonly multiplier?: string;
  readonly lastTradingDay?: string;
  /** With these it is a strategy. */
  readonly legs?: readonly Leg[];
}
