import { checkOwnMember, unknownMember, type Member } from '@parkett/access';
import {
  definedOnly,
  Rejection,
  type Actor,
  type AddressedEvent,
  type MemberList,
  type MembersCommand,
  type PublicMember,
} from '@parkett/schema';
import type { ControlState } from './state.js';

/** A page ends with the member that brings it to this many users. */
const USERS_PER_PAGE = 200;

function describe({ participants, users }: ControlState, member: Readonly<Member>): PublicMember {
  const { id, name, lei, clearer, bestExecutor, selfMatchPrevention } = member;
  return {
    id,
    ...definedOnly({ name, lei }),
    clearer,
    ...(bestExecutor !== null && { bestExecutor }),
    clients: participants.clientsOf(id),
    selfMatchPrevention,
    users: [...member.users.values()].flatMap(({ removed, ...user }) => {
      const { tokenHash, passwordHash, number } = users.find(id, user.id)!;
      return removed
        ? []
        : { ...user, hasToken: tokenHash !== null, ...(passwordHash && { etiId: number }) };
    }),
  };
}

function pageOf(state: ControlState, members: Readonly<Member>[]): MemberList {
  const page: MemberList = { event: 'members', members: [] };
  let users = 0;
  for (const member of members) {
    if (users >= USERS_PER_PAGE) {
      return { ...page, next: page.members.at(-1)!.id };
    }
    page.members.push(describe(state, member));
    users += member.users.size;
  }
  return page;
}

/** The answer to `members`. A member's administrator gets only its own member. */
export function listMembers(
  state: ControlState,
  actor: Actor,
  { id = actor.member || undefined, after }: MembersCommand,
): AddressedEvent | Rejection {
  const { participants } = state;
  for (const named of [id, after].filter((name) => name !== undefined)) {
    const rejection = checkOwnMember(actor, named);
    if (rejection || !participants.member(named)) {
      return rejection ?? unknownMember(named);
    }
  }
  const members = id === undefined ? [...participants.all()] : [participants.member(id)!];
  const rest = members.slice(members.findIndex((member) => member.id === after) + 1);
  return { event: 'addressed', body: pageOf(state, rest), to: [], askerOnly: true };
}
