import {
  definedOnly,
  formatPrice,
  formatTime,
  NO_PRICE,
  presentEvent,
  SIDES,
  type AddressedEvent,
  type EventBody,
  type ListedMistrade,
  type PublicMistrade,
  type PublicTrade,
  type Side,
  type TradeTerms,
} from '@parkett/schema';
import type { Case } from './case.js';

/** The confirmation as it stands now, with only these sides. */
export function termsOf({ trade, attributes }: Case, sides: readonly Side[]): TradeTerms {
  const whole = presentEvent(trade.event, trade.timeMs) as PublicTrade;
  const { event: _event, time: _time, buy: _buy, sell: _sell, ...deal } = whole;
  const terms: TradeTerms = { ...deal, tradeTime: formatTime(trade.timeMs) };
  for (const side of sides) terms[side] = { ...whole[side]!, ...attributes[side] };
  if (sides.length === 1 && trade.event.offBook?.anonymous === false) {
    terms.counterparty = trade.event[sides[0] === 'buy' ? 'sell' : 'buy'].member;
  }
  return terms;
}

export function applicationOf(one: Case, sides: readonly Side[]): PublicMistrade {
  const { member, text, referencePrice } = one.application!;
  const isOwn = sides.some((side) => one.trade.event[side].member === member);
  return {
    ...termsOf(one, sides),
    referencePrice: referencePrice === NO_PRICE ? null : formatPrice(referencePrice),
    ...(isOwn && definedOnly({ member, text })),
  };
}

/** The operator may have reversed a trade for which nobody had applied. */
export function listedOf(one: Case, sides: readonly Side[]): ListedMistrade {
  const { application, decision } = one;
  const appliedAtMs = application?.appliedAtMs;
  return definedOnly({
    ...(application ? applicationOf(one, sides) : { ...termsOf(one, sides), referencePrice: null }),
    appliedAt: appliedAtMs === undefined ? undefined : formatTime(appliedAtMs),
    ...(decision && {
      status: one.reversed ? ('reversed' as const) : ('declined' as const),
      endedAt: formatTime(decision.atMs),
      message: decision.message,
    }),
  });
}

/** An event that shows each of the sides that are `told` only its own, and the operator both. */
export function toParties(
  { trade: { event: trade } }: Case,
  bodyFor: (sides: readonly Side[]) => EventBody,
  told: readonly Side[] = SIDES,
): AddressedEvent {
  const to = told.map((side) => {
    const { member, user } = trade[side];
    const own = SIDES.filter((one) => trade[one].member === member && trade[one].user === user);
    return { member, user, body: bodyFor(own) };
  });
  return { event: 'addressed', body: bodyFor(SIDES), to };
}
