import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, Venue } from '../support/index.js';
import { signal } from '../support/processes.js';
import { waitFor } from '../support/wait.js';

const INSTRUMENTS = ['I1', 'I2', 'I3', 'I4'];
let venue: Venue;
const tokens = {};

beforeAll(async () => {
  venue = await Venue.start(['--desks', '1', '--partitions', '2', '--gateways', '2']);
  for (const member of ['CLEAR', 'ALPHA', 'BETA']) tokens[member] = await venue.addMember(member);
  const users = [{ id: 'sue', role: 'supervisor', businessUnit: 'CASH' }];
  await venue.must({ op: 'member', id: 'ALPHA', clearer: 'CLEAR', users });
  tokens.sue = (await venue.must({ op: 'token', id: 'ALPHA', user: 'sue' })).token;
  for (const id of INSTRUMENTS) {
    await venue.must({ op: 'instrument', id, tick: '1', referencePrice: '100' });
  }
}, 180_000);
afterAll(cleanUp);

let orders = 0;
const logOn = (who, gateway = 0) => venue.connect({ token: tokens[who], url: venue.urls[gateway] });
const buy = (client, instrument, quantity = 1) =>
  client.send({ op: 'order', instrument, id: `o${++orders}`, side: 'buy', quantity, price: '90' });
const outcome = (answer) => answer.reason ?? answer.event;

test("two gateways racing one member's orders never pass the limit, and the setter is warned", async () => {
  const [clearer, beta, ...racers] = await Promise.all([
    logOn('CLEAR'),
    logOn('BETA'),
    logOn('ALPHA', 0),
    logOn('sue', 1),
  ]);
  const warned = new Set();
  for (const client of [clearer, beta, racers[0]]) {
    client.on('report', ({ event }) => event === 'limit-warning' && warned.add(client));
  }
  const limit = { op: 'limit', instrument: 'I1', member: 'ALPHA', buy: '15000' };
  expect(await clearer.send(limit)).toMatchObject({ event: 'limit-set', setBy: 'clearer' });
  const answers = await Promise.all(
    Array.from({ length: 400 }, (_, index) => buy(racers[index % 2], 'I1')),
  );
  expect(answers.filter(({ event }) => event === 'accepted')).toHaveLength(150);
  expect(answers.filter(({ reason }) => reason === 'risk-limit')).toHaveLength(250);
  await waitFor('the warnings', () => warned.has(clearer) && warned.has(racers[0]));
  await beta.send({ op: 'sync' });
  expect(warned.has(beta)).toBe(false);
});

test('no party acts in the name of another', async () => {
  const [clearer, alpha, beta, sue] = await Promise.all(
    ['CLEAR', 'ALPHA', 'BETA', 'sue'].map((who) => logOn(who)),
  );
  const limit = { op: 'limit', instrument: 'I2', member: 'ALPHA' };
  const answers = await Promise.all([
    alpha.send({ ...limit, setBy: 'exchange' }),
    alpha.send({ ...limit, setBy: 'clearer' }),
    clearer.send({ ...limit, setBy: 'member' }),
    clearer.send({ op: 'stop', member: 'BETA' }),
    beta.send(limit),
    beta.send({ op: 'risk-use', member: 'ALPHA' }),
    sue.send(limit),
    sue.send({ op: 'stop' }),
    sue.send({ op: 'stop', user: 'ALPHA' }),
  ]);
  expect(answers.map(outcome)).toEqual(Array(9).fill('not-permitted'));
  expect(outcome(await clearer.send({ ...limit, member: 'CLEAR', setBy: 'clearer' }))).toBe(
    'limit-set',
  );
  expect(outcome(await sue.send({ op: 'stop', businessUnit: 'CASH' }))).toBe('stopped');
  expect((await clearer.send({ op: 'risk-use', member: 'ALPHA' })).stops).toEqual([]);
  expect(outcome(await alpha.send({ op: 'release', businessUnit: 'CASH' }))).toBe('released');
});

test('the kill switch clears every shard, and only its holder releases it', async () => {
  const beta = await logOn('BETA');
  for (const instrument of INSTRUMENTS) await buy(beta, instrument);
  expect((await venue.status()).partitions.every(({ instruments }) => instruments > 0)).toBe(true);
  const [use] = await venue.json('risk', 'use', 'BETA');
  expect(use.rows.map(({ product, buy }) => `${product} ${buy.use}`)).toEqual(
    INSTRUMENTS.map((id) => `${id} 100`),
  );
  expect(await venue.json('risk', 'stop', 'BETA')).toMatchObject([
    { event: 'stopped', cancelled: 4 },
  ]);
  expect(outcome(await beta.send({ op: 'release' }))).toBe('not-stopped');
  const answers = await Promise.all(INSTRUMENTS.map((instrument) => buy(beta, instrument)));
  expect(answers.map(outcome)).toEqual(Array(4).fill('stopped'));
  await venue.json('risk', 'release', 'BETA');
  expect(outcome(await buy(beta, 'I2'))).toBe('accepted');
});

test('limits hold, and members log on, while the risk service is stopped', async () => {
  await venue.json('risk', 'limit', 'BETA', 'I3', '--buy', '1000');
  await venue.json('risk', 'size', 'BETA', '--quantity', '9');
  const pids = (await venue.status()).processes
    .filter(({ role }) => role === 'risk')
    .map(({ pid }) => pid);
  expect(pids).not.toEqual([]);
  pids.forEach((pid) => signal(pid, 'SIGSTOP'));
  try {
    const beta = await logOn('BETA');
    const answers = await Promise.all([10, 9, 2, 1].map((quantity) => buy(beta, 'I3', quantity)));
    expect(answers.map(outcome)).toEqual(['above-maximum', 'accepted', 'risk-limit', 'accepted']);
  } finally {
    pids.forEach((pid) => signal(pid, 'SIGCONT'));
  }
  const { stdout } = await venue.cli('risk', 'use', 'BETA', '--instrument', 'I3');
  expect(stdout).toMatch(/I3 +EUR +member +exchange +buy +1000 +0 +1000 +1000/);
});
