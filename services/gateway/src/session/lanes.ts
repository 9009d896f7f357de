import { marketTimeMs, sleep } from '@parkett/log';
import { writeCommand, type ActingFor, type CommandItem, type Party } from '@parkett/machine';
import {
  isDesk,
  isWithdrawal,
  RecordWriter,
  Rejection,
  type Command,
  type StoredRequestId,
  weightOf,
} from '@parkett/schema';
import { lookupFor } from '@parkett/store';
import type { Account } from '../shares/account.js';
import { MAX_HOLD_MS, sendToDesk } from './desk-step.js';
import type { Gateway } from './gateway.js';
import { Lane, type Step } from './lane.js';
import { askLeader } from './query-step.js';

const MAX_UNANSWERED_AT_DESK = 10_000;
/** Long enough for a few commands that were given before it, so that their order mostly holds. */
const KILL_SWITCH_PATIENCE_MS = 50;
const QUERIES = 'queries';

const scratch = new RecordWriter();

/** What the lanes need of their session. */
export interface LaneOwner {
  isConnected(): boolean;
  /** Gives a query's answer, which lies behind that frame of the log. */
  deliver(log: string, events: Uint8Array, frame: number): void;
  /** Something for a partition has been answered without its log. */
  onPartitionDone(): void;
  onFault(error: unknown): void;
}

export type Refuse = (rejection: Rejection) => void;

/** A session's lanes, one for each log, and the ways in which a command or a query goes through them. */
export class Lanes {
  private readonly byLog = new Map<string, Lane>();
  /** Commands and answers come in runs for one log. */
  private last: Lane | undefined;

  constructor(
    private readonly gateway: Gateway,
    private readonly account: Account,
    private readonly owner: LaneOwner,
  ) {}

  get atDesks(): number {
    return [...this.byLog].reduce((sum, [log, { load }]) => sum + (isDesk(log) ? load : 0), 0);
  }

  of(log: string): Lane {
    if (this.last?.link.log === log) return this.last;
    let lane = this.byLog.get(log);
    if (lane === undefined) {
      lane = new Lane(this.gateway.links.get(log)!, this.account, this.owner.onFault);
      this.byLog.set(log, lane);
    }
    return (this.last = lane);
  }

  shut(): void {
    this.byLog.forEach((lane) => lane.shut());
  }

  /** For a lane that is not clear, or a product that is moving. Nothing of the command is kept but its record. */
  holdForPartition(
    lane: Lane,
    party: Party,
    requestId: StoredRequestId,
    actingFor: ActingFor,
    command: Command,
    refuse: Refuse,
  ): void {
    const { availability, control } = this.gateway;
    const { log, producer } = lane.link;
    writeCommand(scratch, control.state.names, party.epoch, requestId, actingFor, command);
    const record = Buffer.from(scratch.take());
    const weight = weightOf(command);
    this.addBehindMove(lane, command, {
      run: async () => {
        if (lane.isShut) return;
        const closed = availability.check(log);
        if (closed) {
          refuse(closed);
          return this.owner.onPartitionDone();
        }
        producer.writer.append(record);
        producer.added();
        lane.onSent();
        lane.weigh(weight);
      },
    });
  }

  toDesk(lane: Lane, command: Command, item: CommandItem, refuse: Refuse): Rejection | undefined {
    const { gateway, account } = this;
    const { log } = lane.link;
    const { state } = gateway.control;
    const isKillSwitch = command.op === 'stop' || command.op === 'release';
    const rejection =
      (isWithdrawal(command) ? undefined : account.checkQueue(log)) ??
      (command.op === 'stop' && account.member === null ? undefined : checkLoad(lane));
    if (rejection) return rejection;
    const { clock } = gateway.context;
    const lookup = lookupFor(command, state, marketTimeMs(clock));
    const held = {
      item,
      after: state.outboxes.lastSequence(log),
      lookup: lookup && gateway.withClosedLogs(lookup),
      deadlineMs: clock.nowMs() + MAX_HOLD_MS,
      slots: isKillSwitch ? account.slots.killSwitch : account.slots.desks,
    };
    account.countQueued(log, 1);
    const run = async (): Promise<void> => {
      const late = await sendToDesk(gateway, lane, held).finally(() =>
        account.countQueued(log, -1),
      );
      if (late) refuse(late);
    };
    if (isKillSwitch)
      lane.addUrgent({ run }, () => sleep(gateway.context.clock, KILL_SWITCH_PATIENCE_MS));
    else lane.add({ run });
    return undefined;
  }

  toLeader(
    lane: Lane,
    party: Party,
    command: Command,
    item: CommandItem,
    refuse: Refuse,
  ): Rejection | undefined {
    const { gateway, account, owner } = this;
    const { log } = lane.link;
    const rejection = account.checkQueue(QUERIES) ?? (isDesk(log) ? checkLoad(lane) : undefined);
    if (rejection) return rejection;
    const query = {
      party,
      item,
      after: gateway.control.state.outboxes.lastSequence(log),
      deadlineMs: isDesk(log) ? gateway.context.clock.nowMs() + MAX_HOLD_MS : Infinity,
      isWanted: owner.isConnected,
      onEvents: (events: Uint8Array, frame: number) => owner.deliver(log, events, frame),
    };
    account.countQueued(QUERIES, 1);
    const isWide = command.op === 'open-orders' && command.instrument === undefined;
    const stillness = isWide ? gateway.moves.stillness(log) : undefined;
    const run = async (): Promise<void> => {
      if (stillness) await stillness;
      const late = await askLeader(gateway, account, lane, query).finally(() =>
        account.countQueued(QUERIES, -1),
      );
      if (late) refuse(late);
      if (!isDesk(log)) owner.onPartitionDone();
    };
    if (isDesk(log)) lane.add({ isQuery: true, run });
    else this.addBehindMove(lane, command, { isQuery: true, run });
    return undefined;
  }

  /**
   * A restatement is as large as the member's books, so its sessions get theirs one after another.
   * It has no answer that the lane could count, so it keeps its place there until it is delivered.
   */
  restate(log: string, item: object): void {
    const lane = this.of(log);
    const stillness = this.gateway.moves.stillness(log);
    const run = async (): Promise<void> => {
      if (stillness) await stillness;
      const slot = await this.account.slots.queries.take();
      if (!lane.isShut && !this.gateway.availability.isClosed(log)) {
        lane.link.producer.add(item);
        await new Promise<void>((resolve) => {
          lane.link.whenAnswered(resolve);
          // What follows for a desk that is not running must be refused in time.
          if (isDesk(log)) this.gateway.context.clock.after(MAX_HOLD_MS, resolve);
        });
      }
      slot();
      if (!isDesk(log)) this.owner.onPartitionDone();
    };
    lane.add({ run });
  }

  /** It waits outside the lane, which the session's other products go on using. */
  private addBehindMove(lane: Lane, command: Command, step: Step): void {
    const { moves } = this.gateway;
    if (moves.holds(command)) moves.afterMove(() => lane.add(step));
    else lane.add(step);
  }
}

function checkLoad({ load, link }: Lane): Rejection | undefined {
  if (load < MAX_UNANSWERED_AT_DESK) return undefined;
  return new Rejection(
    'overloaded',
    `${MAX_UNANSWERED_AT_DESK} commands of this session wait for ${link.log}`,
  );
}
