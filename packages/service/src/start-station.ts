import { randomBytes } from 'node:crypto';
import { NewerFormatError } from '@parkett/log';
import type { Running, Service } from './run-service.js';
import { Station } from '@parkett/venue';
import { registerMetrics } from './station-metrics.js';

/** Hosts the logs of the service's role, as their leader or standby. */
export async function startStation(service: Service): Promise<Running> {
  const { context, identity, partitions, settings, registry } = service;
  const station = new Station(context, {
    identity,
    partitions,
    snapshotEvery: settings.snapshotEvery,
    retain: settings.retain,
    makeSecret: () => randomBytes(32).toString('hex'),
    // Any other failure stops one replica, which shows as an alarm. The other logs trade on.
    onFailure: (_, error) => (error instanceof NewerFormatError ? service.fail(error) : undefined),
  });
  const { shard } = station;
  registerMetrics(registry, shard);
  return {
    isReady: () => shard.settled,
    problem: () => shard.holdings().find((holding) => holding.problem)?.problem,
    stop: () => station.stop(),
  };
}
