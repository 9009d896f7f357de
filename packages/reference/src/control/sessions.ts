import { MAX_USERS, type LogonItem, type Party } from '@parkett/machine';
import type { User } from './users.js';

export const MAX_SESSIONS_PER_USER = 1000;

/** It is the same at each logon. No other session has it, since the first epoch is the operator's. */
export function etiSessionOf(userNumber: number): number {
  return MAX_USERS + userNumber;
}

export interface LiveSession {
  party: Party;
  gateway: string;
  attempt: number | null;
}

/** The sessions that are logged on. */
export class Sessions {
  lastEpoch = 0;
  private readonly byEpoch = new Map<number, LiveSession>();
  private readonly counts = new Map<string | null, number>();

  countOf(member: string): number {
    return this.counts.get(member) ?? 0;
  }

  get(epoch: number): LiveSession | undefined {
    return this.byEpoch.get(epoch);
  }

  all(): LiveSession[] {
    return [...this.byEpoch.values()];
  }

  of(user: User): LiveSession[] {
    return this.all().filter(({ party }) => party.session % MAX_USERS === user.number);
  }

  /** The number itself shows whose a session is, so ended sessions need not be remembered. */
  wasGivenTo(user: User, session: number): boolean {
    const firstEpoch = Math.floor(session / MAX_USERS);
    return session % MAX_USERS === user.number && firstEpoch >= 1 && firstEpoch <= this.lastEpoch;
  }

  open(user: User, { session: resumed, gateway, attempt }: LogonItem): Party {
    const epoch = ++this.lastEpoch;
    const session = resumed ?? epoch * MAX_USERS + user.number;
    const party = { session, epoch, member: user.member, user: user.id };
    this.put({ party, gateway, attempt });
    return party;
  }

  put(session: LiveSession): void {
    this.byEpoch.set(session.party.epoch, session);
    this.count(session.party, 1);
  }

  close(epoch: number): void {
    this.count(this.byEpoch.get(epoch)!.party, -1);
    this.byEpoch.delete(epoch);
  }

  private count({ member }: Party, change: number): void {
    this.counts.set(member, (this.counts.get(member) ?? 0) + change);
  }
}

/** A gateway that is silent for this long has lost its sessions. */
export const GATEWAY_TIMEOUT_MS = 3000;
