import type { Shard } from '@parkett/log';
import { gauge, oncePerScrape, Totals } from '@parkett/service';
import type { Registry } from 'prom-client';
import { PartitionMachine } from './machine/partition-machine.js';
import { openOrdersOf } from './matcher-role.js';
import { orderCapacity } from './order-capacity.js';
import type { ProductLoads } from './product-loads.js';

/** What the partitions that this process leads hold. Standbys stay silent, so sums are right. */
export function registerMarketMetrics(registry: Registry, shard: Shard, loads: ProductLoads): void {
  const censuses = oncePerScrape(() =>
    shard.replicas().flatMap(({ log, state }) => {
      const machine = shard.runnerOf(log)?.host.replica?.machine;
      const counts = state === 'leader' && machine instanceof PartitionMachine;
      return counts ? [{ log, ...machine.census() }] : [];
    }),
  );
  gauge(
    registry,
    'parkett_order_capacity_ratio',
    "Open orders in all its books, standbys' too, as a share of those that its heap is good for",
    () => openOrdersOf(shard.machines()) / orderCapacity(),
  );
  gauge(registry, 'parkett_instruments', 'Instruments in each phase', 'phase', () => {
    const totals = new Totals();
    for (const { phases } of censuses()) {
      phases.forEach((count, phase) => totals.add(phase, count));
    }
    return totals.read();
  });
  gauge(
    registry,
    'parkett_product_load',
    'Commands a second in the busiest products, over ten seconds',
    'product',
    () => loads.busiest(),
  );
  gauge(registry, 'parkett_open_orders', 'Live orders and sides of quotes', 'log', () =>
    censuses().map(({ log, orders }) => [log, orders]),
  );
  gauge(
    registry,
    'parkett_limit_use_ratio',
    'The highest use of any risk limit, as a share of that limit',
    'log',
    () => censuses().map(({ log, highestLimitUse }) => [log, highestLimitUse]),
  );
}
