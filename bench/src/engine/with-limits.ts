import type { UsePage } from '@parkett/schema';
import { engine, rigFor, type Contender } from './contenders.js';
import type { Flow } from './flow.js';
import { tapeOf, type Tape } from './tape.js';

export const LIMITED_MEMBERS = 16;

function requireTracking(tape: Tape): void {
  const rig = rigFor(tape);
  rig.apply(tape.timed.commands, tape.timed.actors);
  // The first row is counted afresh, and the others are what the limits tracked on the way.
  const { rows } = rig.market.answer({ kind: 'use', member: tape.members[0]!.member }) as UsePage;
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
