import { FORMAT_1 } from '@parkett/log';
import {
  Outboxes,
  SnapshotLayout,
  unpackItem,
  type CommandQuery,
  type DeskItem,
  type Party,
  type Query,
  type QueryOutcome,
  type StoredOutboxes,
  type VenueMachine,
} from '@parkett/machine';
import { Names, RecordReader, type Desk, type DeskPorts } from '@parkett/schema';
import { JobRunner } from './jobs/job-runner.js';
import { ParallelJobs, type StoredParallelJobs } from './jobs/parallel-jobs.js';
import { SerialJobs, type StoredSerialJobs } from './jobs/serial-jobs.js';

interface Head extends StoredSerialJobs {
  nowMs: number;
  lastEntryMs: number;
  /** Absent in format 1. */
  jobs?: StoredParallelJobs;
  /** Absent in format 1. */
  partitions?: number;
  parties: Party[];
  locations: [instrument: string, log: string][];
  outboxes: StoredOutboxes;
}

/** Turns the items of a desk's log into the desk's jobs. */
export class DeskMachine implements VenueMachine {
  /** The log's version, whose rules it follows. */
  version = 0;
  readonly outboxes = new Outboxes();
  readonly names = new Names();
  readonly jobs: ParallelJobs;
  private readonly oldJobs: SerialJobs;
  private readonly runner: JobRunner;
  private readonly layout: SnapshotLayout<Head>;
  private lastEntryMs = 0;

  constructor(log: string, partitions: number, createDesk: (ports: DeskPorts) => Desk) {
    this.runner = new JobRunner(log, this.outboxes, this.names, partitions, createDesk);
    this.jobs = new ParallelJobs(this.runner);
    this.oldJobs = new SerialJobs(this.runner);
    this.layout = new SnapshotLayout({
      head: () => this.head(),
      restoreHead: (head) => this.restoreHead(head),
      names: this.names,
      keys: this.runner.keys,
      body: this.runner.desk,
    });
  }

  private get isSerial(): boolean {
    return this.version === FORMAT_1 || this.oldJobs.isBusy;
  }

  setVersion(version: number): void {
    this.version = version;
    this.runner.isFormat1 = version === FORMAT_1;
  }

  advance(timeMs: number, nanos: number): void {
    const { runner } = this;
    this.lastEntryMs = timeMs;
    runner.nanos = 0;
    if (this.isSerial) return this.oldJobs.run(timeMs);
    this.jobs.fireTimers(timeMs);
    runner.nowMs = timeMs;
    runner.nanos = nanos;
  }

  apply(items: Buffer): void {
    for (const reader = new RecordReader(items); reader.next();) {
      const wasSerial = this.isSerial;
      this.applyItem(unpackItem(reader));
      if (wasSerial) this.oldJobs.run(this.lastEntryMs);
      else this.jobs.fireTimers(this.lastEntryMs);
    }
  }

  takeOutput(): Buffer {
    this.outboxes.endEntry();
    return this.runner.output.take();
  }

  query(query: Query): QueryOutcome {
    return this.runner.query(query as CommandQuery);
  }

  nextTimerMs(): number | undefined {
    return this.oldJobs.isBusy ? undefined : this.runner.desk.nextTimerMs();
  }

  snapshot(): Iterable<unknown> {
    return this.layout.snapshot();
  }

  restore(chunk: unknown): void {
    this.layout.restore(chunk);
  }

  private applyItem(item: DeskItem): void {
    if (!Array.isArray(item)) {
      switch (item.kind) {
        case 'names':
          return this.names.add(item.names);
        case 'confirm':
          return this.outboxes.confirm(item);
        case 'reply':
          if (item.job === undefined) return this.oldJobs.onReply(item.index, item.reply);
          return this.jobs.onReply(item.job, item.index, item.reply);
        case 'receipt': {
          const { from, job, index } = item;
          return void this.outboxes.send(from, {
            kind: 'reply',
            job,
            index,
            reply: null,
          } satisfies DeskItem);
        }
        case 'absent':
          return this.jobs.goOnWithout(item.logs);
        case 'partitions':
          return this.runner.addPartitions(item.count);
        case 'restored':
          return this.runner.desk.raiseIds?.(item.idFloor);
      }
    }
    if (this.isSerial) this.oldJobs.queue.push([this.lastEntryMs, item]);
    else this.jobs.add(item);
  }

  private head(): Head {
    const { nowMs, parties, locations } = this.runner;
    const { task, queue } = this.oldJobs;
    return {
      nowMs,
      lastEntryMs: this.lastEntryMs,
      task,
      queue,
      jobs: this.jobs.snapshot(),
      partitions: this.runner.partitions,
      parties: [...parties.values()],
      locations: [...locations],
      outboxes: this.outboxes.snapshot(),
    };
  }

  private restoreHead(head: Head): void {
    const { runner, oldJobs } = this;
    this.lastEntryMs = head.lastEntryMs;
    runner.nowMs = head.nowMs;
    runner.partitions = head.partitions ?? runner.partitions;
    runner.parties = new Map(head.parties.map((party) => [party.epoch, party]));
    runner.locations = new Map(head.locations);
    oldJobs.task = head.task;
    oldJobs.queue = head.queue;
    if (head.jobs) this.jobs.restore(head.jobs);
    this.outboxes.restore(head.outboxes);
  }
}
