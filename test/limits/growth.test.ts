import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parseCommand } from '@parkett/protocol';
import { LocalVenue } from '@parkett/venue';
import { pack } from 'msgpackr';
import { expect, test } from 'vitest';
import { checkMessage } from '../../services/gateway/src/fix/dictionary/check.js';
import { frame } from '../../services/gateway/src/fix/wire/encode.js';
import { Framer } from '../../services/gateway/src/fix/wire/framer.js';
import { decodeCommands } from '../../services/gateway/src/wire/codec.js';

// Prints the figures of docs/limits.md. It runs only with PARKETT_GROWTH=1, and judges no time.

const ROUNDS = 3;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const order = (id, side, price, more = {}) => ({
  ...{ op: 'order', instrument: 'X', member: 'A', id, side, price, quantity: 1 },
  ...more,
});
const bids = (count, more) => times(count, (index) => order(`b${index}`, 'buy', 100, more));

/** A job on a fresh venue, which gives the number of events of one kind that it has caused. */
function onVenue(kind, commands, definition = {}) {
  return () => {
    const venue = new LocalVenue();
    venue.submit({ op: 'member', id: 'A' });
    venue.submit({ op: 'instrument', id: 'X', tick: 1, referencePrice: 100, ...definition });
    let count = 0;
    let reports;
    for (const command of commands) {
      reports = command === 'restart' ? (venue.restart() ?? []) : venue.submit(command);
      for (const { event } of reports) count += event === kind ? 1 : 0;
    }
    return [count, venue, reports];
  };
}

function decoding(count, encode, binary) {
  const data = encode(bids(count));
  return () => {
    const all = times(200, () => (decodeCommands(data, binary) as unknown[]).map(parseCommand));
    return [all[0].filter((command) => 'op' in command).length, all];
  };
}

function framing(count) {
  const head = '35=V|49=A|56=PARKETT|34=2|52=20260105-09:00:00|262=m|263=1|264=0|267=1|269=0|';
  const data = frame([`${head}146=${count}|${'55=ABCD|'.repeat(count)}`.replaceAll('|', '\x01')]);
  return () => {
    const all = times(50, () => {
      const framer = new Framer(64 * 1024);
      let message;
      for (let at = 0; !message; at += 100) {
        framer.push(data.subarray(at, at + 100));
        message = framer.next();
      }
      return checkMessage(message) ?? message.group('NoRelatedSym');
    });
    return [all[0].length, all];
  };
}

const JOBS = [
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
] as const;

/** The least CPU time of a few rounds, and the heap that the job's state and last answer hold. */
function measure(make, size) {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const heapBytes = () => (collect(), process.memoryUsage().heapUsed);
  const job = make(size);
  const rounds = times(ROUNDS, () => {
    const before = heapBytes();
    const start = process.cpuUsage();
    const result = job();
    const { user, system } = process.cpuUsage(start);
    const mb = (heapBytes() - before) / 1e6;
    expect(result[0]).toBe(size);
    return { ms: (user + system) / 1000, mb };
  });
  return rounds.sort((a, b) => a.ms - b.ms)[0];
}

test.runIf(process.env.PARKETT_GROWTH).each(JOBS)(
  '%s',
  { timeout: 600_000 },
  (name, size, make) => {
    // The large one goes first, since cold code would make the small one look slow.
    const large = measure(make, 10 * size);
    const small = measure(make, size);
    const both = (unit, digits) =>
      [small, large].map((one) => one[unit].toFixed(digits)).join(' and ');
    process.stdout.write(`| ${name} | ${size} | ${both('ms', 0)} | ${both('mb', 1)} |\n`);
  },
);
