import { setTimeout as sleep } from 'node:timers/promises';
import { inputStream, Snapshots, type Context, type ReplicaStatus, type Shard } from '@parkett/log';
import type { Registry } from 'prom-client';
import { counter, gauge, oncePerScrape } from './scraped.js';

/** A scrape is needed most when the broker is away, so it goes on without these figures. */
const MAX_BROKER_WAIT_MS = 1500;

interface Behind {
  entries: number;
  seconds: number;
}

function ifInTime<T>(reading: Promise<T>): Promise<T | undefined> {
  const timeout = sleep(MAX_BROKER_WAIT_MS, undefined, { ref: false });
  return Promise.race([reading.catch(() => undefined), timeout]);
}

async function secondsSince(context: Context, log: string, position: number): Promise<number> {
  const [entry] = await context.broker.read(inputStream(log), position, 1);
  return entry === undefined ? 0 : Math.max(context.clock.nowMs() - entry.timeMs, 0) / 1000;
}

async function readLag(context: Context, shard: Shard, log: string): Promise<Behind> {
  const { last } = await context.broker.state(inputStream(log));
  const position = shard.runnerOf(log)?.host.replica?.position ?? 0;
  return position >= last
    ? { entries: 0, seconds: 0 }
    : { entries: last - position, seconds: await secondsSince(context, log, position + 1) };
}

/** With no snapshot yet, a start replays the log from its first entry, so that one counts. */
async function readSnapshotAge(
  context: Context,
  shard: Shard,
  log: string,
): Promise<{ commands: number; seconds: number }> {
  const { position, age } = (await new Snapshots(context, log).list()).at(-1) ?? {
    position: 1,
    age: 0,
  };
  return {
    commands: Math.max((shard.runnerOf(log)?.host.replica?.age ?? 0) - age, 0),
    seconds: await secondsSince(context, log, position),
  };
}

/** The state of each replica that this process holds, and how far it is behind. */
export function registerReplicaMetrics(registry: Registry, context: Context, shard: Shard): void {
  const perLog = (
    name: string,
    help: string,
    valueOf: (replicaStatus: ReplicaStatus) => number,
  ): void =>
    gauge(registry, name, help, 'log', () =>
      shard.replicas().map((replicaStatus) => [replicaStatus.log, valueOf(replicaStatus)]),
    );
  /** Gives a way to make gauges of the fields of one reading from the broker. */
  const fromBroker = <T>(states: ReplicaStatus['state'][], read: (log: string) => Promise<T>) => {
    const readAll = oncePerScrape(() => {
      const held = shard.replicas().filter(({ state }) => states.includes(state));
      return Promise.all(held.map(async ({ log }) => ({ log, got: await ifInTime(read(log)) })));
    });
    return (name: string, help: string, valueOf: (reading: T) => number): void =>
      gauge(registry, name, help, 'log', async () =>
        (await readAll()).map(({ log, got }) => [log, got && valueOf(got)]),
      );
  };

  perLog('parkett_replica_leader', '1 if this replica leads its log', ({ state }) =>
    Number(state === 'leader'),
  );
  perLog('parkett_replica_failed', '1 if it has stopped, as after a divergence', ({ state }) =>
    Number(state === 'failed'),
  );
  perLog('parkett_replica_position', 'The last entry that it has read', ({ position }) => position);
  perLog(
    'parkett_replica_unstored_frames_bytes',
    'Frames that it has made and not yet seen stored',
    ({ log }) => shard.runnerOf(log)?.host.pendingBytes ?? 0,
  );
  counter(
    registry,
    'parkett_leader_changes_total',
    'Times that a replica of this process began or ceased to lead',
    () => shard.leaderChanges,
  );

  const lag = fromBroker(['leader', 'standby'], (log) => readLag(context, shard, log));
  lag('parkett_replica_lag_entries', 'Entries that it has yet to read', (its) => its.entries);
  lag('parkett_replica_lag_seconds', 'The age of the oldest of those', (its) => its.seconds);

  const age = fromBroker(['leader'], (log) => readSnapshotAge(context, shard, log));
  age('parkett_snapshot_age_commands', 'Commands since the newest snapshot', (its) => its.commands);
  age('parkett_snapshot_age_seconds', 'The age of the last entry in it', (its) => its.seconds);
}
