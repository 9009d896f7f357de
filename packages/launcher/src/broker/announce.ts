import { randomUUID } from 'node:crypto';
import { NEWEST_VERSION, Presence, repeat } from '@parkett/log';
import { counter, createRegistry, gauge, serveHealth } from '@parkett/service';
import { MIB } from '@parkett/store';
import type { Lifetime } from '../processes/lifetime.js';
import type { NatsContext } from './context.js';
import type { EmbeddedBroker } from './embedded-broker.js';
import { FreeSpaceWatch } from './free-space-watch.js';

const TIMEOUT_MS = 3000;
const MEND_MS = 1000;

export interface AnnounceOptions {
  folder: string;
  host: string;
  minFreeMb: number;
  say(line: string): void;
}

/** Speaks for the embedded broker: its place in `status`, its metrics, and the state of its disk. */
export async function announceBroker(
  lifetime: Lifetime,
  context: NatsContext,
  broker: EmbeddedBroker,
  { folder, host, minFreeMb, say }: AnnounceOptions,
): Promise<void> {
  const disk = new FreeSpaceWatch(folder, minFreeMb * MIB, () =>
    say(
      disk.full
        ? `disk-full: less than ${minFreeMb} MB are free under ${folder}, so only cancels are taken`
        : 'The disk has room again, and orders are taken.',
    ),
  );
  lifetime.defer(() => disk.stop());
  await disk.look();
  lifetime.defer(repeat(context.clock, MEND_MS, () => disk.full || broker.restartIfWriteFailed()));

  const { child } = broker;
  const isUp = (): boolean => child.pid !== undefined;
  const registry = createRegistry();
  gauge(registry, 'parkett_broker_up', '1 while the broker runs', () => Number(isUp()));
  counter(registry, 'parkett_broker_restarts_total', 'Times that it died', () => child.restarts);
  gauge(registry, 'parkett_disk_free_bytes', 'Room on its disk', () => disk.freeBytes);
  gauge(registry, 'parkett_disk_size_bytes', 'The size of that disk', () => disk.sizeBytes);
  gauge(registry, 'parkett_disk_reserve_bytes', 'Room kept for cancels', () => minFreeMb * MIB);
  gauge(registry, 'parkett_disk_full', '1 while orders are refused', () => Number(disk.full));
  const health = await serveHealth({ host, port: 0, registry, isReady: isUp });
  lifetime.defer(() => health.close());

  const incarnation = randomUUID();
  const presence = new Presence(context, () => ({
    role: 'nats',
    id: child.id,
    incarnation,
    pid: child.pid ?? 0,
    metrics: health.metricsUrl,
    version: NEWEST_VERSION,
    timeoutMs: TIMEOUT_MS,
    diskFull: disk.full,
  }));
  lifetime.defer(() => presence.stop());
}
