import { refuseShare } from '@parkett/access';
import type { ControlRecord } from '@parkett/machine';
import { logOfCursor, type Logon, type Rejection } from '@parkett/schema';
import { Account } from '../shares/account.js';
import { COSTS } from '../shares/work.js';
import type { Caller, Stranger } from './callers.js';
import type { Gateway } from './gateway.js';
import type { Peer } from './peer.js';
import { Session } from './session.js';

type Verdict = Extract<ControlRecord, { ticket: number }>;

/** Takes each logon to the control log, and its verdict back to the session. */
export class Logons {
  private lastTicket = 0;
  private readonly loggingOn = new Map<number, { session: Session; onTaken(): void }>();

  constructor(
    private readonly gateway: Gateway,
    private readonly incarnation: string,
  ) {}

  get waiting(): Session[] {
    return [...this.loggingOn.values()].map(({ session }) => session);
  }

  begin(peer: Peer, logon: Logon, identify: () => Promise<Caller | Stranger>): Session {
    const session = new Session(this.gateway, peer, logon);
    void this.requestLogon(session, logon, identify);
    return session;
  }

  /** Every gateway hears those of all. */
  onVerdict(record: Verdict): void {
    if (record.gateway !== this.incarnation) return;
    const { session, onTaken } = this.loggingOn.get(record.ticket)!;
    onTaken();
    this.loggingOn.delete(record.ticket);
    if (record.kind === 'logged-on') session.begin(record.party, record.awaited);
    else session.peer.close(record.reason);
  }

  /** An unknown token never reaches the log, so strangers can't fill it. */
  private async requestLogon(
    session: Session,
    logon: Logon,
    identify: () => Promise<Caller | Stranger>,
  ): Promise<void> {
    if (!this.gateway.open) {
      return session.peer.close('unavailable');
    }
    // It could not tell what became of the session's commands in another partition.
    if (logon.cursors?.some((cursor) => !this.gateway.serves(logOfCursor(cursor)))) {
      const message = `this gateway serves only the partitions ${this.gateway.onlyPartitions}, and the session has cursors of others`;
      return session.peer.close('bad-logon', message);
    }
    const caller = await identify();
    if ('reason' in caller) {
      return session.peer.close(caller.reason, caller.message);
    }
    const { member, tokenHash } = caller;
    const account = this.gateway.accountOf(member);
    const tooMany = this.checkSessions(account, logon);
    if (tooMany) {
      return session.peer.close('too-many-sessions', tooMany.message);
    }
    account.loggingOn++;
    account.work.charge(COSTS.logon);
    const slot = await account.slots.logons.take();
    const onTaken = (): void => (account.loggingOn--, slot());
    const ticket = ++this.lastTicket;
    const gateway = this.incarnation;
    this.loggingOn.set(ticket, { session, onTaken });
    const { session: resumed = null, attempt = null } = logon;
    this.gateway.control.add({
      kind: 'logon',
      gateway,
      ticket,
      tokenHash,
      session: resumed,
      attempt,
    });
  }

  /** A session that takes the place of its own last connection is not one more. */
  private checkSessions(
    { member, shares, loggingOn }: Account,
    { session }: Logon,
  ): Rejection | undefined {
    const { sessions } = this.gateway.control.state;
    if (member === null) return undefined;
    const count = sessions.countOf(member) + loggingOn;
    if (count < shares.sessions) return undefined;
    const replaces =
      count < 2 * shares.sessions && sessions.all().some(({ party }) => party.session === session);
    return replaces ? undefined : refuseShare(member, 'sessions', `it may have ${shares.sessions}`);
  }
}
