import { systemClock, type Clock } from '@parkett/log';

/** Time stands still until the test moves it. Only timers of up to `choreMs` run by themselves. */
export class ManualClock implements Clock {
  private timeMs = Date.now();
  private readonly timers = new Set<{ dueMs: number; task(): void }>();
  private stopped = false;

  constructor(private readonly choreMs = 0) {}

  nowMs(): number {
    return this.timeMs;
  }

  after(delayMs: number, task: () => void): () => void {
    if (delayMs <= this.choreMs) return systemClock.after(delayMs, () => this.stopped || task());
    const timer = { dueMs: this.timeMs + delayMs, task };
    this.timers.add(timer);
    return () => this.timers.delete(timer);
  }

  /** Fires the timers on the way, in order. */
  advance(durationMs: number): void {
    const endMs = this.timeMs + durationMs;
    for (;;) {
      const [next] = [...this.timers].sort((a, b) => a.dueMs - b.dueMs);
      if (next === undefined || next.dueMs > endMs) break;
      this.timers.delete(next);
      this.timeMs = next.dueMs;
      next.task();
    }
    this.timeMs = Math.max(this.timeMs, endMs);
  }

  stop(): void {
    this.stopped = true;
  }
}
