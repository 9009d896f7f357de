import type { Party } from '@parkett/machine';
import type { Market, Sender } from '@parkett/market';
import { NO_NUMBER, NO_SESSION, type Actor, type Names } from '@parkett/schema';

/** Who gives the command in a record. Each is looked up once. */
export class Senders {
  private readonly byEpoch = new Map<number, Sender>();
  /** For each epoch, the other users that it has acted for, by their numbers. */
  private readonly actedFor = new Map<number, Map<number, Sender>>();

  constructor(
    private readonly parties: ReadonlyMap<number, Party>,
    private readonly names: Names,
    private readonly market: Market,
  ) {}

  /** Undefined if it acts for a user who has no number here yet. */
  of(party: Party, actingFor: number): Sender | undefined {
    if (party.member === null || actingFor !== NO_NUMBER)
      return this.actedFor.get(party.epoch)?.get(actingFor) ?? this.actFor(party, actingFor);
    let sender = this.byEpoch.get(party.epoch);
    if (sender === undefined) {
      sender = this.market.senderOf(party as Actor, party.session);
      this.byEpoch.set(party.epoch, sender);
    }
    return sender;
  }

  /** Undefined also if the epoch has ended. */
  find(epoch: number, actingFor: number): Sender | undefined {
    const sender = this.byEpoch.get(epoch);
    if (sender !== undefined && actingFor === NO_NUMBER) return sender;
    const party = this.parties.get(epoch);
    return party && this.of(party, actingFor);
  }

  forget(epoch: number): void {
    this.byEpoch.delete(epoch);
    this.actedFor.delete(epoch);
  }

  private actFor({ epoch, session, member: own }: Party, number: number): Sender | undefined {
    const named = this.names.user(number);
    if (named === undefined || named.member !== (own ?? named.member)) return undefined;
    const { member, user } = named;
    const sender = this.market.senderOf(
      { member, user, session: own === null ? NO_SESSION : session },
      session,
    );
    this.actedFor.set(epoch, (this.actedFor.get(epoch) ?? new Map()).set(number, sender));
    return sender;
  }
}
