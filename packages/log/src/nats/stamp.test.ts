import { expect, test } from 'vitest';
import { formatStamp, parseStamp } from './stamp.js';

test.each([
  ['2026-01-05T08:00:00.123456789Z', 123, 456_789],
  ['2026-01-05T08:00:00.12305Z', 123, 50_000],
  ['2026-01-05T08:00:01.000000001Z', 1000, 1],
  ['2026-01-05T08:00:00.12Z', 120, 0],
  ['2026-01-05T08:00:00Z', 0, 0],
])('the stamp %s keeps its digits, though the broker drops trailing zeros', (stamp, ms, nanos) => {
  const time = { timeMs: Date.parse('2026-01-05T08:00:00Z') + ms, nanos };
  expect(parseStamp(stamp)).toEqual(time);
  expect(parseStamp(formatStamp(time))).toEqual(time);
});
