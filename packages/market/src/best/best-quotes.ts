import { Rejection, type BestQuoteCommand } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Actor } from '../core/order.js';
import { checkStop } from '../risk/guards.js';
import { withdrawBestQuotes } from '../standing-quotes/standing.js';

function checkExecutor(instrument: Instrument, { member, user }: Actor): Rejection | undefined {
  const { best, model } = instrument.rules.definition;
  if (!best || model !== 'continuous') {
    return new Rejection('not-supported', 'the instrument is not traded in Xetra BEST');
  }
  if (!instrument.context.members.isBestExecutor(member)) {
    return new Rejection('not-permitted', `${member} is no member's bestExecutor`);
  }
  if (!instrument.form.takesOrders) {
    return new Rejection(
      'not-in-this-phase',
      `the instrument is ${instrument.phase}, and takes only cancels`,
    );
  }
  return checkStop(instrument.traderOf({ member, user }));
}

/** Replaces the sides that the command names. */
export function setBestQuote(
  instrument: Instrument,
  { member, user, session }: Actor,
  { id, bid, ask }: BestQuoteCommand,
): Rejection | undefined {
  const enteredBy = { member, user, session };
  const rejection = checkExecutor(instrument, enteredBy);
  if (rejection) return rejection;
  for (const [side, given] of [
    ['buy', bid],
    ['sell', ask],
  ] as const) {
    if (!given) continue;
    withdrawBestQuotes(instrument, (owner) => owner.member === member, side);
    if (given.size === 0) continue;
    instrument.context.quotedAtBest.add(instrument);
    instrument.bestQuotes = [...(instrument.bestQuotes ?? []), { ...given, id, side, enteredBy }];
  }
  return undefined;
}
