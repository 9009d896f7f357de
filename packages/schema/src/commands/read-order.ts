import { NO_PRICE, PRICE_SCALE } from '../limits.js';
import { Refusal } from '../refusal.js';
import type { OrderType } from '../vocabulary.js';
import { checkPeakCount } from './peaks.js';
import { ifGiven, readInteger, readPrice, readQuantity, readRange } from './read-values.js';
import type { ModifyInput, OrderInput, QuoteInput } from './entry-schemas.js';
import { NO_CROSS_ID, PLAIN_TERMS, withTerms, type OrderTerms } from './terms.js';
import { TYPE_RULES, TYPED_FIELDS } from './type-rules.js';
import {
  UNCHANGED,
  type ModifyCommand,
  type OrderCommand,
  type QuoteCommand,
  type QuoteSide,
} from './types.js';

function checkFields(input: OrderInput, type: OrderType): void {
  const { needs, may } = TYPE_RULES[type];
  for (const field of TYPED_FIELDS) {
    const given = input[field] !== undefined && input[field] !== null;
    if (!given && needs.includes(field)) {
      throw new Refusal('missing-field', `an order of type ${type} needs ${field}`);
    }
    if (given && !needs.includes(field) && !may.includes(field)) {
      const types = Object.entries(TYPE_RULES)
        .filter(([, rule]) => [...rule.needs, ...rule.may].includes(field))
        .map(([name]) => name);
      throw new Refusal(
        'field-not-allowed',
        `an order of type ${type} takes no ${field}; that goes with type ${types.join(', ')}`,
      );
    }
  }
}

function checkEvent({ eventInstrument, eventIndex }: OrderInput): void {
  if ((eventInstrument === undefined) !== (eventIndex === undefined)) return;
  throw new Refusal(
    eventIndex === undefined ? 'missing-field' : 'field-not-allowed',
    'an order of type on-event needs either eventInstrument or eventIndex',
  );
}

function checkAttributes(input: OrderInput, type: OrderType): void {
  const { condition, restriction } = input;
  const { conditions } = TYPE_RULES[type];
  const basic = type === 'limit' || type === 'market';
  if (condition && !conditions.includes(condition)) {
    throw new Refusal(
      'condition-not-allowed',
      `an order of type ${type} cannot be ${condition}; it takes ${conditions.join(', ') || 'no condition'}`,
    );
  }
  if (restriction && !basic) {
    throw new Refusal(
      'restriction-not-allowed',
      `an order of type ${type} takes no restriction; only market and limit orders do`,
    );
  }
  if (restriction && condition) {
    throw new Refusal(
      'condition-not-allowed',
      `condition ${condition} is for continuous matching, so it cannot go with restriction ${restriction}`,
    );
  }
  if (input.tradeAtClose && (restriction || !basic)) {
    const cause = restriction ? `with restriction ${restriction}` : `of type ${type}`;
    throw new Refusal(
      'trade-at-close-not-allowed',
      `an order ${cause} cannot opt in to Trade-at-Close; only unrestricted market and limit orders can`,
    );
  }
  if (input.lean && input.persistent !== false) {
    throw new Refusal(
      'lean-persistent',
      'a lean order cannot be persistent; set persistent to false',
    );
  }
  if (input.validity === 'gtd' && input.expires === undefined) {
    throw new Refusal('missing-field', 'validity gtd needs expires, a date like "2026-01-30"');
  }
  if (input.validity !== 'gtd' && input.expires !== undefined) {
    throw new Refusal('field-not-allowed', 'expires goes only with validity gtd');
  }
}

function checkPeaks(quantity: number, terms: OrderTerms): void {
  const { peak, peakMin, peakMax } = terms;
  if (peak > quantity) {
    throw new Refusal('invalid-peak', `peak ${peak} must not be above the quantity ${quantity}`);
  }
  if ((peakMin === 0) !== (peakMax === 0)) {
    throw new Refusal('invalid-peak', 'random peaks need both peakMin and peakMax');
  }
  if (peakMin > peakMax) {
    throw new Refusal('invalid-peak', `peakMin ${peakMin} must not be above peakMax ${peakMax}`);
  }
  const refusal = checkPeakCount(quantity, terms);
  if (refusal) throw refusal;
}

function readCrossId(value: number | undefined): number {
  return value === undefined
    ? NO_CROSS_ID
    : readInteger('crossId', value, 0, Number.MAX_SAFE_INTEGER);
}

function readTerms(input: OrderInput): OrderTerms {
  const trail = ifGiven('trail', input.trail, readRange);
  if (trail?.relative && trail.amount >= 100 * PRICE_SCALE) {
    throw new Refusal('invalid-value', `trail ${input.trail} is not valid; it must be below 100%`);
  }
  return withTerms(PLAIN_TERMS, {
    validity: input.validity ?? 'day',
    expires: input.expires,
    restriction: input.restriction,
    stopPrice: ifGiven('stopPrice', input.stopPrice, readPrice) ?? NO_PRICE,
    trail,
    peak: ifGiven('peak', input.peak, readQuantity) ?? 0,
    peakMin: ifGiven('peakMin', input.peakMin, readQuantity) ?? 0,
    peakMax: ifGiven('peakMax', input.peakMax, readQuantity) ?? 0,
    midpointLimit: ifGiven('midpointLimit', input.midpointLimit, readPrice) ?? NO_PRICE,
    crossId: readCrossId(input.crossId),
    tradeAtClose: input.tradeAtClose ?? false,
    persistent: input.persistent ?? true,
    lean: input.lean ?? false,
    account: input.account,
    best: input.best ?? false,
    stopLimitPrice: ifGiven('stopLimitPrice', input.stopLimitPrice, readPrice) ?? NO_PRICE,
    eventInstrument: input.eventInstrument,
    eventIndex: input.eventIndex,
    eventPrice: ifGiven('eventPrice', input.eventPrice, readPrice) ?? NO_PRICE,
    eventDirection: input.eventDirection,
  });
}

/** Whether the order has nothing but a limit or none, and perhaps a basic condition. */
function isPlain(input: OrderInput, type: OrderType): boolean {
  const rare =
    input.stopPrice ??
    input.trail ??
    input.peak ??
    input.peakMin ??
    input.peakMax ??
    input.midpointLimit ??
    input.validity ??
    input.expires ??
    input.restriction ??
    input.crossId ??
    input.tradeAtClose ??
    input.persistent ??
    input.lean ??
    input.best ??
    input.stopLimitPrice ??
    input.eventInstrument ??
    input.eventIndex ??
    input.eventPrice ??
    input.eventDirection ??
    input.account;
  const limited = input.price !== undefined && input.price !== null;
  return rare === undefined && input.condition !== 'gtx' && type === (limited ? 'limit' : 'market');
}

export function readOrder(input: OrderInput): OrderCommand {
  const { instrument, id, side, condition, type = 'limit' } = input;
  const plain = isPlain(input, type);
  if (!plain) {
    checkFields(input, type);
    checkAttributes(input, type);
    if (type === 'on-event') checkEvent(input);
  }
  const quantity = readQuantity('quantity', input.quantity);
  const price = ifGiven('price', input.price ?? undefined, readPrice) ?? NO_PRICE;
  const terms = plain ? PLAIN_TERMS : readTerms(input);
  if (terms.peak > 0) checkPeaks(quantity, terms);
  return { op: 'order', instrument, id, side, type, quantity, price, condition, terms };
}

export function readModify(input: ModifyInput): ModifyCommand {
  const { instrument, id, price, quantity, remaining, stopPrice, peak } = input;
  if (quantity !== undefined && remaining !== undefined) {
    throw new Refusal(
      'field-not-allowed',
      'give either quantity (the new total) or remaining (the new open quantity), not both',
    );
  }
  if ((price ?? quantity ?? remaining ?? stopPrice ?? peak) === undefined) {
    throw new Refusal(
      'missing-field',
      'a modify needs one of price, quantity, remaining, stopPrice and peak',
    );
  }
  return {
    op: 'modify',
    instrument,
    id,
    price: ifGiven('price', price, readPrice) ?? UNCHANGED,
    quantity: quantity === undefined ? UNCHANGED : readQuantity('quantity', quantity, 0),
    remaining: remaining === undefined ? UNCHANGED : readQuantity('remaining', remaining, 0),
    stopPrice: ifGiven('stopPrice', stopPrice, readPrice) ?? UNCHANGED,
    peak: ifGiven('peak', peak, readQuantity) ?? UNCHANGED,
  };
}

function readQuoteSide(field: string, side: NonNullable<QuoteInput['bid']>): QuoteSide {
  return {
    price: readPrice(`${field}.price`, side.price),
    quantity: readQuantity(`${field}.quantity`, side.quantity, 0),
  };
}

export function readQuote(input: QuoteInput): QuoteCommand {
  if (!input.bid && !input.ask) {
    throw new Refusal('missing-field', 'a quote needs bid, ask or both');
  }
  return {
    op: 'quote',
    instrument: input.instrument,
    id: input.id,
    bid: ifGiven('bid', input.bid, readQuoteSide),
    ask: ifGiven('ask', input.ask, readQuoteSide),
    kind: input.kind ?? 'standard',
    terms: withTerms(PLAIN_TERMS, {
      persistent: false,
      crossId: readCrossId(input.crossId),
      account: input.account,
    }),
  };
}
