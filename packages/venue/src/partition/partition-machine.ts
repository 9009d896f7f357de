import type { Machine } from '@parkett/log';
import { Market, type Actor } from '@parkett/market';
import {
  decodeCommand,
  encodeEvent,
  type Command,
  type MarketEvent,
  type RequestId,
} from '@parkett/protocol';
import {
  NO_ANSWER,
  NO_SESSION,
  type CommandItem,
  type EventRecord,
  type PartitionItem,
  type Party,
} from './items.js';

/** The first event of these is their answer. The others are answered by `done`, or `rejected`. */
const ANSWERED_FIRST = new Set<Command['op']>(['order', 'modify', 'cancel', 'quote', 'book']);

const TIME = 0;
const ANSWER = 3;
const EVENTS = 4;

/** A partition's market, with the sessions that may use it and the causes of its events. */
export class PartitionMachine implements Machine {
  private readonly market = new Market((event) => this.emit(event));
  private parties: Map<number, Party> = new Map();
  private partiesRestored = false;
  private records: EventRecord[] = [];
  private record: EventRecord | undefined;
  private rejected = false;

  advance(timeMs: number): void {
    this.record = undefined;
    this.market.advance(timeMs);
  }

  apply(stored: unknown): void {
    const item = stored as PartitionItem;
    this.record = undefined;
    if (Array.isArray(item)) {
      // A command of an ended epoch is dropped: its sender has been told that it never happened.
      const party = this.parties.get(item[0]);
      if (party !== undefined) {
        this.execute(party, item, true);
      }
      return;
    }
    switch (item.kind) {
      case 'relayed':
        return this.execute(item.party, item.item, item.answer);
      case 'logon':
        this.parties.set(item.party.epoch, item.party);
        return;
      case 'logoff':
        return item.epochs.forEach((epoch) => this.logOff(epoch));
      case 'restate':
        return this.restate(item.epoch);
      case 'drop-member':
        return this.market.dropMember(item.member);
      case 'secret':
        return this.market.setSecret(item.secret);
    }
  }

  takeRecords(): EventRecord[] {
    const records = this.records;
    this.records = [];
    return records;
  }

  nextTimerMs(): number | undefined {
    return this.market.nextTimerMs();
  }

  *snapshot(): Iterable<unknown> {
    yield [...this.parties.values()];
    yield* this.market.snapshot();
  }

  restore(chunk: unknown): void {
    if (this.partiesRestored) {
      this.market.restore(chunk);
    } else {
      this.parties = new Map((chunk as Party[]).map((party) => [party.epoch, party]));
      this.partiesRestored = true;
    }
  }

  private execute(party: Party, item: CommandItem, answer: boolean): void {
    const [, requestId, actingFor, stored] = item;
    const command = decodeCommand(stored);
    const record = this.open(party.session, requestId);
    this.rejected = false;
    this.market.apply(actorOf(party, actingFor), command);
    if (!answer) {
      return;
    }
    if (this.rejected || ANSWERED_FIRST.has(command.op)) {
      record[ANSWER] = 0;
    } else {
      record[ANSWER] = record[EVENTS].length;
      const instrument = 'instrument' in command ? command.instrument : undefined;
      this.emit({ event: 'done', op: command.op, instrument });
    }
  }

  private logOff(epoch: number): void {
    const party = this.parties.get(epoch);
    this.parties.delete(epoch);
    if (party?.member) {
      this.market.endSession(party.session, party.member);
    }
  }

  private restate(epoch: number): void {
    const party = this.parties.get(epoch);
    if (party?.member) {
      this.open(party.session, null);
      this.market.restate(party.member, party.session);
    }
  }

  private open(session: number, requestId: RequestId | null): EventRecord {
    this.record = [this.market.nowMs, session, requestId, NO_ANSWER, []];
    this.records.push(this.record);
    return this.record;
  }

  private emit(event: MarketEvent): void {
    const current = this.record;
    // Timers fire at their own times, so each time needs a record of its own.
    const record =
      current && current[TIME] === this.market.nowMs ? current : this.open(NO_SESSION, null);
    if (record[EVENTS].push(encodeEvent(event)) === 1) {
      this.rejected = event.event === 'rejected';
    }
  }
}

/** What the operator enters for a member belongs to no session, and so outlives the connection. */
function actorOf(party: Party, actingFor: string | null): Actor {
  if (party.member !== null) {
    return party as Actor;
  }
  return { member: actingFor ?? '', user: actingFor ?? '', session: NO_SESSION };
}
