import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectBroker, isShortRead } from '@parkett/log';
import { afterAll, expect, test } from 'vitest';
import { brokerSettings, cleanUp, freePort, spawnBroker, tempFolder } from '../support/hosts.js';
import { onCleanUp, startBroker, waitFor } from '../support/index.js';

afterAll(cleanUp);

test('a broker that could not carry a whole frame is refused by name', async () => {
  const folder = tempFolder();
  const listen = `127.0.0.1:${await freePort()}`;
  // The refusal follows the login, so this also shows that a password may hold a bare `%`.
  const settings = brokerSettings(listen, join(folder, 'store')).replace('secret', '"50%off"');
  writeFileSync(join(folder, 'nats.conf'), `${settings}max_payload: 256KB\n`);
  await spawnBroker(folder, 'nats.conf');
  await expect(connectBroker({ url: `nats://test:50%off@${listen}` }, 'test')).rejects.toThrow(
    "the broker's max_payload is 262144 bytes; set it to 1MB or more",
  );
});

test('a read is short only at the end of its stream, even in front of a large message', async () => {
  const broker = await connectBroker({ url: await startBroker() }, 'test');
  onCleanUp(() => broker.close());
  await broker.ensureStream('events.0', { replicas: 1, maxBytes: 4 * 1024 * 1024 });
  for (const bytes of [10, 600_000, 10]) await broker.append('events.0', randomBytes(bytes));
  const [first, last] = await Promise.all([1, 3].map((from) => broker.read('events.0', from)));
  expect([first.length, isShortRead(first)]).toEqual([2, false]);
  expect([last.length, isShortRead(last)]).toEqual([1, true]);
});

test('the chunks of an interrupted snapshot are freed, and those of whole ones stay', async () => {
  const broker = await connectBroker({ url: await startBroker() }, 'test');
  onCleanUp(() => broker.close());
  await broker.ensureObjectStore(1);
  const data = Buffer.alloc(300_000, 7);
  await broker.objects.put('whole', data);
  const stored = async () => (await broker.manager.streams.info('OBJ_snapshots')).state.messages;
  const before = await stored();
  await broker.connection.jetstream().publish('$O.snapshots.C.interrupted', data);

  expect(await broker.objects.sweep(Date.now() - 60_000)).toBe(0);
  expect(await broker.objects.sweep(Date.now() + 60_000)).toBe(1);

  expect(await stored()).toBe(before);
  expect(await broker.objects.get('whole')).toEqual(data);
});

test("the client's own object store reads what Parkett's has written, and a rewrite leaves no chunks", async () => {
  const broker = await connectBroker({ url: await startBroker() }, 'test');
  onCleanUp(() => broker.close());
  await broker.ensureObjectStore(1);
  const data = Buffer.from(Array.from({ length: 300_000 }, (_, at) => at % 251));
  await broker.objects.put('0/1/2?>', Buffer.alloc(500_000));
  await broker.objects.put('0/1/2?>', data);
  const bucket = await broker.connection.jetstream().views.os('snapshots');
  // This also checks the digest.
  expect(Buffer.from(await bucket.getBlob('0/1/2?>')).equals(data)).toBe(true);
  expect((await broker.manager.streams.info('OBJ_snapshots')).state.messages).toBe(3 + 1);
});

test('a large message takes less room in the broker, and is read and heard as it was given', async () => {
  const broker = await connectBroker({ url: await startBroker() }, 'test');
  onCleanUp(() => broker.close());
  await broker.ensureStream('log.0', { replicas: 1, maxBytes: 4 * 1024 * 1024 });
  const heard = [];
  broker.tail('log.0', ({ data }) => heard.push(data));
  const data = Buffer.from('an order '.repeat(10_000));
  await broker.append('log.0', data, 0);
  await waitFor('the tail', () => heard.length > 0);
  const [[read], last] = [await broker.read('log.0', 1), await broker.last('log.0')];
  expect([read.data, last.data, ...heard].map((one) => data.equals(one))).toEqual([
    true,
    true,
    true,
  ]);
  expect((await broker.state('log.0')).bytes).toBeLessThan(data.length / 10);
});
