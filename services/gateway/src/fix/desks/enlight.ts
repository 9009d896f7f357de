import { Rejection, SIDES, type RfqEvent, type RfqQuoteEvent } from '@parkett/schema';
import type { FieldName } from '../dictionary/fields.js';
import type { HandlerContext } from '../handler-context.js';
import type { Note } from '../note.js';
import { instrumentOf } from '../orders/request.js';
import { echoSecurity } from '../security.js';
import { readTerms } from '../terms/terms.js';
import { render, renderGroup, type Fields } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import { parseFixTime, toDecimal, toFixTime, toQuantity } from '../wire/values.js';
import { readLabels } from '../terms/labels.js';

/** The values of QuoteAudience that make a QuoteRequest one for EnLight, each with whether it is a Smart RFQ. */
export const IS_SMART = new Map([
  ['enlight', false],
  ['smart', true],
]);
const CONTRA_FIRM = '17';
const STATUSES = { accepted: 0, removed: 6, expired: 7 };
const RESPONSE_OPS: Record<string, string> = { 1: 'rfq-accept', 6: 'rfq-cancel' };
const SIDES_BY_CODE: Record<string, string> = { 1: 'buy', 2: 'sell' };

function decimalIn(message: Message, name: FieldName): string | undefined {
  const text = message.get(name);
  return text && toDecimal(text);
}

function timeLeft(host: HandlerContext, until: string | undefined): string | undefined {
  return until && `${Math.max(parseFixTime(until) - host.marketMs(), 0)}ms`;
}

export function readRfq(host: HandlerContext, message: Message, note: Note): object | Rejection {
  const [entry, ...more] = message.group('NoRelatedSym');
  if (entry === undefined || more.length > 0)
    return new Rejection('not-supported', 'a QuoteRequest is for one instrument');
  note.security = echoSecurity(entry);
  const instrument = instrumentOf(host, entry, note);
  if (instrument instanceof Rejection) return instrument;
  const [side, quantity] = [entry.get('Side'), entry.get('OrderQty')];
  const named = entry.group('NoPartyIDs').filter((party) => party.get('PartyRole') === CONTRA_FIRM);
  return {
    op: 'rfq',
    instrument,
    id: note.id,
    side: side && (SIDES_BY_CODE[side] ?? side),
    quantity: quantity && toQuantity(quantity),
    respondents: named.length > 0 ? named.map((party) => party.get('PartyID')) : undefined,
    smart: IS_SMART.get(message.get('QuoteAudience')!),
    duration: timeLeft(host, entry.get('ExpireTime')),
    labels: readLabels(entry),
  };
}

export function readRfqQuote(
  host: HandlerContext,
  message: Message,
  note: Note,
): object | Rejection {
  const sizes = new Set(
    [message.get('BidSize'), message.get('OfferSize')].flatMap((size) =>
      size ? toQuantity(size) : [],
    ),
  );
  if (sizes.size > 1)
    return new Rejection('not-supported', 'BidSize (134) and OfferSize (135) must be the same');
  return {
    op: 'rfq-quote',
    ref: message.get('RfqRef'),
    id: note.id,
    bid: decimalIn(message, 'BidPx'),
    ask: decimalIn(message, 'OfferPx'),
    quantity: [...sizes][0],
    validFor: timeLeft(host, message.get('ValidUntilTime')),
    labels: readLabels(message),
  };
}

export function readResponse(_: HandlerContext, message: Message): object | Rejection {
  const op = RESPONSE_OPS[message.get('QuoteRespType')!];
  const ref = message.get('RfqRef');
  if (op === undefined) return new Rejection('not-supported', 'QuoteRespType (694) must be 1 or 6');
  if (op === 'rfq-cancel') return { op, ref };
  const terms = readTerms(message);
  return terms instanceof Rejection
    ? terms
    : {
        op,
        ref,
        side: terms.side,
        limit: terms.price,
        quote: message.get('QuoteID'),
        labels: readLabels(message),
      };
}

export function readDecline(_: HandlerContext, message: Message): object {
  return { op: 'rfq-decline', ref: message.get('QuoteReqID') };
}

export function sendStatus(
  { outbox }: HandlerContext,
  { instrument, ref }: { instrument: string; ref: string },
  status: string,
  fields: Fields = {},
): void {
  const isGood = ['open', 'changed', 'restated', 'executed'].includes(status);
  const ifEnded =
    status === 'expired' || status === 'timed-out' ? STATUSES.expired : STATUSES.removed;
  const QuoteStatus = isGood ? STATUSES.accepted : ifEnded;
  outbox.send(
    'AI',
    render({
      QuoteID: ref,
      Symbol: instrument,
      QuoteStatus,
      RfqRef: ref,
      OffBookStatus: status,
      ...fields,
    }),
  );
}

export function sendRfq(host: HandlerContext, rfq: RfqEvent): void {
  const { ref, id, side, status } = rfq;
  // Only the requester is shown its own id.
  if (id !== undefined || status !== 'open')
    return sendStatus(host, rfq, status, { QuoteReqID: id ?? ref, Text: rfq.message });
  const entry = render({
    Symbol: rfq.instrument,
    Side: side && SIDES.indexOf(side) + 1,
    OrderQty: rfq.quantity,
    ExpireTime: toFixTime(rfq.endsAt),
  });
  const rest = render({
    QuoteAudience: rfq.smart ? 'smart' : 'enlight',
    RfqRef: ref,
    Text: rfq.member,
  });
  host.outbox.send('R', render({ QuoteReqID: ref }) + renderGroup('NoRelatedSym', [entry]) + rest);
}

export function sendRfqQuote(host: HandlerContext, event: RfqQuoteEvent): void {
  const { quote, bid, ask, quantity, status } = event;
  if (status !== 'firm')
    return sendStatus(host, event, status, { QuoteID: quote ?? event.id ?? event.ref });
  // The respondent has the answer to its Quote.
  if (quote === undefined) return;
  const sides = { BidPx: bid, OfferPx: ask, BidSize: bid && quantity, OfferSize: ask && quantity };
  const ValidUntilTime = event.expiresAt && toFixTime(event.expiresAt);
  host.outbox.send(
    'S',
    render({
      QuoteID: quote,
      Symbol: event.instrument,
      ...sides,
      ValidUntilTime,
      RfqRef: event.ref,
      Text: event.member,
    }),
  );
}
