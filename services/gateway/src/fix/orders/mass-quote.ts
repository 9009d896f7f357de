import { definedOnly, Rejection, type MassQuoteEvent, type RejectReason } from '@parkett/schema';
import type { HandlerContext } from '../handler-context.js';
import type { Note } from '../note.js';
import { findSecurity, NO_SYMBOL } from '../security.js';
import { render, renderGroup } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import { toDecimal, toQuantity } from '../wire/values.js';
import { noteOf, submitOrRefuse } from './request.js';

const OTHER = 99;
const ENTRY_REJECT_REASONS: Partial<Record<RejectReason, number>> = {
  'unknown-instrument': 1,
  'not-in-this-phase': 2,
  'risk-limit': 3,
  'above-maximum': 3,
  'duplicate-id': 6,
  'crossed-quote': 7,
  'off-tick': 8,
  'invalid-price': 8,
  'price-check': 8,
  'not-permitted': 9,
};

/** The note's `target` lists them, so that any gateway can name an entry that is refused. */
type EntryName = [set: string, entry: string];

function readSide(
  price: string | undefined,
  size: string | undefined,
  usualSize: string | undefined,
): object | undefined {
  if ((price ?? size) === undefined) return undefined;
  const quantity = size ?? usualSize;
  return definedOnly({
    price: price && toDecimal(price),
    quantity: quantity && toQuantity(quantity),
  });
}

function readEntry(host: HandlerContext, message: Message, entry: Message): object {
  const listing = findSecurity(host, entry);
  return definedOnly({
    // The venue then refuses this entry alone.
    instrument: listing instanceof Rejection ? NO_SYMBOL : listing.id,
    id: entry.get('QuoteEntryID'),
    bid: readSide(entry.get('BidPx'), entry.get('BidSize'), message.get('DefBidSize')),
    ask: readSide(entry.get('OfferPx'), entry.get('OfferSize'), message.get('DefOfferSize')),
  });
}

export function takeMassQuote(
  host: HandlerContext,
  message: Message,
  terms: object | Rejection,
): void {
  const entries = message
    .group('NoQuoteSets')
    .flatMap((set) => set.group('NoQuoteEntries').map((entry) => ({ set, entry })));
  const names = entries.map(({ set, entry }): EntryName => [
    set.get('QuoteSetID') ?? '1',
    entry.get('QuoteEntryID') ?? '1',
  ]);
  const note = { ...noteOf(host, message), security: '', target: JSON.stringify(names) };
  const quotes = entries.map(({ entry }) => readEntry(host, message, entry));
  submitOrRefuse(
    host,
    note,
    terms instanceof Rejection ? terms : definedOnly({ op: 'mass-quote', ...terms, quotes }),
  );
}

/** It lists only the entries that were refused. */
export function acknowledgeMassQuote(
  { outbox }: HandlerContext,
  note: Note,
  { accepted, rejected }: MassQuoteEvent,
): void {
  const names = JSON.parse(note.target) as EntryName[];
  const sets = new Map<string, string[]>();
  for (const { index, reason } of rejected) {
    const [set, QuoteEntryID] = names[index]!;
    const entry = render({
      QuoteEntryID,
      QuoteEntryRejectReason: ENTRY_REJECT_REASONS[reason as RejectReason] ?? OTHER,
    });
    sets.set(set, [...(sets.get(set) ?? []), entry]);
  }
  const Text = rejected
    .map(({ index, reason, message }) => `${names[index]![1]} ${reason}: ${message}`)
    .join('; ');
  const listed = [...sets].map(
    ([QuoteSetID, entries]) => render({ QuoteSetID }) + renderGroup('NoQuoteEntries', entries),
  );
  const head = render({ QuoteID: note.id, QuoteStatus: accepted > 0 ? 0 : 5, Text });
  outbox.send('b', head + (listed.length > 0 ? renderGroup('NoQuoteSets', listed) : ''));
}
