import { checkOwnMember, unknownMember } from '@parkett/access';
import {
  Rejection,
  type Actor,
  type AddressedEvent,
  type MembersCommand,
  type SharesCommand,
} from '@parkett/schema';
import { listMembers } from './member-list.js';
import type { ControlState } from './state.js';

export function showShares(
  { participants, shares }: ControlState,
  actor: Actor,
  { id = actor.member || undefined }: Pick<SharesCommand, 'id'>,
): AddressedEvent | Rejection {
  if (id !== undefined) {
    const rejection = checkOwnMember(actor, id);
    if (rejection || !participants.member(id)) return rejection ?? unknownMember(id);
  }
  const body = {
    event: 'shares',
    ...(id !== undefined && { member: id }),
    ...shares.of(id),
  } as const;
  return { event: 'addressed', body, to: [], askerOnly: true };
}

function listOperators({ users }: ControlState): AddressedEvent {
  const operators = [...users.operators.values()].map(({ id, tokenHash }) => ({
    id,
    hasToken: tokenHash !== null,
  }));
  return { event: 'addressed', body: { event: 'operators', operators }, to: [], askerOnly: true };
}

export type ControlQuery = MembersCommand | SharesCommand | { readonly op: 'operators' };

/** `sync` is not among them: it is a mark in every log. */
export function isControlQuery(command: { op: string }): command is ControlQuery {
  return command.op === 'members' || command.op === 'shares' || command.op === 'operators';
}

/** Any replica of the control log can answer these, and each gateway has one. */
export function answerControlQuery(
  state: ControlState,
  actor: Actor,
  command: ControlQuery,
): AddressedEvent | Rejection {
  if (command.op === 'operators') return listOperators(state);
  return command.op === 'members'
    ? listMembers(state, actor, command)
    : showShares(state, actor, command);
}
