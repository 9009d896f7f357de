import { NO_SESSION, Rejection, type Actor } from '@parkett/schema';

/**
 * An entry's events stay in memory until it ends, and it has hundreds of commands. Were each of them
 * to do all the work that one may, the entry would end every replica, at each replay too.
 */
const MAX_EVENTS_PER_ENTRY = 500_000;
/** The gateway counts a member's work only afterwards, so this bounds what it can do until then. */
const MAX_EVENTS_PER_MEMBER = 10_000;
/** Commands with fewer events are bounded well enough by their number. */
const MIN_COUNTED_EVENTS = 20;

function overloaded(whose: string, events: number): Rejection {
  const message = `${whose} commands just before this one caused over ${events} events; send it again`;
  return new Rejection('overloaded', message);
}

const ENTRY_FULL = overloaded('the', MAX_EVENTS_PER_ENTRY);
const MEMBER_FULL = overloaded("the member's", MAX_EVENTS_PER_MEMBER);

/** Counts the events of one entry. Past a bound, costly commands are refused for the rest of it. */
export class EntryBudget {
  /** False while a log of the first release is replayed. */
  hasShares = true;
  events = 0;
  private readonly byMember = new Map<string, number>();

  get isSpent(): boolean {
    return this.events > MAX_EVENTS_PER_ENTRY;
  }

  renew(): void {
    this.events = 0;
    if (this.byMember.size > 0) this.byMember.clear();
  }

  check({ member, session }: Actor): Rejection | undefined {
    if (this.isSpent) return ENTRY_FULL;
    if (this.byMember.size === 0 || session === NO_SESSION) return undefined;
    return (this.byMember.get(member) ?? 0) > MAX_EVENTS_PER_MEMBER ? MEMBER_FULL : undefined;
  }

  spend({ member, session }: Actor, events: number): void {
    this.events += events;
    if (events < MIN_COUNTED_EVENTS || session === NO_SESSION || !this.hasShares) return;
    this.byMember.set(member, (this.byMember.get(member) ?? 0) + events);
  }
}
