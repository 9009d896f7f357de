import {
  Refusal,
  traitsOf,
  withTerms,
  type Command,
  type Op,
  type OrderTerms,
} from '@parkett/schema';
import type { Participants, User } from './participants.js';

export function unknownMember(member: string): Refusal {
  return new Refusal('unknown-member', `no member has the id ${member}; add it first`);
}

/** Why `Participants.find` gave nothing. */
export function unknownUser(participants: Participants, member: string, user: string): Refusal {
  return participants.member(member)
    ? new Refusal('unknown-user', `member ${member} has no user ${user}`)
    : unknownMember(member);
}

/** The user, if its role may give the command. */
export function checkRole(
  participants: Participants,
  member: string,
  id: string,
  op: Op,
): User | Refusal {
  const user = participants.find(member, id);
  if (user === undefined) return unknownUser(participants, member, id);
  const { roles } = traitsOf(op);
  if (roles.includes(user.role)) return user;
  const message =
    roles.length === 0
      ? `only the operator may give ${op}`
      : `user ${id} has the role ${user.role}, but ${op} needs one of ${roles.join(', ')}`;
  return new Refusal('not-permitted', message);
}

/** Makes a high-frequency user's order or quote lean and non-persistent, unless it asks otherwise. */
export function flagHighFrequency(
  command: Command,
  asked: { persistent?: boolean | undefined; lean?: boolean | undefined },
): Refusal | undefined {
  if (command.op !== 'order' && command.op !== 'quote') return undefined;
  if (asked.persistent === true || asked.lean === false) {
    const field = asked.persistent ? 'persistent' : 'lean';
    const message = `a high-frequency user's orders are lean and non-persistent; leave out ${field}`;
    return new Refusal('high-frequency', message);
  }
  (command as { terms: OrderTerms }).terms = withTerms(command.terms, {
    lean: true,
    persistent: false,
  });
  return undefined;
}
