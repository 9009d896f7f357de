// Measures a matcher's memory in a process that holds nothing else. Usage: memory.js resting|churn
import { setTimeout as sleep } from 'node:timers/promises';
import { Replica } from '@parkett/log';
import type { CommandInput } from '@parkett/schema';
import { PartitionMachine } from '@parkett/venue';
import { LogWriter } from './log-writer.js';
import { CHURNED_ORDERS, RESTING_ORDERS, type MemorySample } from './memory.js';
import { decoded, INSTRUMENT as instrument } from './rig.js';

const LEVELS = 1000;
const STANDING = 10_000;

const machine = new PartitionMachine();
const replica = new Replica(machine);
const log = new LogWriter();
log.logOn({ member: 'M1', user: 'M1', session: 1 });

function flush(): void {
  for (const entry of log.takeEntries()) replica.apply({ ...entry, timeMs: entry.position });
}

function give(input: CommandInput): void {
  log.command(1, null, decoded(input));
  if (log.hasEntry) flush();
}

const idOf = (number: number): string => String(number).padStart(20, 'o');

function place(number: number): void {
  const level = number % LEVELS;
  const [side, cents] =
    level % 2 === 0 ? (['buy', 20_000 - level] as const) : (['sell', 20_000 + level] as const);
  give({ op: 'order', instrument, id: idOf(number), side, quantity: 100, price: cents / 100 });
}

async function sample(orders: number): Promise<MemorySample> {
  flush();
  globalThis.gc!();
  // Freed pages go back to the system from another thread.
  await sleep(200);
  const { rss, heapUsed } = process.memoryUsage();
  return { orders, resting: machine.census().orders, rss, heapUsed };
}

/** The first orders leave again, so the baseline holds compiled code and a grown young generation. */
async function churn(orders: number, samples: number): Promise<MemorySample[]> {
  const taken: MemorySample[] = [];
  for (let number = 0; number < orders; number++) {
    place(number);
    if (number >= STANDING && number % 10 === 0) {
      const side = 'sell';
      give({ op: 'order', instrument, id: 'x', side, quantity: 1, type: 'market' });
    }
    if (number >= STANDING) give({ op: 'cancel', instrument, id: idOf(number - STANDING) });
    if ((number + 1) % (orders / samples) === 0) taken.push(await sample(number + 1));
  }
  return taken;
}

async function fill(): Promise<MemorySample[]> {
  const warmUp = 200_000;
  const before = await churn(warmUp, 1);
  for (let number = warmUp; number < warmUp + RESTING_ORDERS; number++) place(number);
  return [...before, await sample(warmUp + RESTING_ORDERS)];
}

give({ op: 'instrument', id: instrument, tick: '0.01', referencePrice: 200 });
console.log(
  JSON.stringify(await (process.argv[2] === 'churn' ? churn(CHURNED_ORDERS, 5) : fill())),
);
