import {
  isEntry,
  NO_SESSION,
  plainCommand,
  traitsOf,
  type Actor,
  type Command,
  type EventNews,
  type MarketNews,
  type MarketQuestion,
  type PlainCommand,
  type RequestId,
  type Restoration,
  type StoredNames,
} from '@parkett/schema';
import type { HandoverItem } from './handover-items.js';
import type { ConfirmItem } from './outbox/outboxes.js';

// What the logs of the partitions and the desks hold, beside the fixed records of orders.

/** Who is logged on. The operator has no member. */
export interface Party {
  session: number;
  /** Rises with each logon in the venue. A command counts only while its epoch is live. */
  epoch: number;
  member: string | null;
  user: string;
}

/** A session's number holds its user's number in the low bits, which sets this bound. */
export const MAX_USERS = 2 ** 20;

/**
 * Whom the operator acts for: a member's first user, or another of its users. In a member's own
 * session it is another user who has logged on to it, as ETI allows.
 */
export type ActingFor = string | [member: string, user: string] | null;

/** A command that has no fixed record. */
export type CommandItem = [
  epoch: number,
  requestId: RequestId | null,
  actingFor: ActingFor,
  command: PlainCommand,
];

/** The session and request of the command that led to something. */
export type Cause = [session: number, requestId: RequestId | null];

export { NO_SESSION };
export const NO_CAUSE: Cause = [NO_SESSION, null];

export interface ClaimItem {
  kind: 'claim';
  /** Its `requestId` holds the key. */
  cause: Cause;
}

type CommonItem =
  | CommandItem
  | ConfirmItem
  /** A command that the control machine has checked. With `answer` off, another answers for it. */
  | { kind: 'relayed'; party: Party; item: CommandItem; answer: boolean; dropped?: string[] }
  /** New numbers, which come before any other item that uses them. A repeat does no harm. */
  | { kind: 'names'; names: StoredNames }
  | { kind: 'logon'; party: Party }
  | { kind: 'logoff'; epochs: number[] }
  /** With `asSpecialist`, the books of the member's instruments take the place of its own orders. */
  | { kind: 'restate'; epoch: number; asSpecialist?: true }
  | { kind: 'drop-member'; member: string }
  | { kind: 'secret'; day: string; secret: string }
  | ({ kind: 'restored' } & Restoration);

export type PartitionItem =
  | CommonItem
  | { kind: 'news'; news: EventNews; cause: Cause }
  | ClaimItem
  | HandoverItem
  /** `index` is the question's place among those of its `job`, which format 1 did not number. */
  | {
      kind: 'question';
      from: string;
      job?: number;
      index: number;
      cause: Cause;
      question: MarketQuestion;
    };

export type DeskItem =
  | CommonItem
  | { kind: 'reply'; job?: number | undefined; index: number; reply: unknown }
  /** Another desk wants a reply once all that it has sent before has been heard. */
  | { kind: 'receipt'; from: string; job: number; index: number }
  /** The leader's notice that these logs have had no leader for some time. */
  | { kind: 'absent'; logs: string[] }
  | { kind: 'news'; news: MarketNews; cause: Cause }
  | { kind: 'located'; instrument: string; log: string }
  | { kind: 'partitions'; count: number };

/** Changes nothing. It gives a sender a batch to wait for. */
export const MARK_ITEM: CommonItem = { kind: 'names', names: { instruments: [], users: [] } };

export function commandItem(
  epoch: number,
  requestId: RequestId | null,
  actingFor: ActingFor,
  command: Command,
): CommandItem {
  return [epoch, requestId, actingFor, plainCommand(command)];
}

/** An order that the operator enters is on record by its own events, and a `sync` does nothing. */
export function isOperatorAction(party: Party, command: Command): boolean {
  return party.member === null && !isEntry(command) && !traitsOf(command.op).query;
}

/** What the operator enters for a member belongs to no session, and so outlives the connection. */
export function actorOf(party: Party, actingFor: ActingFor): Actor {
  if (party.member !== null) {
    return (Array.isArray(actingFor) ? { ...party, user: actingFor[1] } : party) as Actor;
  }
  if (Array.isArray(actingFor)) {
    return { member: actingFor[0], user: actingFor[1], session: NO_SESSION };
  }
  return { member: actingFor ?? '', user: actingFor ?? '', session: NO_SESSION };
}
