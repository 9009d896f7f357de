import { defineRecord, field } from '../encoding/fields.js';
import { SIDES, TRADE_KINDS } from '../vocabulary.js';

// What the public is told of the books. The rare messages are packed; see `PublicNews` in the feed.

const instrument = field.uint32('The number of the instrument');
const id = field.whole("The feed's own number for the visible part of an order");

const publicTime = defineRecord({
  name: 'publicTime',
  kind: 64,
  since: 2,
  doc: 'When the records that follow came about',
  fields: {
    timeMs: field.integer('Milliseconds since 1970'),
    nanos: field.uint32('0 to 999,999 within that millisecond'),
  },
});

const publicAdd = defineRecord({
  name: 'publicAdd',
  kind: 65,
  since: 2,
  doc: 'An order has joined the back of its level',
  fields: {
    instrument,
    id,
    side: field.choice(SIDES, 'The side of the order'),
    price: field.price('Its limit'),
    quantity: field.quantity('Its visible quantity'),
    priority: field.whole('Its time priority in microseconds since 1970, by which EOBI names it'),
  },
});

const publicReduce = defineRecord({
  name: 'publicReduce',
  kind: 66,
  since: 2,
  doc: 'An order shows less than before',
  fields: {
    instrument,
    id,
    quantity: field.quantity('What is left'),
    byTrade: field.flag('Whether a trade took it'),
  },
});

const publicTrade = defineRecord({
  name: 'publicTrade',
  kind: 67,
  since: 2,
  doc: 'A trade on the book',
  fields: {
    instrument,
    tradeId: field.whole('The number of the trade, within its instrument'),
    price: field.price('The price of the trade'),
    quantity: field.quantity('The quantity of the trade'),
    kind: field.choice(TRADE_KINDS, 'How it came about'),
    aggressor: field.choice(SIDES, 'The side of the incoming order, if any', { optional: true }),
    continues: field.flag('Whether the trade before it had the same incoming order'),
  },
});

const publicReference = defineRecord({
  name: 'publicReference',
  kind: 68,
  since: 2,
  doc: 'The reference price has moved',
  fields: { instrument, price: field.price('The new reference price') },
});

export const FEED_RECORDS = [publicTime, publicAdd, publicReduce, publicTrade, publicReference];
