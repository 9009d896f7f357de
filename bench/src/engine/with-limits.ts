import { Market, type Actor } from '@parkett/market';
import { type Command, type MarketEvent, type UsePage } from '@parkett/protocol';
import { toCommand } from './contenders.js';
import type { Message } from './flow.js';
import { BATCH_COMMANDS, decoded, INSTRUMENT } from './rig.js';
import { millisecondsOf, spreadOf, type Spread } from './spread.js';

const MEMBERS = Array.from({ length: 16 }, (_, index) => `M${index}`);
const SETTERS = ['exchange', 'clearer', 'member'] as const;
/** More than the flow can use, so that both runs do the same trading. */
const LIMIT = '1000000000000000';

interface Tape {
  readonly referencePrice: number;
  readonly actors: readonly Actor[];
  readonly commands: readonly Command[];
}

/** Deals the orders out to the members in turn. */
function tapeOf(messages: readonly Message[]): Tape {
  const parties = MEMBERS.map((member, index) => ({ member, user: member, session: index + 1 }));
  const owners = new Map<string, Actor>();
  const actors = messages.map(({ id }) => {
    if (!owners.has(id)) owners.set(id, parties[owners.size % parties.length]!);
    return owners.get(id)!;
  });
  const commands = messages.map((message) => decoded(toCommand(message)));
  return { referencePrice: messages[0]!.price, actors, commands };
}

/** The time that the flow takes, and the quantity that it trades. */
function play(tape: Tape, limited: boolean): { ms: number; volume: number } {
  const { referencePrice, actors, commands } = tape;
  const seen = { volume: 0, last: undefined as MarketEvent | undefined };
  const market = new Market((event) => {
    seen.last = event;
    if (event.event === 'trade') seen.volume += event.quantity;
  });
  market.apply(actors[0]!, decoded({ op: 'instrument', id: INSTRUMENT, tick: 1, referencePrice }));
  const bounds = { instrument: INSTRUMENT, product: INSTRUMENT, buy: LIMIT, sell: LIMIT };
  for (const member of limited ? MEMBERS : []) {
    for (const setBy of SETTERS) {
      market.answer({ kind: 'set-limit', limit: { ...bounds, member, setBy, warnAt: [80, 95] } });
    }
  }
  const ms = millisecondsOf(() => {
    for (let index = 0; index < commands.length; index++) {
      market.apply(actors[index]!, commands[index]!);
      if (index % BATCH_COMMANDS === 0) market.takePublic();
    }
  });
  // The first row is counted afresh, and the others are what the limits tracked on the way.
  const { rows } = market.answer({ kind: 'use', member: MEMBERS[0]! }) as UsePage;
  if (limited && rows.at(-1)!.buy.use !== rows[0]!.buy.use) {
    throw new Error('the limits did not track the use');
  }
  return { ms, volume: seen.volume };
}

/** The engine's speed with three limits on each of 16 members, over its speed with none. */
export function measureLimits(messages: readonly Message[], repeats: number): Spread {
  const tape = tapeOf(messages);
  const ratios = Array.from({ length: repeats + 1 }, (_, repeat) => {
    const limitedFirst = repeat % 2 === 0;
    const [first, second] = [play(tape, limitedFirst), play(tape, !limitedFirst)];
    if (first.volume !== second.volume) throw new Error('the limits changed what was traded');
    return limitedFirst ? second.ms / first.ms : first.ms / second.ms;
  });
  // The first pair only warms up.
  return spreadOf(ratios.slice(1));
}
