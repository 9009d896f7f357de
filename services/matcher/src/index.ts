import { randomBytes } from 'node:crypto';
import { serveMachines, type Running, type Service } from '@parkett/service';
import { registerMarketMetrics } from './market-metrics.js';
import { matcherRole } from './matcher-role.js';
import { orderCapacity } from './order-capacity.js';
import { ProductLoads } from './product-loads.js';
import { warmUp } from './warm-up.js';

export { matcherRole, ProductLoads };

export async function startMatcher(service: Service): Promise<Running> {
  const role = matcherRole({
    partitions: service.partitions,
    firstPartitions: service.firstPartitions,
    maxOpenOrders: orderCapacity(),
    makeSecret: () => randomBytes(32).toString('hex'),
  });
  const running = serveMachines(service, role);
  const loads = new ProductLoads(service.context, running.shard, service.identity.incarnation);
  registerMarketMetrics(service.registry, running.shard, loads);
  const stopWarming = warmUp(service.context.clock, service.settings.warmUp);
  return {
    ...running,
    stop() {
      stopWarming();
      return running.stop().finally(() => loads.stop());
    },
  };
}
