import { BrokerError, encodeFrame, systemClock } from '@parkett/log';
import { ANY_SESSION, CountingNames, EventOutput } from '@parkett/schema';
import { expect, test, vi } from 'vitest';

import { decodePage, MAX_PAGE_TRADES } from '@parkett/store';
import { TradeRecorder } from './trade-recorder.js';

function tradeOf(tradeId: number) {
  const side = {
    id: 'o',
    member: 'A',
    user: 'A',
    orderId: 1,
    remaining: 0,
    onlySession: ANY_SESSION,
  };
  const terms = { price: 1, quantity: 1, settlementDate: '2026-01-07', buy: side, sell: side };
  return { event: 'trade', kind: 'auction', instrument: 'X', tradeId, ...terms };
}

test('a recorder that fails between two pages of one auction records each trade once', async () => {
  const ids = Array.from({ length: MAX_PAGE_TRADES + 2 }, (_, index) => index + 1);
  const names = new CountingNames();
  const output = new EventOutput(names);
  for (const id of ids) output.add(tradeOf(id), 0, 0);
  const body = output.take();
  const place = { version: 2, number: 1, position: 1, part: 0, parts: 1 };
  const data = encodeFrame({
    ...place,
    producer: null,
    sequence: 0,
    hash: 0,
    previousHash: 0,
    body,
  });
  const pages = [];
  let appends = 0;
  const broker = {
    read: async (_stream, from) => (from === 1 ? [{ position: 1, data }] : []),
    last: async (stream) => (stream === 'events.0' ? { position: 1, data } : pages.at(-1)),
    async append(_stream, page) {
      if (++appends === 2) throw new BrokerError('unavailable', 'no answer');
      return pages.push({ position: pages.length + 1, data: page });
    },
  };
  const recorder = new TradeRecorder(
    { broker, clock: systemClock },
    '0',
    { namesFor: async () => names },
    () => true,
  );
  const running = recorder.run();
  await vi.waitUntil(() => recorder.recordedFrame === 2, { timeout: 60_000 });
  recorder.stop();
  await running;

  const recorded = pages.flatMap((page) => decodePage(page.data).trades);
  expect(recorded.map((row) => row[1].tradeId)).toEqual(ids);
});
