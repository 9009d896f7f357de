import type { RejectReason } from './reasons.js';

export type { RejectReason };

/** Why a command is rejected. Not an `Error`: rejections are routine, and need no stack trace. */
export class Rejection {
  constructor(
    readonly reason: RejectReason,
    readonly message: string,
  ) {}

  /** Whether the input was no command at all, as opposed to a command that breaks a rule. */
  get malformed(): boolean {
    return this.reason === 'malformed';
  }
}
