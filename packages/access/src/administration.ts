import { Rejection, type Actor, type MemberCommand, type UserInput } from '@parkett/schema';
import { unknownMember, unknownUser } from './checks.js';
import type { Participants, User } from './participants.js';

// What the exchange, and within its own member an administrator, may change.

/** Removed users count. This keeps a member within one message and one chunk of a snapshot. */
export const MAX_USERS_PER_MEMBER = 1000;

function notPermitted(message: string): Rejection {
  return new Rejection('not-permitted', message);
}

function invalid(message: string): Rejection {
  return new Rejection('invalid-member', message);
}

function isOperator(actor: Actor): boolean {
  return actor.member === '';
}

/** It says the same whether or not the other member exists. */
export function checkOwnMember(actor: Actor, member: string): Rejection | undefined {
  return isOperator(actor) || actor.member === member
    ? undefined
    : notPermitted(`member ${actor.member} may administer only itself, not ${member}`);
}

/** Nobody widens its own rights, or takes over a user with more of them. */
function checkAuthority(
  participants: Participants,
  actor: Actor,
  { id, role }: UserInput,
): Rejection | undefined {
  if (isOperator(actor)) return undefined;
  if (id === actor.user) {
    return notPermitted(
      `user ${id} can't change itself; another administrator or the operator can`,
    );
  }
  const roleOf = (user: string): string => participants.user(actor.member, user).role;
  if (roleOf(actor.user) !== 'full' && (role === 'full' || roleOf(id) === 'full')) {
    return notPermitted(
      'only the operator or a user with the role full may give that role, or change a user who has it',
    );
  }
  return undefined;
}

function checkUser(
  participants: Participants,
  member: string,
  change: UserInput,
): Rejection | undefined {
  const { id, role = 'full', businessUnit, remove } = change;
  // The operator acts for a member as its first user, for instance to cancel all its orders.
  if (id === member && (remove || role !== 'full')) {
    return invalid(
      `${id} is the member's first user, and keeps the role full; add another user, or revoke its token`,
    );
  }
  const known = id === member || participants.member(member)?.users.has(id);
  if (!known) {
    return remove ? new Rejection('unknown-user', `member ${member} has no user ${id}`) : undefined;
  }
  const user = participants.user(member, id);
  if (user.removed && remove === undefined) {
    return invalid(`user ${id} was removed; set remove to false to bring it back`);
  }
  if (businessUnit !== undefined && businessUnit !== user.businessUnit) {
    return invalid(
      `user ${id} is in business unit ${user.businessUnit} and stays there; add a new user to ${businessUnit}`,
    );
  }
  return undefined;
}

function checkUsers(
  participants: Participants,
  actor: Actor,
  { id: member, users = [] }: MemberCommand,
): Rejection | undefined {
  const named = new Set<string>();
  for (const user of users) {
    if (named.has(user.id)) return invalid(`user ${user.id} is named twice`);
    named.add(user.id);
    const rejection =
      checkAuthority(participants, actor, user) ?? checkUser(participants, member, user);
    if (rejection) return rejection;
  }
  const all = new Set([member, ...named, ...(participants.member(member)?.users.keys() ?? [])]);
  return all.size > MAX_USERS_PER_MEMBER
    ? new Rejection('limit-reached', `a member has at most ${MAX_USERS_PER_MEMBER} users`)
    : undefined;
}

function checkSettings(
  participants: Participants,
  actor: Actor,
  { id, name, lei, clearer, bestExecutor, selfMatchPrevention }: MemberCommand,
): Rejection | undefined {
  if (!isOperator(actor) && (clearer !== undefined || selfMatchPrevention !== undefined)) {
    return notPermitted("only the operator may set a member's clearer or selfMatchPrevention");
  }
  if (!isOperator(actor) && bestExecutor !== undefined) {
    return notPermitted("only the operator may set a member's bestExecutor");
  }
  if (!isOperator(actor) && (name !== undefined || lei !== undefined)) {
    return notPermitted("only the operator may set a member's name or lei");
  }
  if (bestExecutor && bestExecutor !== id && !participants.member(bestExecutor)) {
    return unknownMember(bestExecutor);
  }
  if (clearer === id) {
    return invalid(`a member that clears for itself has no clearer; leave it out, or give null`);
  }
  return clearer && !participants.member(clearer) ? unknownMember(clearer) : undefined;
}

export function checkMemberChange(
  participants: Participants,
  actor: Actor,
  command: MemberCommand,
): Rejection | undefined {
  return (
    checkOwnMember(actor, command.id) ??
    checkSettings(participants, actor, command) ??
    checkUsers(participants, actor, command)
  );
}

export function checkTokenChange(
  participants: Participants,
  actor: Actor,
  member: string,
  user: string,
): Rejection | undefined {
  return (
    checkOwnMember(actor, member) ??
    (participants.find(member, user)
      ? checkAuthority(participants, actor, { id: user })
      : unknownUser(participants, member, user))
  );
}

/** Whether a change touches what the user's sessions may do or see. */
export function differInRights(before: User, after: User): boolean {
  return (
    before.role !== after.role ||
    before.traderGroup !== after.traderGroup ||
    before.highFrequency !== after.highFrequency
  );
}
