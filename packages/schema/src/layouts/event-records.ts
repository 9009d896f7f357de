import { defineRecord, field, type Fields } from '../encoding/fields.js';
import {
  CANCEL_REASONS,
  CONDITIONS,
  ENTRY_TYPES,
  ORDER_STATES,
  SIDES,
  TRADE_KINDS,
} from '../vocabulary.js';

// A machine's output is the names record, and then each cause, followed by its events.

const names = defineRecord({
  name: 'names',
  kind: 16,
  since: 2,
  doc: 'How far a reader must know the names to read the records that follow',
  fields: {
    highestInstrument: field.uint32('The highest number of an instrument that the machine knows'),
    highestUser: field.uint32('The same of a user'),
  },
});

const cause = defineRecord({
  name: 'cause',
  kind: 17,
  since: 2,
  doc: 'What led to the events that follow',
  fields: {
    timeMs: field.integer('When they happened'),
    nanos: field.uint32('0 to 999,999 within that millisecond'),
    session: field.whole('The session of the command, or 0 for a timer or a logoff'),
    requestId: field.requestId('That of the command'),
  },
});

const member = field.uint32("The number of the member, which is its first user's");
const user = field.uint32('The number of the user who entered the order');
const onlySession = field.whole('The one session that may hear of a lean order', {
  none: 'ANY_SESSION',
});
const session = field.whole('The session that entered the order, or 0 if the operator did');
const priority = field.whole(
  'Its time priority in microseconds since 1970, unique in its instrument',
);
const id = field.id("The member's own id of the order");
const orderId = field.whole("The venue's number of the order, within its instrument");
const remaining = field.quantity('The open quantity after the event, hidden part included');
const executed = field.quantity('The quantity that has traded');
const type = field.choice(ENTRY_TYPES, 'The order type');
const count = field.whole(
  'How many sides of trades the member has had in the partition, this one included',
);
const terms = field.terms("The order's terms");
const side = field.choice(SIDES, 'The side of the order');
const price = field.price('The limit of the order');

/** Each event starts with these and its recipient, so that a gateway can skip it unread. */
const head: Fields = {
  answer: field.mark('Whether this is the direct answer to its cause'),
  instrument: field.uint32('The number of the instrument'),
};

const orderState = defineRecord({
  name: 'orderState',
  kind: 18,
  since: 2,
  doc: 'An order as it now stands',
  fields: {
    ...head,
    member,
    user,
    onlySession,
    event: field.choice(ORDER_STATES, 'Why it is reported'),
    id,
    orderId,
    side,
    type,
    condition: field.choice(CONDITIONS, 'The execution condition', { optional: true }),
    price,
    remaining,
    executed,
    priority,
    session,
    terms,
  },
});

const cancelled = defineRecord({
  name: 'cancelled',
  kind: 19,
  since: 2,
  doc: 'An order, or part of one, has left the book without a trade',
  fields: {
    ...head,
    member,
    user,
    onlySession,
    id,
    orderId,
    side,
    reason: field.choice(CANCEL_REASONS, 'Why'),
    price,
    remaining,
    quantity: field.quantity('What was taken off'),
    executed,
    type,
    priority,
    session,
    terms,
  },
});

const trade = defineRecord({
  name: 'trade',
  kind: 20,
  since: 2,
  doc: 'A trade on the book',
  fields: {
    ...head,
    buyMember: member,
    buyUser: user,
    buyOnlySession: onlySession,
    sellMember: member,
    sellUser: user,
    sellOnlySession: onlySession,
    tradeId: field.whole('The number of the trade, within its instrument'),
    price: field.price('The price of the trade'),
    quantity: field.quantity('The quantity of the trade'),
    kind: field.choice(TRADE_KINDS, 'How it came about'),
    aggressor: field.choice(SIDES, 'The side of the incoming order, if any', { optional: true }),
    settlementDate: field.date('The day on which it settles'),
    strategy: field.text('Its `StrategyPart` as JSON, or else empty'),
    buyId: id,
    buyOrderId: orderId,
    buyRemaining: remaining,
    buyExecuted: executed,
    buyType: type,
    buyLimit: price,
    buyCount: count,
    buyPriority: priority,
    buySession: session,
    buyTerms: terms,
    sellId: id,
    sellOrderId: orderId,
    sellRemaining: remaining,
    sellExecuted: executed,
    sellType: type,
    sellLimit: price,
    sellCount: count,
    sellPriority: priority,
    sellSession: session,
    sellTerms: terms,
  },
});

const rejected = defineRecord({
  name: 'rejected',
  kind: 21,
  since: 2,
  doc: 'A command had no effect. Only its sender hears of it, and a number may be 0 for none',
  fields: {
    ...head,
    member,
    id: field.id('The id that the command named', { optional: true }),
    reason: field.text('The reason code'),
    message: field.text('What was wrong, and what would be right'),
  },
});

const refill = defineRecord({
  name: 'refill',
  kind: 48,
  since: 2,
  doc: 'A note for the record: an iceberg shows a new peak',
  fields: {
    instrument: head.instrument!,
    member,
    user,
    id,
    orderId,
    side,
    price,
    remaining,
    quantity: field.quantity('The new peak'),
    priority,
    session,
    terms,
  },
});

export const EVENT_RECORDS = [names, cause, orderState, cancelled, trade, rejected, refill];
