import type { Party } from '@parkett/machine';
import type { Market, Sender } from '@parkett/market';
import { NO_SESSION, type Actor, type Names } from '@parkett/schema';

/** Who gives the command in a record. Each is looked up once. */
export class Senders {
  private readonly byEpoch = new Map<number, Sender>();
  /** For each epoch of the operator, the users that it has acted for, by their numbers. */
  private readonly actedFor = new Map<number, Map<number, Sender>>();

  constructor(
    private readonly parties: ReadonlyMap<number, Party>,
    private readonly names: Names,
    private readonly market: Market,
  ) {}

  /** Undefined if the operator names a user who has no number here yet. */
  of(party: Party, actingFor: number): Sender | undefined {
    if (party.member === null)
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
    if (sender !== undefined) return sender;
    const party = this.parties.get(epoch);
    return party && this.of(party, actingFor);
  }

  forget(epoch: number): void {
    this.byEpoch.delete(epoch);
    this.actedFor.delete(epoch);
  }

  private actFor({ epoch, session }: Party, number: number): Sender | undefined {
    const named = this.names.user(number);
    if (named === undefined) return undefined;
    const { member, user } = named;
    const sender = this.market.senderOf({ member, user, session: NO_SESSION }, session);
    this.actedFor.set(epoch, (this.actedFor.get(epoch) ?? new Map()).set(number, sender));
    return sender;
  }
}
