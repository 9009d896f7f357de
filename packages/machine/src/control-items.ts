import type { LogoffReason, MarketEvent, Restoration } from '@parkett/schema';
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

export type ControlItem =
  | LogonItem
  | { kind: 'logoff'; epoch: number }
  /** A `token` command comes with the hash of the token that the gateway made for it. */
  | { kind: 'command'; item: CommandItem; tokenHash: string | null }
  // These travel in notices, so a repeat or a late copy must do no harm.
  | { kind: 'gateway-lost'; gateway: string; upToEpoch: number }
  | ConfirmItem
  | { kind: 'secret'; day: string; secret: string }
  | ({ kind: 'restored' } & Restoration)
  | { kind: 'operator-token'; tokenHash: string };

/** The batches of the control machine that must have been applied before an answer is given. */
export type Awaited = Sequences;

export type ControlRecord =
  | { kind: 'logged-on'; gateway: string; ticket: number; party: Party; awaited: Awaited }
  | { kind: 'logon-refused'; gateway: string; ticket: number; reason: LogoffReason }
  | { kind: 'logged-off'; epoch: number; reason: LogoffReason }
  /** `answer` is null if a partition gives the answer. */
  | { kind: 'result'; epoch: number; timeMs: number; answer: MarketEvent | null; awaited: Awaited };
