import type { BestQuoteSide, PlainCommand, QuoteSide, Side } from '@parkett/schema';
import type { Actor } from './order.js';
import type { Stage } from './trading-model.js';

// What the trading models keep on an instrument. It is plain data, which snapshots store as it is.

export interface Balancing extends Stage {
  /** The auction's price, and the side that it left a surplus on. */
  readonly price: number;
  readonly side: Side;
  /** How long all members have after the sponsors' time. */
  readonly durationMs: number;
  /** What each sponsor has taken in the sponsors' time. */
  readonly taken: readonly (readonly [member: string, quantity: number])[];
  /** The surplus that the market was last told of. */
  readonly announced: number;
}

export interface MiniCall extends Stage {
  /** The designated sponsor whose quote ends the call early. */
  readonly sponsor: string | undefined;
}

/** One side of an executor's quote parameters. Nobody else sees them. */
export interface BestQuote extends BestQuoteSide {
  readonly id: string;
  readonly side: Side;
  readonly enteredBy: Actor;
}

export interface AnnouncedCross {
  readonly member: string;
  readonly quantity: number;
  readonly fromMs: number;
  readonly untilMs: number;
}

/** The one quote of the issuer or specialist. Its prices bound the auction, whatever its quantities. */
export interface ProviderQuote {
  readonly id: string;
  readonly enteredBy: Actor;
  /** Whose orders its sides are. A specialist may quote in another's name. */
  readonly owner: Actor;
  /** With what is still open. A side with any is an order in the book. */
  readonly bid: QuoteSide;
  /** Absent after a knock-out. */
  readonly ask: QuoteSide | undefined;
}

export interface HeldCommand {
  readonly heldId: number;
  readonly actor: Actor;
  readonly command: PlainCommand;
}

/** What the continuous auction keeps beside the book. */
export interface Provision {
  quote: ProviderQuote | undefined;
  knockedOut: boolean;
  /** The last quote that the market was told of, and the last request to the issuer, as text. */
  announced: string;
  requested: string;
  /** Whether the issuer's auction stays in its phase until the next order, whatever the book holds. */
  waits: boolean;
  /** A standard quote has come in this call, and is not to price it. */
  awaitsMatchingQuote?: boolean | undefined;
  /** Whether the issuer had a quote when the last command was done. */
  wasQuoted: boolean;
  held: HeldCommand[];
  lastHeldId: number;
}
