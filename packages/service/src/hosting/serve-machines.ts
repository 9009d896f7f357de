import { NewerFormatError, type Context, type Shard } from '@parkett/log';
import { LeaderMetrics } from '../metrics/leader-metrics.js';
import { registerReplicaMetrics } from '../metrics/replica-metrics.js';
import { sendTraffic } from '../metrics/traffic.js';
import type { Running, Service } from '../run-service.js';
import { MachineServer, type MachineRole } from './machine-server.js';

/** Hosts the logs of the service's role, as their leader or standby. */
export function serveMachines(service: Service, role: MachineRole): Running & { shard: Shard } {
  const { identity, settings, registry } = service;
  const metrics = new LeaderMetrics(registry);
  const context: Context = { ...service.context, probe: (log) => metrics.probe(log) };
  const server = new MachineServer(context, role, {
    identity,
    snapshotEvery: settings.snapshotEvery,
    retain: settings.retain,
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
