import type { LogoffReason } from '@parkett/schema';
import type { Application } from '../application.js';
import type { Line } from '../outbox/line.js';
import type { FixOutbox } from '../outbox/outbox.js';
import type { Head } from '../store/batch.js';
import type { Journal } from '../store/journal.js';
import type { FixOrderStore } from '../store/order-store.js';
import type { Standing } from '../store/standing.js';
import type { Message } from '../wire/message.js';
import type { SessionLifetime } from './lifetime.js';

/** What the acceptor hands to a session. */
export interface Start {
  name: string;
  user: string;
  line: Line;
  logon: Message;
  journal: Journal;
  orders: FixOrderStore;
  /** Undefined at the session's first logon. */
  head: Head | undefined;
  /** Ends a connection whose Logon has not been answered. */
  refuse(reason: LogoffReason, text: string): void;
}

/** What a session's two sides, the member's and the venue's, both work with. */
export interface Parts {
  readonly start: Start;
  readonly lifetime: SessionLifetime;
  readonly standing: Standing;
  readonly outbox: FixOutbox;
  readonly application: Application;
  nowMs(): number;
  answerLogon(logon: Message, resets: boolean): void;
  /** Takes over where the venue stands in each log. Tells whether any cursor has moved. */
  advanceCursors(nowMs: number): boolean;
}
