// The stored forms hold positions in these lists, so a new value goes at the end of its list.

export const SIDES = ['buy', 'sell'] as const;
export type Side = (typeof SIDES)[number];

export const ORDER_TYPES = [
  'limit',
  'market',
  'stop',
  'stop-limit',
  'trailing-stop',
  'oco',
  'iceberg',
  'volume-discovery',
  'market-to-limit',
  'hidden',
  'on-event',
] as const;
export type OrderType = (typeof ORDER_TYPES)[number];

/** What can stand in a book: an order of any type, or one side of a quote. */
export const ENTRY_TYPES = ['quote', ...ORDER_TYPES] as const;
export type EntryType = (typeof ENTRY_TYPES)[number];

export const CONDITIONS = ['ioc', 'fok', 'boc', 'gtx'] as const;
export type Condition = (typeof CONDITIONS)[number];

export const VALIDITIES = ['day', 'gtd', 'gtc'] as const;
export type Validity = (typeof VALIDITIES)[number];

export const ACCOUNTS = ['A', 'P', 'M', 'R', 'I', 'L'] as const;
export type Account = (typeof ACCOUNTS)[number];

/** Who stands behind a MiFID short code. */
export const AGENT_KINDS = ['algorithm', 'person'] as const;
export const ELECTRONIC_ACCESSES = ['direct', 'sponsored'] as const;

export const QUOTE_KINDS = ['standard', 'matching', 'no-turnover'] as const;
export type QuoteKind = (typeof QUOTE_KINDS)[number];

/** An on-event order waits for a price at or above its `eventPrice` (`up`), or at or below it. */
export const EVENT_DIRECTIONS = ['up', 'down'] as const;
export type EventDirection = (typeof EVENT_DIRECTIONS)[number];

export const AUCTION_PHASES = ['opening-auction', 'intraday-auction', 'closing-auction'] as const;
export type AuctionPhase = (typeof AUCTION_PHASES)[number];

export const RESTRICTIONS = [...AUCTION_PHASES, 'auction'] as const;
export type Restriction = (typeof RESTRICTIONS)[number];

/** The phases that a schedule can name. */
export const DAY_PHASES = [
  'pre-trading',
  'opening-auction',
  'continuous',
  'intraday-auction',
  'closing-auction',
  'trade-at-close',
  'post-trading',
  'closed',
] as const;
/** An IPO auction needs a price range, so no schedule can name it. */
export type DayPhase = (typeof DAY_PHASES)[number] | 'ipo-auction';

/** What a `phase` command can ask for. `resume` lifts a halt or a suspension. */
export const PHASE_REQUESTS = [
  ...DAY_PHASES,
  'halted',
  'suspended',
  'resume',
  'ipo-auction',
] as const;
export type PhaseRequest = (typeof PHASE_REQUESTS)[number];

export const PHASES = [
  ...PHASE_REQUESTS.filter((request) => request !== 'resume'),
  'volatility-interruption',
  'extended-interruption',
  'between-auctions',
  // The continuous auction, with an issuer (`call`) or a specialist (`freeze`)
  'pre-call',
  'call',
  'freeze',
  // The mini auction
  'pre-auction',
  'mini-auction',
  // After an auction that leaves a surplus
  'sponsor-balancing',
  'market-balancing',
] as const;
export type Phase = (typeof PHASES)[number];

/** The phases in which a volatility interruption can begin. */
export const GUARDED_PHASES = ['continuous', ...AUCTION_PHASES] as const;
export type GuardedPhase = (typeof GUARDED_PHASES)[number];

export const MODELS = ['continuous', 'auction', 'mini-auction', 'issuer', 'specialist'] as const;
export type ModelName = (typeof MODELS)[number];

export const ALLOCATIONS = ['time', 'pro-rata'] as const;
export type Allocation = (typeof ALLOCATIONS)[number];

export const TRADE_KINDS = [
  'continuous',
  'auction',
  'midpoint',
  'trade-at-close',
  'lis',
  'otc',
  'enlight',
  'best',
] as const;
export type TradeKind = (typeof TRADE_KINDS)[number];

export const CANCEL_REASONS = [
  'requested',
  'ioc',
  'self-match',
  'expired',
  'mass-cancel',
  'replaced',
  'auction',
  'disconnected',
  'halted',
  'suspended',
  'corporate-action',
  'subscription-right',
  'stopped',
  'market-order-range',
  'quote-protection',
  'delisted',
] as const;
export type CancelReason = (typeof CANCEL_REASONS)[number];

/** `full` is the role of a member's first user, who may do all that the member may. */
export const ROLES = [
  'trader',
  'head-trader',
  'supervisor',
  'back-office',
  'administrator',
  'full',
] as const;
export type Role = (typeof ROLES)[number];
export const TRADING_ROLES: readonly Role[] = ['trader', 'head-trader', 'supervisor', 'full'];
export const ADMINISTERING_ROLES: readonly Role[] = ['administrator', 'full'];

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

/** The events that report an order as it now stands. */
export const ORDER_STATES = [
  'accepted',
  'modified',
  'triggered',
  'restated',
  'stop-moved',
] as const;

/** Who may set a risk limit. */
export const SETTERS = ['exchange', 'clearer', 'member'] as const;
export type Setter = (typeof SETTERS)[number];

export function oppositeOf(side: Side): Side {
  return side === 'buy' ? 'sell' : 'buy';
}
