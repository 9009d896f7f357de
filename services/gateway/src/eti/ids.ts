import { crc32 } from 'node:zlib';
import { MAX_USERS } from '@parkett/machine';
import { NO_NUMBER, NO_SESSION, Rejection, type Names } from '@parkett/schema';

// How ETI's numbers and the venue's names stand for each other. No gateway has to remember a pair.

type Wide = number | bigint;

const CLIENT_ID = /^[EQ]\d+-\d{1,20}$/;
const ZERO = 0x30;
const MAX_SAFE_DIGITS = 15;
const MAX_WIDE = 2n ** 64n - 1n;
/** An order's number counts within its instrument, so an OrderID has these in its lowest bits. */
const INSTRUMENTS = 8192;
const FIRM_LENGTH = 5;
const TRADER_LENGTH = 6;

/** A ClOrdID need only be unique within its session, and the venue's id within the member. */
export function idOfOrder(sessionId: number, clOrdId: Wide): string {
  return `E${sessionId}-${clOrdId}`;
}

export function idOfQuote(sessionId: number, quoteId: Wide): string {
  return `Q${sessionId}-${quoteId}`;
}

/** For an order with no ClOrdID. */
export function idOfRequest(epoch: number, number: number): string {
  return `N${epoch}.${number}`;
}

/** The ClOrdID or QuoteID in an id, if that came by ETI. */
export function clientIdIn(id: string): Wide | undefined {
  if (!CLIENT_ID.test(id)) return undefined;
  const start = id.indexOf('-') + 1;
  if (id.length - start <= MAX_SAFE_DIGITS) {
    let number = 0;
    for (let at = start; at < id.length; at++) number = 10 * number + (id.charCodeAt(at) - ZERO);
    return number;
  }
  const digits = id.slice(start);
  return BigInt(digits) < MAX_WIDE ? BigInt(digits) : undefined;
}

export function toOrderId(instrumentNumber: number, orderNumber: number): Wide {
  const id = orderNumber * INSTRUMENTS + (instrumentNumber % INSTRUMENTS);
  if (Number.isSafeInteger(id)) return id;
  return BigInt(orderNumber) * BigInt(INSTRUMENTS) + BigInt(instrumentNumber % INSTRUMENTS);
}

export function orderNumberIn(orderId: bigint, instrumentNumber: number): number {
  if (Number(orderId % BigInt(INSTRUMENTS)) !== instrumentNumber % INSTRUMENTS) {
    throw new Rejection('unknown-order', `OrderID ${orderId} is not of this instrument`);
  }
  return Number(orderId / BigInt(INSTRUMENTS));
}

/** The number of the user whose session it is, whatever its protocol. */
export function sessionIdOf(session: number): number | undefined {
  return session === NO_SESSION ? undefined : session % MAX_USERS;
}

/** The PackageID of a TES entry, the NegotiationID of an RFQ, or the QuoteID of its quote. */
export function numberOfRef(ref: string): number {
  return crc32(ref) >>> 1;
}

const fits = (id: string, length: number): boolean => id.length <= length && /^[!-~]+$/.test(id);

/** A member whose id has no room goes by its number. */
export function firmOf(names: Names, member: string): string {
  return fits(member, FIRM_LENGTH) ? member : String(names.memberNumber(member));
}

export function traderOf(names: Names, member: string, user = member): string {
  return fits(user, TRADER_LENGTH) ? user : String(names.userNumber(member, user));
}

export function memberOfFirm(names: Names, firm: string): string {
  if (names.memberNumber(firm) !== NO_NUMBER) return firm;
  const named = /^\d+$/.test(firm) ? names.user(Number(firm)) : undefined;
  if (named === undefined || named.user !== named.member) {
    throw new Rejection('unknown-member', `no member has the id or number ${firm}`);
  }
  return named.member;
}
