import type { Clock } from '@parkett/log';
import { DemoTokens, hashToken } from '@parkett/reference';
import { LOGOFF_REASONS } from '@parkett/schema';
import { FailedLogons } from '@parkett/service';
import type { ControlLink } from '../links/control-link.js';

/** Whose token it is. The operator has no member. */
export interface Caller {
  member: string | null;
  user: string;
  tokenHash: string;
}

export interface Stranger {
  reason: 'bad-token' | 'too-many-failures';
  message: string;
}

/** Tells whose a token or a password is, and counts each address's failures. */
export class Callers {
  demoTokens = new DemoTokens();
  private readonly failedLogons: FailedLogons;

  constructor(
    private readonly control: ControlLink,
    maxFailures: number,
    clock: Clock,
  ) {
    this.failedLogons = new FailedLogons(maxFailures, () => clock.nowMs());
  }

  /**
   * A good token always passes, so a stranger can't lock out a member at the same address. An
   * address that fails too often only loses the second look, which is what costs the venue work.
   */
  authenticate(token: string, address = ''): Promise<Caller | Stranger> {
    return this.identify(hashToken(token), address);
  }

  /** The same for the hash of a token or a password. */
  async identify(hash: string, address: string): Promise<Caller | Stranger> {
    const { users } = this.control.state;
    const demoUser = users.withToken(hash) ? undefined : this.demoTokens.userOf(hash, users);
    let user = demoUser ?? users.withToken(hash);
    if (user === undefined) {
      const tooMany = this.checkFailures(address);
      if (tooMany) return tooMany;
      this.noteFailure(address);
      // Another gateway may have issued it a moment ago.
      await this.control.catchUp();
      user = this.control.state.users.withToken(hash);
    }
    return user === undefined
      ? { reason: 'bad-token', message: LOGOFF_REASONS['bad-token'].meaning }
      : { member: user.member, user: user.id, tokenHash: demoUser?.tokenHash ?? hash };
  }

  checkFailures(address: string): Stranger | undefined {
    const seconds = this.failedLogons.waitSeconds(address);
    if (seconds === 0) return undefined;
    const message =
      `the token is unknown, and this address has had ${this.failedLogons.perMinute} ` +
      `failed logons in a minute; use a valid token, or wait ${seconds} s`;
    return { reason: 'too-many-failures', message };
  }

  noteFailure(address: string): void {
    this.failedLogons.note(address);
  }
}
