import { BrokerError, systemClock } from '@parkett/log';
import { RecordServer } from '@parkett/post-trade';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { startClockedGateway } from '../support/clocked-gateway.js';
import { SimRecord } from '../simulation/sim-record.js';
import { cleanUp, Venue } from '../support/index.js';

// When a broker dies, each stream elects its own leader. A reader waits for every one that it needs.

const MISSED_CALLS = 3;

let venue: Venue;
let gateway;

beforeAll(async () => {
  venue = await Venue.start(['--partitions', '1', '--matchers', '1']);
  gateway = await startClockedGateway(venue);
});
afterEach(() => vi.restoreAllMocks());
afterAll(cleanUp);

/** Each stream misses the next calls of each kind. Gives their count by kind and stream. */
function startElections(broker) {
  const missed = new Map<string, number>();
  for (const method of ['state', 'last', 'read']) {
    const call = broker[method].bind(broker);
    vi.spyOn(broker, method).mockImplementation(async (stream, ...rest) => {
      const key = `${method} ${stream}`;
      const count = missed.get(key) ?? 0;
      if (count === MISSED_CALLS) return call(stream, ...rest);
      missed.set(key, count + 1);
      throw new BrokerError('unavailable', `${stream} has no leader`);
    });
  }
  return missed;
}

test.each(['/v1/logs/0', '/v1/status'])('%s waits for the elections', async (path) => {
  const missed = startElections(gateway.broker);
  const headers = { authorization: `Bearer ${venue.token}` };
  const response = await fetch(gateway.http + path, { headers });
  expect(await response.text()).not.toContain('has no leader');
  expect(response.status).toBe(200);
  expect(missed.size).toBeGreaterThan(0);
});

test('a question to the trade record waits for the elections', async () => {
  const broker = await venue.broker();
  const logger = { info() {}, warn() {}, error() {} };
  const context = { broker, clock: systemClock, logger };
  const server = new RecordServer(context, {
    partitions: 1,
    firstPartitions: 1,
    shelf: new SimRecord().shelfFor(async (operation) => operation()),
    share: () => ({ index: 0, of: 1 }),
    fileAfterMs: Infinity,
  });
  const running = server.run();
  startElections(broker);
  try {
    const answer = await server.answer({ op: 'published-trades', after: 0, limit: 10 });
    expect(answer).toEqual({ trades: [], more: false });
    await server.catchUp(['0', 'control']);
  } finally {
    server.stop();
    await running;
  }
});
