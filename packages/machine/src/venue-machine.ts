import type { Machine } from '@parkett/log';
import type { Outboxes } from './outbox/outboxes.js';
import type { Query, QueryOutcome } from './queries.js';

export interface VenueMachine extends Machine {
  readonly outboxes: Outboxes;
  /** False if the query must wait for an entry that finishes some work. */
  canAnswer?(query: Query): boolean;
  /** Between entries only. It changes nothing, and its records hold until the machine's next call. */
  query?(query: Query): QueryOutcome;
}
