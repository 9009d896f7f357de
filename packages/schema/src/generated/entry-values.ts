// Made by `npm run generate`. To change it, change the declarations.

import { checkText, refuseTerm } from '../checks/quick-checks.js';
import {
  checkLimit,
  checkPrice,
  readDistance,
  readInteger,
  readLimit,
  readPrice,
  readQuantity,
} from '../checks/read-values.js';
import type { CancelCommand, ModifyCommand, OrderCommand, QuoteCommand } from './entry-records.js';
import type {
  CancelInput,
  ModifyInput,
  OrderInput,
  QuoteInput,
  ShownTerms,
} from './entry-shapes.js';
import { draftOf, PLAIN_TERMS, sealDraft, withTerms, type OrderTerms } from './terms.js';
import { NO_CROSS_ID, NO_PRICE, UNCHANGED } from '../limits.js';
import { formatPrice } from '../values/decimal.js';
import { formatRange } from '../values/range.js';

function termsOfOrder(input: OrderInput): OrderTerms {
  if (
    (input.validity ??
      input.expires ??
      input.restriction ??
      input.stopPrice ??
      input.trail ??
      input.peak ??
      input.peakMin ??
      input.peakMax ??
      input.midpointLimit ??
      input.crossId ??
      input.tradeAtClose ??
      input.persistent ??
      input.lean ??
      input.account ??
      input.best ??
      input.stopLimitPrice ??
      input.eventInstrument ??
      input.eventIndex ??
      input.eventPrice ??
      input.eventDirection ??
      input.client ??
      input.decisionMaker ??
      input.executor ??
      input.text ??
      input.decisionMakerKind ??
      input.executorKind ??
      input.liquidityProvision ??
      input.electronicAccess) === undefined
  )
    return PLAIN_TERMS;
  const draft = draftOf(PLAIN_TERMS);
  if (input.validity !== undefined) draft.validity = input.validity;
  if (input.expires !== undefined) draft.expires = input.expires;
  if (input.restriction !== undefined) draft.restriction = input.restriction;
  if (input.stopPrice !== undefined) draft.stopPrice = readPrice('stopPrice', input.stopPrice);
  if (input.trail !== undefined) draft.trail = readDistance('trail', input.trail);
  if (input.peak !== undefined) draft.peak = readQuantity('peak', input.peak, 1);
  if (input.peakMin !== undefined) draft.peakMin = readQuantity('peakMin', input.peakMin, 1);
  if (input.peakMax !== undefined) draft.peakMax = readQuantity('peakMax', input.peakMax, 1);
  if (input.midpointLimit !== undefined)
    draft.midpointLimit = readPrice('midpointLimit', input.midpointLimit);
  if (input.crossId !== undefined)
    draft.crossId = readInteger('crossId', input.crossId, 0, Number.MAX_SAFE_INTEGER);
  if (input.tradeAtClose !== undefined) draft.tradeAtClose = input.tradeAtClose;
  if (input.persistent !== undefined) draft.persistent = input.persistent;
  if (input.lean !== undefined) draft.lean = input.lean;
  if (input.account !== undefined) draft.account = input.account;
  if (input.best !== undefined) draft.best = input.best;
  if (input.stopLimitPrice !== undefined)
    draft.stopLimitPrice = readPrice('stopLimitPrice', input.stopLimitPrice);
  if (input.eventInstrument !== undefined)
    draft.eventInstrument = input.eventInstrument || undefined;
  if (input.eventIndex !== undefined) draft.eventIndex = input.eventIndex || undefined;
  if (input.eventPrice !== undefined) draft.eventPrice = readPrice('eventPrice', input.eventPrice);
  if (input.eventDirection !== undefined) draft.eventDirection = input.eventDirection;
  if (input.client !== undefined)
    draft.client = readInteger('client', input.client, 0, Number.MAX_SAFE_INTEGER);
  if (input.decisionMaker !== undefined)
    draft.decisionMaker = readInteger(
      'decisionMaker',
      input.decisionMaker,
      0,
      Number.MAX_SAFE_INTEGER,
    );
  if (input.executor !== undefined)
    draft.executor = readInteger('executor', input.executor, 0, Number.MAX_SAFE_INTEGER);
  if (input.text !== undefined) draft.text = input.text || undefined;
  if (input.decisionMakerKind !== undefined) draft.decisionMakerKind = input.decisionMakerKind;
  if (input.executorKind !== undefined) draft.executorKind = input.executorKind;
  if (input.liquidityProvision !== undefined) draft.liquidityProvision = input.liquidityProvision;
  if (input.electronicAccess !== undefined) draft.electronicAccess = input.electronicAccess;
  return sealDraft();
}

/** Throws a `Rejection` for a value that is out of bounds. */
export function orderOfInput(input: OrderInput): OrderCommand {
  const command: OrderCommand = {
    op: 'order',
    instrument: input.instrument,
    id: input.id,
    side: input.side,
    type: input.type ?? 'limit',
    quantity: readQuantity('quantity', input.quantity, 1),
    price:
      input.price === undefined || input.price === null
        ? NO_PRICE
        : readLimit('price', input.price),
    condition: input.condition,
    terms: termsOfOrder(input),
  };
  return input.onBehalfOf === undefined ? command : { ...command, onBehalfOf: input.onBehalfOf };
}

/** The same bounds, for a command from a member's record. */
export function checkOrderValues(command: OrderCommand): void {
  checkText('id', command.id, 'id');
  readQuantity('quantity', command.quantity, 1);
  if (command.price !== NO_PRICE) {
    checkLimit('price', command.price);
  }
  const { terms } = command;
  if (terms === PLAIN_TERMS) return;
  if (terms.stopPrice !== NO_PRICE) {
    checkPrice('stopPrice', terms.stopPrice);
  }
  if (terms.trail !== undefined) {
    readDistance('trail', formatRange(terms.trail));
  }
  if (terms.peak !== 0) {
    readQuantity('peak', terms.peak, 1);
  }
  if (terms.peakMin !== 0) {
    readQuantity('peakMin', terms.peakMin, 1);
  }
  if (terms.peakMax !== 0) {
    readQuantity('peakMax', terms.peakMax, 1);
  }
  if (terms.midpointLimit !== NO_PRICE) {
    checkPrice('midpointLimit', terms.midpointLimit);
  }
  if (terms.crossId !== NO_CROSS_ID) {
    readInteger('crossId', terms.crossId, 0, Number.MAX_SAFE_INTEGER);
  }
  if (terms.stopLimitPrice !== NO_PRICE) {
    checkPrice('stopLimitPrice', terms.stopLimitPrice);
  }
  if (terms.trailIsDerived) refuseTerm('order', 'trailIsDerived');
  if (terms.eventInstrument !== undefined) {
    checkText('eventInstrument', terms.eventInstrument, 'id');
  }
  if (terms.eventIndex !== undefined) {
    checkText('eventIndex', terms.eventIndex, 'id');
  }
  if (terms.eventPrice !== NO_PRICE) {
    checkPrice('eventPrice', terms.eventPrice);
  }
  if (terms.eventLog !== undefined) refuseTerm('order', 'eventLog');
  if (terms.ownLog !== undefined) refuseTerm('order', 'ownLog');
  if (terms.client !== undefined) {
    readInteger('client', terms.client, 0, Number.MAX_SAFE_INTEGER);
  }
  if (terms.decisionMaker !== undefined) {
    readInteger('decisionMaker', terms.decisionMaker, 0, Number.MAX_SAFE_INTEGER);
  }
  if (terms.executor !== undefined) {
    readInteger('executor', terms.executor, 0, Number.MAX_SAFE_INTEGER);
  }
  if (terms.text !== undefined) {
    checkText('text', terms.text, 'note');
  }
  if (terms.revision !== undefined) refuseTerm('order', 'revision');
  if (terms.otherRiskPrice !== undefined) refuseTerm('order', 'otherRiskPrice');
  if (terms.wasOco) refuseTerm('order', 'wasOco');
}

/** The command as a member would write it. */
export function presentOrder(command: OrderCommand): OrderInput {
  const input: OrderInput = {
    op: 'order',
    instrument: command.instrument,
    id: String(command.id),
    side: command.side,
    quantity: command.quantity,
  };
  if (command.onBehalfOf !== undefined) input.onBehalfOf = command.onBehalfOf;
  if (command.type !== 'limit') input.type = command.type;
  if (command.price !== NO_PRICE) input.price = formatPrice(command.price);
  if (command.condition !== undefined) input.condition = command.condition;
  if (command.terms.validity !== 'day') input.validity = command.terms.validity;
  if (command.terms.expires !== undefined) input.expires = command.terms.expires;
  if (command.terms.restriction !== undefined) input.restriction = command.terms.restriction;
  if (command.terms.stopPrice !== NO_PRICE) input.stopPrice = formatPrice(command.terms.stopPrice);
  if (command.terms.trail !== undefined) input.trail = formatRange(command.terms.trail);
  if (command.terms.peak !== 0) input.peak = command.terms.peak;
  if (command.terms.peakMin !== 0) input.peakMin = command.terms.peakMin;
  if (command.terms.peakMax !== 0) input.peakMax = command.terms.peakMax;
  if (command.terms.midpointLimit !== NO_PRICE)
    input.midpointLimit = formatPrice(command.terms.midpointLimit);
  if (command.terms.crossId !== NO_CROSS_ID) input.crossId = command.terms.crossId;
  if (command.terms.tradeAtClose) input.tradeAtClose = command.terms.tradeAtClose;
  if (!command.terms.persistent) input.persistent = command.terms.persistent;
  if (command.terms.lean) input.lean = command.terms.lean;
  if (command.terms.account !== undefined) input.account = command.terms.account;
  if (command.terms.best) input.best = command.terms.best;
  if (command.terms.stopLimitPrice !== NO_PRICE)
    input.stopLimitPrice = formatPrice(command.terms.stopLimitPrice);
  if (command.terms.eventInstrument !== undefined)
    input.eventInstrument = command.terms.eventInstrument;
  if (command.terms.eventIndex !== undefined) input.eventIndex = command.terms.eventIndex;
  if (command.terms.eventPrice !== NO_PRICE)
    input.eventPrice = formatPrice(command.terms.eventPrice);
  if (command.terms.eventDirection !== undefined)
    input.eventDirection = command.terms.eventDirection;
  if (command.terms.client !== undefined) input.client = command.terms.client;
  if (command.terms.decisionMaker !== undefined) input.decisionMaker = command.terms.decisionMaker;
  if (command.terms.executor !== undefined) input.executor = command.terms.executor;
  if (command.terms.text !== undefined) input.text = command.terms.text;
  if (command.terms.decisionMakerKind !== undefined)
    input.decisionMakerKind = command.terms.decisionMakerKind;
  if (command.terms.executorKind !== undefined) input.executorKind = command.terms.executorKind;
  if (command.terms.liquidityProvision) input.liquidityProvision = command.terms.liquidityProvision;
  if (command.terms.electronicAccess !== undefined)
    input.electronicAccess = command.terms.electronicAccess;
  return input;
}

/** Throws a `Rejection` for a value that is out of bounds. */
export function modifyOfInput(input: ModifyInput): ModifyCommand {
  const command: ModifyCommand = {
    op: 'modify',
    instrument: input.instrument,
    id: input.id,
    price: input.price === undefined ? UNCHANGED : readLimit('price', input.price),
    quantity:
      input.quantity === undefined ? UNCHANGED : readQuantity('quantity', input.quantity, 0),
    remaining:
      input.remaining === undefined ? UNCHANGED : readQuantity('remaining', input.remaining, 0),
    stopPrice: input.stopPrice === undefined ? UNCHANGED : readPrice('stopPrice', input.stopPrice),
    peak: input.peak === undefined ? UNCHANGED : readQuantity('peak', input.peak, 1),
  };
  return input.onBehalfOf === undefined ? command : { ...command, onBehalfOf: input.onBehalfOf };
}

/** The same bounds, for a command from a member's record. */
export function checkModifyValues(command: ModifyCommand): void {
  checkText('id', command.id, 'id');
  if (command.price !== UNCHANGED) {
    checkLimit('price', command.price);
  }
  if (command.quantity !== UNCHANGED) {
    readQuantity('quantity', command.quantity, 0);
  }
  if (command.remaining !== UNCHANGED) {
    readQuantity('remaining', command.remaining, 0);
  }
  if (command.stopPrice !== UNCHANGED) {
    checkPrice('stopPrice', command.stopPrice);
  }
  if (command.peak !== UNCHANGED) {
    readQuantity('peak', command.peak, 1);
  }
}

/** The command as a member would write it. */
export function presentModify(command: ModifyCommand): ModifyInput {
  const input: ModifyInput = {
    op: 'modify',
    instrument: command.instrument,
    id: String(command.id),
  };
  if (command.onBehalfOf !== undefined) input.onBehalfOf = command.onBehalfOf;
  if (command.price !== UNCHANGED) input.price = formatPrice(command.price);
  if (command.quantity !== UNCHANGED) input.quantity = command.quantity;
  if (command.remaining !== UNCHANGED) input.remaining = command.remaining;
  if (command.stopPrice !== UNCHANGED) input.stopPrice = formatPrice(command.stopPrice);
  if (command.peak !== UNCHANGED) input.peak = command.peak;
  return input;
}

/** Throws a `Rejection` for a value that is out of bounds. */
export function cancelOfInput(input: CancelInput): CancelCommand {
  const command: CancelCommand = { op: 'cancel', instrument: input.instrument, id: input.id };
  return input.onBehalfOf === undefined ? command : { ...command, onBehalfOf: input.onBehalfOf };
}

/** The same bounds, for a command from a member's record. */
export function checkCancelValues(command: CancelCommand): void {
  checkText('id', command.id, 'id');
}

/** The command as a member would write it. */
export function presentCancel(command: CancelCommand): CancelInput {
  const input: CancelInput = {
    op: 'cancel',
    instrument: command.instrument,
    id: String(command.id),
  };
  if (command.onBehalfOf !== undefined) input.onBehalfOf = command.onBehalfOf;

  return input;
}

const QUOTE_TERMS = withTerms(PLAIN_TERMS, { persistent: false });

function termsOfQuote(input: QuoteInput): OrderTerms {
  if (
    (input.crossId ??
      input.account ??
      input.client ??
      input.decisionMaker ??
      input.executor ??
      input.text ??
      input.decisionMakerKind ??
      input.executorKind ??
      input.liquidityProvision) === undefined
  )
    return QUOTE_TERMS;
  const draft = draftOf(QUOTE_TERMS);
  if (input.crossId !== undefined)
    draft.crossId = readInteger('crossId', input.crossId, 0, Number.MAX_SAFE_INTEGER);
  if (input.account !== undefined) draft.account = input.account;
  if (input.client !== undefined)
    draft.client = readInteger('client', input.client, 0, Number.MAX_SAFE_INTEGER);
  if (input.decisionMaker !== undefined)
    draft.decisionMaker = readInteger(
      'decisionMaker',
      input.decisionMaker,
      0,
      Number.MAX_SAFE_INTEGER,
    );
  if (input.executor !== undefined)
    draft.executor = readInteger('executor', input.executor, 0, Number.MAX_SAFE_INTEGER);
  if (input.text !== undefined) draft.text = input.text || undefined;
  if (input.decisionMakerKind !== undefined) draft.decisionMakerKind = input.decisionMakerKind;
  if (input.executorKind !== undefined) draft.executorKind = input.executorKind;
  if (input.liquidityProvision !== undefined) draft.liquidityProvision = input.liquidityProvision;
  return sealDraft();
}

/** Throws a `Rejection` for a value that is out of bounds. */
export function quoteOfInput(input: QuoteInput): QuoteCommand {
  const command: QuoteCommand = {
    op: 'quote',
    instrument: input.instrument,
    id: input.id,
    bid:
      input.bid === undefined
        ? undefined
        : {
            price: readLimit('bid.price', input.bid.price),
            quantity: readQuantity('bid.quantity', input.bid.quantity, 0),
          },
    ask:
      input.ask === undefined
        ? undefined
        : {
            price: readLimit('ask.price', input.ask.price),
            quantity: readQuantity('ask.quantity', input.ask.quantity, 0),
          },
    kind: input.kind ?? 'standard',
    terms: termsOfQuote(input),
  };
  return input.onBehalfOf === undefined ? command : { ...command, onBehalfOf: input.onBehalfOf };
}

/** The same bounds, for a command from a member's record. */
export function checkQuoteValues(command: QuoteCommand): void {
  checkText('id', command.id, 'id');
  if (command.bid !== undefined) {
    checkLimit('bid.price', command.bid.price);
    readQuantity('bid.quantity', command.bid.quantity, 0);
  }
  if (command.ask !== undefined) {
    checkLimit('ask.price', command.ask.price);
    readQuantity('ask.quantity', command.ask.quantity, 0);
  }
  const { terms } = command;
  if (terms.validity !== 'day') refuseTerm('quote', 'validity');
  if (terms.expires !== undefined) refuseTerm('quote', 'expires');
  if (terms.restriction !== undefined) refuseTerm('quote', 'restriction');
  if (terms.stopPrice !== NO_PRICE) refuseTerm('quote', 'stopPrice');
  if (terms.trail !== undefined) refuseTerm('quote', 'trail');
  if (terms.peak !== 0) refuseTerm('quote', 'peak');
  if (terms.peakMin !== 0) refuseTerm('quote', 'peakMin');
  if (terms.peakMax !== 0) refuseTerm('quote', 'peakMax');
  if (terms.midpointLimit !== NO_PRICE) refuseTerm('quote', 'midpointLimit');
  if (terms.crossId !== NO_CROSS_ID) {
    readInteger('crossId', terms.crossId, 0, Number.MAX_SAFE_INTEGER);
  }
  if (terms.tradeAtClose) refuseTerm('quote', 'tradeAtClose');
  if (terms.persistent) refuseTerm('quote', 'persistent');
  if (terms.lean) refuseTerm('quote', 'lean');
  if (terms.best) refuseTerm('quote', 'best');
  if (terms.stopLimitPrice !== NO_PRICE) refuseTerm('quote', 'stopLimitPrice');
  if (terms.trailIsDerived) refuseTerm('quote', 'trailIsDerived');
  if (terms.eventInstrument !== undefined) refuseTerm('quote', 'eventInstrument');
  if (terms.eventIndex !== undefined) refuseTerm('quote', 'eventIndex');
  if (terms.eventPrice !== NO_PRICE) refuseTerm('quote', 'eventPrice');
  if (terms.eventDirection !== undefined) refuseTerm('quote', 'eventDirection');
  if (terms.eventLog !== undefined) refuseTerm('quote', 'eventLog');
  if (terms.ownLog !== undefined) refuseTerm('quote', 'ownLog');
  if (terms.client !== undefined) {
    readInteger('client', terms.client, 0, Number.MAX_SAFE_INTEGER);
  }
  if (terms.decisionMaker !== undefined) {
    readInteger('decisionMaker', terms.decisionMaker, 0, Number.MAX_SAFE_INTEGER);
  }
  if (terms.executor !== undefined) {
    readInteger('executor', terms.executor, 0, Number.MAX_SAFE_INTEGER);
  }
  if (terms.text !== undefined) {
    checkText('text', terms.text, 'note');
  }
  if (terms.electronicAccess !== undefined) refuseTerm('quote', 'electronicAccess');
  if (terms.revision !== undefined) refuseTerm('quote', 'revision');
  if (terms.otherRiskPrice !== undefined) refuseTerm('quote', 'otherRiskPrice');
  if (terms.wasOco) refuseTerm('quote', 'wasOco');
}

/** The command as a member would write it. */
export function presentQuote(command: QuoteCommand): QuoteInput {
  const input: QuoteInput = { op: 'quote', instrument: command.instrument, id: String(command.id) };
  if (command.onBehalfOf !== undefined) input.onBehalfOf = command.onBehalfOf;
  if (command.bid !== undefined)
    input.bid = { price: formatPrice(command.bid.price), quantity: command.bid.quantity };
  if (command.ask !== undefined)
    input.ask = { price: formatPrice(command.ask.price), quantity: command.ask.quantity };
  if (command.kind !== 'standard') input.kind = command.kind;
  if (command.terms.crossId !== NO_CROSS_ID) input.crossId = command.terms.crossId;
  if (command.terms.account !== undefined) input.account = command.terms.account;
  if (command.terms.client !== undefined) input.client = command.terms.client;
  if (command.terms.decisionMaker !== undefined) input.decisionMaker = command.terms.decisionMaker;
  if (command.terms.executor !== undefined) input.executor = command.terms.executor;
  if (command.terms.text !== undefined) input.text = command.terms.text;
  if (command.terms.decisionMakerKind !== undefined)
    input.decisionMakerKind = command.terms.decisionMakerKind;
  if (command.terms.executorKind !== undefined) input.executorKind = command.terms.executorKind;
  if (command.terms.liquidityProvision) input.liquidityProvision = command.terms.liquidityProvision;
  return input;
}

export function givesSpecialTerms(input: OrderInput): boolean {
  return (
    (input.expires ??
      input.restriction ??
      input.stopPrice ??
      input.trail ??
      input.peak ??
      input.peakMin ??
      input.peakMax ??
      input.midpointLimit ??
      input.best ??
      input.stopLimitPrice ??
      input.eventInstrument ??
      input.eventIndex ??
      input.eventPrice ??
      input.eventDirection) !== undefined
  );
}

/** Adds to a report the terms that differ from their defaults. */
export function showTerms(report: Partial<ShownTerms>, terms: OrderTerms): void {
  if (terms.validity !== 'day') report.validity = terms.validity;
  if (terms.expires !== undefined) report.expires = terms.expires;
  if (terms.restriction !== undefined) report.restriction = terms.restriction;
  if (terms.stopPrice !== NO_PRICE) report.stopPrice = formatPrice(terms.stopPrice);
  if (terms.trail !== undefined) report.trail = formatRange(terms.trail);
  if (terms.peak !== 0) report.peak = terms.peak;
  if (terms.peakMin !== 0) report.peakMin = terms.peakMin;
  if (terms.peakMax !== 0) report.peakMax = terms.peakMax;
  if (terms.midpointLimit !== NO_PRICE) report.midpointLimit = formatPrice(terms.midpointLimit);
  if (terms.crossId !== NO_CROSS_ID) report.crossId = terms.crossId;
  if (terms.tradeAtClose) report.tradeAtClose = terms.tradeAtClose;
  if (!terms.persistent) report.persistent = terms.persistent;
  if (terms.lean) report.lean = terms.lean;
  if (terms.account !== undefined) report.account = terms.account;
  if (terms.best) report.best = terms.best;
  if (terms.stopLimitPrice !== NO_PRICE) report.stopLimitPrice = formatPrice(terms.stopLimitPrice);
  if (terms.eventInstrument !== undefined) report.eventInstrument = terms.eventInstrument;
  if (terms.eventIndex !== undefined) report.eventIndex = terms.eventIndex;
  if (terms.eventPrice !== NO_PRICE) report.eventPrice = formatPrice(terms.eventPrice);
  if (terms.eventDirection !== undefined) report.eventDirection = terms.eventDirection;
  if (terms.client !== undefined) report.client = terms.client;
  if (terms.decisionMaker !== undefined) report.decisionMaker = terms.decisionMaker;
  if (terms.executor !== undefined) report.executor = terms.executor;
  if (terms.text !== undefined) report.text = terms.text;
  if (terms.decisionMakerKind !== undefined) report.decisionMakerKind = terms.decisionMakerKind;
  if (terms.executorKind !== undefined) report.executorKind = terms.executorKind;
  if (terms.liquidityProvision) report.liquidityProvision = terms.liquidityProvision;
  if (terms.electronicAccess !== undefined) report.electronicAccess = terms.electronicAccess;
}
