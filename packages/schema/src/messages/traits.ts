import { isDesk, type DeskName } from '../desk-names.js';
import type { CommandSpec, Destination, Permission } from './declare.js';
import { COMMANDS, type Op } from './registry.js';

/** A command's declaration, worked out into flat fields for the order's path. */
export interface Traits extends Required<Permission> {
  readonly to: Destination;
  readonly desk: DeskName | undefined;
  readonly onInstrument: boolean;
  readonly onProduct: boolean;
  readonly onMarket: boolean;
  /** With no instrument, each page of its answer comes from one partition. */
  readonly byPartition: boolean;
  /** Its first event is its answer. Any other command is answered by `done`, or `rejected`. */
  readonly answeredFirst: boolean;
  readonly answeredLast: boolean;
  readonly query: boolean;
  readonly withdraws: boolean;
  readonly frequent: boolean;
  readonly costly: boolean;
  readonly weight: CommandSpec['weight'];
  readonly needsDisk: boolean;
  readonly needsMemory: boolean;
  readonly needsTrade: boolean;
  readonly resend: NonNullable<CommandSpec['resend']>;
}

// One literal gives all traits one shape, so that reading a field stays a single load.
function flatten(spec: CommandSpec): Traits {
  const { to, worksOn = [], needsRoom = [] } = spec;
  return {
    roles: spec.roles,
    operator: spec.operator,
    namesSubject: spec.namesSubject ?? false,
    to,
    desk: isDesk(to) ? to : undefined,
    onInstrument: worksOn.includes('instrument'),
    onProduct: worksOn.includes('product'),
    onMarket: worksOn.includes('market'),
    byPartition: worksOn.includes('partition'),
    answeredFirst: spec.answers.some((name) => name !== 'done' && name !== 'held'),
    answeredLast: spec.answeredLast ?? false,
    query: spec.query ?? false,
    withdraws: spec.withdraws ?? false,
    frequent: spec.frequent ?? false,
    costly: spec.cost === 'high',
    weight: spec.weight,
    needsDisk: needsRoom.includes('disk'),
    needsMemory: needsRoom.includes('memory'),
    needsTrade: spec.needsTrade ?? false,
    resend: spec.resend ?? 'freely',
  };
}

const TRAITS = new Map<unknown, Traits>(
  Object.entries<CommandSpec>(COMMANDS).map(([op, spec]) => [op, flatten(spec)]),
);

let lastOp: unknown;
let lastTraits: Traits | undefined;

/** Gives nothing for what is no op. */
export function traitsOf(op: Op): Traits;
export function traitsOf(op: unknown): Traits | undefined;
export function traitsOf(op: unknown): Traits | undefined {
  // Each check of a command asks again.
  if (op !== lastOp) lastTraits = TRAITS.get((lastOp = op));
  return lastTraits;
}
