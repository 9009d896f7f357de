import {
  actorOf,
  hasKey,
  isOperatorAction,
  rejectedEvent,
  RequestKeys,
  type CommandItem,
  type Party,
} from '@parkett/machine';
import type { Market } from '@parkett/market';
import {
  blankCommandHead,
  commandOfPlain,
  EventOutput,
  isEntry,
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
  type MarketEvent,
  type StoredRequestId,
} from '@parkett/schema';
import { EntryBudget } from './entry-budget.js';
import { Senders } from './senders.js';

// A gateway can learn of a number a moment before the partition does.
const NEW_INSTRUMENT = new Rejection(
  'unknown-instrument',
  'the instrument is still being listed; send the command again',
);
const NEW_MEMBER = new Rejection(
  'unknown-member',
  'the member or user is still being admitted; send the command again',
);

/** Gives each command to the market once, as its sender, and marks its answer among the events. */
export class CommandRunner {
  /** The sessions that may give commands, by epoch. */
  readonly parties = new Map<number, Party>();
  readonly budget = new EntryBudget();
  private readonly senders: Senders;
  private readonly head = blankCommandHead();

  constructor(
    private readonly market: Market,
    private readonly names: Names,
    private readonly keys: RequestKeys,
    private readonly output: EventOutput,
  ) {
    this.senders = new Senders(this.parties, names, market);
  }

  /** Gives the session whose epoch that was. */
  endEpoch(epoch: number): Party | undefined {
    const party = this.parties.get(epoch);
    this.parties.delete(epoch);
    this.senders.forget(epoch);
    return party;
  }

  /** Takes all the plain commands that come next. False if the entry ends with them. */
  applyPlain(reader: RecordReader): boolean {
    if (this.budget.isSpent) return true;
    const hasStopped = this.market.applyPlain(reader, this.senders);
    this.budget.events += this.market.plainEvents;
    return hasStopped;
  }

  /** A command of an ended epoch is dropped: its sender has been told that it never happened. */
  applyEntry(reader: RecordReader): void {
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

  applyPacked(item: CommandItem): void {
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

  execute(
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

  answerWith(event: MarketEvent): void {
    this.emit(event);
    this.output.answerByLast();
  }

  emit(event: MarketEvent): void {
    this.output.add(event, this.market.nowMs, this.market.nanos);
  }
}
