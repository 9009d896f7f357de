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
  formatTime,
  goesToPostTrade,
  isDesk,
  isEntry,
  keptRequestId,
  MAX_PART_BYTES,
  maxBytesOf,
  presentEvent,
  Rejection,
  type Command,
  type PostTradeCommand,
  type Report,
  type RequestId,
  type StoredRequestId,
} from '@parkett/schema';
import { lookupFor, questionOf } from '@parkett/store';
import type { LogLink } from '../links/log-link.js';
import { DeskLane } from './desk-lane.js';
import type { Gateway } from './gateway.js';
import { QueryLane } from './query-lane.js';
import { checkServed } from './served.js';
import type { Peer } from './session.js';
import { Throttle } from './throttle.js';

/** Past this, a log's commands are refused. It takes many sessions and a log with no leader. */
const MAX_BACKLOG = 250_000;
/** Commands for a desk or the control log can hold lists, and are passed on below the payload limit. */
const MAX_LONG_COMMAND_BYTES = 256 * 1024;

export type ControlResult = Extract<ControlRecord, { kind: 'result' }>;

interface AtControl {
  requestId: RequestId | undefined;
  issued: { member: string; user: string; token: string } | undefined;
}

/**
 * Checks each of a session's commands, sends it to its log or to post-trade, and counts those that
 * have no answer yet. Commands for a desk have a lane of their own, so that a desk that is down
 * holds up no order.
 */
export class Dispatcher {
  atPartitions = 0;
  atControl = 0;
  private throttle = new Throttle(0);
  private nowMs = 0;
  private receivedMs = 0;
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

  open(party: Party): void {
    this.throttle = new Throttle(party.member === null ? 0 : this.gateway.throttle);
  }

  shut(): void {
    this.queries?.shut();
    this.queries = undefined;
  }

  /** The clock is read once for a run of commands, of which the oldest came in at `receivedMs`. */
  beginRun(receivedMs: number): void {
    this.nowMs = this.gateway.context.clock.nowMs();
    this.receivedMs = receivedMs;
  }

  onDeskAnswer(desk: string): void {
    this.deskLanes.get(desk)?.onAnswer();
  }

  /** False if none was awaited: a partition also answers `instrument`, which went to the control log. */
  onPartitionAnswer(): boolean {
    if (this.atPartitions === 0) {
      return false;
    }
    this.atPartitions--;
    return true;
  }

  onControlResult(result: ControlResult, onAnswered: () => void): void {
    const { requestId, issued } = this.awaitingResult.shift()!;
    this.gateway.whenApplied(result.awaited, () => {
      const answer = result.answer && presentEvent(result.answer, result.timeMs);
      if (issued && answer?.event === 'done') {
        this.answer({ event: 'token', time: formatTime(result.timeMs), ...issued }, requestId);
      } else if (answer) {
        this.answer(answer, requestId);
      }
      this.atControl--;
      onAnswered();
    });
  }

  admit(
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

  refuse(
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
