/** Every `reason` of a `rejected` event, with its meaning. The codes are stable. */
export const REJECT_REASONS = {
  malformed: 'The message is not a command, or has an unknown, missing or mistyped field',
  'not-supported': 'The command, field or value is not offered by this venue',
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
  'invalid-instrument': 'The fields of an instrument contradict each other',
  'invalid-schedule': 'The time zone, holidays or phases of a schedule are unusable',
  'off-tick': 'A price is not on the tick of the instrument',
  'off-lot': 'A quantity is not a multiple of the lot',
  'below-minimum': 'A quantity, or the value of an iceberg or its peak, is too small',
  'duplicate-id': 'The member has a live order or quote with this id',
  'unknown-order': 'The member has no live order with this id',
  'no-reference-price': 'The order needs a reference price, and the instrument has none yet',
  'invalid-expiry': 'The expiry date lies before the trading day that the order is for',
  'not-in-this-phase': 'The phase of the instrument does not allow the command',
  'fok-not-filled': 'A fill-or-kill order cannot be executed whole',
  'boc-would-execute': 'A book-or-cancel order would be executed at once',
  'crossed-quote': 'The bid of a quote is not below its ask',
  'self-match-prevention-off': 'The member has self-match prevention off, and sent a crossId',
  'book-full': 'One side of the book holds as much as it can',
  'instrument-fault': 'The instrument was halted because its book broke an invariant',
  'unknown-instrument': 'No instrument has this id or mnemonic',
  'unknown-member': 'No member has this id',
  'unknown-user': 'The member has no user with this id',
  'unknown-schedule': 'No schedule has this name',
  'instrument-conflict': 'The id, mnemonic or product clashes with a listed instrument',
  'token-exists': 'The user has a token already, and `replace` was not given',
  'limit-reached': 'The venue holds as many users, instruments or ex-days as it can',
  'not-permitted': 'The sender may not give this command',
  throttled: 'The session sends faster than its limit',
  overloaded: 'A queue of the venue is full',
  unavailable: 'The service that takes the command is not running',
  'disk-full': 'The disk is nearly full, so only cancels are taken',
  'not-received': 'The command was lost with its connection, and had no effect',
} as const;

export type RejectReason = keyof typeof REJECT_REASONS;

/** Why a command is rejected. Not an `Error`: rejections are routine, and need no stack trace. */
export class Refusal {
  constructor(
    readonly reason: RejectReason,
    readonly message: string,
  ) {}

  /** Whether the input was no command at all, as opposed to a command that breaks a rule. */
  get malformed(): boolean {
    return this.reason === 'malformed';
  }
}
