import type { CancelReason } from './vocabulary.js';

const CORE_REASONS = {
  malformed: 'The message is not a command, or has an unknown, missing or mistyped field',
  'not-supported': 'The trading model of the instrument, or this venue, does not offer that',
  'missing-field': 'The order type or command needs a field that is absent',
  'field-not-allowed': 'A field does not go with the order type or with another field',
  'invalid-price': 'A price is not positive, too large or has too many decimals',
  'invalid-quantity': 'A quantity is not a positive whole number, or too large',
  'invalid-value': 'A range, amount, duration or other value is out of bounds',
  'invalid-peak': 'The peaks of an iceberg do not fit its quantity or each other',
  'too-many-peaks': 'An iceberg would be refilled too many times',
  'condition-not-allowed': 'The execution condition does not go with this order',
  'restriction-not-allowed': 'The trading restriction does not go with this order type',
  'trade-at-close-not-allowed': 'Only unrestricted market and limit orders may opt in',
  'lean-persistent': 'An order cannot be both lean and persistent',
  'high-frequency': 'The orders of a high-frequency user must be lean and non-persistent',
  'invalid-member': 'The fields of a member contradict each other, or what the venue holds',
  'invalid-instrument': 'The fields of an instrument contradict each other',
  'invalid-schedule': 'The time zone, holidays or phases of a schedule are unusable',
  'off-tick': 'A price is not on the tick of the instrument',
  'off-lot': 'A quantity is not a multiple of the lot',
  'below-minimum': 'A quantity, or the value of an iceberg or its peak, is too small',
  'duplicate-id': 'The member has a live order or quote with this id',
  'unknown-order': 'The member has no live order with this id',
  'no-reference-price': 'The order needs a reference price, and the instrument has none yet',
  'invalid-expiry': 'The expiry date has passed, or lies further ahead than the model allows',
  'not-in-this-phase': 'The phase of the instrument does not allow the command',
  'fok-not-filled': 'A fill-or-kill order cannot be executed whole',
  'boc-would-execute': 'A book-or-cancel order would be executed at once',
  'crossed-quote': 'The bid of a quote is not below its ask',
  'self-match-prevention-off': 'The member has self-match prevention off, and sent a crossId',
  'book-full': 'One side of the book holds as much as it can',
  'instrument-fault': 'The instrument was halted because its book broke an invariant',
  'unknown-instrument': 'No instrument has this id or mnemonic',
  'unknown-product': 'No listed instrument belongs to this product',
  'unknown-member': 'No member has this id',
  'unknown-user': 'The member has no user with this id',
  'unknown-schedule': 'No schedule has this name',
  'instrument-conflict':
    'The id, mnemonic, product or a numeric id clashes with a listed instrument',
  'token-exists': 'The user has a token or password already, and `replace` was not given',
  'limit-reached': 'The venue holds as many of these as it can',
  'not-permitted': 'The sender may not give this command',
  throttled: 'The session sends faster than its limit',
  overloaded: 'A queue of the venue is full',
  'share-exceeded': 'The member has used up the share that the message names',
  damaged: 'The partition or desk is closed, because its stored data is damaged',
  unavailable: 'The service that takes the command is not running',
  'too-large': 'The command is too large to be stored',
  'disk-full': 'The disk is nearly full, so only cancels are taken',
  'memory-full': 'A matcher has no memory for more open orders',
  'not-received': 'The command was lost with its connection, and had no effect',
} as const;

const IDEMPOTENCY_REASONS = {
  'key-reused': 'The idempotency key was used for another command',
} as const;

const RISK_REASONS = {
  'risk-limit': 'The order or quote would take the use of a side above a pre-trade risk limit',
  'above-maximum': 'The quantity or value of one order is above the maximum',
  'price-check': 'A limit gives away more than the price check of the instrument allows',
  stopped: 'A kill switch has stopped the user, its business unit or its member',
  'not-stopped': 'That party holds no such stop to release',
  'unknown-business-unit': 'The member has no business unit with this id',
} as const;

const TES_REASONS = {
  'unknown-ref': 'No entry or RFQ that the member takes part in has this ref',
  'already-ended':
    'The entry or RFQ has ended. The last 10,000 are remembered, and an older ref is unknown',
  'cross-trade': 'A member cannot trade off the book with itself',
  'outside-off-book-range': 'An off-book price is too far from the prices of the book',
  'already-approved': 'The member has approved these terms',
  'stale-revision': 'The approval names other terms than those that the entry has now',
  'unknown-rule': 'The member has no standing rule with this id',
  'too-many-open': 'The member has as many open entries, RFQs or standing rules as it may',
} as const;

const ENLIGHT_REASONS = {
  'not-a-respondent': 'The member is not registered as a respondent for the instrument',
  'no-respondents': 'The RFQ would reach nobody',
  'wrong-side': 'The side of a quote or an accept does not fit the RFQ',
  'no-quote': 'The RFQ has no firm quote on that side, or the chosen one is no longer firm',
  'limit-not-met': 'The price of the quote is worse than the limit',
  'auto-ex': 'An RFQ with AutoEx cannot be accepted by hand',
  'no-fixed-limit': 'Only a fixed AutoEx limit can be changed',
} as const;

const LIQUIDITY_REASONS = {
  'no-provider': 'The instrument has no liquidity provider of that kind, or the member is none',
  'no-report': 'No report of the liquidity providers is kept for that day',
} as const;

const MODEL_REASONS = {
  'no-opposite-limit':
    'A market-to-limit order finds no visible limit, or a market order, opposite',
  'sell-only': 'The instrument is knocked out, so members can only sell to its provider',
  'cross-not-announced': "The order would meet the member's own with no cross request to cover it",
  'unknown-index': 'The operator has entered no value for this index',
  'session-ended': 'A non-persistent order was held in a freeze, and its session has ended',
} as const;

const POST_TRADE_REASONS = {
  'invalid-page': 'The `after` of a query is not the `next` of one of its pages',
} as const;

const CORRECTION_REASONS = {
  'unknown-trade': 'No trade of today that the sender may see has this tradeId',
  'too-late': 'The window or the day of the trade is over, or the instrument is closed to changes',
  'not-a-mistrade': 'The price does not deviate from the reference price by more than the range',
  'already-applied': 'A party has applied for the reversal of this trade before',
  'already-reversed': 'The trade has been reversed',
  'no-application': 'No application for the reversal of this trade is open',
} as const;

/** Every `reason` of a `rejected` event, with its meaning. The codes are stable. */
export const REJECT_REASONS = {
  ...CORE_REASONS,
  ...IDEMPOTENCY_REASONS,
  ...RISK_REASONS,
  ...TES_REASONS,
  ...ENLIGHT_REASONS,
  ...LIQUIDITY_REASONS,
  ...MODEL_REASONS,
  ...POST_TRADE_REASONS,
  ...CORRECTION_REASONS,
} as const;

export type RejectReason = keyof typeof REJECT_REASONS;

/** What each `reason` of a `cancelled` event means. */
export const CANCEL_MEANINGS: Record<CancelReason, string> = {
  requested: 'A cancel, a withdrawn quote, or a modify that leaves nothing open',
  ioc: 'The rest of an immediate-or-cancel order',
  'self-match': 'Self-match prevention, which can leave a `remaining` part',
  expired: 'The close, or the end of Trade-at-Close',
  'mass-cancel': 'A mass cancel',
  replaced: 'A newer quote',
  auction:
    'A call began, and the order was `boc` or `gtx`; or a market-to-limit order got no price',
  disconnected: 'The session of a quote or non-persistent order ended',
  halted: 'A halt',
  suspended: 'A suspension',
  'corporate-action': 'A corporate action',
  'subscription-right': "The eve of a subscription right's last day",
  delisted: 'The instrument has been delisted',
  stopped: 'A kill switch',
  'quote-protection': "Too much of the member's quotes in the product has traded",
  'market-order-range':
    'Under pro-rata, a market order could go on only outside `marketOrderRange`',
};
