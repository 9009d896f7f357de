import { Counter, Gauge, type Registry } from 'prom-client';
import type { Gateway } from './gateway.js';

export class GatewayMetrics {
  /** A plain number, because a prom-client call for each command would show in the profile. */
  commands = 0;
  readonly rejections: Counter<'reason'>;
  readonly logoffs: Counter<'reason'>;

  constructor(registry: Registry, gateway: Gateway) {
    const registers = [registry];
    const byReason = (name: string, help: string): Counter<'reason'> =>
      new Counter({ name, help, labelNames: ['reason'], registers });
    const byLog = (name: string, help: string, valueOf: (log: string) => number): Gauge =>
      new Gauge({
        name,
        help,
        labelNames: ['log'],
        registers,
        collect() {
          gateway.links.forEach(({ log }) => this.set({ log }, valueOf(log)));
        },
      });

    this.rejections = byReason('parkett_rejections_total', 'Commands answered with a rejection');
    this.logoffs = byReason('parkett_logoffs_total', 'Connections that the gateway ended');
    const commands: Counter = new Counter({
      name: 'parkett_commands_total',
      help: 'Commands that the gateway passed to a log',
      registers,
      collect: () => {
        commands.inc(this.commands);
        this.commands = 0;
      },
    });
    new Gauge({
      name: 'parkett_sessions',
      help: 'Sessions that are logged on at this gateway',
      registers,
      collect() {
        this.set(gateway.roster.byEpoch.size);
      },
    });
    byLog(
      'parkett_backlog_commands',
      'Commands that wait to be applied',
      (log) => gateway.links.get(log)!.producer.backlog,
    );
    byLog(
      'parkett_stream_fill_ratio',
      "The share of its size limit that a log's fullest stream uses",
      (log) => gateway.disk.logs.get(log)!.fill,
    );
  }
}
