import type { Participants } from '@parkett/access';
import {
  ADMINISTERING_ROLES,
  Rejection,
  type Actor,
  type Recipient,
  type RiskCommand,
  type RiskUseCommand,
  type Setter,
  type Stop,
} from '@parkett/schema';

// Who may set, lift and see which control. The roles for each command are in the permission table.

function refuse(message: string): Rejection {
  return new Rejection('not-permitted', message);
}

/** A clearing member with no clearer of its own also clears for itself. */
function clears(participants: Participants, clearer: string, member: string): boolean {
  const named = participants.clearerOf(member);
  if (named !== null) return named === clearer;
  return member === clearer && participants.clientsOf(clearer).length > 0;
}

/** The member that a command is about, if the sender has any say over it. */
export function subjectOf(
  participants: Participants,
  actor: Actor,
  { op, member = actor.member }: RiskCommand,
): string | Rejection {
  if (member === '') return new Rejection('missing-field', `the operator's ${op} needs a member`);
  if (actor.member === '') {
    if (participants.member(member)) return member;
    return new Rejection('unknown-member', `no member has the id ${member}; add it first`);
  }
  // One message, whether or not that member exists.
  return member === actor.member || clears(participants, actor.member, member)
    ? member
    : refuse(`${actor.member} is not the clearer of ${member}`);
}

function checkSetter(
  participants: Participants,
  actor: Actor,
  control: Stop,
): Rejection | undefined {
  const { member, setBy, unit, user } = control;
  if (actor.member === '') return undefined;
  if (setBy === 'exchange') return refuse('only the operator acts as the exchange');
  if (setBy === 'member' && member !== actor.member) {
    return refuse(`only ${member} itself acts as the member; a clearer gives setBy clearer`);
  }
  if (setBy === 'clearer' && !clears(participants, actor.member, member)) {
    return refuse(`${actor.member} is not the clearer of ${member}`);
  }
  const { role, businessUnit } = participants.user(actor.member, actor.user);
  if (ADMINISTERING_ROLES.includes(role)) return undefined;
  const reached = user === undefined ? unit : participants.find(member, user)?.businessUnit;
  if (setBy === 'member' && reached === businessUnit) return undefined;
  return refuse(`a ${role} reaches only its own business unit ${businessUnit} and the users in it`);
}

function checkTarget(
  participants: Participants,
  { member, unit, user }: Stop,
): Rejection | undefined {
  if (unit !== undefined && !participants.hasUnit(member, unit)) {
    return new Rejection('unknown-business-unit', `${member} has no business unit ${unit}`);
  }
  // A removed user counts, since it may have left orders behind.
  if (user !== undefined && !participants.member(member)?.users.has(user)) {
    return new Rejection('unknown-user', `${member} has no user ${user}`);
  }
  return undefined;
}

/** Whom the command is for and in which capacity it is given, if the sender may give it. */
export function controlOf(
  participants: Participants,
  actor: Actor,
  command: Exclude<RiskCommand, RiskUseCommand>,
): Stop | Rejection {
  const member = subjectOf(participants, actor, command);
  if (member instanceof Rejection) return member;
  const own: Setter = member === actor.member ? 'member' : 'clearer';
  const setBy = command.setBy ?? (actor.member === '' ? 'exchange' : own);
  const control = { member, unit: command.unit, user: command.user, setBy };
  return checkSetter(participants, actor, control) ?? checkTarget(participants, control) ?? control;
}

/** Those whom a control binds, their administrators, and the clearer's if it is to know. */
export function recipientsOf(
  participants: Participants,
  { member, unit, user }: Stop,
  withClearer: boolean,
): Recipient[] {
  const clearer = withClearer ? participants.clearerOf(member) : null;
  const administrators = (clearer === null ? [member] : [member, clearer]).flatMap((firm) =>
    participants
      .usersOf(firm)
      .filter(({ role, removed }) => ADMINISTERING_ROLES.includes(role) && !removed)
      .map(({ id }) => ({ member: firm, user: id })),
  );
  return [{ member, businessUnit: unit, user }, ...administrators];
}
