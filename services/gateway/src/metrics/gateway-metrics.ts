import { replicaOf, type Presence, type Producer, type ReplicaStatus } from '@parkett/log';
import { allLogs } from '@parkett/machine';
import { LOGOFF_REASONS, REJECT_REASONS } from '@parkett/schema';
import {
  counter,
  Durations,
  gauge,
  stageTallies,
  Totals,
  type Readings,
  type TrafficSource,
} from '@parkett/service';
import { Gauge, type Registry } from 'prom-client';
import type { Timings } from './stopwatch.js';

/** What the metrics read of a gateway. */
interface Measured {
  readonly partitions: number;
  readonly presence: Presence;
  readonly sessionIndex: {
    byEpoch: ReadonlyMap<number, { peer: { protocol?: string | undefined } }>;
  };
  readonly availability: { damage: readonly { stream: string }[] };
  readonly links: ReadonlyMap<string, { producer: Producer }>;
  readonly disk: { logs: ReadonlyMap<string, { available: boolean; fill: number; bytes: number }> };
}

class ByReason extends Totals {
  inc({ reason }: { reason: string }): void {
    this.add(reason);
  }
}

function countSessions({ sessionIndex }: Measured): Readings {
  const totals = new Totals(['websocket', 'http', 'fix', 'eti']);
  sessionIndex.byEpoch.forEach(({ peer }) => totals.add(peer.protocol ?? 'websocket'));
  return totals.read();
}

/** A gateway hears every replica, so it can tell of a log that nobody holds. */
function countReplicas(
  { presence, partitions }: Measured,
  state: ReplicaStatus['state'],
): Readings {
  const alive = presence.alive();
  return allLogs(partitions).map((log) => [
    log,
    alive.filter((one) => replicaOf(one, log)?.state === state).length,
  ]);
}

export class GatewayMetrics implements Timings, TrafficSource {
  readonly rejections = new ByReason(Object.keys(REJECT_REASONS));
  readonly logoffs = new ByReason(Object.keys(LOGOFF_REASONS));
  readonly totals = { commands: new Totals(['order']), rejections: this.rejections };
  readonly tallies: Timings['tallies'];

  /** The gateway need not be whole yet: it is read only at a scrape. */
  constructor(registry: Registry, gateway: Measured) {
    const latency = new Durations(
      registry,
      'parkett_command_duration_seconds',
      "Time from the arrival of a partition's command to the writing of its answer",
    ).of();
    this.tallies = { latency, ...stageTallies(registry, ['gather', 'append', 'deliver']) };

    counter(registry, 'parkett_commands_total', 'Commands passed to a log', 'op', () =>
      this.totals.commands.read(),
    );
    counter(registry, 'parkett_rejections_total', 'Commands that were rejected', 'reason', () =>
      this.rejections.read(),
    );
    counter(registry, 'parkett_logoffs_total', 'Connections that the gateway ended', 'reason', () =>
      this.logoffs.read(),
    );
    gauge(registry, 'parkett_sessions', 'Sessions that are logged on', 'protocol', () =>
      countSessions(gateway),
    );

    new Gauge({
      name: 'parkett_damaged_streams',
      help: 'Streams in which stored data is missing or unreadable',
      registers: [registry],
      collect() {
        this.set(new Set(gateway.availability.damage.map(({ stream }) => stream)).size);
      },
    });

    const perLog = (name: string, help: string, read: () => Readings): void =>
      gauge(registry, name, help, 'log', read);
    perLog('parkett_log_leaders', 'Live processes that lead the log', () =>
      countReplicas(gateway, 'leader'),
    );
    perLog('parkett_log_standbys', 'Live processes that can take the log over', () =>
      countReplicas(gateway, 'standby'),
    );
    perLog('parkett_log_available', "1 if the broker answers for the log's streams", () =>
      [...gateway.disk.logs].map(([log, { available }]) => [log, Number(available)]),
    );
    perLog('parkett_backlog_commands', 'Commands that wait to be applied', () =>
      [...gateway.links].map(([log, { producer }]) => [log, producer.backlog]),
    );
    perLog('parkett_stream_fill_ratio', 'The share of its limit that the fullest stream uses', () =>
      [...gateway.disk.logs].map(([log, { fill }]) => [log, fill]),
    );
    perLog('parkett_log_stored_bytes', "The size of the log's entries, frames and trades", () =>
      [...gateway.disk.logs].map(([log, { bytes }]) => [log, bytes]),
    );
  }

  countCommand(op: string): void {
    this.totals.commands.add(op);
  }
}
