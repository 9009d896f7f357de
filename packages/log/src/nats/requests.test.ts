import { afterEach, expect, test, vi } from 'vitest';
import { BrokerRequests } from './requests.js';

afterEach(() => vi.useRealTimers());

/** Sends requests that get no answer, and gives the subjects of those that were given up. */
function unanswered(subjects) {
  vi.useFakeTimers();
  const requests = new BrokerRequests({
    subscribe() {},
    publish() {},
    connection: { isClosed: () => false },
  });
  const failed = [];
  for (const subject of subjects)
    requests.send(subject, '', '', () => true).catch(() => failed.push(subject));
  return { requests, failed };
}

test("an election gives up that stream's requests within half a second, and no others", async () => {
  const own = ['log.1', '$JS.API.DIRECT.GET.log-1', '$JS.API.STREAM.INFO.log-1'];
  const { requests, failed } = unanswered([...own, 'log.11', '$JS.API.DIRECT.GET.log-11']);
  requests.doubt('log-1');
  await vi.advanceTimersByTimeAsync(250);
  expect(failed).toEqual([]);
  await vi.advanceTimersByTimeAsync(250);
  expect(failed).toEqual(own);
  await vi.advanceTimersByTimeAsync(1250);
  expect(failed).toHaveLength(5);
});

test('a change among the brokers gives up all requests that have waited', async () => {
  const { requests, failed } = unanswered(['log.1', 'events.2']);
  await vi.advanceTimersByTimeAsync(250);
  requests.doubt();
  await vi.advanceTimersByTimeAsync(250);
  expect(failed).toEqual(['log.1', 'events.2']);
});
