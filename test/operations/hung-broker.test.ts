import { once } from 'node:events';
import { createServer, connect, type AddressInfo, type Socket } from 'node:net';
import { connectBroker } from '@parkett/log';
import { afterAll, expect, test, vi } from 'vitest';
import { holdTimers } from '../support/held-timers.js';
import { cleanUp, onCleanUp, startBinaryBroker, waitFor } from '../support/index.js';

afterAll(cleanUp);

/** A real broker behind a relay that can hang as a frozen process does: it takes dials, and reads nothing. */
async function brokerThatCanHang() {
  const url = new URL(await startBinaryBroker());
  const port = Number(url.port);
  const pairs: [Socket, Socket?][] = [];
  let hanging = false;
  const join = (pair: [Socket, Socket?]) => {
    const [near] = pair;
    const far = (pair[1] ??= connect(port, '127.0.0.1').on('error', () => {}));
    near.pipe(far).pipe(near);
  };
  const relay = createServer((near) => {
    const pair: [Socket] = [near.on('error', () => {})];
    pairs.push(pair);
    if (!hanging) join(pair);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  url.port = String((relay.address() as AddressInfo).port);
  const broker = await connectBroker({ url: url.href }, 'test');
  onCleanUp(async () => {
    await broker.close();
    relay.close();
    pairs.flat().forEach((socket) => socket?.destroy());
  });
  await broker.ensureStream('log.0', { replicas: 1, maxBytes: 1 << 28 });
  return {
    broker,
    pairs,
    hang() {
      hanging = true;
      pairs.flat().forEach((socket) => socket?.unpipe().pause());
    },
    wake() {
      hanging = false;
      pairs.forEach(join);
    },
  };
}

test('a dial that timed out leaves no second connection behind', async () => {
  const whileTimePasses = holdTimers(['Interval', 'Timeout'], 500);
  const { broker, pairs, hang, wake } = await brokerThatCanHang();
  const tailed: number[] = [];
  broker.tail('log.0', ({ position }) => tailed.push(position));
  hang();
  await whileTimePasses('a second dial', () => pairs.length === 3);
  wake();
  await waitFor('the end of the first dial', () => pairs[1][0].destroyed);

  const append = () => broker.append('log.0', new Uint8Array(300_000)).catch(() => 0);
  // An append that fails may be stored all the same, so only the last position is known.
  let last = 0;
  await waitFor('three appends', async () => (last = await append()) >= 3);
  await waitFor('the tail', () => tailed.includes(last));
  expect(tailed).toEqual([...new Set(tailed)]);
  expect(pairs).toHaveLength(3);
});

test('a hung broker is given up though much output waits for it', async () => {
  const whileTimePasses = holdTimers(['Interval', 'Timeout'], 500);
  const { broker, pairs, hang } = await brokerThatCanHang();
  hang();
  const appends = Array.from({ length: 64 }, () => broker.append('log.0', new Uint8Array(1 << 19)));
  const settled = Promise.allSettled(appends);
  await whileTimePasses('a new dial', () => pairs.length > 1);
  const results = await settled;
  expect(results.filter(({ status }) => status === 'fulfilled')).toEqual([]);
});

test('a listener that throws leaves the connection reading', async () => {
  const { broker, pairs } = await brokerThatCanHang();
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const heard: unknown[] = [];
  broker.listen('news', (message) => heard.push((message as { text: string }).text));
  broker.broadcast('news', null);
  broker.broadcast('news', { text: 'second' });
  await waitFor('the second message', () => heard.length > 0);
  expect(warning).toHaveBeenCalledWith(expect.stringContaining('a message on news'));
  expect(pairs).toHaveLength(1);
});
