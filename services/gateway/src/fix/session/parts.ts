import type { LogoffReason } from '@parkett/schema';
import type { Application } from '../application.js';
import type { Head } from '../store/batch.js';
import type { Journal } from '../store/journal.js';
import type { OrderStore } from '../store/order-store.js';
import type { Standing } from '../store/standing.js';
import type { Message } from '../wire/message.js';
import type { Lifetime } from './lifetime.js';
import type { Line } from './line.js';
import type { Outbox } from './outbox.js';

/** What the acceptor hands to a session. */
export interface Start {
  name: string;
  user: string;
  line: Line;
  logon: Message;
  journal: Journal;
  orders: OrderStore;
  /** Undefined at the session's first logon. */
  head: Head | undefined;
  /** Ends a connection whose Logon has not been answered. */
  refuse(reason: LogoffReason, text: string): void;
}

/** What a session's two sides, the member's and the venue's, both work with. */
export interface Parts {
  readonly start: Start;
  readonly lifetime: Lifetime;
  readonly standing: Standing;
  readonly outbox: Outbox;
  readonly application: Application;
  nowMs(): number;
  answerLogon(logon: Message, resets: boolean): void;
  /** Takes over where the venue stands in each log. Tells whether any cursor has moved. */
  advanceCursors(nowMs: number): boolean;
}
