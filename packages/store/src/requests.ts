/** The broker subjects on which one process asks something of another. */
export const REQUESTS = {
  /** `{ matchers }`. The supervisor answers with the local matchers' ids, once the others are gone. */
  scale: 'supervisor.scale',
  /** `{ frames }`. Post-trade tells whether it has recorded each trading log up to that frame. */
  recorded: 'post-trade.recorded',
  /** A `RecordQuestion`, which post-trade answers from the trade record. */
  query: 'post-trade.query',
  /** Post-trade replays the logs, which would hold up trading in a gateway. */
  verify: 'post-trade.verify',
} as const;
