import {
  encodeCommand,
  type Actor,
  type Command,
  type EventNews,
  type MarketNews,
  type MarketQuestion,
  type RequestId,
} from '@parkett/schema';
import type { ClaimItem } from './keys/request-keys.js';
import type { ConfirmItem } from './mail/mail.js';

// What the logs of the partitions and the desks hold, and what their machines put out.

/** Who is logged on. The operator has no member. */
export interface Party {
  session: number;
  /** Rises with each logon in the venue. A command counts only while its epoch is live. */
  epoch: number;
  member: string | null;
  user: string;
}

/** Whom the operator acts for: a member's first user, or another of its users. */
export type ActingFor = string | [member: string, user: string] | null;

/** A command as a gateway stores it. It is an array because nearly all of a log is these. */
export type CommandItem = [
  epoch: number,
  requestId: RequestId | null,
  actingFor: ActingFor,
  command: unknown[],
];

/** The session and request of the command that led to something. */
export type Cause = [session: number, requestId: RequestId | null];

export const NO_SESSION = 0;
export const NO_CAUSE: Cause = [NO_SESSION, null];

type CommonItem =
  | CommandItem
  | ConfirmItem
  /** A command that the control machine has checked. With `answer` off, another answers for it. */
  | { kind: 'relayed'; party: Party; item: CommandItem; answer: boolean }
  | { kind: 'logon'; party: Party }
  | { kind: 'logoff'; epochs: number[] }
  | { kind: 'restate'; epoch: number }
  | { kind: 'drop-member'; member: string }
  | { kind: 'secret'; day: string; secret: string };

export type PartitionItem =
  | CommonItem
  | { kind: 'news'; news: EventNews; cause: Cause }
  | ClaimItem
  /** `index` is the question's place among those that the desk waits for. */
  | { kind: 'question'; from: string; index: number; cause: Cause; question: MarketQuestion };

export type DeskItem =
  | CommonItem
  | { kind: 'reply'; index: number; reply: unknown }
  | { kind: 'news'; news: MarketNews; cause: Cause }
  | { kind: 'located'; instrument: string; log: string };

export function commandItem(
  epoch: number,
  requestId: RequestId | null,
  actingFor: ActingFor,
  command: Command,
): CommandItem {
  return [epoch, requestId, actingFor, encodeCommand(command)];
}

/** What the operator enters for a member belongs to no session, and so outlives the connection. */
export function actorOf(party: Party, actingFor: ActingFor): Actor {
  if (party.member !== null) {
    return party as Actor;
  }
  if (Array.isArray(actingFor)) {
    return { member: actingFor[0], user: actingFor[1], session: NO_SESSION };
  }
  return { member: actingFor ?? '', user: actingFor ?? '', session: NO_SESSION };
}

export const NO_ANSWER = -1;

/** The events of one cause at one time. Those of a timer or a logoff have `NO_CAUSE`. */
export type EventRecord = [
  timeMs: number,
  ...cause: Cause,
  /** Which of the events is the direct answer. */
  answer: number,
  events: unknown[][],
];

/** Places in an `EventRecord`. */
export const TIME = 0;
export const ANSWER = 3;
export const EVENTS = 4;
