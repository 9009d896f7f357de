import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkOffBook } from '../simulation/flows/off-book.js';
import {
  cleanUp,
  jsonLines,
  runCli,
  signal,
  tempFolder,
  Venue,
  waitFor,
} from '../support/index.js';

const instrument = 'ACME';
const NAMES = ['ALPHA', 'BETA', 'GAMMA', 'SHY', 'OUTSIDER'];

let venue: Venue;
let operator;
const members = {};

async function logOn(token: string) {
  const client = await venue.connect({ token });
  const reports = [];
  client.on('report', (report) => reports.push(report));
  /** All that the session has been sent about a ref, once the desk has nothing more to say. */
  const about = async (desk, ref) => {
    await client.send({ op: 'sync', desk });
    return reports.filter((one) => (one.ref ?? (one.buy ?? one.sell)?.orderId) === ref);
  };
  return { token, reports, about, send: (command) => client.send(command) };
}

beforeAll(async () => {
  venue = await Venue.start(['--desks', '1', '--partitions', '2', '--matchers', '1']);
  for (const name of NAMES) members[name] = await logOn(await venue.addMember(name));
  const respondents = { respondents: ['BETA', 'GAMMA'], smartRespondents: ['SHY'] };
  await venue.must({
    op: 'instrument',
    id: instrument,
    tick: '1',
    referencePrice: '100',
    ...respondents,
  });
  operator = await logOn(venue.token);
});
afterAll(cleanUp);

test('a third member enters a trade, both parties approve, and nobody else hears of it', async () => {
  const { ALPHA, BETA, GAMMA, OUTSIDER } = members;
  const terms = {
    instrument,
    id: 't1',
    buyer: 'ALPHA',
    seller: 'BETA',
    quantity: 50,
    price: '101',
  };
  const { ref } = await GAMMA.send({ op: 'tes-enter', type: 'otc', ...terms });
  expect((await OUTSIDER.send({ op: 'tes-approve', ref })).reason).toBe('unknown-ref');
  expect((await ALPHA.send({ op: 'tes-approve', ref })).status).toBe('approved');
  expect((await BETA.send({ op: 'tes-approve', ref })).status).toBe('executed');

  const entry = [{ status: 'entered', ...terms }, { status: 'approved' }, { status: 'executed' }];
  const trade = { kind: 'otc', price: '101', counterparty: 'BETA', buy: { member: 'ALPHA' } };
  expect(await ALPHA.about('tes', ref)).toMatchObject([...entry, trade]);
  expect(await GAMMA.about('tes', ref)).toMatchObject(entry);
  expect(await OUTSIDER.about('tes', ref)).toEqual([]);
});

test('respondents see nothing of each other, and a smart one and the requester stay anonymous', async () => {
  const { ALPHA, BETA, GAMMA, SHY, OUTSIDER } = members;
  const order = { op: 'order', instrument, id: 'o', quantity: 10, price: '100' };
  await OUTSIDER.send({ ...order, side: 'buy' });
  await SHY.send({ ...order, side: 'sell' });
  const { ref } = await ALPHA.send({
    op: 'rfq',
    instrument,
    id: 'ALPHA-1',
    side: 'buy',
    quantity: 10,
    respondents: ['BETA', 'GAMMA'],
    smart: true,
    client: 'Fund',
  });
  await GAMMA.send({ op: 'rfq-quote', ref, id: 'GAMMA-1', ask: '103' });
  await BETA.send({ op: 'rfq-quote', ref, id: 'BETA-1', ask: '102' });
  await GAMMA.send({ op: 'rfq-decline', ref });
  await SHY.send({ op: 'rfq-quote', ref, id: 'SHY-1', ask: '101' });
  expect((await ALPHA.send({ op: 'rfq-accept', ref })).status).toBe('executed');
  expect(await SHY.send({ op: 'rfq-decline', ref })).toMatchObject({ id: ref, instrument });

  const text = async (member) => JSON.stringify(await member.about('enlight', ref));
  expect(await BETA.about('enlight', ref)).toMatchObject([
    { event: 'rfq', status: 'open', member: 'ALPHA', client: 'Fund' },
    { event: 'rfq-quote', status: 'firm', ask: '102' },
    { event: 'rfq', status: 'ended' },
    { event: 'rfq-quote', status: 'expired' },
  ]);
  expect(await text(BETA)).not.toMatch(/GAMMA|SHY|ALPHA-1|-Q\d|smart/);
  expect(await text(SHY)).not.toMatch(/ALPHA|BETA|GAMMA|Fund|-Q\d/);
  expect(await text(ALPHA)).not.toMatch(/SHY/);
  expect(await text(OUTSIDER)).toBe('[]');
  for (const party of [ALPHA, SHY]) {
    expect((await party.about('enlight', ref)).at(-1)).toMatchObject({
      kind: 'enlight',
      price: '101',
    });
  }
});

test('an accept that races an update or a cancel trades at most once, at a firm price', async () => {
  const { ALPHA, BETA } = members;
  const rival = await logOn(ALPHA.token);
  const races = Array.from({ length: 32 }, async (_, round) => {
    const request = { op: 'rfq', instrument, side: 'buy', quantity: 1, duration: '1h' };
    const { ref } = await ALPHA.send(request);
    await BETA.send({ op: 'rfq-quote', ref, ask: '100' });
    const sendAccept = () => ALPHA.send({ op: 'rfq-accept', ref });
    const sendOther = () =>
      round % 2 === 0
        ? BETA.send({ op: 'rfq-quote', ref, ask: '101' })
        : rival.send({ op: 'rfq-cancel', ref });
    const [accept, other] =
      round % 4 < 2
        ? await Promise.all([sendAccept(), sendOther()])
        : (await Promise.all([sendOther(), sendAccept()])).reverse();
    const trades = (await ALPHA.about('enlight', ref)).filter(({ event }) => event === 'trade');
    const price = other.status === 'firm' ? '101' : '100';
    expect(trades.map((trade) => trade.price)).toEqual(accept.event === 'rfq' ? [price] : []);
    expect(accept.event === 'rfq').toBe(other.status !== 'cancelled');
  });
  await Promise.all(races);
  await operator.about('enlight');
  checkOffBook(operator.reports);
});

test('the command line serves members and the operator', async () => {
  const alpha = ['--token', members.ALPHA.token];
  const [{ ref }] = await venue.json(
    'tes',
    'enter',
    'ACME',
    '7',
    '100.5',
    '--seller',
    'BETA',
    ...alpha,
  );
  await members.BETA.send({ op: 'tes-approve', ref });
  const request = ['ACME', '9', '--side', 'sell', '--auto-limit', 'midpoint', '--member', 'ALPHA'];
  const [listed, [rfq]] = await Promise.all([
    venue.json('tes', 'list', '--member', 'BETA'),
    venue.json('rfq', 'request', ...request),
  ]);
  expect(listed).toMatchObject([{ ref, buyer: 'ALPHA', approvedBy: ['BETA'] }]);
  expect(rfq).toMatchObject({ quantity: 9, side: 'sell', autoEx: { limit: 'midpoint' } });
  expect((await venue.cli('tes', 'approve', ref, ...alpha)).stdout).toMatch(/trade +7@100.5/);
});

/** Without the parts that need the virtual clock, and without what depends on the date. */
test.each([
  ['tes', '# 7.4, 7.5: the parties may agree on T+1'],
  ['enlight', '# 7.6.1: a respondent may decline'],
])('send gives the same events as run for %s', async (name, end) => {
  const text = readFileSync(new URL(`../scenarios/${name}.jsonl`, import.meta.url), 'utf8');
  const file = join(tempFolder(), 'scenario.jsonl');
  const dated = /,"(settlementDate|endsAt)":"[^"]*"/g;
  writeFileSync(file, text.slice(0, text.indexOf(end)).replace(dated, ''));
  const results = await Promise.all([
    runCli(['run', file, '--json']),
    venue.cli('send', file, '--json'),
  ]);
  const [run, sent] = results.map(({ code, stdout, stderr }) => {
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    const events = jsonLines(stdout.replace(dated, '').replace(/"time":"[^"]*",/g, ''));
    // The events that one line causes in two services may come in either order.
    const keyOf = ({ line, ref }) => line * 2 + Number(ref === undefined);
    return events.sort((one, other) => keyOf(one) - keyOf(other));
  });
  expect(sent).toEqual(run);
});

test('each desk command that is in flight when the gateway dies takes effect once', async () => {
  const { ALPHA } = members;
  const { processes } = await venue.status();
  const gateway = processes.find(({ role }) => role === 'gateway');
  // With no id of their own, a repeat would not be refused, but be a second entry or RFQ.
  const quantities = Array.from({ length: 150 }, (_, index) => 5000 + index);
  const give = (quantity) => [
    ALPHA.send({ op: 'tes-enter', instrument, seller: 'BETA', quantity, price: '100' }),
    ALPHA.send({ op: 'rfq', instrument, quantity }),
  ];
  const answered = await Promise.all(quantities.slice(0, 50).flatMap(give));
  // Frozen desks keep these commands stored but unanswered until the session is back.
  const desks = processes.filter(({ role }) => role === 'tes' || role === 'enlight');
  desks.forEach(({ pid }) => signal(pid, 'SIGSTOP'));
  const stored = quantities.slice(50, 100).flatMap(give);
  const roundTrip = () => ALPHA.send({ op: 'cancel', instrument, id: 'none' });
  await roundTrip();
  signal(gateway.pid, 'SIGKILL');
  const lost = quantities.slice(100).flatMap(give);
  await roundTrip().finally(() => desks.forEach(({ pid }) => signal(pid, 'SIGCONT')));
  const answers = [...answered, ...(await Promise.all([...stored, ...lost]))];
  expect(answers.filter(({ event }) => event === 'rejected')).toEqual([]);

  await waitFor('the operator to catch up', async () => {
    await Promise.all([operator.about('tes'), operator.about('enlight')]);
    return answers.slice(-2).every(({ ref }) => operator.reports.some((one) => one.ref === ref));
  });
  for (const status of ['entered', 'open']) {
    const begun = operator.reports.filter((one) => one.status === status && one.quantity >= 5000);
    const own = begun.filter((one) => one.instrument === instrument);
    expect(own.map(({ quantity }) => quantity)).toEqual(quantities);
  }
});
