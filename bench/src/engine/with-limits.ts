import type { UsePage } from '@parkett/schema';
import { BareMachine, itemsOf } from './bare-machine.js';
import { engine, record, type Contender } from './contenders.js';
import type { Flow } from './flow.js';
import { LogWriter } from './log-writer.js';
import { tapeOf, type Tape } from './tape.js';

export const LIMITED_MEMBERS = 16;

function requireTracking(tape: Tape): void {
  const log = new LogWriter();
  const { setUp, timed } = record(tape, log);
  log.riskQuestion({ kind: 'use', member: tape.members[0]!.member });
  const bare = new BareMachine();
  itemsOf([...setUp, ...timed, ...log.takeEntries()]).forEach((items) => bare.apply(items));
  const outboxes = bare.machine.outboxes.byLog.get('risk')!.batches.at(-1)!;
  // The first row is counted afresh, and the others are what the limits tracked on the way.
  const { rows } = (outboxes.at(-1) as { reply: UsePage }).reply;
  if (rows.length < 2 || rows.at(-1)!.buy.use !== rows[0]!.buy.use) {
    throw new Error('the limits did not track the use');
  }
}

/** The engine with the orders dealt out to many members, each under three limits or under none. */
export function engineOfManyMembers(flow: Flow, withLimits: boolean): Contender {
  const limited = tapeOf(flow, { memberCount: LIMITED_MEMBERS });
  if (!withLimits) return engine({ ...limited, limits: [] });
  requireTracking(limited);
  return engine(limited);
}
