import { FORMAT_1 } from '@parkett/log';
import {
  actorOf,
  Outboxes,
  refuseItem,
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
  commandOfPlain,
  EventOutput,
  isEntryRecord,
  Names,
  RecordReader,
  type InstrumentCommand,
} from '@parkett/schema';
import { CommandRunner } from './command-runner.js';
import { DeskReplies, type PutOffStop } from './desk-replies.js';
import { sendFirstState, takeFirstState, type Awaiting } from './first-state.js';
import { Handovers, type HandoverParts, type StoredHandovers } from './handovers.js';

/** Format 1 has only the first two. */
type Head = [Party[], StoredOutboxes, StoredHandovers?, (Awaiting | null)?, (PutOffStop | null)?];

/** What reaches every instrument of a partition. */
const MARKET_WIDE = new Set(['phase', 'market-conditions', 'mass-cancel', 'schedule', 'index']);

/** A partition's state, and the way of each item in its log to the part that it is for. */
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
  private readonly commands = new CommandRunner(this.market, this.names, this.keys, this.output);
  private readonly layout = new SnapshotLayout<Head>({
    head: () => [
      [...this.commands.parties.values()],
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
      parties.forEach((party) => this.commands.parties.set(party.epoch, party));
    },
    names: this.names,
    keys: this.keys,
    body: this.market,
  });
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
    this.commands.budget.hasShares = this.desks.mayPutOff = version !== FORMAT_1;
    this.market.setFormat1(version === FORMAT_1);
  }

  advance(timeMs: number, nanos: number, position = 0): void {
    this.position = position;
    this.output.clearCause();
    this.desks.finishStop();
    this.market.advance(timeMs, nanos);
    this.handovers.step();
    this.output.clearCause();
    this.commands.budget.renew();
  }

  apply(items: Buffer): void {
    for (const reader = new RecordReader(items); reader.next();) {
      this.desks.finishStop();
      if (isEntryRecord(reader.kind) && !this.commands.applyPlain(reader)) return;
      if (isEntryRecord(reader.kind)) this.commands.applyEntry(reader);
      else this.applyItem(unpackItem(reader));
    }
  }

  private applyItem(item: PartitionItem): void {
    this.desks.finishStop();
    this.output.clearCause();
    this.handovers.finishBefore(item);
    this.output.clearCause();
    if (Array.isArray(item)) {
      return this.commands.applyPacked(item);
    }
    if (this.awaiting) return this.awaitFirstState(this.awaiting, item);
    if (this.handovers.diverts(item)) return;
    switch (item.kind) {
      case 'relayed': {
        const [, requestId, actingFor, plain] = item.item;
        this.output.setCause(item.party.session, requestId);
        const command = commandOfPlain(plain);
        const actor = actorOf(item.party, actingFor);
        this.commands.execute(actor, command, item.answer && !item.dropped);
        if (command.op === 'instrument') this.handovers.noteListed(command.product);
        if (MARKET_WIDE.has(command.op)) {
          const cause: Cause = [item.party.session, requestId];
          this.handovers.noteMissed({ kind: 'command', cause, actor, command: plain });
        }
        const { instrument } = command as InstrumentCommand;
        return (
          item.dropped &&
          this.commands.answerWith({
            event: 'done',
            op: command.op,
            instrument,
            dropped: item.dropped,
          })
        );
      }
      case 'names':
        return this.names.add(item.names);
      case 'logon':
        this.commands.parties.set(item.party.epoch, item.party);
        return;
      case 'logoff':
        return item.epochs.forEach((epoch) => this.logOff(epoch));
      case 'restate':
        return this.restate(item.epoch, item.asSpecialist === true);
      case 'drop-member':
        this.handovers.noteMissed({ kind: 'session-ended', member: item.member, session: null });
        return this.market.dropMember(item.member);
      case 'claim':
        this.output.setCause(...item.cause);
        return this.commands.emit(this.keys.claim(item, this.market.nowMs));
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
        return sendFirstState(this.parts, this.commands.parties.values(), item.to);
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

  get isMidway(): boolean {
    return this.handovers.isMidway;
  }

  canAnswer(query: Query): boolean {
    const subject = 'question' in query ? query.question : query.item[3];
    const isForOne = typeof (subject as { instrument?: unknown }).instrument === 'string';
    return !this.hasWorkPutOff && (isForOne || !this.isMidway);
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

  private logOff(epoch: number): void {
    const party = this.commands.endEpoch(epoch);
    if (party?.member) {
      const { session, member } = party;
      this.market.endSession(session, member);
      this.handovers.noteMissed({ kind: 'session-ended', member, session });
    }
  }

  private restate(epoch: number, asSpecialist: boolean): void {
    const party = this.commands.parties.get(epoch);
    if (party?.member) {
      this.output.setCause(party.session, null);
      if (asSpecialist) this.market.restateAsSpecialist(party.member, party.session);
      else this.market.restate(party.member, party.session);
    }
  }
}
