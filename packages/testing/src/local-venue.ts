import { createMachine } from '@parkett/launcher/machines';
import { decodeSnapshot, encodeSnapshot, FIRST_VERSION } from '@parkett/log';
import {
  actorOf,
  allLogs,
  commandItem,
  CONTROL,
  rejectedEvent,
  reportingLogs,
  writeCommand,
  type ActingFor,
  type CommandItem,
  type ControlItem,
  type ControlRecord,
  type DeskItem,
  type PartitionItem,
  type VenueMachine,
} from '@parkett/machine';
import { LocalRecord, MAX_LOCAL_ORDER_EVENTS } from '@parkett/post-trade/local';
import {
  answerControlQuery,
  authorize,
  goesToControl,
  isControlQuery,
  route,
  type ControlMachine,
  type ControlState,
  type Envelope,
} from '@parkett/reference';
import {
  goesToPostTrade,
  goesToTestVenue,
  isQuery,
  NO_TEST_VENUE,
  packAll,
  parseCommand,
  presentEvent,
  readOutput,
  RecordWriter,
  Rejection,
  unpackAll,
  type Command,
  type EventGroup,
  type PostTradeCommand,
  type Report,
} from '@parkett/schema';
import { lookupFor, presentReply, questionOf, withTrade } from '@parkett/store';
import { secretOf, START_MS } from './defaults.js';

type Item = ControlItem | PartitionItem | DeskItem;
type Entry = [log: string, items: Item[] | Buffer];

const PARTITIONS = 1;
/** The operator's logon is the first and only one. */
const EPOCH = 1;
const OPERATOR = { session: 0, epoch: EPOCH, member: null, user: 'operator' };

/** The cluster's machines in one process, on a virtual clock, with the operator logged on. */
export class LocalVenue {
  nowMs = START_MS;
  private readonly machines = new Map(
    allLogs(PARTITIONS).map((log) => [log, createMachine(log, PARTITIONS)]),
  );
  private readonly record = new LocalRecord();
  private readonly writer = new RecordWriter();

  /** `onPublic` gets the records that a cluster would store for the feed. */
  constructor(private readonly onPublic?: (records: Buffer) => void) {
    this.machines.forEach((machine) => machine.setVersion(FIRST_VERSION));
    const tokenHash = 'local';
    this.deliver(CONTROL, [
      { kind: 'operator-token', tokenHash },
      { kind: 'logon', gateway: '', ticket: 1, tokenHash, session: null, attempt: null },
    ]);
  }

  /** Gives a command as the operator, for the `member` that it names. */
  submit(raw: unknown): Report[] {
    const named = (raw as { member?: string } | null | undefined)?.member;
    const command = parseCommand(raw);
    const result = command instanceof Rejection ? command : this.enter(command, raw as Envelope);
    return result instanceof Rejection
      ? [presentEvent(rejectedEvent(result, raw, named), this.nowMs)]
      : result;
  }

  /** Fires the timers on the way in order of time, since one machine's may ask another. */
  advanceTo(nowMs: number): Report[] {
    const reports: Report[] = [];
    for (;;) {
      const timers = [...this.machines].map(([log, machine]) => ({
        log,
        dueMs: machine.nextTimerMs() ?? Infinity,
      }));
      const { log, dueMs } = timers.reduce((first, other) =>
        other.dueMs < first.dueMs ? other : first,
      );
      this.nowMs = Math.max(this.nowMs, Math.min(dueMs, nowMs));
      if (dueMs > this.nowMs) {
        return reports;
      }
      this.deliver(log, [], reports);
    }
  }

  seed(value: number): void {
    this.tellAll({ kind: 'secret', day: '', secret: secretOf(value) });
  }

  disconnect(member: string): Report[] {
    return this.tellAll({ kind: 'drop-member', member });
  }

  /** Goes on from the bytes of a snapshot. */
  restart(): void {
    for (const [log, machine] of this.machines) {
      const restored = createMachine(log, PARTITIONS);
      const bytes = Buffer.concat([...encodeSnapshot(FIRST_VERSION, machine.snapshot())]);
      for (const chunk of decodeSnapshot(bytes)) {
        restored.restore(chunk);
      }
      restored.setVersion(FIRST_VERSION);
      this.machines.set(log, restored);
    }
  }

  private get state(): ControlState {
    return (this.machines.get(CONTROL) as ControlMachine).state;
  }

  private enter(command: Command, envelope: Envelope): Report[] | Rejection {
    const { state } = this;
    const actingFor = authorize(command, null, envelope, state);
    if (actingFor instanceof Rejection) {
      return actingFor;
    }
    if (command.op === 'token' || command.op === 'password' || command.op === 'operator') {
      return new Rejection('not-supported', 'only a running venue gives out tokens');
    }
    if (goesToTestVenue(command)) return NO_TEST_VENUE;
    if (goesToPostTrade(command)) {
      return this.query(command as PostTradeCommand, actingFor);
    }
    if (isControlQuery(command)) {
      const answer = answerControlQuery(state, actorOf(OPERATOR, actingFor), command);
      return answer instanceof Rejection ? answer : [presentEvent(answer, this.nowMs)];
    }
    if (goesToControl(command)) {
      const item = commandItem(EPOCH, null, actingFor, command);
      return this.deliver(CONTROL, [{ kind: 'command', item, tokenHash: null }]);
    }
    const log = route(command, state);
    if (log instanceof Rejection) {
      return log;
    }
    if (isQuery(command)) {
      return this.ask(log, commandItem(EPOCH, null, actingFor, command));
    }
    const lookup = lookupFor(command, state, this.nowMs);
    if (lookup) {
      const item = commandItem(EPOCH, null, actingFor, command);
      return this.deliver(log, [withTrade(item, this.record.answer(lookup))]);
    }
    writeCommand(this.writer, state.names, EPOCH, null, actingFor, command);
    return this.deliver(log, Buffer.from(this.writer.take()));
  }

  private query(command: PostTradeCommand, actingFor: ActingFor): Report[] | Rejection {
    const { state } = this;
    const question = questionOf(command, actorOf(OPERATOR, actingFor), state, this.nowMs);
    if (question instanceof Rejection) {
      return question;
    }
    if (command.op === 'order-history' && !this.record.hasOrderEvents) {
      const message = `only a running venue keeps the history of ${MAX_LOCAL_ORDER_EVENTS} order events or more`;
      return new Rejection('not-supported', message);
    }
    const body = presentReply(question, this.record.answer(question), state);
    return [presentEvent({ event: 'addressed', body, to: [] }, this.nowMs)];
  }

  /** As a gateway does it, with what a desk must learn from the partitions first. */
  private ask(log: string, item: CommandItem, replies?: unknown[]): Report[] {
    const outcome = this.machines.get(log)!.query!({
      party: OPERATOR,
      item,
      nowMs: this.nowMs,
      replies,
    });
    if ('asks' in outcome) {
      const outcomes = outcome.asks.map(([asked, question]) =>
        this.machines.get(asked)!.query!({ question, desk: log }),
      );
      return this.ask(
        log,
        item,
        outcomes.map((one) => (one as { reply: unknown }).reply),
      );
    }
    const reports: Report[] = [];
    addReports(reports, readOutput((outcome as { events: Buffer }).events, this.state.names));
    return reports;
  }

  private tellAll(item: PartitionItem & DeskItem): Report[] {
    return reportingLogs(PARTITIONS).flatMap((log) => this.deliver(log, [item]));
  }

  /** Applies an entry, and then all that the machines send each other because of it. */
  private deliver(log: string, items: Item[] | Buffer, reports: Report[] = []): Report[] {
    const entries: Entry[] = [[log, items]];
    // As in a cluster, the control machine's answer comes after all that its command has caused.
    let results: ControlRecord[] = [];
    for (const [log, items] of entries) {
      const machine = this.machines.get(log)!;
      machine.advance(this.nowMs, 0);
      machine.apply(Array.isArray(items) ? packAll(items) : items);
      const body = machine.takeOutput();
      if (log === CONTROL) results = unpackAll(body);
      else addReports(reports, readOutput(body, this.state.names));
      this.record.add(log, body, this.state);
      const forPublic = machine.takePublic?.();
      if (forPublic?.length) this.onPublic?.(Buffer.from(forPublic));
      if (machine.hasWorkPutOff || machine.isMidway) entries.push([log, []]);
      collectOutboxes(machine, entries);
    }
    for (const result of results) {
      if (result.kind === 'result' && result.answer !== null) {
        reports.push(presentEvent(result.answer, result.timeMs));
      }
    }
    return reports;
  }
}

function addReports(reports: Report[], groups: EventGroup[]): void {
  for (const { timeMs, events } of groups) {
    for (const event of events) {
      reports.push(presentEvent(event, timeMs));
    }
  }
}

function collectOutboxes({ outboxes }: VenueMachine, entries: Entry[]): void {
  for (const [log, outbox] of outboxes.byLog) {
    if (outbox.batches.length > 0) {
      entries.push([log, outbox.batches.flat() as Item[]]);
      outbox.confirm(outbox.lastSequence);
    }
  }
}
