import { createMachine } from '@parkett/launcher/machines';
import { framesOf, outputStream, readOutputs, Snapshots } from '@parkett/log';
import { allLogs, CONTROL, partitionLogs, reportingLogs, tradingLogs } from '@parkett/machine';
import { presentEvent, readOutput } from '@parkett/schema';
import { Checkpoints } from '@parkett/store';
import { migrate } from '../../packages/launcher/src/migration/migrate.js';
import { decodePage, tradeStream } from '@parkett/store/format-1';
import type { MemoryBroker } from './memory-broker.js';

export function migrateQuietly({ context }: MemoryBroker): Promise<void> {
  return migrate(context, () => {});
}

/** All that the public can be shown of a partition. Both releases' states can say it. */
export function describeFeed({ instruments }) {
  return [...instruments.values()].map((state) => ({
    definition: state.definition,
    phase: state.phase,
    orders: state.book.listOrders(),
    levels: state.levels(),
    auction: state.auction(),
    quote: state.quote(),
    statistics: state.statistics(),
    requests: state.requests,
    trades: state.latest.trades,
    candles: state.latestCandles('1m', 100),
  }));
}

/** What today's readers find in a broker that has been migrated. */
export async function readMigrated(broker: MemoryBroker, partitions: number) {
  const { context } = broker;
  const machines = {};
  const outboxes = {};
  for (const log of allLogs(partitions)) {
    const replica = await new Snapshots(context, log).load(
      createMachine(log, partitions),
      'oldest',
    );
    machines[log] = replica.machine;
    outboxes[log] = allLogs(partitions).map((to) => replica.machine.outboxes.lastSequence(to));
  }
  const { names } = machines[CONTROL].state;
  const reports = {};
  for (const log of reportingLogs(partitions)) {
    const stream = outputStream(log);
    const frames = broker.stream(stream).messages.flatMap(({ data }) => framesOf(data));
    reports[log] = [];
    for await (const output of readOutputs(
      context,
      stream,
      frames[0].number,
      frames.at(-1).number,
    )) {
      const shown = readOutput(output.body, names).flatMap(({ events, timeMs }) =>
        events.map((event) => presentEvent(event, timeMs)),
      );
      reports[log].push(...shown.map((report) => ({ ...report, frame: output.firstFrame })));
    }
  }
  const recorded = {};
  for (const log of tradingLogs(partitions)) {
    recorded[log] = broker
      .stream(tradeStream(log))
      .messages.flatMap(({ data }) => decodePage(data).trades);
  }
  const feeds = [];
  for (const log of partitionLogs(partitions)) {
    feeds.push(describeFeed((await new Checkpoints(context, log).load()).state));
  }
  const states = Object.values(machines).map((machine) => [...machine.snapshot()]);
  return { outboxes, reports, recorded, feeds, states };
}
