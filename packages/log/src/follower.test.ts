import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { systemClock } from './context.js';
import { Follower } from './follower.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('a gap that shows while an older read is on its way is filled before the next poll', async () => {
  const stream = [1, 2].map((position) => ({ position, data: Uint8Array.of(0) }));
  let hear;
  let answerFirstRead;
  const read = vi
    .fn(async (_stream, from) => stream.slice(from - 1))
    .mockReturnValueOnce(new Promise((resolve) => (answerFirstRead = resolve)));
  const tail = (_stream, listener) => ((hear = listener), () => {});
  const seen = [];
  const follower = new Follower(
    { broker: { read, tail }, clock: systemClock },
    { stream: 'log.0', from: 1, onStored: ({ position }) => seen.push(position) },
  );
  hear(stream[1]);
  answerFirstRead([]);
  await vi.advanceTimersByTimeAsync(0);
  expect(seen).toEqual([1, 2]);
  follower.stop();
});
