import { Counter, Gauge, type Registry } from 'prom-client';
import type { RecordServer } from './record-server.js';
import type { RecordWatch } from './record-watch.js';

export function registerRecordMetrics(
  registry: Registry,
  server: RecordServer,
  watch: RecordWatch,
): void {
  const recorders = [...server.recorders.values()];
  const registers = [registry];
  const counter = (name: string, help: string, what: 'trades' | 'events'): Counter =>
    new Counter({
      name,
      help,
      registers,
      collect() {
        this.reset();
        recorders.forEach(({ counts }) => this.inc(counts[what]));
      },
    });
  counter(
    'parkett_trades_recorded_total',
    'Trades that this process has added to the trade record',
    'trades',
  );
  counter(
    'parkett_events_recorded_total',
    'Rows of order_events that this process has added to the record',
    'events',
  );
  new Gauge({
    name: 'parkett_record_store_failing',
    help: "1 while the store of the record's files can't be reached or written to",
    registers,
    collect() {
      this.set(watch.storeFailure === undefined ? 0 : 1);
    },
  });
}
