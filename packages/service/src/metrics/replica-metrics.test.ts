import { Registry } from 'prom-client';
import { expect, test } from 'vitest';
import { registerReplicaMetrics } from './replica-metrics.js';

test('lag counts from the next unread entry, and snapshot age from the newest snapshot', async () => {
  // Entry n was stored at n seconds, and it is 100 s now.
  const broker = {
    state: async () => ({ last: 90 }),
    read: async (_, position) => [{ timeMs: position * 1000 }],
    objects: { list: async () => ['3/40/40/4000/a', '3/9/9/900/a', '4/70/70/7000/a'] },
  };
  const shard = {
    leaderChanges: 0,
    replicas: () => [{ log: '3', state: 'leader', position: 79 }],
    runnerOf: () => ({ host: { replica: { position: 79, age: 7900 } } }),
  };
  const registry = new Registry();
  registerReplicaMetrics(registry, { broker, clock: { nowMs: () => 100_000 } }, shard);
  expect((await registry.metrics()).split('\n')).toEqual(
    expect.arrayContaining([
      'parkett_replica_lag_entries{log="3"} 11',
      'parkett_replica_lag_seconds{log="3"} 20',
      'parkett_snapshot_age_commands{log="3"} 3900',
      'parkett_snapshot_age_seconds{log="3"} 60',
    ]),
  );
});
