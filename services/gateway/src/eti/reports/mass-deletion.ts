import { CANCELLED_RECORD, type CancelReason } from '@parkett/schema';
import { ETI, SIDE_CODES } from '@parkett/t7';
import type { OutputReader } from '../../session/output-reader.js';
import { clientIdIn, sessionIdOf, toOrderId } from '../ids.js';
import type { Request } from '../request.js';
import { listingAt, type Channel } from './channel.js';
import { newsAt, sameCause, type OrderNews } from './order-news.js';

/** The MassActionReason of each cause that ends many orders or quotes at once. */
export const MASS_REASONS: Partial<Record<CancelReason, number>> = {
  'mass-cancel': 0,
  stopped: 1,
  disconnected: 6,
  'quote-protection': 119,
};
const MAX_AFFECTED = 500;
const NON_PERSISTENT = 2;
const BOTH_KINDS = 3;

/**
 * Tells of this cancelled order and those like it that follow, in one message. With `request` that is a
 * fragment of its response. Gives the number of the further events that it has passed.
 */
export function sendMassDeletion(
  channel: Channel,
  events: OutputReader,
  first: OrderNews,
  concerns: (news: OrderNews) => boolean,
  request: Request | undefined,
): number {
  const { audience } = channel;
  const { marketSegmentId, securityId } = listingAt(audience, first.instrument);
  const orders = [first];
  let passed = 0;
  let hasMore = false;
  for (const ahead of sameCause(events.record)) {
    const news = ahead.kind === CANCELLED_RECORD ? newsAt(ahead) : undefined;
    if (news && news.reason === first.reason && news.type !== 'quote' && concerns(news)) {
      const isAlike =
        request ||
        (news.session === first.session &&
          listingAt(audience, news.instrument).marketSegmentId === marketSegmentId);
      hasMore = !isAlike || orders.length === MAX_AFFECTED;
      if (hasMore) break;
      orders.push(news);
    }
    passed++;
  }
  const all = (holds: (order: OrderNews) => boolean): boolean => orders.every(holds);
  const AffectedOrdGrp = orders.map(({ instrument, orderId, id }) => ({
    AffectedOrderID: toOrderId(instrument, orderId),
    AffectedOrigClOrdID: clientIdIn(id),
  }));
  channel.send(
    request ? ETI.DeleteAllOrderResponse : ETI.DeleteAllOrderBroadcast,
    events,
    0,
    request,
    {
      LastFragment: Number(!hasMore),
      MassActionReportID: events.timeUs,
      MassActionReason: MASS_REASONS[first.reason!],
      MarketSegmentID: marketSegmentId,
      TargetPartyIDSessionID: sessionIdOf(first.session) ?? 0,
      // The narrowest filter that covers them, for a program that goes by that and not by the list.
      SecurityID: all(({ instrument }) => instrument === first.instrument) ? securityId : undefined,
      Side: all(({ side }) => side === first.side) ? SIDE_CODES[first.side] : undefined,
      TargetPartyIDExecutingTrader: all(({ user }) => user === first.user) ? first.user : undefined,
      ExecInst: all(({ terms }) => !terms.persistent) ? NON_PERSISTENT : BOTH_KINDS,
      groups: { AffectedOrdGrp },
    },
  );
  return passed;
}
