import { BYTES_PER_COMMAND, NewerFormatError, type Context, type Shard } from '@parkett/log';
import { LeaderMetrics } from '../metrics/leader-metrics.js';
import { registerReplicaMetrics } from '../metrics/replica-metrics.js';
import { sendTraffic } from '../metrics/traffic.js';
import type { Running, Service } from '../run-service.js';
import { SNAPSHOT_EVERY } from '../settings.js';
import { MachineServer, type MachineRole } from './machine-server.js';

const RETAIN = 500_000;

/** Hosts the logs of the service's role, as their leader or standby. */
export function serveMachines(service: Service, role: MachineRole): Running & { shard: Shard } {
  const { identity, settings, registry } = service;
  const metrics = new LeaderMetrics(registry);
  const context: Context = { ...service.context, probe: (log) => metrics.probe(log) };
  // A small stream must be trimmed before it is full.
  const fitting = service.streamBytes / BYTES_PER_COMMAND;
  const server = new MachineServer(context, role, {
    identity,
    snapshotEvery: settings.snapshotEvery ?? Math.min(SNAPSHOT_EVERY, Math.floor(fitting / 16)),
    retain: settings.retain ?? Math.min(RETAIN, Math.floor(fitting / 4)),
    // Any other failure stops one replica, which shows as an alarm. The other logs trade on.
    onFailure: (_, error) => (error instanceof NewerFormatError ? service.fail(error) : undefined),
  });
  const { shard } = server;
  registerReplicaMetrics(registry, context, shard);
  const stopSending = sendTraffic(context, metrics);
  return {
    shard,
    isReady: () => shard.settled,
    problem: () => shard.replicas().find((replicaStatus) => replicaStatus.problem)?.problem,
    stop: () => server.stop().finally(stopSending),
  };
}
