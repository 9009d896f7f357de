import { formatTime, presentEvent, presentTrade } from './present.js';
import type { PublicCrossRequest, VenueEvent } from './public-types.js';
import { ANY_SESSION, type MarketEvent, type OrderRef } from './types.js';

const NOBODY: readonly string[] = [];

/** The members who might see the event. Direct answers reach the asker by another way. */
export function audienceOf(event: MarketEvent): readonly string[] | 'everyone' {
  switch (event.event) {
    case 'accepted':
    case 'modified':
    case 'triggered':
    case 'restated':
    case 'cancelled':
      return [event.member];
    case 'trade':
      return event.buy.member === event.sell.member
        ? [event.buy.member]
        : [event.buy.member, event.sell.member];
    case 'phase':
    case 'indicative':
    case 'price-without-turnover':
    case 'cross-request':
      return 'everyone';
    case 'rejected':
    case 'book':
    case 'done':
      return NOBODY;
  }
}

function belongsTo(order: OrderRef, member: string, session: number): boolean {
  return (
    order.member === member && (order.onlySession === ANY_SESSION || order.onlySession === session)
  );
}

/** What one session of a member may see of the event: its own orders, and no counterparty. */
export function presentEventTo(
  event: MarketEvent,
  timeMs: number,
  member: string,
  session: number,
): VenueEvent | undefined {
  if ('orderId' in event) {
    return belongsTo(event, member, session) ? presentEvent(event, timeMs) : undefined;
  }
  if (event.event === 'trade') {
    const buys = belongsTo(event.buy, member, session);
    const sells = belongsTo(event.sell, member, session);
    return buys || sells ? presentTrade(event, formatTime(timeMs), buys, sells) : undefined;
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
