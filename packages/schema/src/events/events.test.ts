import { describe, expect, it } from 'vitest';
import {
  ANY_SESSION,
  audienceOf,
  CountingNames,
  isAnswer,
  markAnswer,
  NO_PRICE,
  PLAIN_TERMS,
  presentAnswerTo,
  presentEvent,
  presentEventTo,
  readEvent,
  RecordReader,
  RecordWriter,
  WHOLE_MEMBER,
  withTerms,
  writeEvent,
  type MarketEvent,
} from '../index.js';

const instrument = 'SAP';
const time = '1970-01-01T00:00:01.000Z';
const buy = {
  terms: PLAIN_TERMS,
  id: 'b',
  member: 'A',
  user: 'A',
  orderId: 7,
  onlySession: ANY_SESSION,
  remaining: 5,
  priority: 1_800_000_000_000_002,
  session: 2 ** 40,
};
const sell = {
  terms: PLAIN_TERMS,
  id: 's',
  member: 'B',
  user: 'b2',
  orderId: 8,
  onlySession: 3,
  remaining: 0,
  priority: 1_800_000_000_000_003,
  session: 3,
};
const terms = withTerms(PLAIN_TERMS, {
  stopPrice: 1_500_000,
  trail: { relative: true, amount: 2_500_000 },
});

const modified: MarketEvent = {
  event: 'modified',
  instrument,
  ...buy,
  side: 'buy',
  type: 'trailing-stop',
  price: NO_PRICE,
  executed: 2,
  priority: 1_800_000_000_000_001,
  condition: undefined,
  terms,
};
const cancelled: MarketEvent = {
  event: 'cancelled',
  instrument,
  ...sell,
  side: 'sell',
  price: 1,
  quantity: 4,
  executed: 2,
  type: 'market',
  reason: 'ioc',
};
const trade: MarketEvent = {
  event: 'trade',
  instrument,
  tradeId: 7,
  price: 203_500_000,
  quantity: 1,
  kind: 'midpoint',
  aggressor: undefined,
  buy,
  sell,
  settlementDate: '1970-01-05',
};
const offBook: MarketEvent = { ...trade, kind: 'lis', offBook: { ref: 'R1', anonymous: false } };
const cross: MarketEvent = {
  event: 'cross-request',
  instrument,
  id: 'x',
  member: 'A',
  quantity: 9,
};
const fault: MarketEvent = { event: 'phase', instrument, phase: 'halted', fault: 'order 7' };
const rejected: MarketEvent = {
  event: 'rejected',
  member: 'A',
  reason: 'throttled',
  message: 'slow down',
};
const book: MarketEvent = {
  event: 'book',
  instrument,
  phase: 'closed',
  referencePrice: NO_PRICE,
  bids: [],
  asks: [],
  waiting: [],
};

it.each([modified, cancelled, trade, offBook, cross, fault, rejected, book])(
  'stores $event without loss, and shows no undefined field',
  (event) => {
    const [writer, names] = [new RecordWriter(), new CountingNames()];
    writeEvent(writer, names, event);
    writeEvent(writer, names, event);
    markAnswer(writer, 0);
    const reader = new RecordReader(writer.take());
    for (const answer of [true, false]) {
      reader.next();
      expect(readEvent(reader, names)).toEqual(event);
      expect(isAnswer(reader)).toBe(answer);
    }
    expect(Object.values(presentEvent(event, 1000))).not.toContain(undefined);
  },
);

it("shows an order's state in the words of the command", () => {
  expect(presentEvent(modified, 1000)).toEqual({
    event: 'modified',
    time,
    instrument,
    id: 'b',
    member: 'A',
    orderId: 'SAP-7',
    side: 'buy',
    type: 'trailing-stop',
    price: null,
    quantity: 7,
    remaining: 5,
    validity: 'day',
    stopPrice: '1.5',
    trail: '2.5%',
  });
});

describe('a member', () => {
  it('sees its own side of a trade and no counterparty', () => {
    expect(audienceOf(trade)).toEqual(['A', 'B']);
    expect(presentEventTo(trade, 1000, 'A', 1)).toEqual({
      event: 'trade',
      time,
      instrument,
      tradeId: 'SAP-T7',
      price: '203.5',
      quantity: 1,
      kind: 'midpoint',
      settlementDate: '1970-01-05',
      buy: { id: 'b', member: 'A', orderId: 'SAP-7', remaining: 5 },
    });
    expect(presentEventTo(trade, 1000, 'C', 1)).toBeUndefined();
  });

  it("learns who its counterparty off the book is, but not that one's order", () => {
    const seen = presentEventTo(offBook, 1000, 'A', 1);
    expect(seen).toMatchObject({ tradeId: 'SAP-L7', counterparty: 'B', buy: { orderId: 'R1' } });
    expect(seen).not.toHaveProperty('sell');
    expect(presentAnswerTo(offBook, 1000, 'A', WHOLE_MEMBER)).toEqual(seen);
    const anonymous = { ...offBook, offBook: { ref: 'R1', anonymous: true } };
    expect(presentEventTo(anonymous, 1000, 'A', 1)).not.toHaveProperty('counterparty');
  });

  it('gets the view of an event that is meant for it, also as an answer', () => {
    const body = (shown) => ({ event: 'news', shown });
    const event = {
      event: 'addressed',
      body: body('all'),
      to: [
        { member: 'A', user: 'a1' },
        { member: 'A', businessUnit: 'U', body: body('some') },
      ],
    };
    const visibility = (user, unit) => ({
      seesUser: (id) => id === user,
      seesUnit: (id) => id === unit,
    });
    const views = (event) =>
      [
        ['A', 'a1', 'U'],
        ['A', 'a2', 'U'],
        ['A', 'a3', 'V'],
        ['B', 'a1', 'U'],
      ].map(
        ([member, user, unit]) =>
          presentEventTo(event, 1000, member, 1, visibility(user, unit))?.shown,
      );
    expect(audienceOf(event)).toEqual(['A']);
    expect(views(event)).toEqual(['all', 'some', undefined, undefined]);
    expect(views({ ...event, everyone: body('little') })).toEqual([
      'all',
      'some',
      'little',
      'little',
    ]);
    expect(presentAnswerTo(event, 1000, 'A', visibility('a2', 'U'))).toEqual({
      ...body('some'),
      time,
    });
    expect(presentAnswerTo(event, 1000, 'B', WHOLE_MEMBER)).toEqual({
      event: 'done',
      op: 'news',
      time,
    });
  });

  it('hears of a lean order only in its session', () => {
    for (const event of [cancelled, trade]) {
      expect(presentEventTo(event, 1000, 'B', 3)).toBeDefined();
      expect(presentEventTo(event, 1000, 'B', 4)).toBeUndefined();
    }
  });

  it("is not sent another's order, nor any rejection or book", () => {
    expect(presentEventTo(modified, 1000, 'B', 1)).toBeUndefined();
    expect([rejected, book].map((event) => presentEventTo(event, 1000, 'A', 1))).toEqual([
      undefined,
      undefined,
    ]);
  });

  it('learns of a cross and its window, but not whose it is', () => {
    expect(presentEventTo(cross, 1000, 'B', 1)).toEqual({
      event: 'cross-request',
      time,
      instrument,
      quantity: 9,
      from: '1970-01-01T00:00:06.000Z',
      until: '1970-01-01T00:00:36.000Z',
    });
  });

  it('learns of a halt, but not of the fault behind it', () => {
    expect(presentEventTo(fault, 1000, 'B', 1)).toEqual({
      event: 'phase',
      time,
      instrument,
      phase: 'halted',
    });
  });
});
