import { inputStream } from '@parkett/log';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, signal, Venue, waitFor, waitUntilGone } from '../support/hosts.js';
import { caller } from './support.js';

const ARGS = ['--gateways', '2', '--matchers', '1', '--partitions', '2', '--desks', '1'];
const REUSED = { code: 422, reason: 'key-reused' };

let venue: Venue;
let serial = 0;

/** A member with a way through each gateway, and an instrument of its own. */
async function newMember() {
  const id = `M${++serial}`;
  const token = await venue.addMember(id);
  await venue.must({ op: 'instrument', id, tick: '0.01', referencePrice: '10' });
  const [first, second] = venue.urls.map((url) => caller(url, token));
  const order = { instrument: id, id: 'o', side: 'buy', quantity: 10, price: '10' };
  const parties = { buyer: id, seller: 'SELLER' };
  const entry = { instrument: id, type: 'otc', ...parties, quantity: 5, price: '10' };
  const sell = (quantity) =>
    venue.must({ op: 'order', ...order, member: 'SELLER', side: 'sell', quantity });
  const bought = async () => (await second('GET', '/trades')).trades.map((one) => one.quantity);
  return { id, token, first, second, order, entry, sell, bought };
}

const gatewayIsBack = () =>
  waitFor('the gateway', async () => (await fetch(`${venue.url}/readyz`)).ok);

beforeAll(async () => {
  venue = await Venue.start([...ARGS, '--snapshot-every', '10']);
  await venue.addMember('SELLER');
});
afterAll(cleanUp);

test('a repeat gets the first answer after the order has filled, through any gateway', async () => {
  const { token, first, second, order, sell, bought } = await newMember();
  await sell(100);
  const watcher = await venue.connect({ token });
  const seen: string[] = [];
  watcher.on('report', ({ event }) => seen.push(event));

  const answer = await first('POST', '/orders', order, 'k');
  expect(answer).toMatchObject({ event: 'accepted', events: [{ event: 'trade', quantity: 10 }] });
  expect(await first('POST', '/orders', order, 'k')).toEqual(answer);
  const respelt = { price: 10, op: 'order' };
  expect(await second('POST', '/commands', { ...order, ...respelt }, 'k')).toEqual(answer);
  expect(await bought()).toEqual([10]);
  await watcher.send({ op: 'sync' });
  expect(seen).toEqual(['accepted', 'trade', 'done']);

  await first('POST', '/orders', order);
  expect(await bought()).toEqual([10, 10]);
});

test('requests that race enter one order', async () => {
  const { first, second, order, sell, bought } = await newMember();
  await sell(1000);
  const gateways = Array.from({ length: 20 }, (_, index) => (index % 2 ? first : second));
  const answers = await Promise.all(gateways.map((send) => send('POST', '/orders', order, 'k')));
  expect(answers).toEqual(Array(20).fill(answers[0]));
  expect(await bought()).toEqual([10]);
});

test('a key is refused for another command, also one for another log', async () => {
  const [ann, bob] = [await newMember(), await newMember()];
  const others = [
    ['/orders', { ...ann.order, quantity: 11 }],
    ['/orders', bob.order],
    ['/commands/mass-cancel', {}],
    ['/tes', ann.entry],
  ] as const;
  await ann.first('POST', '/orders', ann.order, 'k');
  for (const [path, body] of others) {
    expect(await ann.second('POST', path, body, 'k')).toMatchObject(REUSED);
  }
  const raced = await Promise.all([
    ann.first('POST', '/orders', { ...ann.order, id: 'r' }, 'race'),
    ann.second('POST', '/orders', { ...bob.order, id: 'r' }, 'race'),
  ]);
  expect(raced.map(({ code }) => code).sort()).toEqual([200, 422]);
  expect((await ann.first('GET', '/orders')).orders).toHaveLength(2);
});

test("a user's keys are its own", async () => {
  const [ann, bob] = [await newMember(), await newMember()];
  await ann.first('POST', '/orders', ann.order, 'k');
  const answer = await bob.first('POST', '/orders', ann.order, 'k');
  expect(answer).toMatchObject({ code: 200, member: bob.id });
});

test('a bad key is refused, and a malformed request does not use its key up', async () => {
  const { first, order } = await newMember();
  expect(await first('POST', '/orders', order, 'k'.repeat(256))).toMatchObject({ code: 400 });
  expect(await first('POST', '/orders', { ...order, prise: 1 }, 'k')).toMatchObject({ code: 400 });
  expect(await first('POST', '/orders', order, 'k')).toMatchObject({ code: 200 });
});

test('a rejection, and commands for a desk and the whole venue, are answered as at first', async () => {
  const { id, first, second, order, entry } = await newMember();
  const requests = [
    ['DELETE', `/orders/${id}/o`, undefined, 'cancel'],
    ['DELETE', '/orders', undefined, 'all'],
    ['POST', '/tes', entry, 'entry'],
  ] as const;
  const send = (gateway) => Promise.all(requests.map((request) => gateway(...request)));
  const answers = await send(first);
  expect(answers.map(({ event }) => event)).toEqual(['rejected', 'done', 'tes-entry']);

  await first('POST', '/orders', order);
  expect(await send(second)).toEqual(answers);
  expect((await first('GET', '/orders')).orders).toHaveLength(1);
  expect((await first('GET', '/tes')).entries).toHaveLength(1);
});

test('the repeat of a token request neither shows a token nor ends the first', async () => {
  const { id } = await newMember();
  const operator = caller(venue.url, venue.token);
  const request = () => operator('POST', '/tokens', { id, replace: true }, id);
  const { token } = await request();
  expect(await request()).toMatchObject({ code: 422, reason: 'token-exists' });
  expect(await caller(venue.url, token)('GET', '/orders')).toMatchObject({ code: 200 });
});

test('a gateway that is killed between the append and the answer leaves one entry', async () => {
  const { first, second, entry } = await newMember();
  const request = (through) => through('POST', '/tes', { ...entry, id: 'caught' }, 'k');
  const broker = await venue.broker();
  const [gateway, desk] = [await venue.pidOf('gateway-1'), await venue.pidOf('tes-1')];
  const { fix } = await venue.endpoints();

  // With the log's host frozen, the command is stored and can have no answer.
  await first('GET', '/tes');
  signal(desk, 'SIGSTOP');
  const lost = request(first).catch((error) => error.message);
  await waitFor('the append', async () => {
    const { last } = await broker.state(inputStream('tes'));
    const entries = await broker.read(inputStream('tes'), Math.max(last - 10, 1));
    return entries.some(({ data }) => Buffer.from(data).includes('caught'));
  });
  signal(gateway, 'SIGKILL');
  expect(await lost).toBe('fetch failed');
  signal(desk, 'SIGCONT');

  const { entries } = await second('GET', '/tes');
  expect(entries).toHaveLength(1);
  expect(await request(second)).toMatchObject({ code: 200, ref: entries[0].ref });
  expect((await second('GET', '/tes')).entries).toEqual(entries);
  await gatewayIsBack();
  expect((await venue.endpoints()).fix).toBe(fix);
});

test('an order whose gateway is killed as it is appended is entered once', async () => {
  const { first, second, order, sell, bought } = await newMember();
  await sell(100);
  const broker = await venue.broker();
  const gateway = await venue.pidOf('gateway-1');
  const kill = ({ data }) => Buffer.from(data).includes('doomed') && signal(gateway, 'SIGKILL');
  const stops = ['0', '1'].map((log) => broker.tail(inputStream(log), kill));
  // Once this is answered, the broker has the subscriptions.
  await broker.state(inputStream('0'));
  const request = (through) => through('POST', '/orders', { ...order, id: 'doomed' }, 'k');

  await request(first).catch(() => {});
  await waitUntilGone([gateway]);
  stops.forEach((stop) => stop());
  expect(await request(second)).toMatchObject({ event: 'accepted', events: [{ event: 'trade' }] });
  expect(await bought()).toEqual([10]);
  await gatewayIsBack();
});

test('keys outlive a stop of the whole venue, and its logs replay to the same bytes', async () => {
  const { first, order, sell, bought } = await newMember();
  await sell(100);
  const answer = await first('POST', '/orders', order, 'k');
  const { fix } = await venue.endpoints();
  await venue.stop();
  await venue.up();
  expect(await first('POST', '/orders', order, 'k')).toEqual(answer);
  expect(await bought()).toEqual([10]);
  expect((await venue.endpoints()).fix).toBe(fix);
  await venue.settled();
  expect(await venue.cli('verify')).toMatchObject({ code: 0 });
});

test('a repeat that is refused with 429 does not say that the first try failed', async () => {
  const { id, first, order } = await newMember();
  const iceberg = { ...order, type: 'iceberg', quantity: 1000, peak: 1, price: '1' };
  await venue.must({ op: 'set-shares', id, work: 1 });
  expect(await first('POST', '/orders', iceberg, 'k')).toMatchObject({ event: 'accepted' });

  const repeat = await first('POST', '/orders', iceberg, 'k');

  expect(repeat).toMatchObject({
    code: 429,
    message: expect.stringContaining('may have taken effect'),
  });
  expect(repeat).not.toHaveProperty('event');
});
