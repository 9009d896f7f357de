const STEP_MS = 10;

/** Moves market time along with the wall clock, in steps. */
export class Pace {
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly advance: (durationMs: number) => Promise<void>) {}

  /** At 0 it stops. */
  set(pace: number): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (pace > 0) this.step(pace, performance.now(), 0);
  }

  private step(pace: number, startMs: number, movedMs: number): void {
    const timer = setTimeout(() => {
      const dueMs = Math.floor((performance.now() - startMs) * pace);
      void this.advance(dueMs - movedMs).then(() => {
        if (this.timer === timer) this.step(pace, startMs, dueMs);
      });
    }, STEP_MS);
    this.timer = timer;
  }
}
