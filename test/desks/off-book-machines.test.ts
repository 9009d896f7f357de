import { MAX_OPEN_PER_MEMBER } from '@parkett/desk';
import { NO_PRICE, parseCommand } from '@parkett/schema';
import { TesDesk } from '@parkett/tes/machine';
import { LocalVenue } from '@parkett/testing';
import { expect, test } from 'vitest';
import { checkOffBook, OffBookFlow } from '../simulation/flows/off-book.js';
import { Chance } from '../support/chance.js';

const MEMBERS = ['A', 'B', 'C', 'D'];
const X = { op: 'instrument', id: 'X', tick: '1', referencePrice: '100', offBookRange: '2' };
const ENTRY = {
  op: 'tes-enter',
  instrument: 'X',
  buyer: 'A',
  seller: 'B',
  quantity: 1,
  price: '100',
};

function openVenue() {
  const venue = new LocalVenue();
  for (const id of MEMBERS) venue.submit({ op: 'member', id });
  venue.submit(X);
  return venue;
}

function playFlow(restartEvery: number) {
  const venue = openVenue();
  const flow = new OffBookFlow(new Chance(1), MEMBERS, ['X']);
  const events = flow.setup().flatMap((command) => venue.submit(command));
  for (let step = 1; step <= 1500; step++) {
    const reports = [...venue.submit(flow.next()), ...venue.advanceTo(venue.nowMs + 50)];
    reports.forEach((report) => flow.hear(report));
    events.push(...reports);
    if (step % restartEvery === 0) venue.restart();
  }
  return events;
}

test('on random flow each workflow ends once, and restarts change nothing', () => {
  const events = playFlow(Infinity);
  checkOffBook(events);
  const seen = new Set(events.map((event) => event.kind ?? event.status));
  expect([...seen]).toEqual(
    expect.arrayContaining(['lis', 'otc', 'enlight', 'timed-out', 'replaced', 'withdrawn']),
  );
  expect(playFlow(37)).toEqual(events);

  const trade = events.findLast(({ event }) => event === 'trade');
  expect(() => checkOffBook([...events, trade])).toThrow('a second trade');
  expect(() => checkOffBook(events.filter((event) => event !== trade))).toThrow('with no trade');
});

test.each([undefined, { after: '1s' }])(
  'equal best quotes win by chance, with AutoEx %j',
  (autoEx) => {
    const winners = (seed: number) => {
      const venue = openVenue();
      venue.seed(seed);
      venue.restart();
      return Array.from({ length: 24 }, () => {
        const request = { instrument: 'X', side: 'buy', quantity: 1, respondents: ['B', 'C', 'D'] };
        const [{ ref }] = venue.submit({ op: 'rfq', ...request, autoEx, member: 'A' });
        for (const [member, ask] of Object.entries({ B: '100', C: '101', D: '100' })) {
          venue.submit({ op: 'rfq-quote', ref, ask, member });
        }
        const events = autoEx
          ? venue.advanceTo(venue.nowMs + 1000)
          : venue.submit({ op: 'rfq-accept', ref, member: 'A' });
        return events.at(-1).sell.member;
      });
    };
    expect(new Set(winners(1))).toEqual(new Set(['B', 'D']));
    expect(winners(1)).toEqual(winners(1));
    expect(winners(1)).not.toEqual(winners(2));
  },
);

test.each([
  [999, ['100']],
  [1000, []],
  [1001, []],
])('an accept %i ms into a request of a second trades at %j', (afterMs, prices) => {
  const venue = openVenue();
  const request = { instrument: 'X', side: 'buy', quantity: 1, respondents: ['B'], duration: '1s' };
  const [{ ref }] = venue.submit({ op: 'rfq', ...request, member: 'A' });
  venue.submit({ op: 'rfq-quote', ref, ask: '100', member: 'B' });
  venue.advanceTo(venue.nowMs + afterMs);
  const events = venue.submit({ op: 'rfq-accept', ref, member: 'A' });
  expect(events.filter(({ event }) => event === 'trade').map(({ price }) => price)).toEqual(prices);
});

test("a member's open entries are bounded, and are listed page by page", () => {
  const venue = openVenue();
  const enter = (member: string) => venue.submit({ ...ENTRY, member })[0];
  const refs = Array.from({ length: MAX_OPEN_PER_MEMBER }, () => enter('A').ref);
  expect(enter('A')).toMatchObject({ reason: 'too-many-open', instrument: 'X' });

  const listed = [];
  let after;
  do {
    const [page] = venue.submit({ op: 'tes-list', member: 'B', after });
    listed.push(...page.entries.map(({ ref }) => ref));
    after = page.next;
  } while (after);
  expect(listed).toEqual(refs);

  expect(enter('B').status).toBe('entered');
  venue.submit({ op: 'tes-withdraw', ref: refs[0], member: 'A' });
  expect(enter('A').status).toBe('entered');
});

/** A desk with the test as its partition, which decides when news and replies arrive. */
function loneDesk() {
  const events = [];
  const put = (event) => events.push(event.body ?? event);
  const desk = new TesDesk({ nowMs: 0, answer: put, emit: put, tell() {} });
  const give = ({ found = undefined, ...raw }, member = 'A', daysEnded = 0, suspensions = 0) => {
    const actor = { member, user: member, session: 1 };
    const job = { kind: 'command', actor, command: { ...parseCommand(raw), found } } as const;
    const prices = {
      phase: 'continuous',
      day: '2026-01-05',
      referencePrice: NO_PRICE,
      daysEnded,
      suspensions,
    };
    if (desk.work(job, undefined)) desk.work(job, [prices]);
    return events.splice(0)[0];
  };
  const tell = (job) => desk.work(job, undefined) ?? events.splice(0);
  for (const raw of [X, ...MEMBERS.map((id) => ({ op: 'member', id }))]) give(raw);
  return { give, tell };
}

test('late news of a close ends the entries of that day, and no later one', () => {
  const { give, tell } = loneDesk();
  const { ref } = give(ENTRY);
  expect(give({ op: 'tes-approve', ref }, 'A', 1).reason).toBe('already-ended');
  expect(give({ op: 'tes-list', instrument: 'X' }, 'A', 1).entries).toEqual([]);
  give(ENTRY, 'A', 1);
  const news = { kind: 'day-ended', instrument: 'X', daysEnded: 1 };
  expect(tell({ kind: 'news', news })).toMatchObject([{ ref, status: 'expired' }]);
});

test('late news of a suspension ends the entries before it, and no later one', () => {
  const { give, tell } = loneDesk();
  const { ref } = give(ENTRY);
  expect(give({ op: 'tes-approve', ref }, 'A', 0, 1).message).toBe(`${ref} has ended: suspended`);
  give(ENTRY, 'A', 0, 1);
  const news = { kind: 'suspended', instrument: 'X', suspensions: 1 };
  expect(tell({ kind: 'news', news })).toMatchObject([{ ref, status: 'suspended' }]);
});

/** An application for a trade between A and B, as a gateway logs it. */
function application(number: number, dayEndsAtMs = 1) {
  const side = (member) => ({ id: 'o', member, user: member, orderId: 1, remaining: 0 });
  const trade = { event: 'trade', instrument: 'X', tradeId: number, price: 1, quantity: 1 };
  const event = { ...trade, kind: 'continuous', buy: side('A'), sell: side('B') };
  const found = { event, timeMs: 0, dayEndsAtMs, referencePrice: null };
  return { op: 'mistrade', tradeId: `X-T${number}`, found };
}

test('a trade that was looked up before midnight is refused after it', () => {
  expect(loneDesk().give(application(1, 0)).reason).toBe('too-late');
});

test("a member's applications are bounded for the day, listed page by page, and restated", () => {
  const { give, tell } = loneDesk();
  for (let number = 1; number <= 1000; number++) give(application(number));
  expect(give(application(1001)).reason).toBe('limit-reached');
  expect(give(application(1001), 'B').status).toBe('applied');
  const { next } = give({ op: 'mistrade-list' });
  expect(give({ op: 'mistrade-list', after: next }).applications[0].tradeId).toBe('X-T101');
  const restate = (member) =>
    tell({ kind: 'restate', actor: { member, user: member, session: 1 } });
  expect([restate('B').length, restate('C').length]).toEqual([1001, 0]);
  expect(tell({ kind: 'timer' })).toHaveLength(1001);
  expect(give(application(1002)).status).toBe('applied');
});

test('a restatement holds only the entries that the member takes part in', () => {
  const { give, tell } = loneDesk();
  const { ref } = give(ENTRY);
  const restate = (member) =>
    tell({ kind: 'restate', actor: { member, user: member, session: 1 } });
  expect(restate('B')).toMatchObject([{ ref, status: 'restated' }]);
  expect(restate('C')).toEqual([]);
});

test('only the last 10,000 ended entries are remembered', () => {
  const { give } = loneDesk();
  for (let count = 0; count <= 10_000; count++) give({ op: 'tes-withdraw', ref: give(ENTRY).ref });
  expect(give({ op: 'tes-approve', ref: 'X-TES1' }).reason).toBe('unknown-ref');
  expect(give({ op: 'tes-approve', ref: 'X-TES2' }).reason).toBe('already-ended');
});
