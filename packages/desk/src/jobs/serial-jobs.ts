import type { PartitionItem } from '@parkett/machine';
import { taskOf, type JobItem, type JobRunner } from './job-runner.js';
import type { Task } from './task.js';

export interface StoredSerialJobs {
  task: Task | null;
  queue: [timeMs: number, item: JobItem][];
}

/**
 * How the first release ran a desk: while a job waits for replies, all later items and timers wait
 * behind it. It replays a log in format 1, and finishes the work that a migration has carried over.
 */
export class SerialJobs implements StoredSerialJobs {
  task: Task | null = null;
  queue: StoredSerialJobs['queue'] = [];

  constructor(private readonly runner: JobRunner) {}

  get isBusy(): boolean {
    return this.task !== null;
  }

  onReply(index: number, reply: unknown): void {
    this.task!.replies[index] = reply;
    this.task!.missing--;
  }

  run(entryMs: number): void {
    const { runner } = this;
    while (!this.task?.missing) {
      const [next] = this.queue;
      const dueMs = runner.desk.nextTimerMs();
      if (this.task) {
        this.work(this.task, this.task.replies);
      } else if (dueMs !== undefined && dueMs <= (next?.[0] ?? entryMs)) {
        runner.nowMs = Math.max(runner.nowMs, dueMs);
        this.work(taskOf({ kind: 'timer' }), undefined);
      } else if (next) {
        this.queue.shift();
        runner.nowMs = Math.max(runner.nowMs, next[0]);
        const task = runner.taskOfItem(next[1]);
        if (task) this.work(task, undefined);
      } else {
        return;
      }
    }
  }

  private work(task: Task, replies: unknown[] | undefined): void {
    const { runner } = this;
    const asked = runner.route(runner.step(task, replies));
    asked.forEach(([log, question], index) => {
      const { cause } = task;
      const item: PartitionItem = { kind: 'question', from: runner.log, index, cause, question };
      runner.outboxes.send(log, item);
    });
    task.replies = asked.map(() => null);
    task.missing = asked.length;
    this.task = asked.length > 0 ? task : null;
  }
}
