import { unpackAll } from '@parkett/schema';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { systemClock } from './context.js';
import { Courier } from './courier.js';
import { decodeEntry, packedItems } from './entry.js';
import { encodeFrame } from './frame.js';
import { DivergenceError, Publisher } from './publisher.js';
import { Snapshots } from './snapshots.js';

// Cases that the simulator never makes: a broker that forgets, and replicas that differ.

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const contextWith = (broker) => ({ broker, clock: systemClock, logger: { warn() {} } });

/** A new publisher on a stream that ends at `position`, with that number as its last frame. */
function publisherBehind(position) {
  const last = async () => ({ position, timeMs: 0, data: Uint8Array.of(position) });
  const found = [];
  const publisher = new Publisher(contextWith({ last }), {
    stream: 'events.0',
    stored: 0,
    onProgress() {},
    onDivergence: (error) => found.push(error),
  });
  return { publisher, found };
}

test('a batch that the broker acknowledged and then lost is sent again', async () => {
  const stored = [];
  const append = async (_stream, data) => stored.push(unpackAll(decodeEntry(data).items));
  const courier = new Courier(contextWith({ append }), '0', 'producer');
  courier.send(packedItems(['applied']));
  courier.send(packedItems(['lost']));
  await vi.advanceTimersByTimeAsync(1000);
  expect(stored).toEqual([['applied'], ['lost']]);

  courier.confirm(1);
  stored.pop();
  await vi.advanceTimersByTimeAsync(31_000);
  expect(stored).toEqual([['applied'], ['lost']]);
  courier.stop();
});

test.each([
  { own: 2, divergences: [] },
  { own: 9, divergences: [expect.any(DivergenceError)] },
])(
  'a replica that is behind the stream compares its frame $own once it has made it',
  async ({ own, divergences }) => {
    const { publisher, found } = publisherBehind(2);
    publisher.add(Uint8Array.of(1));
    await vi.advanceTimersByTimeAsync(1000);
    expect(publisher.pendingBytes).toBe(0);
    publisher.add(Uint8Array.of(own));
    expect(found).toEqual(divergences);
    publisher.stop();
  },
);

test.each([
  { own: 1, divergences: [] },
  { own: 9, divergences: [expect.any(DivergenceError)] },
])(
  'a standby that has made its frame $own compares it once the leader has stored one',
  async ({ own, divergences }) => {
    const { publisher, found } = publisherBehind(1);
    publisher.add(Uint8Array.of(own));
    await vi.advanceTimersByTimeAsync(1000);
    expect(found).toEqual(divergences);
    publisher.stop();
  },
);

test('a snapshot is stored only if its replica agrees with the stored frames', async () => {
  const frame = {
    version: 2,
    number: 1,
    position: 1,
    producer: null,
    sequence: 0,
    part: 0,
    parts: 1,
  };
  const data = encodeFrame({ ...frame, hash: 1, body: new Uint8Array() });
  const put = vi.fn();
  const read = async () => [{ position: 1, timeMs: 0, data }];
  const snapshots = new Snapshots(contextWith({ read, objects: { put } }), '0');
  const store = (name, hash) => snapshots.store({ name, frame: 1, publicPosition: 0, hash });
  await store('same', 1);
  await expect(store('other', 9)).rejects.toThrow(DivergenceError);
  expect(put.mock.calls.map(([name]) => name)).toEqual(['same']);
});
