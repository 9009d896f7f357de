// Measures a matcher's memory in a process that holds nothing else.
import { setTimeout as sleep } from 'node:timers/promises';
import { Replica } from '@parkett/log';
import { PartitionMachine } from '@parkett/matcher/machine';
import { readOutput, type CommandInput, type MarketEvent } from '@parkett/schema';
import { serve } from '../serve.js';
import { ACCOUNT as account } from '../terms.js';
import { LogWriter } from './log-writer.js';
import type { MemoryProbe, MemorySample } from './memory.js';
import { INSTRUMENTS } from './mixed-tape.js';
import { decoded, INSTRUMENT } from './rig.js';
import { limitsOn, membersOf } from './tape.js';

const LEVELS = 1000;
const STANDING = 10_000;
/** These come before the baseline, so that it holds compiled code and a grown young generation. */
const FIRST_ORDERS = 200_000;
const FIRST_MEMBERS = 4;

const machine = new PartitionMachine();
const replica = new Replica(machine);
const log = new LogWriter();
let watch: ((event: MarketEvent) => void) | undefined;

function flush(): void {
  for (const entry of log.takeEntries()) {
    for (const chain of [replica.events, replica.feed]) chain.release(chain.number);
    const { body } = replica.apply({ ...entry, timeMs: entry.position })!;
    if (watch) readOutput(body, log.names).forEach(({ events }) => events.forEach(watch!));
  }
}

function give(input: CommandInput, session = 1): void {
  log.command(session, null, decoded(input));
  if (log.hasEntry) flush();
}

function list(id: string): void {
  give({ op: 'instrument', id, tick: '0.01', referencePrice: 200 });
}

async function sample(count: number): Promise<MemorySample> {
  flush();
  // Buffers are freed, and pages go back to the system, from another thread.
  for (let round = 0; round < 2; round++) {
    globalThis.gc!();
    await sleep(200);
  }
  const { rss, heapUsed, arrayBuffers } = process.memoryUsage();
  return { count, resting: machine.census().orders, rss, held: heapUsed + arrayBuffers };
}

const idOf = (number: number): string => String(number).padStart(20, 'o');

function place(number: number): void {
  const level = number % LEVELS;
  const [side, cents] =
    level % 2 === 0 ? (['buy', 20_000 - level] as const) : (['sell', 20_000 + level] as const);
  const [instrument, id] = [INSTRUMENT, idOf(number)];
  give({ op: 'order', instrument, id, side, quantity: 100, price: cents / 100, account });
}

async function churn(orders: number, samples: number): Promise<MemorySample[]> {
  const instrument = INSTRUMENT;
  const members = membersOf(1);
  log.logOn(members[0]!);
  list(instrument);
  limitsOn(instrument, members).forEach((limit) => log.riskQuestion(limit));
  const taken: MemorySample[] = [];
  for (let number = 0; number < orders; number++) {
    place(number);
    if (number >= STANDING && number % 10 === 0) {
      give({
        op: 'order',
        instrument,
        id: 'x',
        side: 'sell',
        quantity: 1,
        type: 'market',
        account,
      });
    }
    if (number >= STANDING) give({ op: 'cancel', instrument, id: idOf(number - STANDING) });
    if ((number + 1) % (orders / samples) === 0) taken.push(await sample(number + 1));
  }
  return taken;
}

async function fill(orders: number): Promise<[MemorySample, MemorySample]> {
  const [before] = await churn(FIRST_ORDERS, 1);
  for (let number = 0; number < orders; number++) place(FIRST_ORDERS + number);
  const after = await sample(FIRST_ORDERS + orders);
  const added = after.resting - before!.resting;
  if (added !== orders) throw new Error(`${added} orders rest, not ${orders}`);
  return [before!, after];
}

async function admit(count: number, round: boolean): Promise<[MemorySample, MemorySample]> {
  const members = membersOf(FIRST_MEMBERS + count);
  const instruments = Array.from({ length: INSTRUMENTS }, (_, index) => `SHARE${index}`);
  members.forEach((member) => log.logOn(member));
  instruments.forEach(list);
  let amounts = 0;
  const nextAmount = (): string =>
    round ? `${1000 + amounts++}000` : `${1_000_000 + 997 * amounts++}.37`;
  const seen = { cancelled: 0, refused: 0 };
  watch = (event) => {
    if (event.event === 'cancelled') seen.cancelled++;
    if (event.event === 'rejected' && event.reason === 'risk-limit') seen.refused++;
  };
  const order = { op: 'order', id: 'o', side: 'buy', price: 200, account } as const;
  const samples: MemorySample[] = [];
  for (const [index, member] of members.entries()) {
    for (const instrument of instruments) {
      limitsOn(instrument, [member], nextAmount).forEach((limit) => log.riskQuestion(limit));
      give({ ...order, instrument, quantity: 100 }, member.session);
      give({ op: 'cancel', instrument, id: order.id }, member.session);
    }
    // The machine keeps its replies to the risk desk until its leader has delivered them.
    flush();
    log.item({ kind: 'confirm', sequences: [['risk', machine.outboxes.lastSequence('risk')]] });
    // It shows that the limits are in force.
    give({ ...order, instrument: instruments[0]!, quantity: 10_000_000 }, member.session);
    const done = index + 1;
    if (done === FIRST_MEMBERS || done === members.length)
      samples.push(await sample(done * INSTRUMENTS));
  }
  if (seen.cancelled !== members.length * INSTRUMENTS || seen.refused !== members.length) {
    throw new Error(`${seen.cancelled} orders were cancelled, and limits refused ${seen.refused}`);
  }
  return [samples[0]!, samples[1]!];
}

serve({ churn, fill, admit } satisfies MemoryProbe);
