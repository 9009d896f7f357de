import { Rejection } from '@parkett/schema';
import type { MarketContext } from '../../core/context.js';
import type { Instrument } from '../../core/instrument.js';
import type { HeldCommand } from '../../core/model-state.js';
import type { Actor } from '../../core/order.js';
import { byId } from '../../core/text-order.js';
import { provisionOf, withdrawQuote } from '../../standing-quotes/provision.js';
import { work } from '../../work/work.js';
import { commandOf, rejectHeld } from './held.js';

/** A provider's quote and held non-persistent orders end with one session of the member, or with all. */
export function endProviderSessions(
  context: MarketContext,
  member: string,
  session?: number,
): void {
  const hasEnded = (actor: Actor): boolean =>
    actor.member === member && actor.session === (session ?? actor.session);
  const isLost = (held: HeldCommand): boolean => {
    const command = hasEnded(held.actor) && commandOf(held);
    return command && command.op === 'order' && !command.terms.persistent;
  };
  const losesQuote = ({ provision }: Instrument): boolean =>
    provision?.quote !== undefined && hasEnded(provision.quote.enteredBy);
  const concerned = [...context.provided].filter(
    (instrument) => losesQuote(instrument) || provisionOf(instrument).held.some(isLost),
  );
  for (const instrument of byId(concerned)) {
    work(instrument, () => {
      const provision = provisionOf(instrument);
      if (losesQuote(instrument)) withdrawQuote(instrument, 'disconnected');
      const rejection = new Rejection(
        'session-ended',
        'the order is not persistent, and its session ended while it was held',
      );
      for (const held of provision.held.filter(isLost)) rejectHeld(instrument, held, rejection);
      provision.held = provision.held.filter((held) => !isLost(held));
    });
  }
}
