import {
  actorOf,
  isOperatorAction,
  NO_CAUSE,
  partitionLogs,
  refuseItem,
  RequestKeys,
  type Cause,
  type CommandItem,
  type CommandQuery,
  type DeskItem,
  type Outboxes,
  type Party,
  type QueryOutcome,
  type PartitionItem,
} from '@parkett/machine';
import {
  commandOfPlain,
  EventOutput,
  packAll,
  type Ask,
  type Desk,
  type DeskName,
  type DeskPorts,
  type Job,
  type MarketEvent,
  type MarketNews,
  type MarketQuestion,
  type Names,
} from '@parkett/schema';
import type { Task } from './task.js';

/** An item that may become a job. The others only concern the machine. */
export type JobItem = Exclude<
  DeskItem,
  { kind: 'names' | 'confirm' | 'reply' | 'receipt' | 'absent' | 'restored' | 'partitions' }
>;

/** No job waits for the reply to a question with this number. */
const NO_JOB = -1;

export function taskOf(job: Job, cause: Cause = NO_CAUSE, unanswered: string | null = null): Task {
  return { job: JSON.stringify(job), cause, unanswered, replies: [], missing: 0 };
}

export function commandTask(party: Party, item: CommandItem, answer: boolean): Task {
  const [, requestId, actingFor, stored] = item;
  const command = commandOfPlain(stored);
  const job: Job = { kind: 'command', actor: actorOf(party, actingFor), command };
  return taskOf(job, [party.session, requestId], answer ? command.op : null);
}

/** Runs single steps of a desk's jobs, and is the desk's way to the outside meanwhile. */
export class JobRunner implements DeskPorts {
  nowMs = 0;
  nanos = 0;
  isFormat1 = false;
  readonly desk: Desk;
  readonly keys = new RequestKeys();
  readonly output: EventOutput;
  parties = new Map<number, Party>();
  locations = new Map<string, string>();
  /** The desks that the last decision wants to have heard all that they were told. */
  witnesses: readonly DeskName[] = [];
  private task!: Task;

  constructor(
    readonly log: string,
    readonly outboxes: Outboxes,
    names: Names,
    public partitions: number,
    createDesk: (ports: DeskPorts) => Desk,
  ) {
    this.output = new EventOutput(names);
    this.desk = createDesk(this);
  }

  answer(event: MarketEvent): void {
    this.emit(event);
    if (this.task.unanswered !== null) {
      this.task.unanswered = null;
      this.output.answerByLast();
    }
  }

  emit(event: MarketEvent): void {
    this.output.add(event, this.nowMs, this.nanos);
  }

  tell(desk: string, news: MarketNews): void {
    this.outboxes.send(desk, { kind: 'news', news, cause: this.task.cause } satisfies DeskItem);
  }

  decide(decision: unknown, witnesses: readonly DeskName[] = []): void {
    this.task.decision = JSON.stringify(decision);
    this.witnesses = witnesses;
  }

  /** Gives what the job must ask next. With nothing to ask, it is done and has its answer. */
  step(task: Task, replies: unknown[] | undefined, pending: string[] = []): Ask[] {
    this.task = task;
    this.output.setCause(...task.cause);
    const asks =
      task.decision === undefined
        ? this.desk.work(JSON.parse(task.job) as Job, replies)
        : this.desk.conclude!(JSON.parse(task.decision), replies!, pending);
    if (!asks?.length && task.unanswered !== null) {
      this.answer({ event: 'done', op: task.unanswered });
    }
    if (this.keys.isRunning) this.keys.note(this.output.group());
    return asks ?? [];
  }

  /** The new partitions may have missed what the desk has told the others. */
  addPartitions(count: number): void {
    const added = partitionLogs(count).slice(this.partitions);
    this.partitions = count;
    for (const question of this.desk.controls?.() ?? []) {
      const item = { from: this.log, job: NO_JOB, index: 0, cause: NO_CAUSE, question };
      for (const log of added)
        this.outboxes.send(log, { kind: 'question', ...item } satisfies PartitionItem);
    }
  }

  /** `detours` go before the instruments' present partitions. */
  route(
    asks: Ask[],
    detours?: ReadonlyMap<string, string>,
  ): [log: string, question: MarketQuestion][] {
    return asks.flatMap(({ instrument, question }) => {
      const logs =
        instrument === null
          ? partitionLogs(this.partitions)
          : [detours?.get(instrument) ?? this.locations.get(instrument)!];
      return logs.map((log): [string, MarketQuestion] => [log, question]);
    });
  }

  /** Undefined if the command's idempotency key has had its answer, which is then given again. */
  taskOfCommand(party: Party, item: CommandItem): Task | undefined {
    const [, requestId, actingFor, plain] = item;
    const { member } = actorOf(party, actingFor);
    const command = commandOfPlain(plain);
    const repeat = this.keys.repeatOf(party, requestId, command, member, this.nowMs);
    this.output.setCause(party.session, requestId);
    if (repeat === undefined) {
      if (isOperatorAction(party, command))
        this.output.noteCommand(packAll([item]), this.nowMs, this.nanos);
      return commandTask(party, item, true);
    }
    this.emit(repeat);
    this.output.answerByLast();
    return undefined;
  }

  /** Undefined if the item is no job. */
  taskOfItem(item: JobItem): Task | undefined {
    if (Array.isArray(item)) {
      // A command of an ended epoch is dropped: its sender is told that it never happened.
      const party = this.parties.get(item[0]);
      return party && this.taskOfCommand(party, item);
    }
    switch (item.kind) {
      case 'relayed':
        return commandTask(item.party, item.item, item.answer);
      case 'located':
        return void this.locations.set(item.instrument, item.log);
      case 'logon':
        return void this.parties.set(item.party.epoch, item.party);
      case 'logoff':
        return void item.epochs.forEach((epoch) => this.parties.delete(epoch));
      case 'restate': {
        const party = this.parties.get(item.epoch);
        return (
          party && taskOf({ kind: 'restate', actor: actorOf(party, null) }, [party.session, null])
        );
      }
      case 'drop-member':
        return undefined;
      case 'secret':
        return taskOf({ kind: 'secret', secret: item.secret });
      case 'news':
        return taskOf({ kind: 'news', news: item.news }, item.cause);
      default:
        refuseItem(item);
    }
  }

  query({ party, item, nowMs, replies }: CommandQuery): QueryOutcome {
    const loggedMs = this.nowMs;
    const running = this.keys.suspend();
    this.nowMs = Math.max(loggedMs, nowMs);
    try {
      const asks = this.step(commandTask(party, item, true), replies);
      return asks.length > 0 ? { asks: this.route(asks) } : { events: this.output.take() };
    } finally {
      this.output.take();
      this.keys.resume(running);
      this.nowMs = loggedMs;
    }
  }
}
