import { formatPrice, Rejection, withTerms, type QuoteCommand } from '@parkett/schema';
import { checkQuote, enterSides, requestsOf } from '../../commands/quote.js';
import type { Instrument } from '../../core/instrument.js';
import { cancelAll } from '../../core/ledger.js';
import type { Actor } from '../../core/order.js';
import { accept } from '../../order-types/entry.js';
import { ordersIn, provisionOf, sidesOf, withdrawQuote } from '../../standing-quotes/provision.js';

function plain({ member, user, session }: Actor): Actor {
  return { member, user, session };
}

function checkSides(instrument: Instrument, { bid, ask }: QuoteCommand): Rejection | undefined {
  const { ticks } = instrument.rules;
  const { knockedOut } = provisionOf(instrument);
  if (knockedOut && (!bid || ask?.quantity)) {
    return new Rejection('sell-only', 'the instrument is knocked out, so a quote can only bid');
  }
  if (!bid || (!ask && !knockedOut)) {
    return new Rejection(
      'missing-field',
      "a provider's quote needs bid and ask; a quantity may be 0",
    );
  }
  if (ask && bid.price > ask.price) {
    return new Rejection(
      'crossed-quote',
      `the bid ${formatPrice(bid.price)} must not be above the ask ${formatPrice(ask.price)}`,
    );
  }
  return ticks.check('bid.price', bid.price) ?? (ask && ticks.check('ask.price', ask.price));
}

/** Replaces the provider's quote, from whichever of its sessions that came. */
export function setQuote(
  instrument: Instrument,
  enteredBy: Actor,
  owner: Actor,
  command: QuoteCommand,
): Rejection | undefined {
  const { id, bid, ask, terms } = command;
  if (instrument.phase === 'post-trading') {
    return new Rejection('not-in-this-phase', 'no quote can be entered in post-trading');
  }
  const trader = instrument.traderOf(owner);
  const old = sidesOf(instrument);
  const requests = requestsOf({
    ...command,
    terms: withTerms(terms, { account: terms.account ?? 'I' }),
  });

  const rejection = checkQuote(
    instrument,
    trader,
    id,
    requests,
    old,
    checkSides(instrument, command),
  );
  if (rejection) return rejection;

  // A quote from before the instrument had this model would stand in the new one's place.
  const earlier = ordersIn(instrument.bookOf(trader).quoteOf(owner.session));
  const replaced = [...ordersIn(old), ...earlier.filter((order) => !order.is(old?.[order.side]))];
  const orders = requests.map((request) => instrument.draft(owner, request));
  if (orders.length === 0)
    instrument.context.emit({ event: 'done', op: 'quote', instrument: instrument.id });
  for (const order of orders) accept(instrument, order);
  cancelAll(instrument, replaced, 'replaced');
  enterSides(instrument, orders);
  provisionOf(instrument).quote = {
    id: String(id),
    enteredBy: plain(enteredBy),
    owner: plain(owner),
    // The command is a reader's, which fills it again.
    bid: { ...bid! },
    ask: ask && { ...ask },
  };
  return undefined;
}

/** Whether this member's cancel of this id means the quote, which may have no order to find it by. */
export function namesQuote(instrument: Instrument, member: string, id: string): boolean {
  const quote = instrument.provision?.quote;
  if (quote?.id !== id || quote.enteredBy.member !== member) return false;
  return (instrument.findBook(member)?.find(id)?.type ?? 'quote') === 'quote';
}

export function cancelQuote(instrument: Instrument): void {
  if (ordersIn(sidesOf(instrument)).length === 0) {
    instrument.context.emit({ event: 'done', op: 'cancel', instrument: instrument.id });
  }
  withdrawQuote(instrument, 'requested');
}
