import { randomBytes } from 'node:crypto';
import { NewerFormatError, type Context } from '@parkett/log';
import { Station } from '@parkett/venue';
import { LeaderMetrics } from './metrics/leader-metrics.js';
import { registerMarketMetrics } from './metrics/market-metrics.js';
import { sendPulses } from './metrics/pulse.js';
import { registerReplicaMetrics } from './metrics/replica-metrics.js';
import { orderCapacity } from './order-capacity.js';
import type { Running, Service } from './run-service.js';

/** Hosts the logs of the service's role, as their leader or standby. */
export async function startStation(service: Service): Promise<Running> {
  const { identity, partitions, settings, registry } = service;
  const metrics = new LeaderMetrics(registry);
  const context: Context = { ...service.context, probe: (log) => metrics.probe(log) };
  const station = new Station(context, {
    identity,
    partitions,
    snapshotEvery: settings.snapshotEvery,
    retain: settings.retain,
    maxOpenOrders: orderCapacity(),
    makeSecret: () => randomBytes(32).toString('hex'),
    // Any other failure stops one replica, which shows as an alarm. The other logs trade on.
    onFailure: (_, error) => (error instanceof NewerFormatError ? service.fail(error) : undefined),
  });
  const { shard } = station;
  registerReplicaMetrics(registry, context, shard);
  registerMarketMetrics(registry, shard);
  const stopPulses = sendPulses(context, metrics);
  return {
    isReady: () => shard.settled,
    problem: () => shard.holdings().find((holding) => holding.problem)?.problem,
    stop: () => station.stop().finally(stopPulses),
  };
}
