import { NO_PRICE, type MarketQuestion, type Prices, type Rejection } from '@parkett/schema';
import { DEFAULT_SETTLEMENT } from '../calendar/settlement.js';
import { byInstrument, chooseOrders } from '../core/choose-orders.js';
import type { MarketContext } from '../core/context.js';
import type { InstrumentList } from '../core/instrument-list.js';
import type { Instrument, InstrumentSide } from '../core/instrument.js';
import { cancelRows } from '../core/ledger.js';
import type { Actor } from '../core/order.js';
import { byId } from '../core/text-order.js';
import { publishReversal } from '../feed/public-news.js';
import { checkMaximumQuantity, checkMaximumValue, ownPriceOf } from '../risk/guards.js';
import { riskOf } from '../risk/risk.js';
import { usePage } from '../risk/use.js';
import { hasStanding, withdrawStanding } from '../standing-quotes/standing.js';
import { work } from '../work/work.js';

export type StopsQuestion = Extract<MarketQuestion, { kind: 'set-stops' }>;

function pricesOf(instrument: Instrument): Prices {
  const { phase, today: day, daysEnded, suspensions, referencePrice, bids, asks } = instrument;
  const best = ({ bestVisible }: InstrumentSide): number =>
    phase === 'continuous' ? (bestVisible?.price ?? NO_PRICE) : NO_PRICE;
  const { settlement } = instrument.calendar;
  const hasOwnCalendar =
    !instrument.context.isFormat1 &&
    JSON.stringify(settlement) !== JSON.stringify(DEFAULT_SETTLEMENT);
  return {
    phase,
    day,
    daysEnded,
    suspensions,
    referencePrice,
    bid: best(bids),
    ask: best(asks),
    ...(hasOwnCalendar && { settlement }),
    ...(instrument.strategy && { isStrategy: true }),
  };
}

/** The instrument's own maximum is for its book, and does not bind a trade off it. */
function checkOffBookSize(
  instrument: Instrument,
  { member, user, quantity, price }: Extract<MarketQuestion, { kind: 'size' }>,
): Rejection | undefined {
  const caps = instrument
    .traderOf({ member, user })
    .sizeCaps?.in(instrument.rules.definition.product);
  return (
    checkMaximumQuantity(caps?.quantity, quantity) ??
    checkMaximumValue(instrument, caps?.value, quantity, ownPriceOf(instrument, price))
  );
}

function stoppedRows(context: MarketContext, member: string): number[] {
  return chooseOrders(context, member, { isOwner: ({ stop }) => stop !== undefined });
}

/** The first half of `set-stops`. It gives that question's reply, and cancels nothing. */
export function countStopped(context: MarketContext, { member, stops }: StopsQuestion): number {
  riskOf(context).setStops(member, stops);
  const isWhole = stops.some(({ unit, user }) => unit === undefined && user === undefined);
  return isWhole ? openOrdersOf(context, member) : stoppedRows(context, member).length;
}

export function openOrdersOf(context: MarketContext, member: string): number {
  return context.members.findFirm(member)?.openOrders ?? 0;
}

/** Cancels the orders and quotes of the member's stopped users, and counts them. */
export function cancelStopped(context: MarketContext, member: string): number {
  const rows = stoppedRows(context, member);
  const isStopped = (owner: Actor): boolean =>
    owner.member === member && context.members.traderOf(owner).stop !== undefined;
  const chosen = byInstrument(context.orders, rows);
  for (const instrument of [...context.provided, ...context.quotedAtBest]) {
    if (!chosen.has(instrument) && hasStanding(instrument, isStopped)) chosen.set(instrument, []);
  }
  for (const instrument of byId(chosen.keys())) {
    work(instrument, () => {
      cancelRows(instrument, chosen.get(instrument)!, 'stopped');
      withdrawStanding(instrument, 'stopped', isStopped);
    });
  }
  return rows.length;
}

export function answerQuestion(
  context: MarketContext,
  listing: InstrumentList,
  question: MarketQuestion,
): unknown {
  const risk = riskOf(context);
  switch (question.kind) {
    case 'use':
      return usePage(context, question);
    case 'reversed':
      publishReversal(listing.find(question.instrument)!, question);
      return null;
    case 'set-limit':
      risk.setLimit(question.limit);
      risk.warn();
      return null;
    case 'set-size-limit':
      risk.setSizeLimit(question.limit);
      return null;
    case 'set-venue-size-limits':
      risk.replaceSizeLimits(question.member, undefined, question.limits);
      return null;
    case 'set-stops':
      risk.setStops(question.member, question.stops);
      return cancelStopped(context, question.member);
  }
  const instrument = listing.find(question.instrument);
  if (question.kind === 'activity') {
    return question.members.map((member) => instrument?.findBook(member)?.tradedQuantity ?? 0);
  }
  if (!instrument) return null;
  if (question.kind === 'prices') return pricesOf(instrument);
  const rejection = checkOffBookSize(instrument, question);
  return rejection ? { reason: rejection.reason, message: rejection.message } : null;
}
