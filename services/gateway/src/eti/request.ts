import { definedOnly, parseCommand, Rejection, type Command, type Report } from '@parkett/schema';
import type { Listing } from '@parkett/reference';
import type { EtiField, Layout, MessageReader, MessageWriter, Values } from '@parkett/t7';
import type { Gateway } from '../session/gateway.js';

export type EtiLayout = Layout<EtiField>;
export type EtiMessage = MessageReader<EtiField>;
export type EtiValues = Values<EtiField>;
export type EtiWriter = MessageWriter<EtiField>;

/** What the answer to a message needs of it. */
export interface Request {
  readonly layout: EtiLayout;
  /** Its MsgSeqNum. */
  readonly number: number;
  /** By which the venue knows it, once it has been submitted. */
  requestId: number;
  readonly timeUs: number;
  /** Its SenderSubID. */
  readonly userId: number | undefined;
  clOrdId?: number | bigint | undefined;
  origClOrdId?: number | bigint | undefined;
  /** Of an order, for the answers that the log has too little for. */
  order?:
    | {
        securityId: number;
        orderId?: bigint;
        side?: 'buy' | 'sell';
        quantity?: number;
        isLean?: boolean;
      }
    | undefined;
  /** Gets the venue's answer, unless that is a rejection. An order's is written from its record. */
  onAnswer?(answer: Report): void;
  /** Without it, a rejection is answered by a Reject. */
  onRejected?(rejection: Rejection): void;
  /** Gets each side of a quote that the request has taken off the book. */
  onQuoteCancelled?(side: CancelledQuote): void;
  /** Where its reports wait, if its answer comes behind them in the log. */
  followers?: EtiWriter;
  /** The SessionRejectReason, if the rejection's own reason does not tell it. */
  rejectCode?: number;
}

export interface CancelledQuote {
  readonly instrument: string;
  readonly id: string;
  readonly side: 'buy' | 'sell';
  readonly price: number;
  readonly quantity: number;
  readonly terms: object;
}

/** The part of a session that the handlers of requests may use. */
export interface Host {
  readonly gateway: Gateway;
  readonly member: string;
  /** The PartyIDSessionID, which is the number of the user whose session it is. */
  readonly sessionId: number;
  readonly isOpen: boolean;
  /** Writes a response, with the header that names its request. */
  respond(request: Request, layout: EtiLayout, ...values: EtiValues[]): void;
  reject(request: Request, rejection: Pick<Rejection, 'reason' | 'message'>): void;
  /** Sends a command to the venue in the name of the request's user. */
  submit(request: Request, command: Command | Rejection): void;
  /** The same for one step of a request. It throws the rejection. */
  ask(request: Request, command: Command): Promise<Report>;
  /** Takes no further message until the task is done. A `Rejection` from it answers the request. */
  hold(request: Request, task: () => Promise<void>): void;
}

/** One may throw a `Rejection`. The message holds only until it returns, or its held task ends. */
export type Handler = (message: EtiMessage, request: Request) => void;
export type Handlers = [EtiLayout, Handler][];

export function need<Value>(name: EtiField, value: Value | undefined): Value {
  if (value === undefined) throw new Rejection('missing-field', `${name} has no value`);
  return value;
}

/** What the field's code stands for, if it has a value. */
export function choice<Meaning>(
  message: EtiMessage,
  name: EtiField,
  meanings: Readonly<Record<number, Meaning>>,
): Meaning | undefined {
  const code = message.number(name);
  if (code === undefined) return undefined;
  if (code in meanings) return meanings[code];
  const taken = Object.keys(meanings).join(', ');
  throw new Rejection('not-supported', `${name} ${code} is not supported; it may be ${taken}`);
}

export function refuseGiven(message: EtiMessage, names: readonly EtiField[]): void {
  for (const name of names) {
    if (message.has(name)) throw new Rejection('not-supported', `${name} is not supported`);
  }
}

export function commandOf(input: object): Command {
  const command = parseCommand(definedOnly(input));
  if (command instanceof Rejection) throw command;
  return command;
}

/** The instrument that a message names, which must be in its market segment if it names that too. */
export function listingOf({ gateway }: Host, message: EtiMessage): Listing {
  const securityId = need('SecurityID', message.number('SecurityID'));
  const listing = gateway.control.state.listings.withSecurityId(securityId);
  if (listing === undefined) {
    throw new Rejection('unknown-instrument', `no instrument has the SecurityID ${securityId}`);
  }
  const segment = message.number('MarketSegmentID') ?? listing.marketSegmentId;
  if (segment !== listing.marketSegmentId) {
    const text = `SecurityID ${securityId} has the MarketSegmentID ${listing.marketSegmentId}, not ${segment}`;
    throw new Rejection('invalid-value', text);
  }
  return listing;
}

/** An instrument of the product that a message names. */
export function segmentOf({ gateway }: Host, message: EtiMessage): Listing {
  const segment = need('MarketSegmentID', message.number('MarketSegmentID'));
  const listing = gateway.control.state.listings.inSegment(segment);
  if (listing === undefined) {
    throw new Rejection('unknown-product', `no product has the MarketSegmentID ${segment}`);
  }
  return listing;
}

export function timeOf({ time }: { time: string }): number {
  return 1000 * Date.parse(time);
}
