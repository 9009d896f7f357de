import { encodeCommand, type Command, type RequestId } from '@parkett/protocol';

/** Who is logged on. The operator has no member. */
export interface Party {
  session: number;
  /** Rises with each logon in the venue. A command counts only while its epoch is live. */
  epoch: number;
  member: string | null;
  user: string;
}

/** A command as a gateway stores it. It is an array because nearly all of a log is these. */
export type CommandItem = [
  epoch: number,
  requestId: RequestId | null,
  /** The member that the operator acts for. */
  actingFor: string | null,
  command: unknown[],
];

export type PartitionItem =
  | CommandItem
  /** A command that the control machine has checked. With `answer` off, it answers for it. */
  | { kind: 'relayed'; party: Party; item: CommandItem; answer: boolean }
  | { kind: 'logon'; party: Party }
  | { kind: 'logoff'; epochs: number[] }
  | { kind: 'restate'; epoch: number }
  | { kind: 'drop-member'; member: string }
  | { kind: 'secret'; day: string; secret: string };

export function commandItem(
  epoch: number,
  requestId: RequestId | null,
  actingFor: string | null,
  command: Command,
): CommandItem {
  return [epoch, requestId, actingFor, encodeCommand(command)];
}

export const NO_SESSION = 0;
export const NO_ANSWER = -1;

/** The events of one cause: a session's command, or with `NO_SESSION` a timer or a logoff. */
export type EventRecord = [
  timeMs: number,
  session: number,
  requestId: RequestId | null,
  /** Which of the events is the direct answer. */
  answer: number,
  events: unknown[][],
];
