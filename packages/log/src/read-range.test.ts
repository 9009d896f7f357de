import { expect, test } from 'vitest';
import { BrokerError } from './broker.js';
import { withRetries } from './read-range.js';

/** The broker holds an election for 10 s, and then lacks the stream for so long. Gives the time of the answer. */
function askWhileMissing(missingMs) {
  let nowMs = 0;
  const clock = { nowMs: () => nowMs, after: (ms, task) => ((nowMs += ms), task(), () => {}) };
  return withRetries({ clock }, async () => {
    if (nowMs < 10_000) throw new BrokerError('unavailable', 'no leader');
    if (nowMs < 10_000 + missingMs) throw new BrokerError('unavailable', 'stream not found', true);
    return nowMs;
  });
}

test('a stream that is just being made is waited for, also behind a long election', async () => {
  expect(await askWhileMissing(1500)).toBeGreaterThanOrEqual(11_500);
});

test('a stream that stays missing is given up', async () => {
  await expect(askWhileMissing(20_000)).rejects.toThrow('stream not found');
});
