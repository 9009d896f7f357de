import {
  actorOf,
  commandItem,
  CONTROL,
  rejectedEvent,
  writeCommand,
  type ActingFor,
  type CommandItem,
  type ControlRecord,
  type Party,
} from '@parkett/machine';
import {
  authorize,
  goesToControl,
  hashToken,
  makeToken,
  route,
  type Envelope,
} from '@parkett/reference';
import {
  deskOf,
  formatTime,
  goesToPostTrade,
  isDesk,
  isEntry,
  keptRequestId,
  MAX_PART_BYTES,
  maxBytesOf,
  parseCommand,
  presentEvent,
  Rejection,
  requestIdSchema,
  tryParse,
  type Command,
  type PostTradeCommand,
  type Report,
  type RequestId,
  type StoredRequestId,
} from '@parkett/schema';
import { lookupFor, questionOf } from '@parkett/store';
import { CommandRecords } from '../codec/command-records.js';
import type { LogLink } from '../links/log-link.js';
import { DeskLane } from './desk-lane.js';
import type { Gateway } from './gateway.js';
import { QueryLane } from './query-lane.js';
import { checkServed } from './served.js';
import type { Peer } from './session.js';
import { Throttle } from './throttle.js';

/** Past these, the gateway stops reading the connection until answers have come. */
const MAX_UNANSWERED = 10_000;
const MAX_UNANSWERED_AT_CONTROL = 500;
/** Past this, a log's commands are refused. It takes many sessions and a log with no leader. */
const MAX_BACKLOG = 250_000;
/** Commands for a desk or the control log can hold lists, and are passed on below the payload limit. */
const MAX_LONG_COMMAND_BYTES = 256 * 1024;

/**
 * A command with a note of the gateway's own in place of a `requestId`. The note is stored with the
 * command and its events, so any gateway can read it later. Unlike an id, it may hold any text.
 */
export class Noted {
  constructor(
    readonly command: object,
    readonly note: string,
  ) {}
}

interface AtControl {
  requestId: RequestId | undefined;
  issued: { member: string; user: string; token: string } | undefined;
}

/**
 * A session's commands on their way to the logs. A command goes either straight to a partition or
 * by way of the control log. Only one of the two ways is in use at a time, so that a mass cancel
 * meets the orders sent before it, and an order meets the instrument listed before it.
 * Commands for a desk have a lane of their own, so that a desk that is down holds up no order.
 */
export class Intake {
  private party: Party | undefined;
  private throttle = new Throttle(0);
  private queue: unknown[] = [];
  private head = 0;
  private nowMs = 0;
  /** When the oldest command in the queue came in. */
  private receivedMs = 0;
  private atPartitions = 0;
  private atControl = 0;
  private readonly deskLanes = new Map<string, DeskLane>();
  private queries: QueryLane | undefined;
  private readonly awaitingResult: AtControl[] = [];

  constructor(
    private readonly gateway: Gateway,
    private readonly peer: Peer,
  ) {}

  get idle(): boolean {
    const lanes = [...this.deskLanes.values()];
    return (
      this.atPartitions + this.atControl === 0 &&
      (this.queries?.idle ?? true) &&
      lanes.every((lane) => lane.unanswered === 0)
    );
  }

  /** Commands wait until this is called. */
  open(party: Party): void {
    this.party = party;
    this.throttle = new Throttle(party.member === null ? 0 : this.gateway.throttle);
    this.drain();
  }

  /** Drops the commands that have not been taken yet. */
  shut(): void {
    this.party = undefined;
    this.queries?.shut();
    this.queries = undefined;
    this.queue = [];
    this.head = 0;
  }

  /** A `Rejection` stands for a message that could not be read, and `CommandRecords` for all in one. */
  push(commands: unknown[]): void {
    this.receivedMs = this.queue.length === 0 ? performance.now() : this.receivedMs;
    this.queue = this.queue.length === 0 ? commands : this.queue.concat(commands);
    this.drain();
  }

  onAnswer(log: string): void {
    if (isDesk(log)) {
      return this.deskLanes.get(log)?.onAnswer();
    }
    // A partition also answers `instrument`, which is counted with the control log's commands.
    if (this.atPartitions > 0) {
      this.atPartitions--;
      const room = this.atPartitions === 0 || this.atPartitions === MAX_UNANSWERED / 2;
      if (room && this.queue.length > 0) {
        // Not at once: the events that follow this answer must be delivered before any `done`.
        this.gateway.context.clock.after(0, () => this.drain());
      }
    }
  }

  onControlResult(result: Extract<ControlRecord, { kind: 'result' }>): void {
    const { requestId, issued } = this.awaitingResult.shift()!;
    this.gateway.whenApplied(result.awaited, () => {
      const answer = result.answer && presentEvent(result.answer, result.timeMs);
      if (issued && answer?.event === 'done') {
        this.answer({ event: 'token', time: formatTime(result.timeMs), ...issued }, requestId);
      } else if (answer) {
        this.answer(answer, requestId);
      }
      this.atControl--;
      this.drain();
    });
  }

  private drain(): void {
    this.nowMs = this.gateway.context.clock.nowMs();
    try {
      while (
        this.party &&
        this.head < this.queue.length &&
        this.take(this.queue[this.head], this.party)
      ) {
        this.head++;
      }
    } catch (error) {
      // Whatever one session sends, it must not end the others.
      this.gateway.context.logger.error({ err: error }, 'a command could not be taken');
      this.peer.close('fault');
    }
    const empty = this.head >= this.queue.length;
    if (empty) {
      this.queue = [];
      this.head = 0;
    }
    this.peer.setReading(empty);
  }

  /** Sends a command on or refuses it. False means that it has to wait. */
  private take(queued: unknown, party: Party): boolean {
    if (queued instanceof CommandRecords) {
      return this.takeRecords(queued, party);
    }
    const note = queued instanceof Noted ? queued.note : undefined;
    const raw = queued instanceof Noted ? queued.command : queued;
    const command = raw instanceof Rejection ? raw : parseCommand(raw);
    if (!(command instanceof Rejection) && !this.hasRoomFor(command)) {
      return false;
    }
    const envelope = (raw ?? {}) as Envelope & { requestId?: RequestId };
    const { requestId } = envelope;
    const rejection =
      command instanceof Rejection
        ? command
        : this.admit(command, envelope, note ?? requestId ?? null, party);
    if (rejection !== undefined) {
      this.refuse(
        rejection,
        raw,
        envelope.member,
        note ?? tryParse(requestIdSchema, requestId)?.data,
        party,
      );
    }
    return true;
  }

  private takeRecords(records: CommandRecords, party: Party): boolean {
    for (; records.hasMore && this.party; records.advance()) {
      const taken = records.isPacked
        ? this.take(records.unpack(), party)
        : this.takeEntry(records, party);
      if (!taken) {
        return false;
      }
    }
    return true;
  }

  /** The record is read only once there is room, as nothing that is read from it can be kept. */
  private takeEntry(records: CommandRecords, party: Party): boolean {
    if (!this.partitionsHaveRoom) {
      return false;
    }
    const command = records.readEntry(this.gateway.control.state.names, party.member === null);
    const { entry, envelope, requestId } = records;
    const rejection =
      command instanceof Rejection ? command : this.admit(command, envelope, requestId, party);
    if (rejection !== undefined) {
      const named = entry && { instrument: entry.instrument, id: String(entry.id) };
      this.refuse(rejection, named, envelope.member, keptRequestId(requestId), party);
    }
    return true;
  }

  private get partitionsHaveRoom(): boolean {
    return this.atControl === 0 && this.atPartitions < MAX_UNANSWERED;
  }

  private hasRoomFor(command: Command): boolean {
    if (isEntry(command)) {
      return this.partitionsHaveRoom;
    }
    if (deskOf(command) !== undefined) {
      return this.atControl === 0;
    }
    // A query waits for the session's orders, so that it finds their trades.
    if (goesToPostTrade(command)) {
      return this.atPartitions + this.atControl === 0;
    }
    return goesToControl(command)
      ? this.atPartitions === 0 && this.atControl < MAX_UNANSWERED_AT_CONTROL
      : this.partitionsHaveRoom;
  }

  private admit(
    command: Command,
    envelope: Envelope,
    requestId: StoredRequestId,
    party: Party,
  ): Rejection | undefined {
    if (!this.throttle.allows(this.nowMs)) {
      const message = `a session may send ${this.throttle.perSecond} commands a second; slow down`;
      return new Rejection('throttled', message);
    }
    const actingFor = authorize(command, party, envelope, this.gateway.control.state);
    if (actingFor instanceof Rejection) {
      return actingFor;
    }
    const entry = isEntry(command);
    if (!entry && goesToPostTrade(command)) {
      return this.toPostTrade(
        command as PostTradeCommand,
        keptRequestId(requestId),
        actingFor,
        party,
      );
    }
    const log =
      !entry && goesToControl(command) ? CONTROL : route(command, this.gateway.control.state);
    if (log instanceof Rejection) {
      return log;
    }
    const elsewhere = this.gateway.onlyPartitions && checkServed(this.gateway, command, log);
    if (elsewhere) {
      return elsewhere;
    }
    if (typeof requestId === 'string' && maxBytesOf(requestId) >= MAX_PART_BYTES) {
      return new Rejection('too-large', 'the ids of this request are too long to be stored');
    }
    if (entry || (log !== CONTROL && !isDesk(log))) {
      return this.toPartition(log, command, requestId, actingFor, party);
    }
    const item = commandItem(party.epoch, keptRequestId(requestId), actingFor, command);
    if (Buffer.byteLength(JSON.stringify(item)) > MAX_LONG_COMMAND_BYTES) {
      const message = `a stored command has at most ${MAX_LONG_COMMAND_BYTES} bytes; split it up`;
      return new Rejection('too-large', message);
    }
    return log === CONTROL ? this.toControl(command, item) : this.toDesk(log, command, item, party);
  }

  /** Refuses a command for which the log has no room, and counts any other. */
  private takeRoom(link: LogLink, command: Command): Rejection | undefined {
    const { log } = link;
    const noRoom = this.gateway.disk.check(log, command) ?? this.gateway.memory.check(log, command);
    if (noRoom) {
      return noRoom;
    }
    if (link.producer.backlog >= MAX_BACKLOG) {
      return overloaded(`log ${log}`);
    }
    this.gateway.metrics.countCommand(command.op);
    return undefined;
  }

  private toDesk(
    log: string,
    command: Command,
    item: CommandItem,
    party: Party,
  ): Rejection | undefined {
    const link = this.gateway.links.get(log)!;
    const noRoom = this.takeRoom(link, command);
    if (noRoom) {
      return noRoom;
    }
    const lane = this.deskLanes.get(log) ?? new DeskLane(this.gateway, link);
    this.deskLanes.set(log, lane);
    const lookup = lookupFor(command, this.gateway.control.state, this.nowMs);
    return lane.add(item, lookup, (rejection) =>
      this.refuse(rejection, command, item[2], item[1], party),
    );
  }

  private toPartition(
    log: string,
    command: Command,
    requestId: StoredRequestId,
    actingFor: ActingFor,
    party: Party,
  ): Rejection | undefined {
    const link = this.gateway.links.get(log)!;
    const noRoom = this.takeRoom(link, command);
    if (noRoom) {
      return noRoom;
    }
    const { names } = this.gateway.control.state;
    writeCommand(link.producer.writer, names, party.epoch, requestId, actingFor, command);
    link.producer.added();
    link.stopwatch.onAdded(this.receivedMs);
    this.atPartitions++;
    return undefined;
  }

  private toPostTrade(
    command: PostTradeCommand,
    requestId: RequestId | null,
    actingFor: ActingFor,
    party: Party,
  ): Rejection | undefined {
    const { context, control } = this.gateway;
    const question = questionOf(command, actorOf(party, actingFor), control.state, this.nowMs);
    if (question instanceof Rejection) {
      return question;
    }
    return (this.queries ??= new QueryLane(this.gateway)).add(question, (body) => {
      if (body instanceof Rejection) {
        return this.refuse(body, command, actingFor, requestId, party);
      }
      const report = presentEvent({ event: 'addressed', body, to: [] }, context.clock.nowMs());
      this.answer(report, requestId ?? undefined);
    });
  }

  private refuse(
    rejection: Rejection,
    command: unknown,
    named: unknown,
    requestId: RequestId | null | undefined,
    party: Party,
  ): void {
    const event = rejectedEvent(rejection, command, party.member ?? named);
    const nowMs = this.gateway.context.clock.nowMs();
    this.answer(presentEvent(event, nowMs), requestId ?? undefined);
  }

  private toControl(command: Command, item: CommandItem): Rejection | undefined {
    const { control, metrics } = this.gateway;
    if (control.producer.backlog >= MAX_BACKLOG) {
      return overloaded('the control log');
    }
    const issued =
      command.op === 'token' && !command.revoke
        ? { member: command.id, user: command.user ?? command.id, token: makeToken() }
        : undefined;
    control.add({ kind: 'command', item, tokenHash: issued ? hashToken(issued.token) : null });
    this.awaitingResult.push({ requestId: item[1] ?? undefined, issued });
    this.atControl++;
    metrics.countCommand(command.op);
    return undefined;
  }

  private answer(report: Report, requestId: RequestId | undefined): void {
    if (report.event === 'rejected') {
      this.gateway.metrics.rejections.inc({ reason: report.reason });
    }
    this.peer.send(requestId === undefined ? report : { ...report, requestId });
  }
}

function overloaded(log: string): Rejection {
  return new Rejection('overloaded', `${MAX_BACKLOG} commands wait for ${log}; try again later`);
}
