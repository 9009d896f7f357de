import type { Actor } from '@parkett/market';
import type { Command, CommandInput, MarketQuestion } from '@parkett/schema';
import type { Flow, Message } from './flow.js';
import { decoded, INSTRUMENT } from './rig.js';

const SETTERS = ['exchange', 'clearer', 'member'] as const;
/** More than any flow can use, so that limits change no trade. */
const LIMIT = '1000000000000000';

/** Commands and who gives each. Two lists, so that playing them touches no further object. */
export class Steps {
  readonly actors: Actor[] = [];
  readonly commands: Command[] = [];

  add(actor: Actor, command: Command): void {
    this.actors.push(actor);
    this.commands.push(command);
  }
}

/** A workload in the form in which a matcher has it once it is decoded. */
export interface Tape {
  readonly members: readonly Actor[];
  readonly setUp: Steps;
  /** Set after `setUp`. */
  readonly limits: readonly MarketQuestion[];
  readonly timed: Steps;
}

export function membersOf(count: number): Actor[] {
  return Array.from({ length: count }, (_, index) => {
    return { member: `M${index}`, user: `M${index}`, session: index + 1 };
  });
}

/** The exchange, the clearer and the member each limit both sides. */
export function limitsOn(instrument: string, members: readonly Actor[]): MarketQuestion[] {
  const bounds = { instrument, product: instrument, buy: LIMIT, sell: LIMIT, warnAt: [80, 95] };
  return members.flatMap(({ member }) =>
    SETTERS.map((setBy) => ({ kind: 'set-limit', limit: { ...bounds, member, setBy } }) as const),
  );
}

function toCommand({ action, id, side, price, quantity }: Message): CommandInput {
  const instrument = INSTRUMENT;
  if (action === 'cancel') return { op: 'cancel', instrument, id };
  if (action === 'modify') return { op: 'modify', instrument, id, price, remaining: quantity };
  const condition = action === 'ioc' ? 'ioc' : undefined;
  return { op: 'order', instrument, id, side, price, quantity, condition };
}

/** Deals the orders out to the members in turn. */
export function tapeOf(flow: Flow, memberCount = 1): Tape {
  const members = membersOf(memberCount);
  const owners = new Map<string, Actor>();
  const ownerOf = (id: string): Actor => {
    if (memberCount > 1 && !owners.has(id)) owners.set(id, members[owners.size % memberCount]!);
    return owners.get(id) ?? members[0]!;
  };
  const [setUp, timed] = [new Steps(), new Steps()];
  const referencePrice = flow.messages[0]!.price;
  setUp.add(members[0]!, decoded({ op: 'instrument', id: INSTRUMENT, tick: 1, referencePrice }));
  flow.setUp.forEach((message) => setUp.add(ownerOf(message.id), decoded(toCommand(message))));
  flow.messages.forEach((message) => timed.add(ownerOf(message.id), decoded(toCommand(message))));
  return { members, setUp, limits: [], timed };
}
