import {
  keyIn,
  MAX_USERS,
  type CommandItem,
  type DeskItem,
  type PartitionItem,
  type Party,
} from '@parkett/machine';
import { commandOfPlain, type Ask, type TimerJob } from '@parkett/schema';
import { JobLines } from './job-lines.js';
import { taskOf, type JobItem, type JobRunner } from './job-runner.js';
import type { NumberedTask, Task } from './task.js';

/** A command or a timer, from its entry in the log to its answer. */
interface OpenJob {
  readonly number: number;
  readonly lines: string[];
  readonly source: { party: Party; item: CommandItem } | TimerJob;
  /** Set once it has begun. */
  task: NumberedTask | null;
}

export interface StoredParallelJobs {
  lastNumber: number;
  open: OpenJob[];
  detours?: [instrument: string, log: string][];
}

/**
 * Runs a desk's jobs side by side, so that one which waits for a partition holds up no other's. Only
 * jobs on the same workflow, and those of one session in one instrument, keep the order of the log.
 * News, such as that of a kill switch, is dealt with at once.
 */
export class ParallelJobs {
  private lastNumber = 0;
  private readonly lines = new JobLines<OpenJob>();
  /** Those that wait for replies, by number. */
  private readonly asking = new Map<number, OpenJob>();

  /**
   * The former partitions of instruments that have moved, for as long as those owe a reply. They pass
   * questions on, so asking there keeps a new limit behind an older one.
   */
  private detours = new Map<string, string>();

  constructor(private readonly runner: JobRunner) {}

  fireTimers(entryMs: number): void {
    const { runner } = this;
    for (let dueMs; (dueMs = runner.desk.nextTimerMs() ?? Infinity) <= entryMs;) {
      runner.nowMs = Math.max(runner.nowMs, dueMs);
      const timer = runner.desk.takeTimer?.();
      if (timer) this.enqueue(timer, [`workflow ${timer.ref}`]);
      else runner.step(taskOf({ kind: 'timer' }), undefined);
    }
  }

  add(item: JobItem): void {
    const { runner } = this;
    if (Array.isArray(item)) {
      const party = runner.parties.get(item[0]);
      if (party) this.enqueue({ party, item }, this.linesOf(party, item));
    } else {
      if (item.kind === 'located') this.noteMove(item.instrument, item.log);
      const task = runner.taskOfItem(item);
      if (task) runner.step(task, undefined);
    }
  }

  /** A reply for a job that has gone on without it is dropped. */
  onReply(number: number, index: number, reply: unknown): void {
    const job = this.asking.get(number);
    if (!job?.task?.owed[index]) return;
    const { task } = job;
    task.replies[index] = reply;
    task.owed[index] = null;
    if (--task.missing === 0) this.run([job]);
  }

  /** Whether some job would go on if it were told that these logs have no leader. */
  isHeldUpBy(logs: string[]): boolean {
    return [...this.asking.values()].some(({ task }) => isOwedOnlyBy(task!, logs));
  }

  /** What is stored in a log takes effect there before all that comes later, whenever that log goes on. */
  goOnWithout(logs: string[]): void {
    const { byLog } = this.runner.outboxes;
    const isStored = ({ owed }: NumberedTask): boolean =>
      owed.every((debt) => debt === null || byLog.get(debt[0])!.confirmed >= debt[1]);
    const free = [...this.asking.values()].filter(
      ({ task }) => isOwedOnlyBy(task!, logs) && isStored(task!),
    );
    this.run(free.sort((a, b) => a.number - b.number));
  }

  snapshot(): StoredParallelJobs {
    return { lastNumber: this.lastNumber, open: [...this.lines.all], detours: [...this.detours] };
  }

  restore({ lastNumber, open, detours }: StoredParallelJobs): void {
    this.detours = new Map(detours);
    this.lastNumber = lastNumber;
    for (const job of open) {
      this.lines.add(job);
      if (job.task) this.asking.set(job.number, job);
    }
  }

  /** A command that is about no one instrument, such as `sync`, waits for all of its session's. */
  private linesOf({ session }: Party, [, requestId, , plain]: CommandItem): string[] {
    const own = `session ${session} `;
    const subject = plain.op === 'sync' ? {} : this.runner.desk.subjectOf?.(commandOfPlain(plain));
    const key = keyIn(requestId);
    const lines = key ? [`key ${session % MAX_USERS} ${key[0]}`] : [];
    if (subject === undefined) return [...lines, `${own}job ${this.lastNumber + 1}`];
    if (subject.workflow !== undefined) lines.push(`workflow ${subject.workflow}`);
    if (subject.instrument === undefined) {
      return [...lines, ...new Set([own, ...this.lines.namesUnder(own)])];
    }
    return [...lines, `${own}in ${subject.instrument}`, ...(this.lines.has(own) ? [own] : [])];
  }

  private noteMove(instrument: string, log: string): void {
    const former = this.runner.locations.get(instrument) ?? log;
    this.endDetours();
    if (former !== log && !this.detours.has(instrument)) this.detours.set(instrument, former);
  }

  private endDetours(): void {
    if (this.detours.size === 0) return;
    const owing = new Set(
      [...this.asking.values()].flatMap(({ task }) => task!.owed.map((debt) => debt?.[0])),
    );
    for (const [instrument, log] of this.detours)
      if (!owing.has(log)) this.detours.delete(instrument);
  }

  private enqueue(source: OpenJob['source'], lines: string[]): void {
    const job: OpenJob = { number: ++this.lastNumber, lines, source, task: null };
    this.lines.add(job);
    if (this.lines.isFirst(job)) this.run([job]);
  }

  private run(jobs: OpenJob[]): void {
    for (const job of jobs) {
      job.task ??= this.begin(job);
      if (job.task && !this.work(job.task)) {
        this.asking.set(job.number, job);
      } else {
        this.asking.delete(job.number);
        jobs.push(...this.lines.remove(job));
      }
    }
  }

  private begin({ number, source }: OpenJob): NumberedTask | null {
    const { runner } = this;
    const task: Task | undefined =
      'item' in source ? runner.taskOfCommand(source.party, source.item) : taskOf(source);
    const key = runner.keys.suspend();
    return task ? { ...task, number, rounds: [], owed: [], isWide: false, key } : null;
  }

  /** True once the job is done. */
  private work(task: NumberedTask): boolean {
    const { keys } = this.runner;
    keys.resume(task.key);
    const isDone = task.decision === undefined ? this.workFromStart(task) : this.conclude(task);
    task.key = keys.suspend();
    return isDone;
  }

  /** Other jobs may have run since it asked. So its replies count only if it would ask the same now. */
  private workFromStart(task: NumberedTask): boolean {
    const { rounds } = task;
    if (rounds.length > 0) rounds.at(-1)![1] = task.replies;
    for (let round = 0; ; round++) {
      const asks = this.runner.step(task, rounds[round - 1]?.[1]);
      if (asks.length === 0) return true;
      const asked = JSON.stringify(asks);
      if (rounds[round]?.[0] === asked) continue;
      rounds.splice(round, Infinity, [asked, []]);
      this.ask(task, asks);
      if (!asks.every(({ isNews }) => isNews)) return false;
    }
  }

  private conclude(task: NumberedTask): true {
    const pending = task.owed.flatMap((debt) => debt?.[0] ?? []);
    this.runner.step(task, task.replies, pending);
    return true;
  }

  private ask(task: NumberedTask, asks: Ask[]): void {
    const { runner } = this;
    const { number: job, cause } = task;
    const from = runner.log;
    this.endDetours();
    const items: [string, (index: number) => PartitionItem | DeskItem][] = runner
      .route(asks, this.detours)
      .map(([log, question]) => [
        log,
        (index) => ({ kind: 'question', from, job, index, cause, question }),
      ]);
    for (const desk of task.decision === undefined ? [] : runner.witnesses) {
      items.push([desk, (index) => ({ kind: 'receipt', from, job, index })]);
    }
    task.owed = items.map(([log, itemAt], index) => [
      log,
      runner.outboxes.send(log, itemAt(index)),
    ]);
    task.replies = items.map(() => null);
    task.missing = items.length;
    task.isWide = task.decision !== undefined && asks.some(({ instrument }) => instrument === null);
  }
}

function isOwedOnlyBy({ isWide, owed }: NumberedTask, logs: string[]): boolean {
  return isWide && owed.every((debt) => debt === null || logs.includes(debt[0]));
}
