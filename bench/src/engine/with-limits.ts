import type { UsePage } from '@parkett/protocol';
import { ratioOf, type Spread } from '../spread.js';
import { engine, rigFor } from './contenders.js';
import type { Flow } from './flow.js';
import { race } from './race.js';
import { INSTRUMENT } from './rig.js';
import { limitsOn, tapeOf, type Tape } from './tape.js';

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

/** The engine's speed with three limits on each member, over its speed with none. */
export function measureLimits(flow: Flow, repeats: number): Spread {
  const free = tapeOf(flow, LIMITED_MEMBERS);
  const limited = { ...free, limits: limitsOn(INSTRUMENT, free.members) };
  requireTracking(limited);
  const { rates } = race([engine(limited), engine(free)], flow.messages.length, repeats);
  return ratioOf(rates[0]!, rates[1]!);
}
