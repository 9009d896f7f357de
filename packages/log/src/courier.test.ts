import { unpackAll } from '@parkett/schema';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { systemClock } from './context.js';
import { Courier } from './courier.js';
import { decodeEntry, packedItems } from './entry.js';

// The simulator never makes a broker that forgets.

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const contextWith = (broker) => ({ broker, clock: systemClock, logger: { warn() {} } });

test('a batch that the broker acknowledged and then lost is sent again', async () => {
  const stored = [];
  const append = async (_stream, data) => stored.push(unpackAll(decodeEntry(data).items));
  const courier = new Courier(contextWith({ append }), '0', 'producer');
  courier.send(packedItems(['applied']));
  courier.send(packedItems(['lost']));
  await vi.advanceTimersByTimeAsync(1000);
  expect(stored).toEqual([['applied'], ['lost']]);

  courier.confirm(1);
  stored.pop();
  await vi.advanceTimersByTimeAsync(31_000);
  expect(stored).toEqual([['applied'], ['lost']]);
  courier.stop();
});
