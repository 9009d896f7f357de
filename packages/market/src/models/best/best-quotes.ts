import { Refusal, type BestQuoteCommand, type BestQuoteSide, type Side } from '@parkett/schema';
import type { Instrument } from '../../core/instrument.js';
import type { Actor } from '../../core/order.js';
import { checkStop } from '../../risk/guards.js';

/** One side of an executor's quote parameters. Nobody else sees them. */
export interface BestQuote extends BestQuoteSide {
  readonly id: string;
  readonly side: Side;
  readonly enteredBy: Actor;
}

export function withdrawBestQuotes(
  instrument: Instrument,
  goes: (owner: Actor) => boolean,
  side?: Side,
): void {
  instrument.bestQuotes &&= instrument.bestQuotes.filter(
    (quote) => !goes(quote.enteredBy) || quote.side !== (side ?? quote.side),
  );
}

function checkExecutor(instrument: Instrument, { member, user }: Actor): Refusal | undefined {
  const { best, model } = instrument.rules.definition;
  if (!best || model !== 'continuous') {
    return new Refusal('not-supported', 'the instrument is not traded in Xetra BEST');
  }
  if (!instrument.context.members.isBestExecutor(member)) {
    return new Refusal('not-permitted', `${member} is no member's bestExecutor`);
  }
  if (!instrument.form.takesOrders) {
    return new Refusal(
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
): Refusal | undefined {
  const enteredBy = { member, user, session };
  const refusal = checkExecutor(instrument, enteredBy);
  if (refusal) return refusal;
  for (const [side, given] of [
    ['buy', bid],
    ['sell', ask],
  ] as const) {
    if (!given) continue;
    withdrawBestQuotes(instrument, (owner) => owner.member === member, side);
    if (given.size === 0) continue;
    instrument.bestQuotes = [...(instrument.bestQuotes ?? []), { ...given, id, side, enteredBy }];
  }
  return undefined;
}
