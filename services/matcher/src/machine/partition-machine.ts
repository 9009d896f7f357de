import { FORMAT_1 } from '@parkett/log';
import {
  actorOf,
  hasKey,
  isOperatorAction,
  Outboxes,
  refuseItem,
  rejectedEvent,
  RequestKeys,
  SnapshotLayout,
  unpackItem,
  type CommandItem,
  type PartitionItem,
  type Party,
  type Query,
  type QueryOutcome,
  type StoredOutboxes,
  type VenueMachine,
  type Cause,
} from '@parkett/machine';
import { Market } from '@parkett/market';
import {
  blankCommandHead,
  commandOfPlain,
  EventOutput,
  isEntry,
  isEntryRecord,
  Names,
  NO_NUMBER,
  packAll,
  readEntry,
  RecordReader,
  Rejection,
  traitsOf,
  UNKNOWN_INSTRUMENT,
  type Actor,
  type Command,
  type InstrumentCommand,
  type MarketEvent,
  type StoredRequestId,
} from '@parkett/schema';
import { EntryBudget } from './entry-budget.js';
import { sendFirstState, takeFirstState, type Awaiting } from './first-state.js';
import { Handovers, type HandoverParts, type StoredHandovers } from './handovers.js';
import { Senders } from './senders.js';
import { DeskReplies, type PutOffStop } from './desk-replies.js';

// A gateway can learn of a number a moment before the partition does.
const NEW_INSTRUMENT = new Rejection(
  'unknown-instrument',
  'the instrument is still being listed; send the command again',
);
const NEW_MEMBER = new Rejection(
  'unknown-member',
  'the member or user is still being admitted; send the command again',
);

/** Format 1 has only the first two. */
type Head = [Party[], StoredOutboxes, StoredHandovers?, (Awaiting | null)?, (PutOffStop | null)?];

/** What reaches every instrument of a partition. */
const MARKET_WIDE = new Set(['phase', 'market-conditions', 'mass-cancel', 'schedule', 'index']);

/** A partition's market, with the sessions that may use it and the causes of its events. */
export class PartitionMachine implements VenueMachine {
  /** The log's version, whose rules it follows. */
  version = 0;
  readonly outboxes = new Outboxes();
  /** All users, and its own instruments. */
  readonly names = new Names();
  private readonly output = new EventOutput(this.names);
  private readonly market: Market = new Market(this.output, (desk, news) =>
    this.desks.tell(desk, news),
  );
  private readonly desks = new DeskReplies(this.market, this.output, this.outboxes);
  private readonly keys = new RequestKeys();
  private readonly layout = new SnapshotLayout<Head>({
    head: () => [
      [...this.parties.values()],
      this.outboxes.snapshot(),
      this.handovers.snapshot(),
      this.awaiting,
      this.desks.putOff,
    ],
    restoreHead: ([parties, outboxes, handovers, awaiting = null, putOff = null]) => {
      if (handovers) this.handovers.restore(handovers);
      this.awaiting = awaiting;
      this.desks.putOff = putOff;
      this.outboxes.restore(outboxes);
      parties.forEach((party) => this.parties.set(party.epoch, party));
    },
    names: this.names,
    keys: this.keys,
    body: this.market,
  });
  private readonly parties = new Map<number, Party>();
  private readonly senders = new Senders(this.parties, this.names, this.market);

  private readonly head = blankCommandHead();
  private readonly budget = new EntryBudget();
  private readonly parts: HandoverParts = {
    market: this.market,
    names: this.names,
    keys: this.keys,
    outboxes: this.outboxes,
    output: this.output,
    applyItem: (item) => this.applyItem(item),
  };
  private readonly handovers = new Handovers(this.parts);
  private awaiting: Awaiting | null;
  /** Of the present entry. */
  private position = 0;

  /** `isAdded` holds for one that the venue did not have at its first start. */
  constructor(isAdded = false) {
    this.awaiting = isAdded ? { chunks: [], items: [] } : null;
  }

  definitions(): ReturnType<Market['definitions']> {
    return this.market.definitions();
  }

  setVersion(version: number): void {
    this.version = version;
    this.budget.hasShares = this.desks.mayPutOff = version !== FORMAT_1;
    this.market.setFormat1(version === FORMAT_1);
  }

  advance(timeMs: number, nanos: number, position = 0): void {
    this.position = position;
    this.output.clearCause();
    this.desks.finishStop();
    this.market.advance(timeMs, nanos);
    this.budget.renew();
  }

  apply(items: Buffer): void {
    for (const reader = new RecordReader(items); reader.next();) {
      this.desks.finishStop();
      if (isEntryRecord(reader.kind) && !this.applyPlain(reader)) return;
      if (isEntryRecord(reader.kind)) this.applyEntry(reader);
      else this.applyItem(unpackItem(reader));
    }
  }

  /** Takes all the plain commands that come next. False if the entry ends with them. */
  private applyPlain(reader: RecordReader): boolean {
    if (this.budget.isSpent) return true;
    const hasStopped = this.market.applyPlain(reader, this.senders);
    this.budget.events += this.market.plainEvents;
    return hasStopped;
  }

  /** A command of an ended epoch is dropped: its sender has been told that it never happened. */
  private applyEntry(reader: RecordReader): void {
    const { head } = this;
    const command = readEntry(reader, this.names, head);
    const party = this.parties.get(head.epoch);
    if (party === undefined) {
      return;
    }
    this.output.setCause(party.session, head.requestId);
    const actor = this.senders.of(party, head.actingFor);
    if (actor === undefined) {
      this.answerWith(rejectedEvent(NEW_MEMBER, command, undefined));
    } else if (command.instrument === UNKNOWN_INSTRUMENT) {
      this.answerWith(rejectedEvent(NEW_INSTRUMENT, command, actor.member));
    } else if (hasKey(head.requestId)) {
      this.executeOnce(party, head.requestId, actor, command);
    } else {
      this.execute(actor, command, true, head.instrumentNumber);
    }
    if (this.isRejectedEntry(command)) this.note(reader.bytes.subarray(reader.at, reader.end));
  }

  private applyPacked(item: CommandItem): void {
    const [epoch, requestId, actingFor, plain] = item;
    const party = this.parties.get(epoch);
    if (party === undefined) return;
    this.output.setCause(party.session, requestId);
    const actor = actorOf(party, actingFor);
    const command = commandOfPlain(plain);
    if (
      isOperatorAction(party, command) &&
      !this.keys.isRepeat(party, requestId, this.market.nowMs)
    )
      this.note(packAll([item]));
    if (actor.member === '' || this.names.userNumber(actor.member, actor.user) !== NO_NUMBER)
      this.executeOnce(party, requestId, actor, command);
    else this.answerWith(rejectedEvent(NEW_MEMBER, command, actor.member));
    if (this.isRejectedEntry(command)) this.note(packAll([item]));
  }

  /** The record needs what was asked for. A cancel has nothing that its rejection lacks. */
  private isRejectedEntry(command: Command): boolean {
    return this.output.rejected !== undefined && isEntry(command) && command.op !== 'cancel';
  }

  private note(command: Uint8Array): void {
    this.output.noteCommand(command, this.market.nowMs, this.market.nanos);
  }

  private applyItem(item: PartitionItem): void {
    this.desks.finishStop();
    this.output.clearCause();
    if (Array.isArray(item)) {
      return this.applyPacked(item);
    }
    if (this.awaiting) return this.awaitFirstState(this.awaiting, item);
    if (this.handovers.diverts(item)) return;
    switch (item.kind) {
      case 'relayed': {
        const [, requestId, actingFor, plain] = item.item;
        this.output.setCause(item.party.session, requestId);
        const command = commandOfPlain(plain);
        const actor = actorOf(item.party, actingFor);
        this.execute(actor, command, item.answer && !item.dropped);
        if (command.op === 'instrument') this.handovers.noteListed(command.product);
        if (MARKET_WIDE.has(command.op)) {
          const cause: Cause = [item.party.session, requestId];
          this.handovers.noteMissed({ kind: 'command', cause, actor, command: plain });
        }
        const { instrument } = command as InstrumentCommand;
        return (
          item.dropped &&
          this.answerWith({ event: 'done', op: command.op, instrument, dropped: item.dropped })
        );
      }
      case 'names':
        return this.names.add(item.names);
      case 'logon':
        this.parties.set(item.party.epoch, item.party);
        return;
      case 'logoff':
        return item.epochs.forEach((epoch) => this.logOff(epoch));
      case 'restate':
        return this.restate(item.epoch);
      case 'drop-member':
        this.handovers.noteMissed({ kind: 'session-ended', member: item.member, session: null });
        return this.market.dropMember(item.member);
      case 'claim':
        this.output.setCause(...item.cause);
        return this.emit(this.keys.claim(item, this.market.nowMs));
      case 'confirm':
        return this.outboxes.confirm(item);
      case 'news':
        this.output.setCause(...item.cause);
        return this.market.hear(item.news);
      case 'question':
        if (item.question.kind === 'set-stops')
          this.handovers.noteMissed({ kind: 'stops', cause: item.cause, question: item.question });
        return this.desks.reply(item);
      case 'secret':
        return this.market.setSecret(item.secret);
      case 'restored':
        return this.market.reopen(item);
      case 'release-product':
        return this.handovers.release(item, this.position);
      case 'expect-product':
        return this.handovers.onExpected();
      case 'state':
      case 'orders':
        return this.handovers.onChunk(item.chunk);
      case 'product-sent':
        return this.handovers.onSent(item);
      case 'share-state':
        return sendFirstState(this.parts, this.parties.values(), item.to);
      case 'shared-state-sent':
        return;
      default:
        refuseItem(item);
    }
  }

  private awaitFirstState(awaiting: Awaiting, item: Exclude<PartitionItem, CommandItem>): void {
    if (item.kind === 'state') {
      awaiting.chunks.push(item.chunk);
    } else if (item.kind === 'shared-state-sent') {
      this.awaiting = null;
      takeFirstState(this.parts, awaiting, item.log);
    } else {
      awaiting.items.push(item);
    }
  }

  takeOutput(): Buffer {
    this.outboxes.endEntry();
    return this.output.take();
  }

  query(query: Query): QueryOutcome {
    const { market, output } = this;
    if ('question' in query) {
      return { reply: market.answer(query.question), told: this.outboxes.lastSequence(query.desk) };
    }
    const [, requestId, actingFor, plain] = query.item;
    try {
      output.setCause(query.party.session, requestId);
      market.query(actorOf(query.party, actingFor), commandOfPlain(plain), query.nowMs);
      output.answerByFirst();
      return { events: output.take() };
    } finally {
      // Nothing of a query that has failed may get into the next frame.
      output.take();
    }
  }

  takePublic(): Buffer {
    return this.market.takePublic();
  }

  nextTimerMs(): number | undefined {
    return this.hasWorkPutOff ? this.market.nowMs : this.market.nextTimerMs();
  }

  get hasWorkPutOff(): boolean {
    return this.desks.putOff !== null;
  }

  get openOrders(): number {
    return this.market.openOrders;
  }

  openOrdersByMember(): [member: string, openOrders: number][] {
    return this.market.openOrdersByMember();
  }

  census(): ReturnType<Market['census']> {
    return this.market.census();
  }

  takeCommandCounts(): Map<string, number> {
    return this.market.takeCommandCounts();
  }

  snapshot(): Iterable<unknown> {
    return this.layout.snapshot();
  }

  restore(chunk: unknown): void {
    this.layout.restore(chunk);
  }

  private executeOnce(
    party: Party,
    requestId: StoredRequestId,
    actor: Actor,
    command: Command,
  ): void {
    if (!hasKey(requestId)) {
      return this.execute(actor, command, true);
    }
    const repeat = this.keys.repeatOf(party, requestId, command, actor.member, this.market.nowMs);
    if (repeat !== undefined) {
      return this.answerWith(repeat);
    }
    this.execute(actor, command, true);
    if (this.output.rejected === 'overloaded') {
      this.keys.abandon();
    } else {
      this.keys.note(this.output.group());
    }
  }

  private execute(
    actor: Actor,
    command: Command,
    answer: boolean,
    instrumentNumber: number = NO_NUMBER,
  ): void {
    const traits = traitsOf(command.op);
    const rejection = traits.costly ? this.budget.check(actor) : undefined;
    if (rejection) {
      this.emit(rejectedEvent(rejection, command, actor.member));
    } else {
      this.market.apply(actor, command, instrumentNumber);
      this.budget.spend(actor, this.output.count + this.output.listedOrders);
    }
    if (!answer) {
      return;
    }
    if (traits.answeredLast) {
      this.output.answerByLast();
    } else if (this.output.rejected || traits.answeredFirst) {
      this.output.answerByFirst();
    } else {
      const instrument = 'instrument' in command ? command.instrument : undefined;
      this.answerWith({ event: 'done', op: command.op, instrument });
    }
  }

  private answerWith(event: MarketEvent): void {
    this.emit(event);
    this.output.answerByLast();
  }

  private logOff(epoch: number): void {
    const party = this.parties.get(epoch);
    this.parties.delete(epoch);
    this.senders.forget(epoch);
    if (party?.member) {
      const { session, member } = party;
      this.market.endSession(session, member);
      this.handovers.noteMissed({ kind: 'session-ended', member, session });
    }
  }

  private restate(epoch: number): void {
    const party = this.parties.get(epoch);
    if (party?.member) {
      this.output.setCause(party.session, null);
      this.market.restate(party.member, party.session);
    }
  }

  private emit(event: MarketEvent): void {
    this.output.add(event, this.market.nowMs, this.market.nanos);
  }
}
