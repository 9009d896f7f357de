import { etiSessionOf, type Listing } from '@parkett/reference';
import {
  checkEntry,
  definedOnly,
  MAX_QUOTES,
  quoteOfEntry,
  Rejection,
  type MassQuoteCommand,
  type MassQuoteEvent,
  type QuoteEntry,
  type QuoteKind,
  type QuoteSide,
  type RejectReason,
  type Report,
} from '@parkett/schema';
import { ETI, MessageWriter, SIDE_CODES, type EtiField } from '@parkett/t7';
import { idOfQuote } from '../ids.js';
import {
  choice,
  commandOf,
  need,
  refuseGiven,
  segmentOf,
  timeOf,
  type CancelledQuote,
  type EtiMessage,
  type EtiValues,
  type Handlers,
  type Host,
  type Request,
} from '../request.js';
import { readLabels } from '../terms.js';

const QUOTE_TYPES: Record<number, QuoteKind> = {
  1: 'standard',
  101: 'matching',
  102: 'no-turnover',
};
const IS_TOTAL_SIZE = { 1: true, 2: false };
const ACTIONS = { 1: 'suspend', 2: 'release', 3: 'suspend-and-delete' } as const;
const MAX_NOT_AFFECTED = 500;
const REJECTED = 5;
/** The QuoteEntryRejectReason for any other cause. */
const CANNOT_PROCESS = 131;
const ENTRY_REJECT_CODES: Partial<Record<RejectReason, number>> = {
  'unknown-instrument': 1,
  'invalid-price': 8,
  'off-tick': 8,
  'price-check': 8,
  'no-reference-price': 16,
  'invalid-quantity': 106,
  'off-lot': 106,
  'below-minimum': 106,
  'not-permitted': 122,
  stopped: 122,
  'above-maximum': 125,
  'risk-limit': 126,
  'crossed-quote': 127,
  'not-supported': 134,
  'book-full': 163,
  'share-exceeded': 163,
};
/** The venue wants a price even where a side is withdrawn. */
const ANY_PRICE = 1;

function readSide(entry: EtiMessage, price: EtiField, size: EtiField): QuoteSide | undefined {
  if (!entry.has(price) && !entry.has(size)) return undefined;
  const quantity = need(size, entry.number(size));
  return {
    price: quantity === 0 ? entry.number(price) || ANY_PRICE : need(price, entry.number(price)),
    quantity,
  };
}

function acknowledge(entry: EtiMessage, reason: string): EtiValues[] {
  const sides = [
    (entry.has('BidSize') || entry.has('BidPx')) && SIDE_CODES.buy,
    (entry.has('OfferSize') || entry.has('OfferPx')) && SIDE_CODES.sell,
  ];
  const SecurityID = entry.wide('SecurityID') ?? 0;
  const QuoteEntryRejectReason = ENTRY_REJECT_CODES[reason as RejectReason] ?? CANNOT_PROCESS;
  return sides.flatMap((Side) =>
    Side ? { SecurityID, Side, QuoteEntryStatus: REJECTED, QuoteEntryRejectReason } : [],
  );
}

/** The quotes of a product that are kept off the book, by instrument and side. */
type Suspended = Map<string, QuoteEntry>;

function keep(suspended: Suspended, { bid, ask, ...quote }: QuoteEntry, replaces: boolean): void {
  for (const [side, given] of Object.entries({ bid, ask })) {
    const key = `${side} ${quote.instrument}`;
    if (given && (replaces || !suspended.has(key)))
      suspended.set(key, { ...quote, bid: undefined, ask: undefined, [side]: given });
  }
}

function entryOf({ instrument, id, side, price, quantity, terms }: CancelledQuote): QuoteEntry {
  const given = { price, quantity };
  const sides = side === 'buy' ? { bid: given, ask: undefined } : { bid: undefined, ask: given };
  return { op: 'quote', instrument, id, kind: 'standard', terms, ...sides };
}

/** A session's quotes. They end with it, so it alone need remember those that are suspended. */
export class QuoteRequests {
  readonly handlers: Handlers = [
    [
      ETI.MassQuoteRequest,
      (message, request) => this.quote(message, message.group('QuoteEntryGrp'), request),
    ],
    [ETI.SingleQuoteRequest, (message, request) => this.quote(message, [message], request)],
    [ETI.DeleteAllQuoteRequest, (message, request) => this.deleteAll(message, request)],
    [ETI.QuoteActivationRequest, (message, request) => this.activate(message, request)],
  ];
  private readonly suspended = new Map<string, Suspended>();

  constructor(private readonly host: Host) {}

  /** The venue has pulled the session's quotes in this product, and so they must not come back. */
  forget(product: string): void {
    this.suspended.get(product)?.clear();
  }

  private quote(message: EtiMessage, entries: EtiMessage[], request: Request): void {
    const { host } = this;
    const { product, marketSegmentId } = segmentOf(host, message);
    if (entries.length === 0 || entries.length > MAX_QUOTES) {
      throw new Rejection('invalid-value', `NoQuoteEntries must be from 1 to ${MAX_QUOTES}`);
    }
    refuseGiven(message, ['EnrichmentRuleID', 'SettlCurrFxRate']);
    const quoteId = need('QuoteID', message.identifier('QuoteID'));
    const totalSize = need('QuoteSizeType', choice(message, 'QuoteSizeType', IS_TOTAL_SIZE));
    const shared = {
      op: 'quote',
      id: idOfQuote(host.sessionId, quoteId),
      kind: need('QuoteType', choice(message, 'QuoteType', QUOTE_TYPES)),
      terms: definedOnly({
        ...readLabels(message),
        crossId: message.number('MatchInstCrossID'),
        persistent: false,
      }),
    } as const;
    const acks: EtiValues[] = [];
    const taken: { quote: QuoteEntry; acks: EtiValues[] }[] = [];
    for (const entry of entries) {
      const quote = this.readEntry(entry, product, shared);
      if (quote instanceof Rejection) acks.push(...acknowledge(entry, quote.reason));
      else taken.push({ quote, acks: acknowledge(entry, '') });
    }
    const respond = (timeUs: number): void => {
      const fields = {
        QuoteID: quoteId,
        QuoteResponseID: timeUs,
        MarketSegmentID: marketSegmentId,
      };
      host.respond(request, ETI.MassQuoteResponse, {
        ...fields,
        groups: { QuoteEntryAckGrp: acks },
      });
    };
    const suspended = this.suspended.get(product);
    if (suspended || taken.length === 0) {
      taken.forEach(({ quote }) => keep(suspended!, quote, true));
      return respond(request.timeUs);
    }
    request.followers = new MessageWriter();
    request.onAnswer = (answer) => {
      for (const { index, reason } of (answer as MassQuoteEvent).rejected) {
        // It is no fault in T7 to withdraw a side that has just traded away.
        if (reason === 'unknown-order') continue;
        const QuoteEntryRejectReason = ENTRY_REJECT_CODES[reason as RejectReason] ?? CANNOT_PROCESS;
        acks.push(...taken[index]!.acks.map((ack) => ({ ...ack, QuoteEntryRejectReason })));
      }
      respond(timeOf(answer));
    };
    host.submit(request, {
      op: 'mass-quote',
      product,
      totalSize,
      quotes: taken.map(({ quote }) => quote),
    });
  }

  private readEntry(
    entry: EtiMessage,
    product: string,
    shared: Omit<QuoteEntry, 'instrument' | 'bid' | 'ask'>,
  ): QuoteEntry | Rejection {
    try {
      const listing = this.host.gateway.control.state.listings.withSecurityId(
        entry.number('SecurityID') ?? 0,
      );
      if (listing?.product !== product)
        return new Rejection('unknown-instrument', 'not in the product');
      const bid = readSide(entry, 'BidPx', 'BidSize');
      const ask = readSide(entry, 'OfferPx', 'OfferSize');
      const quote = { ...shared, instrument: listing.id, bid, ask };
      return checkEntry(quoteOfEntry(quote)) ?? quote;
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      return new Rejection(
        error.message.includes('Px') ? 'invalid-price' : 'invalid-quantity',
        error.message,
      );
    }
  }

  private cancelQuotes(request: Request, { product }: Listing, sessionId: number): void {
    const command = commandOf({ op: 'mass-cancel', product, scope: 'session', only: 'quotes' });
    this.host.submit(request, Object.assign(command, { session: etiSessionOf(sessionId) }));
  }

  private deleteAll(message: EtiMessage, request: Request): void {
    const { host } = this;
    const listing = segmentOf(host, message);
    const sessionId = message.number('TargetPartyIDSessionID') ?? host.sessionId;
    if (sessionId === host.sessionId) this.forget(listing.product);
    request.onQuoteCancelled = () => {};
    request.onAnswer = (answer) =>
      host.respond(request, ETI.DeleteAllQuoteResponse, { MassActionReportID: timeOf(answer) });
    this.cancelQuotes(request, listing, sessionId);
  }

  private activate(message: EtiMessage, request: Request): void {
    const { host } = this;
    const listing = segmentOf(host, message);
    const action = need('MassActionType', choice(message, 'MassActionType', ACTIONS));
    if ((message.number('TargetPartyIDSessionID') ?? host.sessionId) !== host.sessionId) {
      throw new Rejection('not-supported', "TargetPartyIDSessionID must be the session's own");
    }
    host.hold(request, async () => {
      const left =
        action === 'release'
          ? await this.release(listing, request)
          : await this.suspend(listing, request, action === 'suspend');
      const NotAffectedSecuritiesGrp = left.map((NotAffectedSecurityID) => ({
        NotAffectedSecurityID,
      }));
      host.respond(request, ETI.QuoteActivationResponse, {
        MassActionReportID: request.timeUs,
        groups: { NotAffectedSecuritiesGrp },
      });
    });
  }

  private async suspend({ product }: Listing, request: Request, keeps: boolean): Promise<number[]> {
    const suspended: Suspended = (keeps && this.suspended.get(product)) || new Map();
    request.onQuoteCancelled = (side) => keeps && keep(suspended, entryOf(side), false);
    await this.host.ask(
      request,
      commandOf({ op: 'mass-cancel', product, scope: 'session', only: 'quotes' }),
    );
    this.suspended.set(product, suspended);
    return [];
  }

  /** Gives the instruments whose quotes the venue has refused. */
  private async release({ product }: Listing, request: Request): Promise<number[]> {
    const { listings } = this.host.gateway.control.state;
    const suspended = this.suspended.get(product) ?? new Map<string, QuoteEntry>();
    const refused = new Set<number>();
    request.followers = new MessageWriter();
    while (suspended.size > 0) {
      const some = [...suspended].slice(0, MAX_QUOTES);
      const command: MassQuoteCommand = {
        op: 'mass-quote',
        product,
        totalSize: false,
        quotes: some.map(([, quote]) => quote),
      };
      const answer: Report = await this.host.ask(request, command);
      some.forEach(([key]) => suspended.delete(key));
      for (const { instrument, reason } of (answer as MassQuoteEvent).rejected) {
        if (reason !== 'unknown-order') refused.add(listings.find(instrument)!.securityId);
      }
    }
    this.suspended.delete(product);
    return [...refused].slice(0, MAX_NOT_AFFECTED);
  }
}
