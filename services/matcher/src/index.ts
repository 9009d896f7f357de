import { randomBytes } from 'node:crypto';
import { serveMachines, type Running, type Service } from '@parkett/service';
import { registerMarketMetrics } from './market-metrics.js';
import { matcherRole } from './matcher-role.js';
import { orderCapacity } from './order-capacity.js';

export { matcherRole };

export async function startMatcher(service: Service): Promise<Running> {
  const role = matcherRole({
    partitions: service.partitions,
    maxOpenOrders: orderCapacity(),
    makeSecret: () => randomBytes(32).toString('hex'),
  });
  const running = serveMachines(service, role);
  registerMarketMetrics(service.registry, running.shard);
  return running;
}
