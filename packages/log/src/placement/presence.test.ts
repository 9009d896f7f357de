import { afterEach, expect, test, vi } from 'vitest';
import { declareDead, Presence } from './presence.js';

afterEach(() => vi.useRealTimers());

/** One matcher that watches another, which can stall. */
function watch() {
  vi.useFakeTimers();
  const listeners = [];
  const broker = {
    listen: (subject, hear) => (listeners.push([subject, hear]), () => {}),
    broadcast: (to, message) =>
      setTimeout(() => listeners.forEach(([subject, hear]) => subject === to && hear(message))),
  };
  const after = (ms, task) => (setTimeout(task, ms), () => {});
  const context = { broker, clock: { nowMs: () => Date.now(), after } };
  const describe = (id) => ({
    role: 'matcher',
    id,
    incarnation: id,
    pid: 7,
    replicas: [],
    timeoutMs: 540,
  });
  const presence = new Presence(context, () => describe('watcher'));
  const isAlive = () => presence.alive().some(({ id }) => id === 'other');
  const beat = () => broker.broadcast('presence.matcher', describe('other'));
  return {
    context,
    isAlive,
    run(ms) {
      for (let passed = 0; passed < ms; passed += 100) {
        beat();
        vi.advanceTimersByTime(100);
      }
    },
    survivesStall: (ms) => (vi.advanceTimersByTime(ms), isAlive()),
  };
}

test('a process that keeps stalling is taken for dead only once, until it has been steady for a minute', () => {
  const { run, survivesStall } = watch();
  const survived = Array.from({ length: 20 }, () => (run(5000), survivesStall(1000)));
  expect(survived).toEqual([false, ...Array(19).fill(true)]);
  run(61_000);
  expect(survivesStall(1000)).toBe(false);
});

test('it is still given up when it hangs, and at once when it is known to have died', () => {
  const { context, run, survivesStall } = watch();
  run(1000);
  survivesStall(1000);
  run(1000);
  expect(survivesStall(2400)).toBe(false);
  run(1000);
  declareDead(context, 'other', 7);
  expect(survivesStall(1)).toBe(false);
});
