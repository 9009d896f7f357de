import { setImmediate as nextTurn } from 'node:timers/promises';

/** Sockets get their turn after this much work. */
const SLICE_MS = 20;

/** A tick that is queued from a promise runs once all promise callbacks have. */
function promisesSettled(): Promise<void> {
  return new Promise((resolve) => void Promise.resolve().then(() => process.nextTick(resolve)));
}

/**
 * Runs what the services send each other, first come first served. All that follows from one input
 * is done before the next is read, so the same inputs always make the same logs.
 */
export class Scheduler {
  private tasks: (() => void)[] = [];
  private running: Promise<void> | undefined;

  /** `onIdle` may add more tasks. */
  constructor(private readonly onIdle: () => void) {}

  add(task: () => void): void {
    this.tasks.push(task);
    this.running ??= this.run();
  }

  async idle(): Promise<void> {
    await promisesSettled();
    while (this.running) await this.running;
  }

  private async run(): Promise<void> {
    let sinceMs = -Infinity;
    try {
      while (this.tasks.length > 0) {
        if (performance.now() - sinceMs > SLICE_MS) {
          await nextTurn();
          sinceMs = performance.now();
        }
        const { tasks } = this;
        this.tasks = [];
        for (const task of tasks) task();
        await promisesSettled();
        if (this.tasks.length === 0) this.onIdle();
      }
    } finally {
      this.running = undefined;
    }
  }
}
