import { marketTimeMs } from '@parkett/log';
import {
  actorOf,
  commandItem,
  CONTROL,
  rejectedEvent,
  writeCommand,
  type ActingFor,
  type Party,
} from '@parkett/machine';
import { authorize, goesToControl, isControlQuery, route, type Envelope } from '@parkett/reference';
import {
  goesToPostTrade,
  goesToTestVenue,
  isDesk,
  isEntry,
  isQuery,
  isWithdrawal,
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
  weightOf,
} from '@parkett/schema';
import { questionOf } from '@parkett/store';
import type { Account } from '../shares/account.js';
import type { Release } from '../shares/slots.js';
import { costOf } from '../shares/work.js';
import { ControlLane } from './control-lane.js';
import type { Gateway } from './gateway.js';
import { Lanes, type LaneOwner, type Refuse } from './lanes.js';
import { RecordQueries } from './record-queries.js';
import { checkServed } from './served.js';
import { Throttle } from './throttle.js';

/** Past this, a log's commands are refused. It takes many sessions and a log with no leader. */
const MAX_BACKLOG = 250_000;
/** Commands for a desk or the control log can hold lists, and are passed on below the payload limit. */
const MAX_LONG_COMMAND_BYTES = 256 * 1024;

/** What the dispatcher needs of its session. */
export interface Sender extends Omit<LaneOwner, 'onPartitionDone'> {
  /** Gives the member an answer that no log holds, behind all its reports so far. */
  send(report: Report): void;
  /** An answer has come for which commands may have waited. */
  onRoom(): void;
}

/** Checks each of a session's commands, and sends it to its log, to a leader or to post-trade. */
export class Dispatcher {
  /** Commands and queries for the partitions that have no answer yet. */
  atPartitions = 0;
  readonly lanes: Lanes;
  readonly control: ControlLane;
  /** For the next command to the control log. */
  controlSlot: Release | undefined;
  /** On a test venue: the connection is to be dropped in place of the next answer. */
  losesAnswer = false;
  private readonly throttle: Throttle;
  private readonly recordQueries: RecordQueries;
  private nowMs = 0;
  private receivedMs = 0;
  private arrivedMs = 0;
  private isInDebt = false;

  constructor(
    private readonly gateway: Gateway,
    readonly party: Party,
    readonly account: Account,
    private readonly sender: Sender,
  ) {
    this.throttle = new Throttle(party.member === null ? 0 : gateway.throttle);
    this.lanes = new Lanes(gateway, account, {
      ...sender,
      onPartitionDone: () => this.onPartitionDone(),
    });
    this.control = new ControlLane(gateway, (report, id) => this.answer(report, id), sender.onRoom);
    this.recordQueries = new RecordQueries(gateway, account, sender.isConnected);
  }

  get idle(): boolean {
    return this.atPartitions + this.control.unanswered + this.lanes.atDesks === 0;
  }

  /**
   * The clock is read once for a run of commands, of which the oldest came in at `receivedMs`. The
   * throttle goes by `arrivedMs`, so that the time spent waiting for a turn earns nothing.
   */
  beginRun(receivedMs: number, arrivedMs: number): void {
    this.arrivedMs = arrivedMs;
    this.nowMs = this.gateway.context.clock.nowMs();
    this.receivedMs = receivedMs;
    this.isInDebt = this.account.workLeft(this.nowMs) <= 0;
  }

  /** A partition also answers `instrument`, which went to the control log, and then none is awaited. */
  onAnswer(log: string): void {
    if (this.lanes.of(log).onAnswer() && !isDesk(log)) this.onPartitionDone();
  }

  /** `user` is another of the member's users, if that one has logged on to this session and gives the command. */
  admit(
    command: Command,
    envelope: Envelope,
    requestId: StoredRequestId,
    user = this.party.user,
  ): Rejection | undefined {
    const { gateway, party } = this;
    if (!this.throttle.allows(this.arrivedMs) && command.op !== 'stop') {
      const message = `a session may send ${this.throttle.perSecond} commands a second; slow down`;
      return new Rejection('throttled', message);
    }
    const planted = this.account.faults?.refuse(command);
    if (planted) return planted;
    const guest: ActingFor = user === party.user ? null : [party.member!, user];
    const sender = guest ? { member: party.member, user } : party;
    const actingFor = authorize(command, sender, envelope, gateway.control.state) ?? guest;
    if (actingFor instanceof Rejection) {
      return actingFor;
    }
    const entry = isEntry(command);
    if (!entry && goesToPostTrade(command)) {
      return this.toPostTrade(command as PostTradeCommand, keptRequestId(requestId), actingFor);
    }
    if (!entry && goesToTestVenue(command)) {
      const id = keptRequestId(requestId);
      return this.control.steer(command, id, this.refuser(command, null, id));
    }
    const home = !entry && goesToControl(command) ? CONTROL : route(command, gateway.control.state);
    if (home instanceof Rejection) {
      return home;
    }
    const move = gateway.moves.current;
    const log = home === move?.from && gateway.moves.holds(command) ? move.to : home;
    const elsewhere = gateway.onlyPartitions && checkServed(gateway, command, log);
    if (elsewhere) {
      return elsewhere;
    }
    if (typeof requestId === 'string' && maxBytesOf(requestId) >= MAX_PART_BYTES) {
      return new Rejection('too-large', 'the ids of this request are too long to be stored');
    }
    const isWider = !entry && (log === CONTROL || isDesk(log));
    const rejection =
      this.checkRoom(log, command, actingFor) ??
      (isWider || (!entry && isQuery(command))
        ? this.sendAsItem(log, command, keptRequestId(requestId), actingFor)
        : this.toPartition(log, command, requestId, actingFor));
    if (rejection === undefined) {
      gateway.metrics.countCommand(command.op);
      this.losesAnswer ||= log !== CONTROL && this.account.faults?.losesAnswerTo(command) === true;
      this.charge(costOf(command, isWider));
    }
    return rejection;
  }

  /** It counts as a command, so that no later `sync` or query is answered before it. */
  restate(log: string, item: object): void {
    if (!isDesk(log)) this.atPartitions++;
    this.lanes.restate(log, item);
  }

  refuse(
    rejection: Rejection,
    command: unknown,
    named: unknown,
    requestId: RequestId | null | undefined,
  ): void {
    this.account.intake.countRefusal();
    const event = rejectedEvent(rejection, command, this.party.member ?? named);
    const nowMs = marketTimeMs(this.gateway.context.clock);
    this.answer(presentEvent(event, nowMs), requestId ?? undefined);
  }

  private charge(events: number): void {
    if (events === 0) return;
    this.account.work.charge(events);
    this.isInDebt = this.account.workLeft(this.nowMs) <= 0;
  }

  private onPartitionDone(): void {
    this.atPartitions--;
    this.sender.onRoom();
  }

  /** A query of a partition or a desk is slowed down, and not refused, while its member has no work left. */
  private checkRoom(log: string, command: Command, actingFor: ActingFor): Rejection | undefined {
    const { availability, disk, memory, control } = this.gateway;
    if (this.isInDebt && !isWithdrawal(command) && (log === CONTROL || !isQuery(command))) {
      return this.account.refuseWork();
    }
    if (log === CONTROL) {
      return control.producer.backlog >= MAX_BACKLOG ? overloaded('the control log') : undefined;
    }
    return (
      availability.check(log) ??
      (isDesk(log) ? this.checkPartitionOf(command) : undefined) ??
      disk.check(log, command) ??
      memory.check(log, command, this.party.member ?? actingFor) ??
      (this.lanes.of(log).link.producer.backlog >= MAX_BACKLOG
        ? overloaded(`log ${log}`)
        : undefined)
    );
  }

  /** A desk would wait for ever for the reply of a partition that is closed. */
  private checkPartitionOf(command: Command): Rejection | undefined {
    const { availability, control } = this.gateway;
    const { instrument } = command as { instrument?: string };
    const listing = instrument === undefined ? undefined : control.state.listings.find(instrument);
    return listing && !isWithdrawal(command)
      ? availability.check(String(listing.partition))
      : undefined;
  }

  private toPartition(
    log: string,
    command: Command,
    requestId: StoredRequestId,
    actingFor: ActingFor,
  ): undefined {
    const { party } = this;
    const lane = this.lanes.of(log);
    this.atPartitions++;
    if (lane.isClear && !this.gateway.moves.holds(command)) {
      const { producer, stopwatch } = lane.link;
      writeCommand(
        producer.writer,
        this.gateway.control.state.names,
        party.epoch,
        requestId,
        actingFor,
        command,
      );
      producer.added();
      stopwatch.onAdded(this.receivedMs);
      lane.onSent();
      lane.weigh(weightOf(command));
    } else {
      const { instrument, id } = command as { instrument?: string; id?: unknown };
      const refuse = this.refuser(
        { instrument, id: id?.toString() },
        actingFor,
        keptRequestId(requestId),
      );
      this.lanes.holdForPartition(lane, party, requestId, actingFor, command, refuse);
    }
    return undefined;
  }

  private sendAsItem(
    log: string,
    command: Command,
    requestId: RequestId | null,
    actingFor: ActingFor,
  ): Rejection | undefined {
    const { party, lanes, control } = this;
    const item = commandItem(party.epoch, requestId, actingFor, command);
    if (Buffer.byteLength(JSON.stringify(item)) > MAX_LONG_COMMAND_BYTES) {
      const message = `a stored command has at most ${MAX_LONG_COMMAND_BYTES} bytes; split it up`;
      return new Rejection('too-large', message);
    }
    const refuse = this.refuser(command, actingFor, requestId);
    if (log === CONTROL) {
      const slot = this.controlSlot!;
      this.controlSlot = undefined;
      if (isControlQuery(command))
        control.ask(command, party, item, refuse).catch(this.sender.onFault).finally(slot);
      else control.send(command, item, slot);
      return undefined;
    }
    if (!isQuery(command)) return lanes.toDesk(lanes.of(log), command, item, refuse);
    const rejection = lanes.toLeader(lanes.of(log), party, command, item, refuse);
    if (rejection === undefined && !isDesk(log)) this.atPartitions++;
    return rejection;
  }

  private toPostTrade(
    command: PostTradeCommand,
    requestId: RequestId | null,
    actingFor: ActingFor,
  ): Rejection | undefined {
    const { context, control } = this.gateway;
    const question = questionOf(
      command,
      actorOf(this.party, actingFor),
      control.state,
      marketTimeMs(context.clock),
    );
    if (question instanceof Rejection) {
      return question;
    }
    return this.recordQueries.add(question, (body) => {
      if (body instanceof Rejection) {
        return this.refuse(body, command, actingFor, requestId);
      }
      const report = presentEvent(
        { event: 'addressed', body, to: [] },
        marketTimeMs(context.clock),
      );
      this.answer(report, requestId ?? undefined);
    });
  }

  private refuser(command: object, actingFor: ActingFor, requestId: RequestId | null): Refuse {
    return (rejection) => this.refuse(rejection, command, actingFor, requestId);
  }

  private answer(report: Report, requestId: RequestId | undefined): void {
    if (report.event === 'rejected') {
      this.gateway.metrics.rejections.inc({ reason: report.reason });
    }
    this.sender.send(requestId === undefined ? report : { ...report, requestId });
  }
}

function overloaded(log: string): Rejection {
  return new Rejection('overloaded', `${MAX_BACKLOG} commands wait for ${log}; try again later`);
}
