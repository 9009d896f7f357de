// What jobs cost at a usual size and at ten times that. The figures stand in docs/limits.md.
import { parseCommand } from '@parkett/schema';
import { LocalVenue } from '@parkett/testing';
import { pack } from 'msgpackr';
import { decodeCommands } from '../../services/gateway/src/codec/codec.js';
import { checkMessage } from '../../services/gateway/src/fix/check-message.js';
import { frame } from '../../services/gateway/src/fix/wire/encode.js';
import { Framer } from '../../services/gateway/src/fix/wire/framer.js';
import { figure, spreadOf } from './spread.js';

const ROUNDS = 3;

/** Gives how many things it has done, and all that it still holds. */
type Job = () => [done: number, ...held: unknown[]];

interface Cost {
  readonly cpuMs: number;
  readonly heapMb: number;
}

export interface Tenfold {
  readonly job: string;
  readonly size: number;
  readonly usual: Cost;
  readonly tenfold: Cost;
}

function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function order(id: string, side: string, price: number, more: object = {}): object {
  return { op: 'order', instrument: 'X', member: 'A', id, side, price, quantity: 1, ...more };
}

function bids(count: number, more?: object): object[] {
  return times(count, (index) => order(`b${index}`, 'buy', 100, more));
}

/** A job on a fresh venue, which counts the events of one kind. */
function onVenue(kind: string, commands: (object | 'restart')[], definition: object = {}): Job {
  return () => {
    const venue = new LocalVenue();
    venue.submit({ op: 'member', id: 'A' });
    venue.submit({ op: 'instrument', id: 'X', tick: 1, referencePrice: 100, ...definition });
    let count = 0;
    let reports: readonly { event: string }[] = [];
    for (const command of commands) {
      if (command === 'restart') venue.restart();
      reports = command === 'restart' ? [] : venue.submit(command);
      for (const { event } of reports) count += event === kind ? 1 : 0;
    }
    return [count, venue, reports];
  };
}

function decoding(count: number, encode: (list: object[]) => Buffer, binary: boolean): Job {
  const data = encode(bids(count));
  return () => {
    const all = times(200, () => (decodeCommands(data, binary) as unknown[]).map(parseCommand));
    return [all[0]!.filter((command) => 'op' in command).length, all];
  };
}

function framing(count: number): Job {
  const head = '35=V|49=A|56=PARKETT|34=2|52=20260105-09:00:00|262=m|263=1|264=0|267=1|269=0|';
  const data = frame([`${head}146=${count}|${'55=ABCD|'.repeat(count)}`.replaceAll('|', '\x01')]);
  const readSymbols = (): readonly unknown[] => {
    const framer = new Framer(64 * 1024);
    for (let at = 0; at < data.length; at += 100) {
      framer.push(data.subarray(at, at + 100));
      const message = framer.next();
      if (typeof message === 'object' && !checkMessage(message))
        return message.group('NoRelatedSym');
    }
    return [];
  };
  return () => {
    const all = times(50, readSymbols);
    return [all[0]!.length, all];
  };
}

const JOBS: [name: string, usualSize: number, make: (size: number) => Job][] = [
  [
    'Orders, then a snapshot and a restore',
    20_000,
    (n) => onVenue('accepted', [...bids(n), 'restart']),
  ],
  [
    'Orders, then one that takes all',
    20_000,
    (n) => onVenue('trade', [...bids(n), order('s', 'sell', 100, { quantity: n })]),
  ],
  [
    'Orders, then a mass cancel',
    20_000,
    (n) => onVenue('cancelled', [...bids(n), { op: 'mass-cancel', member: 'A' }]),
  ],
  [
    'Peaks that one order takes',
    20_000,
    (n) =>
      onVenue('trade', [
        ...bids(2, { type: 'iceberg', peak: 1, quantity: n / 2 }),
        order('s', 'sell', 100, { quantity: n }),
      ]),
  ],
  [
    'Instruments listed',
    2000,
    (n) =>
      onVenue(
        'done',
        times(n, (index) => ({ op: 'instrument', id: `I${index}`, tick: 1 })),
      ),
  ],
  [
    'Members registered',
    2000,
    (n) =>
      onVenue(
        'done',
        times(n, (index) => ({ op: 'member', id: `M${index}` })),
      ),
  ],
  [
    'Commands in a JSON message, 200 times',
    100,
    (n) => decoding(n, (list) => Buffer.from(JSON.stringify(list)), false),
  ],
  [
    'Commands in a MessagePack message, 200 times',
    100,
    (n) => decoding(n, (list) => Buffer.from(pack(list)), true),
  ],
  ['Instruments in a FIX request, 50 times', 500, framing],
  [
    'Orders on a pro-rata level, then as many fills',
    500,
    (n) =>
      onVenue('trade', [...bids(n, { quantity: 10 }), ...times(n, () => order('s', 'sell', 100))], {
        allocation: 'pro-rata',
      }),
  ],
];

function heapBytes(): number {
  // The second collection waits until the buffers of the first are freed.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  // Orders are rows in typed arrays, which lie outside the heap.
  return heapUsed + arrayBuffers;
}

/** The least CPU time, and the median memory: a round may free what the job before it held. */
function costOf(job: Job, size: number): Cost {
  const rounds = times(ROUNDS, (): Cost => {
    const before = heapBytes();
    const start = process.cpuUsage();
    const result = job();
    const { user, system } = process.cpuUsage(start);
    const heapMb = (heapBytes() - before) / 1e6;
    if (result[0] !== size) throw new Error(`a job did ${result[0]} things in place of ${size}`);
    return { cpuMs: (user + system) / 1000, heapMb };
  });
  return {
    cpuMs: Math.min(...rounds.map(({ cpuMs }) => cpuMs)),
    heapMb: spreadOf(rounds.map(({ heapMb }) => heapMb)).median,
  };
}

export async function measureTenfold(): Promise<Tenfold[]> {
  return JOBS.map(([job, size, make]) => {
    // The large one goes first, since cold code would make the small one look slow.
    const tenfold = costOf(make(10 * size), 10 * size);
    return { job, size, usual: costOf(make(size), size), tenfold };
  });
}

export function describeTenfold(rows: Tenfold[]): string[] {
  return [
    'Jobs at a usual size and at ten times that',
    ...rows.map(
      ({ job, size, usual, tenfold }) =>
        `  ${job.padEnd(48)}${figure(size).padStart(7)}: ${figure(usual.cpuMs)} and ${figure(tenfold.cpuMs)} ms of CPU, ` +
        `${figure(usual.heapMb, 1)} and ${figure(tenfold.heapMb, 1)} MB held`,
    ),
  ];
}
