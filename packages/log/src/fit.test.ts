import { afterEach, expect, test, vi } from 'vitest';
import { BrokerError } from './broker.js';
import { systemClock } from './context.js';
import { requireEntry, ruleOutLoss } from './fit.js';

afterEach(() => vi.useRealTimers());

/** What comes of looking for entry 73, and after how many seconds. */
async function outcomeOf(stateAt) {
  vi.useFakeTimers();
  const startMs = Date.now();
  const seconds = () => Math.round((Date.now() - startMs) / 1000);
  const context = { clock: systemClock, broker: { state: async () => stateAt(seconds()) } };
  const outcome = ruleOutLoss(context, 'log.0', (state) => requireEntry('0', state, 73, 'a reader'))
    .then(
      () => 'whole',
      ({ message }) => message,
    )
    .then((text) => [text, seconds()]);
  await vi.runAllTimersAsync();
  return outcome;
}

test('a copy that is behind, or a leader that is cut off, is not taken for a loss', async () => {
  expect(await outcomeOf((second) => ({ replicas: 3, last: second < 8 ? 72 : 73 }))).toEqual([
    'whole',
    8,
  ]);
  const cutOff = (second) => {
    if (second < 20) return { replicas: 3, last: 72 };
    throw new BrokerError('unavailable', 'log.0 has no leader');
  };
  expect(await outcomeOf(cutOff)).toEqual([expect.stringContaining('has no leader'), 20]);
});

test('a loss that lasts is named, and with one copy at once', async () => {
  const lost = expect.stringContaining('log.0 has lost its messages from position 73');
  expect(await outcomeOf(() => ({ replicas: 3, last: 72 }))).toEqual([lost, 25]);
  expect(await outcomeOf(() => ({ replicas: 1, last: 72 }))).toEqual([lost, 0]);
});
