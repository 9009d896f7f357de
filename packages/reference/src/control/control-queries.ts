import { checkOwnMember, unknownMember } from '@parkett/access';
import {
  Rejection,
  type Actor,
  type AddressedEvent,
  type InstrumentsCommand,
  type MembersCommand,
  type SharesCommand,
} from '@parkett/schema';
import { listMembers } from './member-list.js';
import type { ControlState } from './state.js';

const INSTRUMENTS_PER_PAGE = 500;
/** `sync` is not among them: it is a mark in every log. */
const QUERIES = new Set(['instruments', 'members', 'shares', 'operators']);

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

function listInstruments(
  { listings, names }: ControlState,
  { after }: InstrumentsCommand,
): AddressedEvent | Rejection {
  const from = after === undefined ? 0 : names.instrumentNumber(after);
  if (from === 0 && after !== undefined) {
    return new Rejection('invalid-page', 'after must be the `next` of a page of instruments');
  }
  const length = Math.min(INSTRUMENTS_PER_PAGE, names.highestInstrument - from);
  const page = Array.from({ length }, (_, index) =>
    listings.find(names.instrument(from + index + 1)!)!,
  );
  const instruments = page.flatMap(({ quotation: _quotation, definition, isDelisted, ...shown }) =>
    isDelisted ? [] : { ...shown, ...(definition?.legs && { legs: [...definition.legs] }) },
  );
  const next = from + length < names.highestInstrument && { next: page.at(-1)!.id };
  const body = { event: 'instruments', instruments, ...next } as const;
  return { event: 'addressed', body, to: [], askerOnly: true };
}

export type ControlQuery =
  InstrumentsCommand | MembersCommand | SharesCommand | { readonly op: 'operators' };

export function isControlQuery(command: { op: string }): command is ControlQuery {
  return QUERIES.has(command.op);
}

/** Any replica of the control log can answer these, and each gateway has one. */
export function answerControlQuery(
  state: ControlState,
  actor: Actor,
  command: ControlQuery,
): AddressedEvent | Rejection {
  if (command.op === 'operators') return listOperators(state);
  if (command.op === 'instruments') return listInstruments(state, command);
  return command.op === 'members'
    ? listMembers(state, actor, command)
    : showShares(state, actor, command);
}
