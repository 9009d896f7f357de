import {
  decodeCommand,
  encodeEvent,
  RecordWriter,
  unpackAll,
  type Ask,
  type Desk,
  type DeskPorts,
  type Job,
  type MarketEvent,
  type MarketNews,
} from '@parkett/schema';
import {
  actorOf,
  ANSWER,
  EVENTS,
  NO_ANSWER,
  NO_CAUSE,
  type Cause,
  type CommandItem,
  type DeskItem,
  type EventRecord,
  type PartitionItem,
  type Party,
} from '../items.js';
import { RequestKeys } from '../keys/request-keys.js';
import { partitionLogs } from '../logs.js';
import { Mail, type MailingMachine, type StoredMail } from '../mail/mail.js';
import { SnapshotLayout } from '../snapshot-layout.js';

/** The job in hand. */
interface Task {
  /** As JSON text, since it has to outlast a snapshot unchanged. */
  job: string;
  cause: Cause;
  /** The op of a command that still needs its answer. */
  unanswered: string | null;
  replies: unknown[];
  missing: number;
}

interface Head {
  nowMs: number;
  lastEntryMs: number;
  task: Task | null;
  queue: [timeMs: number, item: DeskItem][];
  parties: Party[];
  locations: [instrument: string, log: string][];
  mail: StoredMail;
}

/**
 * Gives a desk its jobs one at a time. While a job waits for replies from the partitions, all later
 * items and timers wait behind it, so the order of the log is the order in which things happen.
 */
export class DeskMachine implements MailingMachine, DeskPorts {
  /** The log's version, whose rules it follows. */
  version = 0;
  readonly mail = new Mail();
  nowMs = 0;
  private readonly desk: Desk;
  private readonly keys = new RequestKeys();
  private readonly layout: SnapshotLayout<Head>;
  private lastEntryMs = 0;
  private task: Task | null = null;
  private queue: Head['queue'] = [];
  private parties = new Map<number, Party>();
  private locations = new Map<string, string>();
  private readonly output = new RecordWriter();
  private records: EventRecord[] = [];
  private record: EventRecord | undefined;

  constructor(
    private readonly log: string,
    private readonly partitions: number,
    createDesk: (ports: DeskPorts) => Desk,
  ) {
    this.desk = createDesk(this);
    this.layout = new SnapshotLayout({
      head: () => this.head(),
      restoreHead: (head) => this.restoreHead(head),
      keys: this.keys,
      body: this.desk,
    });
  }

  setVersion(version: number): void {
    this.version = version;
  }

  advance(timeMs: number): void {
    this.lastEntryMs = timeMs;
    this.run();
  }

  apply(items: Buffer): void {
    for (const item of unpackAll<DeskItem>(items)) this.applyItem(item);
  }

  private applyItem(item: DeskItem): void {
    if (Array.isArray(item) || (item.kind !== 'confirm' && item.kind !== 'reply')) {
      this.queue.push([this.lastEntryMs, item]);
    } else if (item.kind === 'confirm') {
      this.mail.confirm(item);
    } else {
      this.task!.replies[item.index] = item.reply;
      this.task!.missing--;
    }
    this.run();
  }

  takeOutput(): Buffer {
    this.mail.endEntry();
    for (const record of this.records.splice(0)) this.output.pack(record);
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
      this.record![ANSWER] = this.record![EVENTS].length - 1;
    }
  }

  emit(event: MarketEvent): void {
    if (this.record === undefined) {
      this.record = [this.nowMs, ...this.task!.cause, NO_ANSWER, []];
      this.records.push(this.record);
    }
    this.record[EVENTS].push(encodeEvent(event));
  }

  tell(desk: string, news: MarketNews): void {
    this.mail.send(desk, { kind: 'news', news, cause: this.task!.cause } satisfies DeskItem);
  }

  private head(): Head {
    const { nowMs, lastEntryMs, task, queue } = this;
    const parties = [...this.parties.values()];
    const locations = [...this.locations];
    return { nowMs, lastEntryMs, task, queue, parties, locations, mail: this.mail.snapshot() };
  }

  private restoreHead({ parties, locations, mail, ...rest }: Head): void {
    Object.assign(this, rest);
    this.parties = new Map(parties.map((party) => [party.epoch, party]));
    this.locations = new Map(locations);
    this.mail.restore(mail);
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

  private take(item: DeskItem): void {
    if (Array.isArray(item)) {
      // A command of an ended epoch is dropped: its sender is told that it never happened.
      const party = this.parties.get(item[0]);
      const repeat = party && this.keys.repeatOf(party, item, this.nowMs);
      return repeat
        ? void this.records.push(repeat)
        : party && this.beginCommand(party, item, true);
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

  private beginCommand(party: Party, item: CommandItem, answer: boolean): void {
    const [, requestId, actingFor, stored] = item;
    const command = decodeCommand(stored);
    const job: Job = { kind: 'command', actor: actorOf(party, actingFor), command };
    this.begin(job, [party.session, requestId], answer ? command.op : null);
  }

  private begin(job: Job, cause = NO_CAUSE, unanswered: string | null = null): void {
    this.task = { job: JSON.stringify(job), cause, unanswered, replies: [], missing: 0 };
    this.work(this.task, undefined);
  }

  private work(task: Task, replies: unknown[] | undefined): void {
    this.record = undefined;
    const asks = this.desk.work(JSON.parse(task.job) as Job, replies) ?? [];
    if (asks.length > 0) {
      this.keys.note(this.record);
      return this.ask(task, asks);
    }
    if (task.unanswered !== null) {
      this.answer({ event: 'done', op: task.unanswered });
    }
    this.keys.note(this.record);
    this.task = null;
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
        this.mail.send(log, item);
      }
    }
    task.missing = task.replies.length;
  }
}
