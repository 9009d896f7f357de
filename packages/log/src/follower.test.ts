import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { systemClock } from './context.js';
import { Follower } from './follower.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

async function unhurriedFollower() {
  const stream = [];
  const tails = new Set();
  const seen = [];
  const broker = {
    read: async (_stream, from) => stream.slice(from - 1),
    tail: (_stream, hear) => (tails.add(hear), () => tails.delete(hear)),
  };
  const follower = new Follower(
    { broker, clock: systemClock },
    { stream: 'log.0', from: 1, onStored: ({ position }) => seen.push(position) },
  );
  follower.setHurried(false);
  await vi.advanceTimersByTimeAsync(0);
  const append = () => {
    stream.push({ position: stream.length + 1, data: Uint8Array.of(0) });
    [...tails].forEach((hear) => hear(stream.at(-1)));
  };
  return { follower, append, seen, tails, broker };
}

test('an unhurried follower reads a busy stream in gulps, and listens again once it is quiet', async () => {
  const { append, seen, tails } = await unhurriedFollower();
  append();
  append();
  append();
  expect([seen, tails.size]).toEqual([[1], 0]);
  await vi.advanceTimersByTimeAsync(25);
  expect([seen, tails.size]).toEqual([[1, 2, 3], 0]);
  await vi.advanceTimersByTimeAsync(25);
  expect(tails.size).toBe(1);
});

test('once hurried, it takes what has gathered and each later message at once', async () => {
  const { follower, append, seen } = await unhurriedFollower();
  append();
  append();
  follower.setHurried(true);
  await vi.advanceTimersByTimeAsync(0);
  append();
  append();
  expect(seen).toEqual([1, 2, 3, 4]);
});

test('it misses no message that was stored between a read and its return to the tail', async () => {
  const { follower, append, seen, broker } = await unhurriedFollower();
  append();
  let answer;
  vi.spyOn(broker, 'read').mockReturnValueOnce(new Promise((resolve) => (answer = resolve)));
  await vi.advanceTimersByTimeAsync(25);
  append();
  follower.setHurried(true);
  answer([]);
  await vi.advanceTimersByTimeAsync(0);
  expect(seen).toEqual([1, 2]);
});

test('one that is stopped while it dozes does not listen again', async () => {
  const { follower, append, tails } = await unhurriedFollower();
  append();
  follower.stop();
  follower.setHurried(true);
  await vi.advanceTimersByTimeAsync(1000);
  expect([tails.size, vi.getTimerCount()]).toEqual([0, 0]);
});
