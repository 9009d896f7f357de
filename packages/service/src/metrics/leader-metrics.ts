import type { Applied, LeaderProbe } from '@parkett/log';
import { CONTROL } from '@parkett/machine';
import { glanceAtTrade, isDesk, RecordReader, TRADE_KINDS } from '@parkett/schema';
import type { Registry } from 'prom-client';
import type { Tally } from './durations.js';
import { counter, Totals } from './scraped.js';
import { stageTallies } from './stages.js';
import type { TrafficSource } from './traffic.js';
import { storedAtMs, wallClockMs } from './wall-clock.js';

/** Times and counts the work of the logs that this process leads, a batch at a time. */
export class LeaderMetrics implements TrafficSource {
  readonly tallies: Record<'wait' | 'match' | 'publish', Tally>;
  readonly totals = { trades: new Totals(TRADE_KINDS) };
  private readonly quantities = new Totals(TRADE_KINDS);
  private readonly items = new Totals();

  constructor(registry: Registry) {
    this.tallies = stageTallies(registry, ['wait', 'match', 'publish']);
    counter(registry, 'parkett_trades_total', 'Trades made', 'kind', () =>
      this.totals.trades.read(),
    );
    counter(registry, 'parkett_traded_quantity_total', 'Units traded', 'kind', () =>
      this.quantities.read(),
    );
    counter(
      registry,
      'parkett_log_items_total',
      'Commands and notices applied as the leader',
      'log',
      () => this.items.read(),
    );
  }

  probe(log: string): LeaderProbe {
    const { wait, match, publish } = this.tallies;
    const isPartition = log !== CONTROL && !isDesk(log);
    let applied: Applied;
    let items = 0;
    let appliedMs = 0;
    let startMs = 0;
    let waitedMs = 0;
    this.items.add(log, 0);
    return {
      onApplying: (stored) => {
        waitedMs = wallClockMs() - storedAtMs(stored);
        startMs = performance.now();
      },
      onApplied: (output, count) => {
        appliedMs = performance.now();
        applied = output;
        items = count;
      },
      onPublished: () => {
        if (isPartition && isFromGateway(applied)) {
          wait.observe(waitedMs / 1000, items);
          match.observe((appliedMs - startMs) / 1000, items);
          publish.observe((performance.now() - appliedMs) / 1000, items);
        }
        this.items.add(log, items);
        if (log !== CONTROL) {
          this.countTrades(applied);
        }
      },
    };
  }

  private countTrades({ body }: Applied): void {
    for (const reader = new RecordReader(body); reader.next();) {
      const trade = glanceAtTrade(reader);
      if (trade !== undefined) {
        const { kind, quantity } = trade;
        this.totals.trades.add(kind);
        this.quantities.add(kind, quantity);
      }
    }
  }
}

/** All else is a tick, a notice, or a batch from the control log or a desk. */
function isFromGateway({ producer }: Applied): boolean {
  return producer !== null && producer !== CONTROL && !isDesk(producer);
}
