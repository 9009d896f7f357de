import { definedOnly, Rejection } from '@parkett/schema';
import type { FieldName } from '../dictionary/fields.js';
import type { HandlerContext, Handlers } from '../handler-context.js';
import { findSecurity } from '../security.js';
import { describeUnkept, readLabels } from '../terms/labels.js';
import { readTerms } from '../terms/terms.js';
import type { Message } from '../wire/message.js';
import { toDecimal, toQuantity } from '../wire/values.js';
import { sendQuoteStatus } from './executions.js';
import { takeMassQuote } from './mass-quote.js';
import { instrumentOf, noteOf, refuse, submitOrRefuse } from './request.js';

// Quotes, and the other commands of those who provide liquidity.

type SideTags = Record<string, [FieldName, (text: string) => string | number]>;

export const QUOTE_SIDES: Record<'bid' | 'ask', SideTags> = {
  bid: { price: ['BidPx', toDecimal], quantity: ['BidSize', toQuantity] },
  ask: { price: ['OfferPx', toDecimal], quantity: ['OfferSize', toQuantity] },
};

export const BEST_QUOTE_SIDES: Record<'bid' | 'ask', SideTags> = {
  bid: {
    offset: ['BidOffset', toDecimal],
    size: ['BidSize', toQuantity],
    reserve: ['BidReserve', toQuantity],
    boundary: ['BidBoundary', toDecimal],
  },
  ask: {
    offset: ['OfferOffset', toDecimal],
    size: ['OfferSize', toQuantity],
    reserve: ['OfferReserve', toQuantity],
    boundary: ['OfferBoundary', toDecimal],
  },
};

export const PROVIDER_OPS: Record<string, string> = { F: 'freeze', U: 'unfreeze', K: 'knock-out' };

function readSide(message: Message, tags: SideTags): object | undefined {
  const given = Object.entries(tags).flatMap(([field, [tag, read]]) => {
    const text = message.get(tag);
    return text === undefined ? [] : [[field, read(text)]];
  });
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

function readSides(message: Message, { bid, ask }: typeof QUOTE_SIDES): Record<string, unknown> {
  return { bid: readSide(message, bid), ask: readSide(message, ask) };
}

/** What a Quote and a MassQuote say of all their sides. */
function readQuoteTerms(message: Message): object | Rejection {
  if ((message.get('QuoteType') ?? '1') !== '1') {
    return new Rejection('not-supported', 'every quote is tradeable, so QuoteType (537) must be 1');
  }
  const terms = readTerms(message);
  if (terms instanceof Rejection) {
    return terms;
  }
  const {
    account,
    crossId,
    kind,
    onBehalfOf,
    decisionMakerKind,
    executorKind,
    liquidityProvision,
  } = terms;
  return {
    ...readLabels(message),
    account,
    crossId,
    kind,
    onBehalfOf,
    decisionMakerKind,
    executorKind,
    liquidityProvision,
  };
}

function readQuote(message: Message): object | Rejection {
  const terms = readQuoteTerms(message);
  return terms instanceof Rejection
    ? terms
    : { op: 'quote', id: message.get('QuoteID'), ...readSides(message, QUOTE_SIDES), ...terms };
}

function readQuoteRequest(message: Message, entry: Message): object | Rejection {
  const terms =
    message.get('NoRelatedSym') === '1'
      ? readTerms(entry)
      : new Rejection('not-supported', 'a QuoteRequest is for one instrument');
  const quantity = entry.get('OrderQty');
  return terms instanceof Rejection
    ? terms
    : {
        op: 'quote-request',
        id: message.get('QuoteReqID'),
        side: terms.side,
        quantity: quantity && toQuantity(quantity),
        audience: message.get('QuoteAudience'),
        disclose: message.isSet('DiscloseRequester'),
      };
}

function readProtection(message: Message): object {
  const [volume, trades, windowMs] = [
    message.get('ProtectionVolume'),
    message.get('ProtectionTrades'),
    message.get('ProtectionWindow'),
  ];
  return {
    op: 'quote-protection',
    volume: volume && toQuantity(volume),
    trades: trades && Number(trades),
    window: windowMs && `${windowMs}ms`,
  };
}

function submitOnInstrument(
  host: HandlerContext,
  message: Message,
  command: object | Rejection,
  entry = message,
): void {
  const note = noteOf(host, message, entry);
  const instrument = instrumentOf(host, entry, note);
  if (message.type === 'S') note.unkept = describeUnkept(message, readLabels(message));
  if ('bid' in command) {
    // Which sides it sets, for the BEST quote whose later trades must be told from others'.
    const { bid, ask } = command as Record<string, unknown>;
    note.side = (bid ? '1' : '') + (ask ? '2' : '');
  }
  const rejection = [instrument, command].find((one) => one instanceof Rejection);
  submitOrRefuse(host, note, rejection ?? definedOnly({ ...command, instrument }));
}

function cancelQuotes(host: HandlerContext, message: Message): void {
  const entries = message.group('NoQuoteEntries');
  const note = noteOf(host, message, entries[0]);
  note.target = message.get('QuoteCancelType')!;
  const isForAll = note.target === '4';
  const named = (entries.length > 0 ? entries : [message]).map((one) => findSecurity(host, one));
  const rejection = named.find((one) => one instanceof Rejection);
  if (!isForAll && note.target !== '1') {
    return refuse(
      host,
      note,
      new Rejection('not-supported', 'QuoteCancelType (298) must be 1 or 4'),
    );
  }
  if (!isForAll && rejection) {
    return refuse(host, note, rejection);
  }
  const instruments = new Set(named.map((one) => (one as { id?: string }).id));
  // One cancel takes both sides that have its id.
  const commands = new Map<string, object>();
  const bare = [...host.bareQuotes].map(([instrument, id]) => ({ instrument, id }));
  for (const { instrument, id } of [...host.orders.quotes, ...bare]) {
    if (id !== undefined && (isForAll || instruments.has(instrument))) {
      host.bareQuotes.delete(instrument);
      commands.set(JSON.stringify([instrument, id]), { op: 'cancel', instrument, id });
    }
  }
  if (commands.size === 0) {
    sendQuoteStatus(host, note, 9, 'unknown-order: this session has no such quote');
  } else {
    host.submit(note, [...commands.values()]);
  }
}

export function quoteHandlers(host: HandlerContext): Handlers {
  return {
    S: (message) => submitOnInstrument(host, message, readQuote(message)),
    i: (message) => takeMassQuote(host, message, readQuoteTerms(message)),
    Z: (message) => cancelQuotes(host, message),
    R: (message) => {
      const [entry = message] = message.group('NoRelatedSym');
      submitOnInstrument(host, message, readQuoteRequest(message, entry), entry);
    },
    U1: (message) =>
      submitOnInstrument(host, message, { op: PROVIDER_OPS[message.get('ProviderAction')!] }),
    U2: (message) =>
      submitOnInstrument(host, message, {
        op: 'best-quote',
        id: message.get('QuoteID'),
        ...readSides(message, BEST_QUOTE_SIDES),
      }),
    U3: (message) =>
      submitOnInstrument(host, message, {
        op: 'cross-request',
        id: message.get('ClOrdID'),
        quantity: toQuantity(message.get('OrderQty')!),
      }),
    U4: (message) => submitOnInstrument(host, message, readProtection(message)),
  };
}
