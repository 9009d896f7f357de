import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { TrimHold } from './trim-hold.js';

beforeEach(() => vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] }));
afterEach(() => vi.useRealTimers());

function processes() {
  const listeners = [];
  const network = { isUp: true };
  const broker = {
    listen: (_, hear) => (listeners.push(hear), () => {}),
    broadcast: (_, message) => network.isUp && listeners.forEach((hear) => hear(message)),
  };
  const hold = () => {
    let end;
    const ended = new TrimHold(broker).during(() => new Promise((resolve) => (end = resolve)));
    return () => (end(), ended);
  };
  return { network, trimmer: new TrimHold(broker), hold };
}

test('a hold lasts until the last of its holders is done', async () => {
  const { trimmer, hold } = processes();
  const [endFirst, endSecond] = [hold(), hold()];
  vi.advanceTimersByTime(60_000);
  await endFirst();
  expect(trimmer.held).toBe(true);
  await endSecond();
  expect(trimmer.held).toBe(false);
});

test('a hold ends 5 s after its holder has fallen silent', () => {
  const { network, trimmer, hold } = processes();
  hold();
  network.isUp = false;
  vi.advanceTimersByTime(4999);
  expect(trimmer.held).toBe(true);
  vi.advanceTimersByTime(1);
  expect(trimmer.held).toBe(false);
});
