import type { Market, Sender } from '@parkett/market';
import { CANCEL_AT, NO_SESSION, type Names, type RecordReader } from '@parkett/schema';
import type { Party } from '../items.js';

/** Who gives the command in a record. Each is looked up once. */
export class Senders {
  private readonly byEpoch = new Map<number, Sender>();
  /** The users for whom the operator has acted, by their numbers. */
  private readonly actedFor = new Map<number, Sender>();
  private lastEpoch = 0;
  private last: Sender | undefined = undefined;

  constructor(
    private readonly parties: ReadonlyMap<number, Party>,
    private readonly names: Names,
    private readonly market: Market,
  ) {}

  /** Undefined if the operator names a user who has no number here yet. */
  of(party: Party, actingFor: number): Sender | undefined {
    if (party.member === null) return this.actedFor.get(actingFor) ?? this.actFor(actingFor);
    let sender = this.byEpoch.get(party.epoch);
    if (sender === undefined) {
      sender = this.market.senderOf({ ...party, member: party.member });
      this.byEpoch.set(party.epoch, sender);
    }
    return sender;
  }

  /** Undefined also if the record is cut short, or its epoch has ended. */
  ofRecord({ view, at, end }: RecordReader): Sender | undefined {
    if (end - at < CANCEL_AT.end || view.getInt32(at + CANCEL_AT.epoch + 4, true) !== 0)
      return undefined;
    const epoch = view.getUint32(at + CANCEL_AT.epoch, true);
    if (epoch === this.lastEpoch) return this.last;
    const sender = this.byEpoch.get(epoch);
    if (sender === undefined) {
      const party = this.parties.get(epoch);
      return party && this.of(party, view.getUint32(at + CANCEL_AT.actingFor, true));
    }
    this.lastEpoch = epoch;
    return (this.last = sender);
  }

  forget(epoch: number): void {
    this.byEpoch.delete(epoch);
    this.lastEpoch = 0;
    this.last = undefined;
  }

  private actFor(number: number): Sender | undefined {
    const named = this.names.user(number);
    const sender = named && this.market.senderOf({ ...named, session: NO_SESSION });
    if (sender) this.actedFor.set(number, sender);
    return sender;
  }
}
