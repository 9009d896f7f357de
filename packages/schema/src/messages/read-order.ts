import { TYPE_RULES, TYPED_FIELDS, type TypedField } from '../checks/type-rules.js';
import type { ModifyCommand, OrderCommand, QuoteCommand } from '../generated/entry-records.js';
import type {
  CancelInput,
  ModifyInput,
  OrderInput,
  QuoteInput,
} from '../generated/entry-shapes.js';
import {
  checkCancelValues,
  checkModifyValues,
  checkOrderValues,
  checkQuoteValues,
  givesSpecialTerms,
  orderOfInput,
  presentCancel,
  presentModify,
  presentOrder,
  presentQuote,
  quoteOfInput,
} from '../generated/entry-values.js';
import { PLAIN_TERMS, type OrderTerms } from '../generated/terms.js';
import { NO_PRICE, UNCHANGED } from '../limits.js';
import { Rejection } from '../rejection.js';
import type { Condition, OrderType } from '../vocabulary.js';
import type { EntryCommand } from './entry-types.js';
import { checkPeakCount } from './peaks.js';

// The rules that tie the fields of a command to each other. They hold for its JSON and for its record.

type Terms = OrderInput | OrderTerms;

/** Most orders are these, and need no look at each field. */
function isBasic(type: OrderType, hasPrice: boolean): boolean {
  return type === (hasPrice ? 'limit' : 'market');
}

function isInInput(input: OrderInput, field: TypedField): boolean {
  return input[field] !== undefined && input[field] !== null;
}

function isInCommand({ price, terms }: OrderCommand, field: TypedField): boolean {
  return field === 'price' ? price !== NO_PRICE : terms[field] !== PLAIN_TERMS[field];
}

function checkFields<Order>(
  type: OrderType,
  order: Order,
  isGiven: (order: Order, field: TypedField) => boolean,
): void {
  const { needs, may } = TYPE_RULES[type];
  for (const field of TYPED_FIELDS) {
    const given = isGiven(order, field);
    if (!given && needs.includes(field)) {
      throw new Rejection('missing-field', `an order of type ${type} needs ${field}`);
    }
    if (given && !needs.includes(field) && !may.includes(field)) {
      const types = Object.entries(TYPE_RULES)
        .filter(([, rule]) => [...rule.needs, ...rule.may].includes(field))
        .map(([name]) => name);
      throw new Rejection(
        'field-not-allowed',
        `an order of type ${type} takes no ${field}; that goes with type ${types.join(', ')}`,
      );
    }
  }
}

function checkEvent({ eventInstrument, eventIndex }: Terms): void {
  if ((eventInstrument === undefined) !== (eventIndex === undefined)) return;
  throw new Rejection(
    eventIndex === undefined ? 'missing-field' : 'field-not-allowed',
    'an order of type on-event needs either eventInstrument or eventIndex',
  );
}

function checkAttributes(type: OrderType, condition: Condition | undefined, terms: Terms): void {
  const { restriction } = terms;
  const { conditions } = TYPE_RULES[type];
  const basic = type === 'limit' || type === 'market';
  if (condition && !conditions.includes(condition)) {
    throw new Rejection(
      'condition-not-allowed',
      `an order of type ${type} cannot be ${condition}; it takes ${conditions.join(', ') || 'no condition'}`,
    );
  }
  if (restriction && !basic) {
    throw new Rejection(
      'restriction-not-allowed',
      `an order of type ${type} takes no restriction; only market and limit orders do`,
    );
  }
  if (restriction && condition) {
    throw new Rejection(
      'condition-not-allowed',
      `condition ${condition} is for continuous matching, so it cannot go with restriction ${restriction}`,
    );
  }
  if (terms.tradeAtClose && (restriction || !basic)) {
    const cause = restriction ? `with restriction ${restriction}` : `of type ${type}`;
    throw new Rejection(
      'trade-at-close-not-allowed',
      `an order ${cause} cannot opt in to Trade-at-Close; only unrestricted market and limit orders can`,
    );
  }
  if (terms.lean && terms.persistent !== false) {
    throw new Rejection(
      'lean-persistent',
      'a lean order cannot be persistent; set persistent to false',
    );
  }
  if (terms.validity === 'gtd' && terms.expires === undefined) {
    throw new Rejection('missing-field', 'validity gtd needs expires, a date like "2026-01-30"');
  }
  if (terms.validity !== 'gtd' && terms.expires !== undefined) {
    throw new Rejection('field-not-allowed', 'expires goes only with validity gtd');
  }
  if (type === 'on-event') checkEvent(terms);
}

function checkPeaks(quantity: number, terms: OrderTerms): void {
  const { peak, peakMin, peakMax } = terms;
  if (peak > quantity) {
    throw new Rejection('invalid-peak', `peak ${peak} must not be above the quantity ${quantity}`);
  }
  if ((peakMin === 0) !== (peakMax === 0)) {
    throw new Rejection('invalid-peak', 'random peaks need both peakMin and peakMax');
  }
  if (peakMin > peakMax) {
    throw new Rejection('invalid-peak', `peakMin ${peakMin} must not be above peakMax ${peakMax}`);
  }
  const rejection = checkPeakCount(quantity, terms);
  if (rejection) throw rejection;
}

export function readOrder(input: OrderInput): OrderCommand {
  const { type = 'limit', price } = input;
  if (givesSpecialTerms(input) || !isBasic(type, price !== undefined && price !== null)) {
    checkFields(type, input, isInInput);
  }
  checkAttributes(type, input.condition, input);
  const order = orderOfInput(input);
  if (order.terms.peak > 0) checkPeaks(order.quantity, order.terms);
  return order;
}

function checkOrder(order: OrderCommand): void {
  const { type, terms } = order;
  const hasPrice = order.price !== NO_PRICE;
  if (terms.special || !isBasic(type, hasPrice)) {
    checkFields(type, order, isInCommand);
  }
  checkAttributes(type, order.condition, terms);
  checkOrderValues(order);
  if (terms.peak > 0) checkPeaks(order.quantity, terms);
}

/** `absent` is the value of a field that is not given. */
export function checkChanges(
  modify: ModifyInput | ModifyCommand,
  absent: number | undefined,
  changesTerms = false,
): void {
  const { price, quantity, remaining, stopPrice, peak } = modify;
  if (quantity !== absent && remaining !== absent) {
    throw new Rejection(
      'field-not-allowed',
      'give either quantity (the new total) or remaining (the new open quantity), not both',
    );
  }
  const changesSize = quantity !== absent || remaining !== absent || peak !== absent;
  if (!changesTerms && !changesSize && price === absent && stopPrice === absent) {
    throw new Rejection(
      'missing-field',
      'a modify needs one of price, quantity, remaining, stopPrice, peak, validity, expires, midpointLimit, tradeAtClose and text',
    );
  }
}

function checkSides({ bid, ask }: QuoteInput | QuoteCommand): void {
  if (!bid && !ask) throw new Rejection('missing-field', 'a quote needs bid, ask or both');
}

export function readQuote(input: QuoteInput): QuoteCommand {
  checkSides(input);
  return quoteOfInput(input);
}

/** Holds a command from a member's record against all that `parseCommand` asks of its JSON. */
export function checkEntry(command: EntryCommand): Rejection | undefined {
  try {
    if (command.op === 'order') {
      checkOrder(command);
    } else if (command.op === 'cancel') {
      checkCancelValues(command);
    } else if (command.op === 'modify') {
      checkChanges(command, UNCHANGED);
      checkModifyValues(command);
    } else {
      checkSides(command);
      checkQuoteValues(command);
    }
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Rejection) return thrown;
    throw thrown;
  }
}

/** The command as a member would write it. */
export function presentEntry(
  command: EntryCommand,
): OrderInput | ModifyInput | CancelInput | QuoteInput {
  switch (command.op) {
    case 'order':
      return presentOrder(command);
    case 'modify':
      return presentModify(command);
    case 'cancel':
      return presentCancel(command);
    case 'quote':
      return presentQuote(command);
  }
}
