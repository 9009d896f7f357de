import { Venue } from '@parkett/test/support';
import { figure, range, spreadOf, type Spread } from '../spread.js';
import { saturate } from './drive.js';
import { fillBooks, memberOf, PARTITIONS, WHOLE_VENUE } from './parkett-target.js';
import { RESTING_ORDERS } from './pauses.js';

const AGES = [1_000_000, 10_000_000];
const REPEATS = 3;
/** How much there is to replay depends on the last snapshot, so each repeat finds another amount. */
const COMMANDS_BETWEEN_REPEATS = 130_000;

export interface Restart {
  commands: number;
  /** From the start of `parkett up`, after `kill -9` of everything, until /readyz gives 200. */
  readyMs: Spread;
}

export async function measureRestarts(): Promise<Restart[]> {
  const venue = await Venue.start(WHOLE_VENUE);
  const target = await memberOf(venue, PARTITIONS);
  await fillBooks(target, RESTING_ORDERS);
  const restarts: Restart[] = [];
  let sent = RESTING_ORDERS;
  for (const commands of AGES) {
    const times: number[] = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      const age = commands + repeat * COMMANDS_BETWEEN_REPEATS;
      await saturate(target, () => {
        const more = sent < age;
        sent += Number(more);
        return more ? target.workload.next() : undefined;
      });
      await venue.killAll();
      const startMs = performance.now();
      await venue.up();
      times.push(performance.now() - startMs);
      await venue.settled();
    }
    await requireFullBooks(venue, target.workload.instruments);
    restarts.push({ commands, readyMs: spreadOf(times) });
  }
  return restarts;
}

async function requireFullBooks(venue: Venue, instruments: string[]): Promise<void> {
  let resting = 0;
  for (const instrument of instruments) {
    const book = await venue.must({ op: 'book', instrument });
    resting += book.event === 'book' ? book.bids.length + book.asks.length : 0;
  }
  if (resting !== RESTING_ORDERS) {
    throw new Error(`${resting} orders rest after the restart, in place of ${RESTING_ORDERS}`);
  }
}

export function describeRestarts(restarts: Restart[]): string[] {
  return [
    `Restart in ms after kill -9 of everything, with ${figure(RESTING_ORDERS)} resting orders`,
    ...restarts.map(
      ({ commands, readyMs }) =>
        `  after ${figure(commands).padStart(10)} commands  ${range(readyMs)}`,
    ),
  ];
}
