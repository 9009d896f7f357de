import { connectBroker } from '@parkett/log';
import { afterAll, expect, test } from 'vitest';
import { cleanUp, onCleanUp, startBinaryBroker, waitFor } from '../support/index.js';

afterAll(cleanUp);

// Replicas get an entry's time by different ways, and would diverge over a single digit.
test('a message has the same nanoseconds live, when it is read, and in a copy', async () => {
  const broker = await connectBroker({ url: await startBinaryBroker() }, 'test');
  onCleanUp(() => broker.close());
  const live = { 'log.0': [], 'log.1': [] };
  for (const [stream, heard] of Object.entries(live)) {
    await broker.ensureStream(stream, { replicas: 1, maxBytes: 1 << 20 });
    broker.tail(stream, (stored) => heard.push(stored));
  }
  await Promise.all(Array.from({ length: 50 }, (_, at) => broker.append('log.0', Buffer.of(at))));
  const read = await broker.read('log.0', 1);
  await Promise.all(read.map((one) => broker.append('log.1', one.data, one.position - 1, one)));
  await waitFor('the tails', () => live['log.1'].length === 50);

  expect(read.some(({ nanos }) => nanos > 0)).toBe(true);
  expect(live).toEqual({ 'log.0': read, 'log.1': read });
  expect(await broker.read('log.1', 1)).toEqual(read);
  expect(await broker.last('log.1')).toEqual(read.at(-1));
});
