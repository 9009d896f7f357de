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

export type ControlQuery = MembersCommand | SharesCommand;

/** `sync` is not among them: it is a mark in every log. */
export function isControlQuery(command: { op: string }): command is ControlQuery {
  return command.op === 'members' || command.op === 'shares';
}

/** Any replica of the control log can answer these, and each gateway has one. */
export function answerControlQuery(
  state: ControlState,
  actor: Actor,
  command: ControlQuery,
): AddressedEvent | Rejection {
  return command.op === 'members'
    ? listMembers(state, actor, command)
    : showShares(state, actor, command);
}
