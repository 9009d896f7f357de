import type { FeatureCommand } from '../desks/features.js';
import type { DeskName } from '../desks/names.js';
import type { Range } from '../values/range.js';
import type {
  Allocation,
  Condition,
  DayPhase,
  GuardedPhase,
  ModelName,
  OrderType,
  PhaseRequest,
  QuoteKind,
  Side,
} from '../vocabulary.js';
import type { Requirements } from './requirements.js';
import type { UserInput } from './schemas.js';
import type { OrderTerms } from './terms.js';

export type * from './model-ops.js';

// The inner commands. Prices are millionths (`NO_PRICE` if absent), and times are milliseconds.
// `instrument` is writable because the router replaces a mnemonic by the instrument's id.

interface OnBehalf {
  /** The member for whom a specialist gives the command. */
  readonly onBehalfOf?: string;
}

export interface OrderCommand extends OnBehalf {
  readonly op: 'order';
  instrument: string;
  readonly id: string;
  readonly side: Side;
  readonly type: OrderType;
  readonly quantity: number;
  readonly price: number;
  readonly condition: Condition | undefined;
  readonly terms: OrderTerms;
}

/** The value of each field that a modify leaves as it is. */
export const UNCHANGED = -1;

export interface ModifyCommand extends OnBehalf {
  readonly op: 'modify';
  instrument: string;
  readonly id: string;
  readonly price: number;
  readonly quantity: number;
  readonly remaining: number;
  readonly stopPrice: number;
  readonly peak: number;
}

export interface CancelCommand extends OnBehalf {
  readonly op: 'cancel';
  instrument: string;
  readonly id: string;
}

export interface QuoteSide {
  readonly price: number;
  /** 0 withdraws the side, but leaves the price of an issuer's or specialist's quote standing. */
  readonly quantity: number;
}

export interface QuoteCommand extends OnBehalf {
  readonly op: 'quote';
  instrument: string;
  readonly id: string;
  readonly bid: QuoteSide | undefined;
  readonly ask: QuoteSide | undefined;
  readonly kind: QuoteKind;
  readonly terms: OrderTerms;
}

export type EntryCommand = OrderCommand | ModifyCommand | CancelCommand | QuoteCommand;

export interface MassCancelCommand {
  readonly op: 'mass-cancel';
  instrument?: string;
  readonly scope: 'member' | 'session';
  readonly side?: Side;
}

export interface CrossRequestCommand {
  readonly op: 'cross-request';
  instrument: string;
  readonly id?: string;
  readonly quantity: number;
}

export interface BookCommand {
  readonly op: 'book';
  instrument: string;
  /** Price levels on each side; all of them if absent. */
  readonly depth?: number;
  readonly definition?: boolean;
}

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

export interface InstrumentCommand {
  readonly op: 'instrument';
  instrument: string;
  readonly check?: true;
  readonly mnemonic?: string;
  readonly name?: string;
  readonly product: string;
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
}

export interface PhaseCommand {
  readonly op: 'phase';
  instrument?: string;
  readonly phase: PhaseRequest;
  /** For an IPO auction. */
  readonly range?: PriceRange;
}

export interface CorporateActionCommand {
  readonly op: 'corporate-action';
  instrument: string;
  readonly exDay?: string;
  readonly referencePrice?: number;
}

export interface ScheduleCommand {
  readonly op: 'schedule';
  readonly id: string;
  readonly timeZone: string;
  /** 1 is Monday and 7 is Sunday. */
  readonly weekdays: readonly number[];
  readonly holidays: readonly string[];
  readonly randomEndMs: number;
  /** `at` is a local time, as `HH:mm:ss.SSS`. */
  readonly phases: readonly { readonly at: string; readonly phase: DayPhase }[];
}

export interface MemberCommand {
  readonly op: 'member';
  readonly id: string;
  readonly selfMatchPrevention?: boolean;
  /** The clearing member whose client this one is; null ends that. */
  readonly clearer?: string | null;
  /** The member that executes this one's BEST orders; null ends that. */
  readonly bestExecutor?: string | null;
  readonly users?: readonly Readonly<UserInput>[];
}

export interface MembersCommand {
  readonly op: 'members';
  readonly id?: string;
  /** The last member of the page before. */
  readonly after?: string;
}

export interface TokenCommand {
  readonly op: 'token';
  readonly id: string;
  readonly user?: string;
  readonly replace?: boolean;
  readonly revoke?: boolean;
}

export interface SyncCommand {
  readonly op: 'sync';
  readonly desk?: DeskName;
}

export type Command =
  | OrderCommand
  | ModifyCommand
  | CancelCommand
  | QuoteCommand
  | MassCancelCommand
  | CrossRequestCommand
  | BookCommand
  | InstrumentCommand
  | PhaseCommand
  | CorporateActionCommand
  | ScheduleCommand
  | MemberCommand
  | MembersCommand
  | TokenCommand
  | SyncCommand
  | FeatureCommand;
