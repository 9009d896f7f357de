import {
  deskOf,
  idSchema,
  Refusal,
  type Command,
  type Op,
  type RejectedEvent,
} from '@parkett/protocol';
import type { ControlState } from './control/state.js';

/** Who may give a command. The operator may also give a member's, naming the member. */
const GIVEN_BY: Record<Op, 'member' | 'operator' | 'anyone'> = {
  order: 'member',
  modify: 'member',
  cancel: 'member',
  quote: 'member',
  'mass-cancel': 'member',
  'cross-request': 'member',
  book: 'operator',
  instrument: 'operator',
  phase: 'operator',
  'corporate-action': 'operator',
  schedule: 'operator',
  member: 'operator',
  token: 'operator',
  sync: 'anyone',
};

/** Whether the command goes to the control log, and not straight to a partition or a desk. */
export function goesToControl(command: Command): boolean {
  const onNoInstrument = (command as { instrument?: string }).instrument === undefined;
  return command.op === 'instrument' || (onNoInstrument && deskOf(command) === undefined);
}

/**
 * The member that the operator acts for, or null if the sender acts for itself.
 * `sender` is null for the operator, and `named` is the command's `member` field.
 */
export function authorize(
  command: Command,
  sender: string | null,
  named: string | undefined,
): string | null | Refusal {
  const givenBy = GIVEN_BY[command.op];
  if (sender === null) {
    if (givenBy === 'member' && named === undefined) {
      return new Refusal('missing-field', `the operator's ${command.op} needs a member to act for`);
    }
    return givenBy === 'member' ? named! : null;
  }
  if (givenBy === 'operator') {
    return new Refusal('not-permitted', `only the operator may give ${command.op}`);
  }
  if (named !== undefined && named !== sender) {
    return new Refusal('not-permitted', `member ${sender} can't act for ${named}`);
  }
  return null;
}

/** The log of a partition's or a desk's command. A mnemonic is replaced by the instrument's id. */
export function route(
  command: Command,
  actingFor: string | null,
  { listings, users }: ControlState,
): string | Refusal {
  const named = command as { instrument?: string };
  const listing = named.instrument === undefined ? undefined : listings.find(named.instrument);
  if (listing !== undefined) {
    named.instrument = listing.id;
  } else if (named.instrument !== undefined) {
    return new Refusal(
      'unknown-instrument',
      `no instrument has the id or mnemonic ${named.instrument}`,
    );
  }
  if (actingFor !== null && !users.hasMember(actingFor)) {
    return unknownMember(actingFor);
  }
  return deskOf(command) ?? String(listing!.partition);
}

export function unknownMember(member: string): Refusal {
  return new Refusal('unknown-member', `no member has the id ${member}; add it first`);
}

/** The answer to a refused command, which may be anything that a sender has made up. */
export function rejection(refusal: Refusal, command: unknown, member: unknown): RejectedEvent {
  const { op, id, instrument } = (command ?? {}) as Record<string, unknown>;
  const asId = (value: unknown): string | undefined => idSchema.safeParse(value).data;
  return {
    event: 'rejected',
    instrument: asId(op === 'instrument' ? (id ?? instrument) : instrument),
    id: asId(op === 'instrument' ? (id ?? instrument) : id),
    member: asId(member),
    reason: refusal.reason,
    message: refusal.message,
  };
}
