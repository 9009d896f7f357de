import type { LogoffReason } from '@parkett/schema';

export type ClientErrorCode =
  | LogoffReason
  /** No gateway could be reached in time. */
  | 'unreachable'
  /** The gateway's certificate is not one that the client trusts. */
  | 'untrusted'
  /** The command was sent, and nobody can tell any more whether it took effect. */
  | 'outcome-unknown'
  /** The command never left this process. */
  | 'not-sent'
  | 'bad-option'
  /** The consumer of `reports()` fell too far behind. */
  | 'slow-consumer';

export class ClientError extends Error {
  override readonly name = 'ClientError';

  constructor(
    readonly code: ClientErrorCode,
    message: string,
  ) {
    super(message);
  }
}
