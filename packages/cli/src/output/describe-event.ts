import { writeAuction, writeResting, writeTrade } from '@parkett/files/scenarios';
import {
  TYPED_FIELDS,
  type PublicBook,
  type PublicIndicative,
  type PublicOrderState,
  type VenueEvent,
} from '@parkett/schema';

const ORDER_TERMS = [...TYPED_FIELDS.filter((field) => field !== 'price'), 'expires'] as const;

function describeOrder(order: PublicOrderState): string {
  const { id, member, side, remaining, price, type, validity } = order;
  const words = [`${id} of ${member}: ${side} ${remaining}@${price ?? 'market'}`];
  if (type !== 'limit' && type !== 'market') words.push(type);
  if (order.condition) words.push(order.condition);
  if (order.restriction) words.push(`${order.restriction} only`);
  if (validity !== 'day') words.push(validity);
  for (const term of ORDER_TERMS) {
    if (order[term] !== undefined) words.push(`${term} ${order[term]}`);
  }
  return words.join(', ');
}

function describeIndicative({ auction, bid, ask }: PublicIndicative): string {
  if (auction) return writeAuction(auction);
  const [bestBid, bestAsk] = [bid, ask].map((best) =>
    best ? `${best.quantity}@${best.price}` : 'none',
  );
  return `no price; bid ${bestBid}, ask ${bestAsk}`;
}

function describeBook(book: PublicBook): string {
  const parts = [`${book.phase}, reference price ${book.referencePrice ?? 'none'}`];
  for (const list of ['bids', 'asks', 'waiting'] as const) {
    if (book[list].length > 0) parts.push(`${list} ${book[list].map(writeResting).join(', ')}`);
  }
  if (book.auction) parts.push(`auction ${writeAuction(book.auction)}`);
  return parts.join('; ');
}

/** Text that is more than one plain word is quoted, so that it can't pass for another field. */
function describeValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(describeValue).join(', ')}]`;
  if (typeof value === 'object' && value !== null) return `(${describeFields(value)})`;
  return typeof value === 'string' && /^[\w.:%/+-]+$/.test(value) ? value : JSON.stringify(value);
}

function describeFields(fields: object): string {
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name} ${describeValue(value)}`)
    .join(', ');
}

/** For an event with no form of its own: all that the rest of its line does not say. */
function describeOther(event: object): string {
  const blank = { event: undefined, time: undefined, instrument: undefined, line: undefined };
  return describeFields({ ...event, ...blank });
}

function details(event: VenueEvent): string {
  switch (event.event) {
    case 'accepted':
    case 'modified':
    case 'triggered':
    case 'restated':
    case 'stop-moved':
      return describeOrder(event);
    case 'cancelled':
      return `${event.id} of ${event.member}: ${event.quantity} (${event.reason})`;
    case 'trade':
      return writeTrade(event) + (event.kind === 'continuous' ? '' : ` (${event.kind})`);
    case 'rejected':
      return `${event.id === undefined ? '' : `${event.id}: `}${event.message} (${event.reason})`;
    case 'phase':
      return event.phase;
    case 'indicative':
      return describeIndicative(event);
    case 'price-without-turnover':
      return event.price;
    case 'cross-request':
      return `${event.quantity}, from ${event.from} until ${event.until}`;
    case 'book':
      return describeBook(event);
    case 'done':
      return event.op + (event.dropped ? `, which dropped ${event.dropped.join(', ')}` : '');
    default:
      return describeOther(event);
  }
}

/** An event as one line for people. */
export function describeEvent(event: VenueEvent): string {
  const { instrument = '' } = event as { instrument?: string };
  return `${instrument.padEnd(8)} ${event.event.padEnd(10)} ${details(event)}`;
}
