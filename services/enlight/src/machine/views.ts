import { OPERATOR, type Finished } from '@parkett/desk';
import {
  definedOnly,
  formatPrice,
  formatTime,
  type AddressedEvent,
  type PublicRfq,
  type PublicRfqQuote,
  type RfqEnding,
  type RfqEvent,
  type RfqListEvent,
  type RfqQuoteEvent,
} from '@parkett/schema';
import type { Quote, Rfq } from './rfq.js';

// Who sees what. A view is built up from nothing, so that a new field is secret until it is added.

type ListedRfq = RfqListEvent['rfqs'][number];

function priceText(price: number | undefined): string | undefined {
  return price === undefined ? undefined : formatPrice(price);
}

function viewRfq(rfq: Rfq, viewer: string): PublicRfq {
  const { instrument, ref, side, quantity, settlementDays, member, client, autoEx } = rfq;
  const endsAt = formatTime(rfq.endsAtMs);
  const terms = { instrument, ref, side, quantity, settlementDays, endsAt };
  if (rfq.named.includes(viewer)) return definedOnly({ ...terms, member, client });
  if (viewer !== member && viewer !== OPERATOR) return definedOnly({ ...terms, smart: true });
  const limit = typeof autoEx?.limit === 'string' ? autoEx.limit : priceText(autoEx?.limit);
  return definedOnly({
    ...terms,
    id: rfq.id,
    member,
    client,
    respondents: [...rfq.named],
    autoEx: autoEx && definedOnly({ limit, minimumQuotes: autoEx.minimumQuotes }),
    smart: rfq.smart || undefined,
    smartRespondents:
      rfq.smart && viewer === OPERATOR ? rfq.others.slice(rfq.named.length) : undefined,
  });
}

/** The name counts the RFQ's quotes, which would tell a respondent of its rivals. */
function viewQuote(rfq: Rfq, quote: Quote, viewer: string): PublicRfqQuote {
  const isRequester = viewer === rfq.member;
  return definedOnly({
    instrument: rfq.instrument,
    ref: rfq.ref,
    quote: viewer === quote.member ? undefined : quote.name,
    id: isRequester ? undefined : quote.id,
    member: isRequester && !rfq.named.includes(quote.member) ? undefined : quote.member,
    bid: priceText(quote.bid),
    ask: priceText(quote.ask),
    quantity: rfq.quantity,
    expiresAt: quote.expiresAtMs === undefined ? undefined : formatTime(quote.expiresAtMs),
  });
}

function seesQuote(rfq: Rfq, { member }: Quote, viewer: string): boolean {
  return [OPERATOR, rfq.member, member].includes(viewer);
}

function viewQuotes(rfq: Rfq, viewer: string): PublicRfqQuote[] {
  return rfq.quotes
    .filter((quote) => seesQuote(rfq, quote, viewer))
    .map((quote) => viewQuote(rfq, quote, viewer));
}

/** A respondent learns only that it has ended, as from the events. */
function viewEnding(rfq: Finished<Rfq>, viewer: string): Partial<ListedRfq> {
  const end = { quotes: [], endedAt: formatTime(rfq.endedAtMs) };
  if (viewer !== rfq.member && viewer !== OPERATOR) return { ...end, status: 'ended' };
  return definedOnly({ ...end, status: rfq.ending as RfqEnding, message: rfq.message });
}

function viewListed(rfq: Rfq | Finished<Rfq>, viewer: string): ListedRfq {
  const endedQuotes = (rfq.endedQuotes ?? [])
    .filter((quote) => seesQuote(rfq, quote, viewer))
    .map((quote) => ({ ...viewQuote(rfq, quote, viewer), status: quote.ending }));
  return {
    ...viewRfq(rfq, viewer),
    quotes: viewQuotes(rfq, viewer),
    ...(endedQuotes.length > 0 && { endedQuotes }),
    ...('ending' in rfq && viewEnding(rfq, viewer)),
  };
}

export function rfqEvent(rfq: Rfq, status: RfqEvent['status'], message?: string): AddressedEvent {
  const { member, user } = rfq;
  const inFull = (viewer: string): RfqEvent =>
    definedOnly({ event: 'rfq', status, ...viewRfq(rfq, viewer), message });
  const told = status === 'changed' ? [] : rfq.others;
  const respondents = told.map((respondent) => {
    const shown = status === 'open' ? status : 'ended';
    const body: RfqEvent = { event: 'rfq', status: shown, ...viewRfq(rfq, respondent) };
    return { member: respondent, body };
  });
  const requester = { member, user, body: inFull(member) };
  return { event: 'addressed', body: inFull(OPERATOR), to: [requester, ...respondents] };
}

export function quoteEvent(
  rfq: Rfq,
  quote: Quote,
  status: RfqQuoteEvent['status'],
): AddressedEvent {
  const seenBy = (viewer: string): RfqQuoteEvent => ({
    event: 'rfq-quote',
    status,
    ...viewQuote(rfq, quote, viewer),
  });
  const requester = { member: rfq.member, user: rfq.user, body: seenBy(rfq.member) };
  const respondent = { member: quote.member, body: seenBy(quote.member) };
  return { event: 'addressed', body: seenBy(OPERATOR), to: [requester, respondent] };
}

/** The requester does not learn that a smart respondent was asked at all. */
export function declinedEvent(rfq: Rfq, member: string): AddressedEvent {
  const requester = rfq.named.includes(member) ? [{ member: rfq.member, user: rfq.user }] : [];
  const { instrument, ref } = rfq;
  const body = { event: 'rfq-declined', instrument, ref, member } as const;
  return { event: 'addressed', body, to: [{ member }, ...requester] };
}

export function listEvent(page: (Rfq | Finished<Rfq>)[], viewer: string): RfqListEvent {
  return { event: 'rfq-list', rfqs: page.map((rfq) => viewListed(rfq, viewer)) };
}

export function restatement(rfq: Rfq, viewer: string): (RfqEvent | RfqQuoteEvent)[] {
  const status = 'restated';
  const quotes = viewQuotes(rfq, viewer).map((quote): RfqQuoteEvent => ({
    event: 'rfq-quote',
    status,
    ...quote,
  }));
  return [{ event: 'rfq', status, ...viewRfq(rfq, viewer) }, ...quotes];
}
