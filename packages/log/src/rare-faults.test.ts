import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { systemClock } from './context.js';
import { Courier } from './courier.js';
import { decodeEntry } from './entry.js';
import { DivergenceError, Publisher } from './publisher.js';

// Two cases that the simulator never makes: a broker that forgets, and replicas that differ.

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const contextWith = (broker) => ({ broker, clock: systemClock, logger: { warn() {} } });

test('a batch that the broker acknowledged and then lost is sent again', async () => {
  const stored = [];
  const append = async (_stream, data) => stored.push(decodeEntry(data).items);
  const courier = new Courier(contextWith({ append }), '0', 'producer');
  courier.send(['applied']);
  courier.send(['lost']);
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
    const last = async () => ({ position: 2, timeMs: 0, data: Uint8Array.of(2) });
    const found = [];
    const publisher = new Publisher(contextWith({ last }), {
      stream: 'events.0',
      stored: 0,
      onProgress() {},
      onDivergence: (error) => found.push(error),
    });
    publisher.add(Uint8Array.of(1));
    await vi.advanceTimersByTimeAsync(1000);
    expect(publisher.pendingBytes).toBe(0);
    publisher.add(Uint8Array.of(own));
    expect(found).toEqual(divergences);
    publisher.stop();
  },
);
