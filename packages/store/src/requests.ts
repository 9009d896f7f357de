/** The broker subjects on which one process asks something of another. */
export const REQUESTS = {
  /** `{ matchers, first }`, where `first` are the ids to remove before any other. The supervisor answers with the local matchers' ids, once the others are gone. */
  scale: 'supervisor.scale',
  /** A `RecordJob`. Post-trade starts it, and answers with a `JobTicket`. */
  job: 'post-trade.job',
  /** A `RecordQuestion`, which post-trade answers from the record. */
  query: 'post-trade.query',
  /** Post-trade replays the logs, which would hold up trading in a gateway. */
  verify: 'post-trade.verify',
} as const;
