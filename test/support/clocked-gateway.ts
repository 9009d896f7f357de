import { randomUUID } from 'node:crypto';
import { startGateway } from '@parkett/gateway';
import { NEWEST_VERSION } from '@parkett/log';
import { readSettings } from '@parkett/service';
import { Registry } from 'prom-client';
import { ManualClock } from './manual-clock.js';
import { freePort } from './ports.js';
import { onCleanUp } from './processes.js';
import type { Venue } from './venue.js';
import { waitFor } from './wait.js';

/** The gateway talks to a real broker, whose retries and heartbeats are no longer than this. */
const CHORE_MS = 500;

/** One more gateway of the venue, in this process and on a virtual clock. Its sockets are real. */
export async function startClockedGateway(venue: Venue, given: object = {}) {
  const clock = new ManualClock(CHORE_MS * 1.1);
  const [port, fixPort] = [await freePort(), await freePort()];
  const id = `clocked-${port}`;
  const silent = { info() {}, warn() {}, error() {} };
  const broker = await venue.broker();
  const partitions = (await venue.status()).partitions.length;
  const running = await startGateway({
    settings: readSettings({ nats: '', port: String(port), fixPort: String(fixPort), ...given }),
    context: { broker, clock, logger: silent },
    registry: new Registry(),
    identity: {
      role: 'gateway',
      id,
      incarnation: randomUUID(),
      pid: 0,
      metrics: '',
      version: NEWEST_VERSION,
    },
    partitions,
    firstPartitions: partitions,
    fail(error) {
      throw error;
    },
  });
  onCleanUp(async () => {
    await running.stop();
    clock.stop();
  });
  await waitFor('the gateway', () => running.isReady());
  return { clock, broker, http: `http://127.0.0.1:${port}`, fix: `127.0.0.1:${fixPort}` };
}
