import { field, type EntryDeclaration, type Fields } from '../encoding/fields.js';
import { CONDITIONS, ORDER_TYPES, QUOTE_KINDS, SIDES } from '../vocabulary.js';
import { TERMS } from './terms.js';

/** What the record of each of these commands holds besides the command itself. */
export const COMMAND_HEAD: Fields = {
  epoch: field.whole('The logon that gave the command'),
  actingFor: field.uint32('The number of the user for whom the operator acts, or 0'),
  instrumentNumber: field.uint32('The number of the instrument'),
  requestId: field.requestId('What the answer is to carry'),
};

const id = field.id(
  "The member's name for the order or quote, unique among its live ones in the instrument",
);
const terms = field.terms('All else');

const order: EntryDeclaration = {
  name: 'order',
  kind: 1,
  since: 2,
  doc: 'A new order',
  fields: {
    id,
    side: field.choice(SIDES, 'Whether to buy or to sell'),
    type: field.choice(ORDER_TYPES, 'The order type', { optional: true, default: 'limit' }),
    quantity: field.quantity('The total quantity, hidden part included'),
    price: field.limit('The limit', { optional: true, nullable: true }),
    condition: field.choice(CONDITIONS, 'The execution condition', { optional: true }),
    terms,
  },
  terms: { given: Object.keys(TERMS).filter((name) => !TERMS[name]!.internal) },
  listed: `id onBehalfOf side quantity price type validity expires condition restriction stopPrice
    stopLimitPrice trail peak peakMin peakMax midpointLimit eventInstrument eventIndex eventPrice
    eventDirection crossId tradeAtClose persistent lean best account`.split(/\s+/),
};

const change = { optional: true, none: 'UNCHANGED' } as const;

const modify: EntryDeclaration = {
  name: 'modify',
  kind: 2,
  since: 2,
  doc: 'A change to a live order',
  fields: {
    id,
    price: field.limit('The new limit', change),
    quantity: field.quantity('The new total, executions included', { ...change, least: 0 }),
    remaining: field.quantity('The new open quantity', { ...change, least: 0 }),
    stopPrice: field.price('The new stop price', change),
    peak: field.quantity('The new peak', change),
  },
  listed: ['id', 'onBehalfOf', 'price', 'stopPrice', 'peak'],
};

const cancel: EntryDeclaration = {
  name: 'cancel',
  kind: 3,
  since: 2,
  doc: 'The end of a live order or quote',
  fields: { id },
  listed: ['id'],
};

const quoteSide: Fields = {
  price: field.limit('The limit of this side'),
  quantity: field.quantity(
    "0 withdraws the side, but leaves the price of an issuer's or specialist's quote standing",
    { least: 0 },
  ),
};

const quote: EntryDeclaration = {
  name: 'quote',
  kind: 4,
  since: 2,
  doc: 'A bid, an ask or both, in place of those before',
  fields: {
    id,
    bid: field.group(quoteSide, 'The buying side'),
    ask: field.group(quoteSide, 'The selling side'),
    kind: field.choice(QUOTE_KINDS, 'What the quote is for', {
      optional: true,
      default: 'standard',
    }),
    terms,
  },
  terms: {
    given: `crossId account client decisionMaker executor text decisionMakerKind executorKind
      liquidityProvision`.split(/\s+/),
    preset: { persistent: false },
  },
  listed: ['id'],
};

export const ENTRY_COMMANDS = [order, modify, cancel, quote];
