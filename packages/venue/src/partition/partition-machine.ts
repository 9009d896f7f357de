import { Market } from '@parkett/market';
import {
  decodeCommand,
  encodeEvent,
  RecordWriter,
  Refusal,
  traitsOf,
  unpackAll,
  type EventNews,
  type MarketEvent,
  type MarketNews,
  type RejectReason,
  type RequestId,
} from '@parkett/schema';
import { rejection } from '../admission.js';
import {
  actorOf,
  ANSWER,
  EVENTS,
  NO_ANSWER,
  NO_SESSION,
  TIME,
  type CommandItem,
  type DeskItem,
  type EventRecord,
  type PartitionItem,
  type Party,
} from '../items.js';
import { RequestKeys } from '../keys/request-keys.js';
import { Mail, type MailingMachine, type StoredMail } from '../mail/mail.js';
import { SnapshotLayout } from '../snapshot-layout.js';

/**
 * An entry's events stay in memory until it ends, and it has hundreds of commands. Were each of them
 * to do all the work that one may, the entry would end every replica, at each replay too.
 */
const MAX_EVENTS_PER_ENTRY = 500_000;
/** Past that bound, costly commands are refused for the rest of the entry. */
const ENTRY_FULL = new Refusal(
  'overloaded',
  `the commands just before this one caused over ${MAX_EVENTS_PER_ENTRY} events; send it again`,
);

/** A partition's market, with the sessions that may use it and the causes of its events. */
export class PartitionMachine implements MailingMachine {
  /** The log's version, whose rules it follows. */
  version = 0;
  readonly mail = new Mail();
  private readonly market = new Market(
    (event) => this.emit(event),
    (desk, news) => this.tell(desk, news),
  );
  private readonly keys = new RequestKeys();
  private readonly layout = new SnapshotLayout<[Party[], StoredMail]>({
    head: () => [[...this.parties.values()], this.mail.snapshot()],
    restoreHead: ([parties, mail]) => {
      this.mail.restore(mail);
      this.parties = new Map(parties.map((party) => [party.epoch, party]));
    },
    keys: this.keys,
    body: this.market,
  });
  private parties: Map<number, Party> = new Map();
  private readonly publicOutput = new RecordWriter();
  private readonly output = new RecordWriter();
  private records: EventRecord[] = [];
  private record: EventRecord | undefined;
  /** Why the latest command was rejected, if it was. */
  private rejected: RejectReason | undefined;
  /** Those of this entry's commands. Each order in a `book` counts as one. */
  private eventsInEntry = 0;

  setVersion(version: number): void {
    this.version = version;
  }

  advance(timeMs: number): void {
    this.record = undefined;
    this.market.advance(timeMs);
    this.eventsInEntry = 0;
  }

  apply(items: Buffer): void {
    for (const item of unpackAll<PartitionItem>(items)) this.applyItem(item);
  }

  private applyItem(item: PartitionItem): void {
    this.record = undefined;
    if (Array.isArray(item)) {
      // A command of an ended epoch is dropped: its sender has been told that it never happened.
      const party = this.parties.get(item[0]);
      return party && this.executeOnce(party, item);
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
      case 'claim':
        return void this.records.push(this.keys.claim(item, this.market.nowMs));
      case 'confirm':
        return this.mail.confirm(item);
      case 'news':
        this.open(...item.cause);
        return this.market.hear(item.news);
      case 'question':
        return this.reply(item);
      case 'secret':
        return this.market.setSecret(item.secret);
    }
  }

  takeOutput(): Buffer {
    this.mail.endEntry();
    for (const record of this.records.splice(0)) this.output.pack(record);
    return this.output.take();
  }

  takePublic(): Buffer {
    const records = this.market.takePublic();
    if (records.length > 0) this.publicOutput.pack(records);
    return this.publicOutput.take();
  }

  nextTimerMs(): number | undefined {
    return this.market.nextTimerMs();
  }

  get openOrders(): number {
    return this.market.openOrders;
  }

  census(): ReturnType<Market['census']> {
    return this.market.census();
  }

  snapshot(): Iterable<unknown> {
    return this.layout.snapshot();
  }

  restore(chunk: unknown): void {
    this.layout.restore(chunk);
  }

  private executeOnce(party: Party, item: CommandItem): void {
    const repeat = this.keys.repeatOf(party, item, this.market.nowMs);
    if (repeat !== undefined) {
      return void this.records.push(repeat);
    }
    const first = this.records.length;
    this.execute(party, item, true);
    if (this.rejected === 'overloaded') {
      this.keys.abandon();
    } else {
      this.keys.note(this.records[first]);
    }
  }

  private execute(party: Party, item: CommandItem, answer: boolean): void {
    const [, requestId, actingFor, stored] = item;
    const command = decodeCommand(stored);
    const record = this.open(party.session, requestId);
    this.rejected = undefined;
    const actor = actorOf(party, actingFor);
    const traits = traitsOf(command.op);
    if (this.eventsInEntry > MAX_EVENTS_PER_ENTRY && traits.costly) {
      this.emit(rejection(ENTRY_FULL, command, actor.member));
    } else {
      this.market.apply(actor, command);
      this.eventsInEntry += record[EVENTS].length;
    }
    if (!answer) {
      return;
    }
    if (this.rejected || traits.answeredFirst) {
      record[ANSWER] = 0;
    } else {
      record[ANSWER] = record[EVENTS].length;
      const instrument = 'instrument' in command ? command.instrument : undefined;
      this.emit({ event: 'done', op: command.op, instrument });
    }
  }

  private reply({
    from,
    index,
    cause,
    question,
  }: Extract<PartitionItem, { kind: 'question' }>): void {
    this.open(...cause);
    const reply = this.market.answer(question);
    this.mail.send(from, { kind: 'reply', index, reply } satisfies DeskItem);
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

  private tell(desk: string, news: MarketNews | EventNews): void {
    const [, session = NO_SESSION, requestId = null] = this.record ?? [];
    this.mail.send(desk, { kind: 'news', news, cause: [session, requestId] });
  }

  private emit(event: MarketEvent): void {
    const current = this.record;
    // Timers fire at their own times, so each time needs a record of its own.
    const record =
      current && current[TIME] === this.market.nowMs ? current : this.open(NO_SESSION, null);
    if (record[EVENTS].push(encodeEvent(event)) === 1) {
      this.rejected = event.event === 'rejected' ? event.reason : undefined;
      if (event.event === 'book') {
        this.eventsInEntry += event.bids.length + event.asks.length + event.waiting.length;
      }
    }
  }
}
