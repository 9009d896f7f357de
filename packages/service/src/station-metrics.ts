import type { Holding, Shard } from '@parkett/log';
import { Counter, Gauge, type Registry } from 'prom-client';

/** All of these are read when they are scraped, so the matching pays nothing for them. */
export function registerMetrics(registry: Registry, shard: Shard): void {
  const registers = [registry];
  const perLog = (name: string, help: string, valueOf: (holding: Holding) => number): Gauge =>
    new Gauge({
      name: `parkett_replica_${name}`,
      help,
      labelNames: ['log'],
      registers,
      collect() {
        this.reset();
        shard.holdings().forEach((holding) => this.set({ log: holding.log }, valueOf(holding)));
      },
    });

  perLog('leader', '1 if this replica leads its log', ({ state }) => Number(state === 'leader'));
  perLog('failed', '1 if this replica has stopped, as after a divergence', ({ state }) =>
    Number(state === 'failed'),
  );
  perLog('position', 'The last log entry that it has read', ({ position }) => position);
  perLog(
    'unstored_frames_bytes',
    'Frames that it has made and not yet seen stored',
    ({ log }) => shard.stewardOf(log)?.host.pendingBytes ?? 0,
  );
  new Counter({
    name: 'parkett_leader_changes_total',
    help: 'Times that a replica of this process began or ceased to lead',
    registers,
    collect() {
      this.reset();
      this.inc(shard.leaderChanges);
    },
  });
}
