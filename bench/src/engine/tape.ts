import type { Actor } from '@parkett/market';
import type { Command, CommandInput, MarketQuestion } from '@parkett/schema';
import { ACCOUNT, LIMIT, SETTERS } from '../terms.js';
import { seeded, type Flow, type Message } from './flow.js';
import { decoded, INSTRUMENT } from './rig.js';

export const CLIENTS = 300;
const TRADERS = 20;
const ALGORITHMS = 5;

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
  /** The log's version, if the flow is to be played by older rules. */
  readonly version?: number;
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
export function limitsOn(
  instrument: string,
  members: readonly Actor[],
  amount = (): string => LIMIT,
): MarketQuestion[] {
  const scope = { instrument, product: instrument, warnAt: [80, 95] };
  return members.flatMap(({ member }) =>
    SETTERS.map((setBy) => {
      const limit = { ...scope, member, setBy, buy: amount(), sell: amount() };
      return { kind: 'set-limit', limit } as const;
    }),
  );
}

function toCommand({ action, id, side, price, quantity }: Message): CommandInput {
  const instrument = INSTRUMENT;
  if (action === 'cancel') return { op: 'cancel', instrument, id };
  if (action === 'modify') return { op: 'modify', instrument, id, price, remaining: quantity };
  const condition = action === 'ioc' ? 'ioc' : undefined;
  return { op: 'order', instrument, id, side, price, quantity, condition, account: ACCOUNT };
}

/** Gives each order a client by chance, with that client's trader and algorithm. */
function shortCoder(): (command: CommandInput) => CommandInput {
  const below = seeded(37);
  return (command) => {
    if (command.op !== 'order') return command;
    const client = below(CLIENTS);
    const decisionMaker = 2000 + (client % TRADERS);
    return {
      ...command,
      client: 100_000 + client,
      decisionMaker,
      executor: 3000 + (client % ALGORITHMS),
    };
  };
}

/** Deals the orders out to the members in turn. Each member has its three limits. */
export function tapeOf(flow: Flow, { memberCount = 1, shortCodes = false } = {}): Tape {
  const members = membersOf(memberCount);
  const owners = new Map<string, Actor>();
  const ownerOf = (id: string): Actor => {
    if (memberCount > 1 && !owners.has(id)) owners.set(id, members[owners.size % memberCount]!);
    return owners.get(id) ?? members[0]!;
  };
  const [setUp, timed] = [new Steps(), new Steps()];
  const referencePrice = flow.messages[0]!.price;
  setUp.add(members[0]!, decoded({ op: 'instrument', id: INSTRUMENT, tick: 1, referencePrice }));
  const code = shortCoder();
  const addTo = (steps: Steps, message: Message): void => {
    const command = toCommand(message);
    steps.add(ownerOf(message.id), decoded(shortCodes ? code(command) : command));
  };
  flow.setUp.forEach((message) => addTo(setUp, message));
  flow.messages.forEach((message) => addTo(timed, message));
  return { members, setUp, limits: limitsOn(INSTRUMENT, members), timed };
}
