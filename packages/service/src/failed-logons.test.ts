import { expect, test } from 'vitest';
import { FailedLogons } from './failed-logons.js';

test('an address has its tries again a minute after its first failure', () => {
  let nowMs = 1000;
  const failures = new FailedLogons(2, () => nowMs);
  failures.note('a');
  expect(failures.waitSeconds('a')).toBe(0);
  nowMs += 20_000;
  failures.note('a');
  expect([failures.waitSeconds('a'), failures.waitSeconds('b')]).toEqual([40, 0]);
  nowMs += 40_000;
  expect(failures.waitSeconds('a')).toBe(0);
  failures.note('a');
  expect(failures.waitSeconds('a')).toBe(0);
});

test('only the last 10,000 addresses are remembered', () => {
  const failures = new FailedLogons(1, () => 1000);
  for (let address = 0; address <= 10_000; address++) {
    failures.note(String(address));
  }
  expect([failures.waitSeconds('0'), failures.waitSeconds('1')]).toEqual([0, 60]);
});
