import {
  actorOf,
  NO_CAUSE,
  Outboxes,
  partitionLogs,
  refuseItem,
  RequestKeys,
  SnapshotLayout,
  unpackItem,
  type Cause,
  type CommandItem,
  type DeskItem,
  type PartitionItem,
  type Party,
  type StoredOutboxes,
  type VenueMachine,
} from '@parkett/machine';
import {
  commandOfPlain,
  EventOutput,
  Names,
  RecordReader,
  type Ask,
  type Desk,
  type DeskPorts,
  type Job,
  type MarketEvent,
  type MarketNews,
} from '@parkett/schema';

/** The current job. */
interface Task {
  /** As JSON text, since it has to outlast a snapshot unchanged. */
  job: string;
  cause: Cause;
  /** The op of a command that still needs its answer. */
  unanswered: string | null;
  replies: unknown[];
  missing: number;
}

type QueuedItem = Exclude<DeskItem, { kind: 'names' | 'confirm' | 'reply' }>;

interface Head {
  nowMs: number;
  lastEntryMs: number;
  task: Task | null;
  queue: [timeMs: number, item: QueuedItem][];
  parties: Party[];
  locations: [instrument: string, log: string][];
  outboxes: StoredOutboxes;
}

/**
 * Gives a desk its jobs one at a time. While a job waits for replies from the partitions, all later
 * items and timers wait behind it, so the order of the log is the order in which things happen.
 */
export class DeskMachine implements VenueMachine, DeskPorts {
  /** The log's version, whose rules it follows. */
  version = 0;
  readonly outboxes = new Outboxes();
  readonly names = new Names();
  nowMs = 0;
  private readonly desk: Desk;
  private readonly keys = new RequestKeys();
  private readonly layout: SnapshotLayout<Head>;
  private lastEntryMs = 0;
  private entryNanos = 0;
  private task: Task | null = null;
  private queue: Head['queue'] = [];
  private parties = new Map<number, Party>();
  private locations = new Map<string, string>();
  private readonly output = new EventOutput(this.names);

  constructor(
    private readonly log: string,
    private readonly partitions: number,
    createDesk: (ports: DeskPorts) => Desk,
  ) {
    this.desk = createDesk(this);
    this.layout = new SnapshotLayout({
      head: () => this.head(),
      restoreHead: (head) => this.restoreHead(head),
      names: this.names,
      keys: this.keys,
      body: this.desk,
    });
  }

  setVersion(version: number): void {
    this.version = version;
  }

  advance(timeMs: number, nanos: number): void {
    this.entryNanos = nanos;
    this.lastEntryMs = timeMs;
    this.run();
  }

  apply(items: Buffer): void {
    for (const reader = new RecordReader(items); reader.next();) this.applyItem(unpackItem(reader));
  }

  private applyItem(item: DeskItem): void {
    if (Array.isArray(item)) {
      this.queue.push([this.lastEntryMs, item]);
    } else if (item.kind === 'names') {
      this.names.add(item.names);
    } else if (item.kind === 'confirm') {
      this.outboxes.confirm(item);
    } else if (item.kind === 'reply') {
      this.task!.replies[item.index] = item.reply;
      this.task!.missing--;
    } else {
      this.queue.push([this.lastEntryMs, item]);
    }
    this.run();
  }

  takeOutput(): Buffer {
    this.outboxes.endEntry();
    return this.output.take();
  }

  nextTimerMs(): number | undefined {
    return this.task ? undefined : this.desk.nextTimerMs();
  }

  snapshot(): Iterable<unknown> {
    return this.layout.snapshot();
  }

  restore(chunk: unknown): void {
    this.layout.restore(chunk);
  }

  answer(event: MarketEvent): void {
    this.emit(event);
    if (this.task!.unanswered !== null) {
      this.task!.unanswered = null;
      this.output.answerByLast();
    }
  }

  emit(event: MarketEvent): void {
    this.output.add(event, this.nowMs, this.nowMs === this.lastEntryMs ? this.entryNanos : 0);
  }

  tell(desk: string, news: MarketNews): void {
    this.outboxes.send(desk, { kind: 'news', news, cause: this.task!.cause } satisfies DeskItem);
  }

  private head(): Head {
    const { nowMs, lastEntryMs, task, queue } = this;
    const parties = [...this.parties.values()];
    const locations = [...this.locations];
    return {
      nowMs,
      lastEntryMs,
      task,
      queue,
      parties,
      locations,
      outboxes: this.outboxes.snapshot(),
    };
  }

  private restoreHead({ parties, locations, outboxes, ...rest }: Head): void {
    Object.assign(this, rest);
    this.parties = new Map(parties.map((party) => [party.epoch, party]));
    this.locations = new Map(locations);
    this.outboxes.restore(outboxes);
  }

  private run(): void {
    while (!this.task?.missing) {
      const [next] = this.queue;
      const dueMs = this.nextTimerMs();
      if (this.task) {
        this.work(this.task, this.task.replies);
      } else if (dueMs !== undefined && dueMs <= (next?.[0] ?? this.lastEntryMs)) {
        this.nowMs = Math.max(this.nowMs, dueMs);
        this.begin({ kind: 'timer' });
      } else if (next) {
        this.queue.shift();
        this.nowMs = Math.max(this.nowMs, next[0]);
        this.take(next[1]);
      } else {
        return;
      }
    }
  }

  private take(item: QueuedItem): void {
    if (Array.isArray(item)) {
      // A command of an ended epoch is dropped: its sender is told that it never happened.
      const party = this.parties.get(item[0]);
      return party && this.beginOnce(party, item);
    }
    switch (item.kind) {
      case 'relayed':
        return this.beginCommand(item.party, item.item, item.answer);
      case 'located':
        return void this.locations.set(item.instrument, item.log);
      case 'logon':
        return void this.parties.set(item.party.epoch, item.party);
      case 'logoff':
        return this.logOff(item.epochs);
      case 'restate': {
        const party = this.parties.get(item.epoch);
        return (
          party &&
          this.begin({ kind: 'restate', actor: actorOf(party, null) }, [party.session, null])
        );
      }
      case 'drop-member':
        return this.begin({ kind: 'session-ended', member: item.member, session: null });
      case 'secret':
        return this.begin({ kind: 'secret', secret: item.secret });
      case 'news':
        return this.begin({ kind: 'news', news: item.news }, item.cause);
      default:
        refuseItem(item);
    }
  }

  /** Each session is a job of its own, so the others go back to the head of the queue. */
  private logOff([epoch, ...epochs]: number[]): void {
    const party = this.parties.get(epoch!);
    this.parties.delete(epoch!);
    if (epochs.length > 0) {
      this.queue.unshift([this.nowMs, { kind: 'logoff', epochs }]);
    }
    if (party?.member) {
      this.begin({ kind: 'session-ended', member: party.member, session: party.session });
    }
  }

  private beginOnce(party: Party, item: CommandItem): void {
    const [, requestId, actingFor, plain] = item;
    const { member } = actorOf(party, actingFor);
    const repeat = this.keys.repeatOf(party, requestId, commandOfPlain(plain), member, this.nowMs);
    if (repeat === undefined) {
      return this.beginCommand(party, item, true);
    }
    this.output.setCause(party.session, requestId);
    this.emit(repeat);
    this.output.answerByLast();
  }

  private beginCommand(party: Party, item: CommandItem, answer: boolean): void {
    const [, requestId, actingFor, stored] = item;
    const command = commandOfPlain(stored);
    const job: Job = { kind: 'command', actor: actorOf(party, actingFor), command };
    this.begin(job, [party.session, requestId], answer ? command.op : null);
  }

  private begin(job: Job, cause = NO_CAUSE, unanswered: string | null = null): void {
    this.task = { job: JSON.stringify(job), cause, unanswered, replies: [], missing: 0 };
    this.work(this.task, undefined);
  }

  private work(task: Task, replies: unknown[] | undefined): void {
    this.output.setCause(...task.cause);
    const asks = this.desk.work(JSON.parse(task.job) as Job, replies) ?? [];
    if (asks.length > 0) {
      this.noteAnswer();
      return this.ask(task, asks);
    }
    if (task.unanswered !== null) {
      this.answer({ event: 'done', op: task.unanswered });
    }
    this.noteAnswer();
    this.task = null;
  }

  private noteAnswer(): void {
    if (this.keys.isRunning) this.keys.note(this.output.group());
  }

  private ask(task: Task, asks: Ask[]): void {
    const { cause } = task;
    task.replies = [];
    for (const { instrument, question } of asks) {
      const logs =
        instrument === null ? partitionLogs(this.partitions) : [this.locations.get(instrument)!];
      for (const log of logs) {
        const index = task.replies.push(null) - 1;
        const item: PartitionItem = { kind: 'question', from: this.log, index, cause, question };
        this.outboxes.send(log, item);
      }
    }
    task.missing = task.replies.length;
  }
}
