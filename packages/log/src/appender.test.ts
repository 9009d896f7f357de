import { unpackAll } from '@parkett/schema';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Appender } from './appender.js';
import { systemClock } from './context.js';
import { decodeEntry, packedItems } from './entry.js';

// The simulator never makes a broker that forgets.

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const contextWith = (broker) => ({ broker, clock: systemClock, logger: { warn() {} } });

test('a batch that the broker acknowledged and then lost is sent again', async () => {
  const stored = [];
  const append = async (_stream, data) => stored.push(unpackAll(decodeEntry(data).items));
  const appender = new Appender(contextWith({ append }), '0', 'producer');
  appender.send(packedItems(['applied']));
  appender.send(packedItems(['lost']));
  await vi.advanceTimersByTimeAsync(1000);
  expect(stored).toEqual([['applied'], ['lost']]);

  appender.confirm(1);
  stored.pop();
  await vi.advanceTimersByTimeAsync(31_000);
  expect(stored).toEqual([['applied'], ['lost']]);
  appender.stop();
});
