import { randomUUID } from 'node:crypto';
import { startGateway } from '@parkett/gateway';
import { NEWEST_VERSION, systemClock, type Clock } from '@parkett/log';
import { readSettings } from '@parkett/service';
import { Registry } from 'prom-client';
import { freePort } from './ports.js';
import { onCleanUp } from './processes.js';
import type { Venue } from './venue.js';
import { waitFor } from './wait.js';

/** The gateway talks to a real broker, whose retries and heartbeats are no longer than this. */
const CHORE_MS = 500;

/** Time stands still until the test moves it. Only the short timers of chores run by themselves. */
export class VirtualClock implements Clock {
  private timeMs = Date.now();
  private readonly timers = new Set<{ dueMs: number; task(): void }>();
  private stopped = false;

  nowMs(): number {
    return this.timeMs;
  }

  after(delayMs: number, task: () => void): () => void {
    if (delayMs <= CHORE_MS * 1.1) return systemClock.after(delayMs, () => this.stopped || task());
    const timer = { dueMs: this.timeMs + delayMs, task };
    this.timers.add(timer);
    return () => this.timers.delete(timer);
  }

  /** Fires the timers on the way, in order. */
  advance(durationMs: number): void {
    const endMs = this.timeMs + durationMs;
    for (;;) {
      const [next] = [...this.timers].sort((a, b) => a.dueMs - b.dueMs);
      if (next === undefined || next.dueMs > endMs) break;
      this.timers.delete(next);
      this.timeMs = next.dueMs;
      next.task();
    }
    this.timeMs = endMs;
  }

  stop(): void {
    this.stopped = true;
  }
}

/** One more gateway of the venue, in this process and on a virtual clock. Its sockets are real. */
export async function startClockedGateway(venue: Venue, given: object = {}) {
  const clock = new VirtualClock();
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
