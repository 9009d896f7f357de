import { LocalVenue } from '@parkett/testing';
import { expect, test } from 'vitest';

const OF_A = { account: 'A', client: 7001, decisionMaker: 7002, executor: 7003, text: 'note of A' };
const OF_B = { account: 'P', client: 8001, text: 'note of B' };
const DEALS = {
  TES: [
    {
      op: 'tes-enter',
      member: 'A',
      instrument: 'X',
      type: 'otc',
      seller: 'B',
      quantity: 5,
      price: 100,
    },
    { op: 'tes-approve', member: 'A', ref: 'X-TES1', labels: OF_A },
    { op: 'tes-approve', member: 'B', ref: 'X-TES1', labels: OF_B },
  ],
  EnLight: [
    {
      op: 'rfq',
      member: 'A',
      instrument: 'X',
      side: 'buy',
      quantity: 5,
      labels: { ...OF_A, executor: 1 },
    },
    { op: 'rfq-quote', member: 'B', ref: 'X-RFQ1', ask: 100, labels: OF_B },
    { op: 'rfq-accept', member: 'A', ref: 'X-RFQ1', labels: { executor: 7003 } },
  ],
};

function open() {
  const venue = new LocalVenue();
  for (const id of ['A', 'B']) venue.submit({ op: 'member', id });
  venue.submit({ op: 'instrument', id: 'X', tick: '1', referencePrice: '100', respondents: ['B'] });
  return venue;
}

test.each(Object.entries(DEALS))(
  "a trade by %s has each side's labels, which only that side sees",
  (_, commands) => {
    const venue = open();
    const reports = commands.flatMap((command) => (venue.restart(), venue.submit(command)));
    expect(reports.find(({ event }) => event === 'trade')).toMatchObject({ buy: OF_A, sell: OF_B });
    // Both parties get these.
    expect(JSON.stringify(reports.filter(({ event }) => event !== 'trade'))).not.toMatch(
      /[78]001|note of/,
    );
    for (const [member, side, own, others] of [
      ['A', 'buy', OF_A, /8001|of B/],
      ['B', 'sell', OF_B, /7001|of A/],
    ]) {
      const lists = [
        { op: 'trades' },
        { op: 'tes-list', ended: true },
        { op: 'rfq-list', ended: true },
      ];
      const seen = lists.flatMap((query) => venue.submit({ ...query, member }));
      expect(seen[0].trades[0][side]).toMatchObject(own);
      expect(JSON.stringify(seen)).not.toMatch(others);
    }
  },
);

test.each([{ client: -1 }, { executor: 1.5 }, { account: 'X' }, { text: 'a\nb' }, { colour: 1 }])(
  'the labels %j are refused by name',
  (labels) => {
    const [answer] = open().submit({ ...DEALS.EnLight[0], labels });
    expect(answer).toMatchObject({
      event: 'rejected',
      message: expect.stringContaining(Object.keys(labels)[0]),
    });
  },
);
