import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { CommandInput, OrderHistoryEvent, TradesEvent } from '@parkett/schema';
import { tempFolder, Venue } from '@parkett/test/support';
import { figure, range, spreadOf, type Spread } from '../spread.js';
import { ACCOUNT } from '../terms.js';
import { saturate } from './drive.js';
import { memberOf, MEMBER, PARTITIONS, WHOLE_VENUE } from './parkett-target.js';
import { CYCLE, INSTRUMENTS } from './workload.js';

const EVENTS = 20_000_000;
const QUICK_EVENTS = 2_000_000;
/** Six acceptances, four cancellations and two fills. */
const EVENTS_PER_CYCLE = 12;
const ORDERS_PER_CYCLE = 6;
const CLIENTS = 300;
const QUERIES = 15;
const STEPS = 4;
/** It trades once, at the very end, so each of its queries searches the whole day. */
const RARE = 'RARE';

export interface RecordBench {
  events: number;
  /** Until the record has caught up. */
  commandsPerSecond: number;
  bytesPerEvent: number;
  peakMegabytes: number;
  /** After each quarter of the events. */
  brokerMegabytes: number[];
  queryMs: Record<string, Spread>;
  firstAfterStartMs: number;
  jobSeconds: Record<string, number>;
}

function bytesIn(folder: string): number {
  const sizeOf = (name: string): number => {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    return stats?.isFile() ? stats.size : 0;
  };
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).reduce(
    (sum, name) => sum + sizeOf(name),
    0,
  );
}

function peakMegabytesOf(pid: number): number {
  return Number(/^VmHWM:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;
}

async function millisecondsOf(task: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now();
  await task();
  return performance.now() - startMs;
}

/** An empty answer would measure the wrong thing. */
async function ask(venue: Venue, query: object): Promise<void> {
  const answer = (await venue.must(query as CommandInput)) as Partial<
    Omit<OrderHistoryEvent, 'event'> & Omit<TradesEvent, 'event'>
  >;
  if ((answer.events ?? answer.trades)?.length === 0)
    throw new Error(`nothing for ${JSON.stringify(query)}`);
}

/** The usual workload, with ids, quantities and short codes that vary as real ones do, and so compress less. */
async function fill(
  venue: Venue,
  cycles: number,
): Promise<Pick<RecordBench, 'commandsPerSecond' | 'brokerMegabytes'>> {
  const target = await memberOf(venue, INSTRUMENTS);
  const { workload } = target;
  const scatter = (number: number): number => Math.imul(number, 0x9e3779b1) >>> 0;
  const next = (): CommandInput => {
    const command = workload.next() as Extract<CommandInput, { op: 'order' }>;
    const cycle = Math.floor((workload.count - 1) / CYCLE);
    command.id = `${scatter(Number(command.id.slice(1))).toString(36)}-${command.id}`;
    if (command.op !== 'order') return command;
    command.quantity = 1 + (scatter(cycle) % 5000);
    command.client = 1 + (scatter(workload.count) % CLIENTS);
    command.executor = 7;
    return command;
  };
  const brokerMegabytes: number[] = [];
  const totalMs = await millisecondsOf(async () => {
    for (let step = 1; step <= STEPS; step++) {
      const last = Math.ceil((cycles * step) / STEPS) * CYCLE;
      await saturate(target, () => (workload.count < last ? next() : undefined));
      brokerMegabytes.push(bytesIn(join(venue.data, 'nats')) / 1e6);
    }
    await ask(venue, { op: 'trades', member: MEMBER, limit: 1 });
  });
  return { commandsPerSecond: (1000 * workload.count) / totalMs, brokerMegabytes };
}

export async function measureRecord({ quick }: { quick: boolean }): Promise<RecordBench> {
  const venue = await Venue.start([...WHOLE_VENUE, '--partitions', String(PARTITIONS)]);
  const cycles = Math.ceil((quick ? QUICK_EVENTS : EVENTS) / EVENTS_PER_CYCLE);
  const filled = await fill(venue, cycles);
  await venue.addMember(RARE);
  const order = {
    op: 'order',
    instrument: 'SHARE0',
    quantity: 1,
    price: '100',
    account: ACCOUNT,
  } as const;
  await venue.must({ ...order, member: RARE, id: 'b', side: 'buy' });
  await venue.must({ ...order, member: MEMBER, id: 's', side: 'sell' });

  const ordersEach = Math.floor(cycles / INSTRUMENTS) * ORDERS_PER_CYCLE;
  const historyOf = (count: number): object => ({
    op: 'order-history',
    member: MEMBER,
    orderId: `SHARE${(7 * count) % INSTRUMENTS}-${1 + Math.floor((count * ordersEach) / QUERIES)}`,
  });
  const { day } = (await venue.must({ op: 'trades', member: RARE })) as TradesEvent;
  const queries: Record<string, (count: number) => object> = {
    "One order's history": historyOf,
    "The first page of a member's orders": () => ({ op: 'order-history', member: MEMBER, day }),
    'The same, if it traded only at the end': () => ({ op: 'order-history', member: RARE, day }),
    "The first page of a member's trades": () => ({ op: 'trades', member: MEMBER }),
    'The same for the late member': () => ({ op: 'trades', member: RARE }),
    "A member's positions": () => ({ op: 'positions', member: MEMBER }),
  };
  const queryMs: RecordBench['queryMs'] = {};
  for (const [name, queryOf] of Object.entries(queries)) {
    const times: number[] = [];
    for (let count = 0; count < QUERIES; count++)
      times.push(await millisecondsOf(() => ask(venue, queryOf(count))));
    queryMs[name] = spreadOf(times);
  }

  const [{ events }] = (await venue.json('sql', 'SELECT count(*) AS events FROM order_events')) as [
    { events: number },
  ];
  const jobSeconds: RecordBench['jobSeconds'] = {};
  const jobs = [
    ['report', 'settlement'],
    ['report', 'order-to-trade'],
    ['export', tempFolder()],
  ];
  for (const job of jobs) {
    const name = job.filter((word) => !word.startsWith('/')).join(' ');
    jobSeconds[name] = (await millisecondsOf(() => venue.json(...job, '--day', day))) / 1000;
  }
  const peakMegabytes = peakMegabytesOf(await venue.pidOf('post-trade-1'));

  await venue.stop();
  const bytesPerEvent = bytesIn(join(venue.data, 'record')) / events;
  await venue.up();
  await ask(venue, { op: 'members' });
  const firstAfterStartMs = await millisecondsOf(() => ask(venue, historyOf(1)));
  return {
    events,
    ...filled,
    bytesPerEvent,
    peakMegabytes,
    queryMs,
    firstAfterStartMs,
    jobSeconds,
  };
}

export function describeRecord(record: RecordBench): string[] {
  const line = (name: string, value: string): string => `  ${name.padEnd(42)}${value}`;
  return [
    `The record, with ${figure(record.events)} events of one day`,
    line('Commands a second, until it has caught up', figure(record.commandsPerSecond)),
    line('Bytes on disk for an event', figure(record.bytesPerEvent, 1)),
    line("Post-trade's peak memory", `${figure(record.peakMegabytes)} MiB`),
    line(
      "The broker's folder after each quarter",
      `${record.brokerMegabytes.map((one) => figure(one)).join(', ')} MB`,
    ),
    ...Object.entries(record.queryMs).map(([name, ms]) => line(name, `${range(ms)} ms`)),
    line("One order's history, first after a start", `${figure(record.firstAfterStartMs)} ms`),
    ...Object.entries(record.jobSeconds).map(([name, seconds]) =>
      line(name, `${figure(seconds, 1)} s`),
    ),
  ];
}
