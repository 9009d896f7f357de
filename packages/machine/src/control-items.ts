import type { LogoffReason, MarketEvent, PlainCommand, Restoration } from '@parkett/schema';
import type { CommandItem, Party } from './items.js';
import type { ConfirmItem, Sequences } from './outbox/outboxes.js';

/** A `ticket` is the gateway's number for a logon; `gateway` is its incarnation. */
export interface LogonItem {
  kind: 'logon';
  gateway: string;
  ticket: number;
  tokenHash: string;
  session: number | null;
  attempt: number | null;
}

export interface Operation {
  op: string;
}

export type ControlItem =
  | LogonItem
  | { kind: 'logoff'; epoch: number }
  /** A command that issues a token comes with the hash of the token that the gateway made for it. */
  | { kind: 'command'; item: CommandItem; tokenHash: string | null }
  /** What an operator has done to the cluster, such as a move. It is only for the record. */
  | { kind: 'operation'; operator: string; operation: Operation }
  /** The streams of the new partitions must exist. */
  | { kind: 'reshard'; partitions: number }
  | { kind: 'partition-ready'; log: string }
  | { kind: 'assign'; product: string; partition: number }
  /** That gateway has nothing more on its way for the product. */
  | { kind: 'drained'; move: number; gateway: string }
  | { kind: 'product-arrived'; move: number }
  // These travel in notices, so a repeat or a late copy must do no harm.
  | { kind: 'gateway-lost'; gateway: string; upToEpoch: number }
  | ConfirmItem
  | { kind: 'secret'; day: string; secret: string }
  | ({ kind: 'restored' } & Restoration)
  /** The first one holds. */
  | { kind: 'eti-key'; privateKey: string }
  | { kind: 'operator-token'; tokenHash: string };

/** The batches of the control machine that must have been applied before an answer is given. */
export type Awaited = Sequences;

/** For the permanent record: who has changed the venue, or has tried to. */
export interface ActionRecord {
  kind: 'action';
  timeMs: number;
  nanos: number;
  by: Pick<Party, 'member' | 'user'> & { session?: number };
  command?: PlainCommand;
  operation?: Operation;
  rejection?: { reason: string; message: string } | undefined;
}

export type ControlRecord =
  | ActionRecord
  | { kind: 'logged-on'; gateway: string; ticket: number; party: Party; awaited: Awaited }
  | { kind: 'logon-refused'; gateway: string; ticket: number; reason: LogoffReason }
  | { kind: 'logged-off'; epoch: number; reason: LogoffReason }
  /** `answer` is null if a partition gives the answer. */
  | { kind: 'result'; epoch: number; timeMs: number; answer: MarketEvent | null; awaited: Awaited };
