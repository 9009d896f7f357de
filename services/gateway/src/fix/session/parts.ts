import type { Clock } from '@parkett/log';
import type { LogoffReason } from '@parkett/schema';
import type { Application } from '../application.js';
import type { FixSocket } from '../outbox/fix-socket.js';
import type { FixOutbox } from '../outbox/outbox.js';
import type { Head } from '../store/batch.js';
import type { Journal } from '../store/journal.js';
import type { FixOrderStore } from '../store/order-store.js';
import type { SessionProgress } from '../store/session-progress.js';
import type { Message } from '../wire/message.js';
import type { SessionLifetime } from './lifetime.js';

/** What the acceptor hands to a session. */
export interface Start {
  name: string;
  user: string;
  line: FixSocket;
  logon: Message;
  journal: Journal;
  orders: FixOrderStore;
  /** Undefined at the session's first logon. */
  head: Head | undefined;
  /** Ends a connection whose Logon has not been answered. */
  refuse(reason: LogoffReason, text: string): void;
}

/** What a session's two sides, the member's and the venue's, both work with. */
export interface SessionParts {
  readonly start: Start;
  readonly lifetime: SessionLifetime;
  readonly standing: SessionProgress;
  readonly outbox: FixOutbox;
  readonly application: Application;
  readonly clock: Clock;
  answerLogon(logon: Message, resets: boolean): void;
  /** Takes over where the venue stands in each log. Tells whether any cursor has moved. */
  advanceCursors(): boolean;
}
