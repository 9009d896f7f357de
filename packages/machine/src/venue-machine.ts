import type { Machine } from '@parkett/log';
import type { Outboxes } from './outbox/outboxes.js';
import type { Query, QueryOutcome } from './queries.js';

export interface VenueMachine extends Machine {
  readonly outboxes: Outboxes;
  /** Between entries only. It changes nothing, and its records hold until the machine's next call. */
  query?(query: Query): QueryOutcome;
}
