import { CORRECTION_REASONS } from './messages/corrections.js';
import { ENLIGHT_REASONS } from './messages/enlight.js';
import { LIQUIDITY_REASONS } from './messages/liquidity.js';
import { MODEL_REASONS } from './messages/models.js';
import { POST_TRADE_REASONS } from './messages/post-trade.js';
import { RISK_REASONS } from './messages/risk.js';
import { TES_REASONS } from './messages/tes.js';
import { IDEMPOTENCY_REASONS } from './session/idempotency.js';

export const CORE_REASONS = {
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
  'instrument-conflict': 'The id, mnemonic or product clashes with a listed instrument',
  'token-exists': 'The user has a token already, and `replace` was not given',
  'limit-reached': 'The venue holds as many of these as it can',
  'not-permitted': 'The sender may not give this command',
  throttled: 'The session sends faster than its limit',
  overloaded: 'A queue of the venue is full',
  unavailable: 'The service that takes the command is not running',
  'too-large': 'The command is too large to be stored',
  'disk-full': 'The disk is nearly full, so only cancels are taken',
  'memory-full': 'A matcher has no memory for more open orders',
  'not-received': 'The command was lost with its connection, and had no effect',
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
