import { migrate } from '@parkett/launcher/roles';
import { BrokerError, connectBroker, NewerFormatError, pack, systemClock } from '@parkett/log';
import { MIB, openStore } from '@parkett/store';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { FencedError, Journal } from '../../services/gateway/src/fix/store/journal.js';
import {
  FixOrderStore,
  MAX_DONE_ORDERS,
} from '../../services/gateway/src/fix/store/order-store.js';
import { FixOrder } from '../../services/gateway/src/fix/store/order.js';
import { cleanUp, onCleanUp, startBroker, waitFor } from '../support/index.js';

const RETAINED_BYTES = MIB;
let context;

beforeAll(async () => {
  const broker = await connectBroker({ url: await startBroker() }, 'test');
  onCleanUp(() => broker.close());
  context = { broker, clock: systemClock, logger: console };
  await openStore(context, { partitions: 1, streamBytes: 4 * MIB }, migrate);
});
afterAll(cleanUp);

async function open(stream) {
  const journal = new Journal(context, stream, RETAINED_BYTES);
  const orders = new FixOrderStore();
  await journal.reserve();
  let nextOut = (await journal.claim((stored) => orders.restore(stored)))?.head.nextOut ?? 1;
  orders.endRestoring();
  const write = (messages) => {
    const head = { generation: 0, nextOut: (nextOut += messages.length) };
    return journal.store(
      journal.encode({ head, timeMs: 0, messages, ...orders.takeChanges(journal) }),
    );
  };
  return { journal, orders, write };
}

function orderOf(id, remaining) {
  const order = new FixOrder(id, id, 'X', id, { type: 'limit', side: 'buy' }, '');
  order.execute(1e12, '999999999.5');
  return Object.assign(order, { remaining });
}

test('a journal stays bounded, and keeps each open order and the latest messages', async () => {
  let { orders, write, journal } = await open('fix.1.a');
  const resting = Array.from({ length: 1000 }, (_, index) => orderOf(`open${index}`, 5));
  resting.forEach((order) => orders.put(order));
  orders.setMemo('held 1', 'note');
  const text = 'x'.repeat(1000);
  for (let batch = 0; batch < 160; batch++) {
    for (let index = 0; index < 100; index++) orders.put(orderOf(`done${batch * 100 + index}`, 0));
    await write(Array.from({ length: 200 }, () => text));
    if (batch % 70 === 69) ({ orders, write, journal } = await open('fix.1.a'));
  }
  expect(journal.offset).toBeGreaterThan(30 * MIB);
  await waitFor(
    'the trimming',
    async () => (await context.broker.state('fix.1.a')).bytes < 20 * MIB,
  );

  const next = await open('fix.1.a');
  expect(next.orders.open().sort((a, b) => a.key.localeCompare(b.key))).toEqual(
    resting.sort((a, b) => a.key.localeCompare(b.key)),
  );
  expect(next.orders.memo('held 1')).toBe('note');
  const isKnown = (back) => next.orders.named(`done${16_000 - back}`) !== undefined;
  expect([1, MAX_DONE_ORDERS, MAX_DONE_ORDERS + 1].map(isKnown)).toEqual([true, true, false]);
  const { value } = await next.journal.batchesFrom(0, 31_400).next();
  expect(value.head.nextOut).toBe(31_401);
});

test('a claim ends the writing of the connection before it', async () => {
  const first = await open('fix.1.b');
  await first.write(['a']);
  const second = await open('fix.1.b');
  await expect(first.write(['b'])).rejects.toThrow(FencedError);
  await second.write(['c']);
  expect(await second.journal.peek()).toMatchObject({ head: { nextOut: 3 }, messages: ['c'] });
});

test('a write whose confirmation is lost is stored once, and is no conflict', async () => {
  const { write } = await open('fix.1.c');
  const append = context.broker.append.bind(context.broker);
  vi.spyOn(context.broker, 'append').mockImplementationOnce(async (...args) => {
    await append(...args);
    throw new BrokerError('unavailable', 'no answer');
  });
  await write(['a']);
  await write(['b']);
  expect((await context.broker.state('fix.1.c')).last).toBe(3);
});

test('a journal in a newer format is refused by name', async () => {
  await open('fix.1.d');
  await context.broker.append('fix.1.d', pack([999, 1]));
  await expect(open('fix.1.d')).rejects.toThrow(NewerFormatError);
});

test.each([
  { during: 'its search', read: 1 },
  { during: 'its reading', read: 5 },
])('a resend that a trim overtakes in $during goes on with what is left', async ({ read }) => {
  const stream = `fix.1.e${read}`;
  const { journal, write } = await open(stream);
  for (let batch = 0; batch < 8; batch++) await write(['a']);
  const realRead = context.broker.read.bind(context.broker);
  let reads = 0;
  const spy = vi.spyOn(context.broker, 'read').mockImplementation(async (...args) => {
    if (++reads === read) await context.broker.trim(stream, 8);
    return realRead(...args);
  });
  const numbers = [];
  for await (const { head } of journal.batchesFrom(0, 1)) numbers.push(head.nextOut - 1);
  spy.mockRestore();
  expect(numbers).toEqual([7, 8]);
});
