const STEP_MS = 10;

/** Moves market time along with the wall clock, in steps. */
export class Pace {
  private timer: NodeJS.Timeout | undefined;

  /** `advance` may have to wait for its turn, and then asks `isCurrent` whether the pace still holds. */
  constructor(
    private readonly advance: (durationMs: number, isCurrent: () => boolean) => Promise<void>,
  ) {}

  /** At 0 it stops. */
  set(pace: number): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (pace > 0) this.step(pace, performance.now(), 0);
  }

  private step(pace: number, startMs: number, movedMs: number): void {
    const timer = setTimeout(() => {
      const dueMs = Math.floor((performance.now() - startMs) * pace);
      const isCurrent = (): boolean => this.timer === timer;
      void this.advance(dueMs - movedMs, isCurrent).then(() => {
        if (isCurrent()) this.step(pace, startMs, dueMs);
      });
    }, STEP_MS);
    this.timer = timer;
  }
}
