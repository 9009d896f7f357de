import { Participants } from '@parkett/access';
import {
  Rejection,
  TRADING_ROLES,
  type InstrumentCommand,
  type MemberCommand,
  type Target,
} from '@parkett/schema';

/** The `member` of the operator when it acts for itself. It sees everything. */
export const OPERATOR = '';

export interface Trader {
  readonly member: string;
  readonly user: string;
}

export type DirectoryChunk =
  ['member', MemberCommand] | ['instrument', InstrumentCommand] | ['stop', string];

function keyOf({ member, unit, user }: Target): string {
  return JSON.stringify([member, unit, user]);
}

/** What a desk knows of the venue: its members, its instruments, and who is stopped. */
export class Directory {
  readonly participants = new Participants();
  readonly instruments = new Map<string, InstrumentCommand>();
  private readonly stops = new Set<string>();

  definitionOf(instrument: string): InstrumentCommand {
    const definition = this.instruments.get(instrument);
    if (definition) return definition;
    throw new Rejection('unknown-instrument', `no instrument has the id ${instrument}`);
  }

  checkMember(member: string | undefined): void {
    if (member === undefined || this.participants.member(member)) return;
    throw new Rejection('unknown-member', `no member has the id ${member}`);
  }

  setStopped(target: Target, stopped: boolean): void {
    if (stopped) this.stops.add(keyOf(target));
    else this.stops.delete(keyOf(target));
  }

  isStopped({ member, user }: Trader): boolean {
    if (this.stops.size === 0) return false;
    const unit = this.participants.user(member, user).businessUnit;
    const targets = [{ member }, { member, unit }, { member, user }];
    return targets.some((target) => this.stops.has(keyOf(target)));
  }

  checkNotStopped(trader: Trader): void {
    if (!this.isStopped(trader)) return;
    throw new Rejection(
      'stopped',
      `the kill switch has stopped ${trader.user} of ${trader.member}`,
    );
  }

  mayTrade(trader: Trader): boolean {
    const user = this.participants.find(trader.member, trader.user);
    return user !== undefined && TRADING_ROLES.includes(user.role) && !this.isStopped(trader);
  }

  *snapshot(): Iterable<DirectoryChunk> {
    for (const member of this.participants.snapshot()) yield ['member', member];
    for (const definition of this.instruments.values()) yield ['instrument', definition];
    for (const key of this.stops) yield ['stop', key];
  }

  restore([kind, value]: DirectoryChunk): void {
    if (kind === 'member') this.participants.update(value);
    else if (kind === 'instrument') this.instruments.set(value.instrument, value);
    else this.stops.add(value);
  }
}
