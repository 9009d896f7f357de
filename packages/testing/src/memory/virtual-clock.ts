import type { MarketClock } from '@parkett/log';
import type { Scheduler } from './scheduler.js';

interface Timer {
  dueMs: number;
  task(): void;
}

/** Market time, which moves only when it is told to. */
export class VirtualClock implements MarketClock {
  /** One for each log at most. */
  private readonly timers = new Set<Timer>();

  constructor(
    private timeMs: number,
    private readonly scheduler: Scheduler,
  ) {}

  nowMs(): number {
    return this.timeMs;
  }

  at(dueMs: number, task: () => void): () => void {
    const timer = { dueMs, task };
    this.timers.add(timer);
    if (dueMs <= this.timeMs) this.scheduler.add(() => this.fire(timer));
    return () => void this.timers.delete(timer);
  }

  /** Stops at each timer until all that follows from it is done, since that may set an earlier one. */
  async advanceTo(targetMs: number): Promise<void> {
    for (;;) {
      await this.scheduler.idle();
      const [next] = [...this.timers].sort((a, b) => a.dueMs - b.dueMs);
      this.timeMs = Math.max(this.timeMs, Math.min(next?.dueMs ?? Infinity, targetMs));
      if (next === undefined || next.dueMs > targetMs) return;
      this.fire(next);
    }
  }

  private fire(timer: Timer): void {
    if (this.timers.delete(timer)) timer.task();
  }
}
