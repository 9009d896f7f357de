import {
  Rejection,
  traitsOf,
  withTerms,
  type Command,
  type Op,
  type OrderTerms,
} from '@parkett/schema';
import type { Participants, User } from './participants.js';

export function unknownMember(member: string): Rejection {
  return new Rejection('unknown-member', `no member has the id ${member}; add it first`);
}

/** Why `Participants.find` gave nothing. */
export function unknownUser(participants: Participants, member: string, user: string): Rejection {
  return participants.member(member)
    ? new Rejection('unknown-user', `member ${member} has no user ${user}`)
    : unknownMember(member);
}

/** The user, if its role may give the command. */
export function checkRole(
  participants: Participants,
  member: string,
  id: string,
  op: Op,
): User | Rejection {
  const user = participants.find(member, id);
  if (user === undefined) return unknownUser(participants, member, id);
  const { roles } = traitsOf(op);
  if (roles.includes(user.role)) return user;
  const message =
    roles.length === 0
      ? `only the operator may give ${op}`
      : `user ${id} has the role ${user.role}, but ${op} needs one of ${roles.join(', ')}`;
  return new Rejection('not-permitted', message);
}

/** Makes a high-frequency user's order or quote lean and non-persistent, unless it asks otherwise. */
export function flagHighFrequency(
  command: Command,
  asked: { persistent?: boolean | undefined; lean?: boolean | undefined },
): Rejection | undefined {
  if (command.op === 'mass-quote') command.quotes.forEach(({ terms }) => (terms.lean = true));
  if (command.op !== 'order' && command.op !== 'quote') return undefined;
  if (asked.persistent === true || asked.lean === false) {
    const field = asked.persistent ? 'persistent' : 'lean';
    const message = `a high-frequency user's orders are lean and non-persistent; leave out ${field}`;
    return new Rejection('high-frequency', message);
  }
  (command as { terms: OrderTerms }).terms = withTerms(command.terms, {
    lean: true,
    persistent: false,
  });
  return undefined;
}
