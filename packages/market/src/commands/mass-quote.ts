import {
  quoteOfEntry,
  Rejection,
  SIDES,
  type MassQuoteCommand,
  type MassQuoteEvent,
  type QuoteCommand,
  type QuoteSide,
} from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import type { InstrumentList } from '../core/instrument-list.js';
import type { Instrument } from '../core/instrument.js';
import type { Actor } from '../core/order.js';
import { work } from '../work/work.js';
import { dispatch } from './dispatch.js';

function lessExecuted(side: QuoteSide | undefined, executed: number): QuoteSide | undefined {
  return side && { ...side, quantity: Math.max(side.quantity - executed, 0) };
}

/** What has traded of a side comes off the new one's quantity, and stays counted with it. */
function quoteTotalSize(
  instrument: Instrument,
  actor: Actor,
  quote: QuoteCommand,
): Rejection | void {
  const book = instrument.bookOf(instrument.traderOf(actor));
  const old = book.quoteOf(actor.session);
  const executed = { buy: old.buy?.executed ?? 0, sell: old.sell?.executed ?? 0 };
  const bid = lessExecuted(quote.bid, executed.buy);
  const ask = lessExecuted(quote.ask, executed.sell);
  const rejection = dispatch(instrument, actor, { ...quote, bid, ask });
  if (rejection) return rejection;
  const now = book.quoteOf(actor.session);
  for (const side of SIDES) {
    if (now[side] && (side === 'buy' ? bid : ask)) now[side].executed += executed[side];
  }
}

/** Takes the quotes in their order, each as if it came alone. Nothing else comes between them. */
export function massQuote(
  context: MarketContext,
  listing: InstrumentList,
  actor: Actor,
  { product, id, totalSize, quotes }: MassQuoteCommand,
): void {
  const rejected: MassQuoteEvent['rejected'] = [];
  quotes.forEach((entry, index) => {
    const instrument = listing.find(entry.instrument);
    const reject = ({ reason, message }: Rejection): void => {
      const named = { instrument: entry.instrument, reason, message };
      context.emit({ event: 'rejected', ...named, id: entry.id, member: actor.member });
      rejected.push({ index, ...named });
    };
    if (!instrument) {
      return reject(
        new Rejection('unknown-instrument', `no instrument has the id ${entry.instrument}`),
      );
    }
    work(instrument, () => {
      const rejection = (totalSize ? quoteTotalSize : dispatch)(
        instrument,
        actor,
        quoteOfEntry(entry),
      );
      if (rejection) reject(rejection);
    });
  });
  const accepted = quotes.length - rejected.length;
  const body = { event: 'mass-quote', product: product!, id, accepted, rejected } as const;
  context.emit({ event: 'addressed', body, to: [], askerOnly: true });
}
