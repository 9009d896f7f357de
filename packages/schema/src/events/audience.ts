import { ANY_SESSION } from '../limits.js';
import { formatTime, presentBody, presentEvent, presentTrade } from './present.js';
import type { PublicCrossRequest, PublicTrade, VenueEvent } from './public-types.js';
import type { AddressedEvent, MarketEvent, OrderRef, TradeEvent } from './types.js';

const NOBODY: readonly string[] = [];

/** How far one user sees within its own member. */
export interface Visibility {
  /** Whether it sees what belongs to this user. */
  seesUser(user: string): boolean;
  /** Whether it sees what is sent to this business unit as a whole. */
  seesUnit(businessUnit: string): boolean;
}

export const WHOLE_MEMBER: Visibility = { seesUser: () => true, seesUnit: () => true };

/** The members who might see the event. Direct answers reach the asker by another way. */
export function audienceOf(event: MarketEvent): readonly string[] | 'everyone' {
  switch (event.event) {
    case 'accepted':
    case 'modified':
    case 'triggered':
    case 'restated':
    case 'stop-moved':
    case 'cancelled':
      return [event.member];
    case 'trade':
      return event.buy.member === event.sell.member
        ? [event.buy.member]
        : [event.buy.member, event.sell.member];
    case 'addressed':
      return event.everyone ? 'everyone' : [...new Set(event.to.map(({ member }) => member))];
    case 'phase':
    case 'indicative':
    case 'price-without-turnover':
    case 'cross-request':
      return 'everyone';
    case 'rejected':
      return event.heldId ? [event.member!] : NOBODY;
    case 'book':
    case 'done':
      return NOBODY;
  }
}

function isVisible(
  order: OrderRef,
  member: string,
  session: number,
  visibility: Visibility,
): boolean {
  return (
    order.member === member &&
    (order.onlySession === ANY_SESSION || order.onlySession === session) &&
    visibility.seesUser(order.user)
  );
}

function presentOwnSides(
  event: TradeEvent,
  timeMs: number,
  buys: boolean,
  sells: boolean,
): PublicTrade {
  const trade = presentTrade(event, formatTime(timeMs), buys, sells);
  if (event.offBook && !event.offBook.anonymous) {
    trade.counterparty = (buys ? event.sell : event.buy).member;
  }
  return trade;
}

function presentAddressed(
  { body, to, everyone }: AddressedEvent,
  timeMs: number,
  member: string,
  visibility: Visibility,
): VenueEvent | undefined {
  const recipient = to.find(
    ({ member: named, businessUnit, user }) =>
      named === member &&
      (businessUnit === undefined || visibility.seesUnit(businessUnit)) &&
      (user === undefined || visibility.seesUser(user)),
  );
  const shown = recipient ? (recipient.body ?? body) : everyone === true ? body : everyone;
  return shown && presentBody(shown, formatTime(timeMs));
}

/** What one session of a member may see of the event. A trade on the book names no counterparty. */
export function presentEventTo(
  event: MarketEvent,
  timeMs: number,
  member: string,
  session: number,
  visibility: Visibility = WHOLE_MEMBER,
): VenueEvent | undefined {
  if ('orderId' in event) {
    return isVisible(event, member, session, visibility) ? presentEvent(event, timeMs) : undefined;
  }
  if (event.event === 'trade') {
    const buys = isVisible(event.buy, member, session, visibility);
    const sells = isVisible(event.sell, member, session, visibility);
    return buys || sells ? presentOwnSides(event, timeMs, buys, sells) : undefined;
  }
  if (event.event === 'addressed') return presentAddressed(event, timeMs, member, visibility);
  if (event.event === 'rejected' && event.heldId) {
    const own = event.member === member && visibility.seesUser(event.user!);
    return own ? presentEvent(event, timeMs) : undefined;
  }
  if (event.event === 'phase') return presentEvent({ ...event, fault: undefined }, timeMs);
  if (event.event === 'cross-request' && event.member !== member) {
    const {
      id: _id,
      member: _member,
      ...anonymous
    } = presentEvent(event, timeMs) as PublicCrossRequest;
    return anonymous;
  }
  return audienceOf(event) === 'everyone' ? presentEvent(event, timeMs) : undefined;
}

/** The direct answer to a member's command. It always comes, and shows nothing of another member. */
export function presentAnswerTo(
  event: MarketEvent,
  timeMs: number,
  member: string,
  visibility: Visibility,
): VenueEvent {
  if (event.event === 'trade') {
    return presentOwnSides(
      event,
      timeMs,
      event.buy.member === member,
      event.sell.member === member,
    );
  }
  if (event.event !== 'addressed' || event.askerOnly) return presentEvent(event, timeMs);
  return (
    presentAddressed(event, timeMs, member, visibility) ??
    presentEvent({ event: 'done', op: event.body.event }, timeMs)
  );
}
