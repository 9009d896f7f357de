import { Chance } from '../support/chance.js';

interface Task {
  atMs: number;
  run(): void;
}

/** Virtual time and seeded chance. Nothing else decides what happens next. */
export class World {
  nowMs = Date.parse('2026-01-05T23:59:55Z');
  readonly chance: Chance;
  /** While this is off, the network loses nothing and is quick. */
  stormy = false;
  /** The processes that answer requests. Only post-trade does, so there is no subject. */
  readonly responders: { alive(): boolean; answer(question: never): Promise<unknown> }[] = [];
  /** The last is the next to run. */
  private readonly tasks: Task[] = [];

  constructor(seed: number) {
    this.chance = new Chance(seed);
  }

  /** True in `share` of a thousand calls during the storm. */
  mishap(share: number): boolean {
    return this.stormy && this.chance.between(1, 1000) <= share;
  }

  after(delayMs: number, run: () => void): void {
    const atMs = this.nowMs + Math.ceil(delayMs);
    const index = this.tasks.findLastIndex((task) => task.atMs > atMs);
    this.tasks.splice(index + 1, 0, { atMs, run });
  }

  /** Tells whether the condition came true in time. */
  async runUntil(limitMs: number, isDone: () => boolean = () => false): Promise<boolean> {
    const endMs = this.nowMs + limitMs;
    while (this.tasks.length > 0 && this.tasks.at(-1)!.atMs <= endMs) {
      this.nowMs = this.tasks.at(-1)!.atMs;
      this.tasks.pop()!.run();
      // A tick that is queued from a promise runs once all promise callbacks have.
      await new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)));
      if (isDone()) {
        return true;
      }
    }
    this.nowMs = endMs;
    return false;
  }
}
