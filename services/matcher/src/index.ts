import { randomBytes } from 'node:crypto';
import { NewerFormatError } from '@parkett/log';
import type { Running, Service } from '@parkett/service';
import { Matcher } from '@parkett/venue';
import { registerMetrics } from './metrics.js';

export async function startMatcher(service: Service): Promise<Running> {
  const { context, identity, partitions, settings, registry } = service;
  const matcher = new Matcher(context, {
    identity,
    partitions,
    snapshotEvery: settings.snapshotEvery,
    retain: settings.retain,
    makeSecret: () => randomBytes(32).toString('hex'),
    // Any other failure stops one replica, which shows as an alarm. The other logs trade on.
    onFailure: (_, error) => (error instanceof NewerFormatError ? service.fail(error) : undefined),
  });
  const { shard } = matcher;
  registerMetrics(registry, shard);
  return {
    isReady: () => shard.settled,
    problem: () => shard.holdings().find((holding) => holding.problem)?.problem,
    stop: () => matcher.stop(),
  };
}
