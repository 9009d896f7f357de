import { expect, test } from 'vitest';
import { formatWait } from './wait.js';

test.each([
  [1, '0:01'],
  [299_000, '4:59'],
  [600_000, '10:00'],
  [3_600_000, '1:00:00'],
  [36_061_000, '10:01:01'],
  [86_400_000, '1 d 0:00:00'],
  [183_899_000, '2 d 3:04:59'],
])('a wait of %i ms reads %s', (ms, text) => {
  expect(formatWait(ms)).toBe(text);
});
