import { setTimeout as sleep } from 'node:timers/promises';

/** A long wait is made in steps, so that a virtual clock moves on meanwhile. */
const MAX_SLEEP_MS = 50;
/** Up to this speed, a virtual clock moves to each recorded millisecond. Above, it moves in longer steps. */
const EXACT_UP_TO_SPEED = 10;
const MAX_STEP_MS = 100;

/** Plays at a multiple of the recording's own pace. */
export class RecordedTime {
  private start: { recordedMs: number; realMs: number } | undefined;
  /** The recorded time since the first row: of the latest row, and as far as the clock has been moved. */
  private reachedMs = 0;
  private movedMs = 0;
  private readonly stepMs: number;

  /** `moveClock` is given if the venue's clock is virtual. */
  constructor(
    private readonly speed: number,
    private readonly moveClock: ((durationMs: number) => Promise<void>) | undefined,
  ) {
    this.stepMs = Math.min(Math.max(speed / EXACT_UP_TO_SPEED, 1), MAX_STEP_MS);
  }

  /** Gives a promise if the row is not due yet. A row from before the last is due at once. */
  reach(recordedMs: number | undefined): Promise<void> | undefined {
    if (recordedMs === undefined) return undefined;
    this.start ??= { recordedMs, realMs: performance.now() };
    const sinceMs = recordedMs - this.start.recordedMs;
    if (sinceMs <= this.reachedMs) return undefined;
    this.reachedMs = sinceMs;
    return this.waitUntilDue();
  }

  async end(): Promise<void> {
    await this.moveTo(this.reachedMs, 1);
  }

  private async waitUntilDue(): Promise<void> {
    const playedMs = (): number => (performance.now() - this.start!.realMs) * this.speed;
    for (let earlyMs; (earlyMs = (this.reachedMs - playedMs()) / this.speed) >= 1;) {
      await sleep(Math.min(earlyMs, MAX_SLEEP_MS));
      // The last step is left to the row, so that its time does not depend on the sleep.
      await this.moveTo(
        Math.min(Math.floor(playedMs()), this.reachedMs - Math.ceil(this.stepMs)),
        this.stepMs,
      );
    }
    await this.moveTo(this.reachedMs, this.stepMs);
  }

  private async moveTo(sinceMs: number, leastMs: number): Promise<void> {
    const durationMs = sinceMs - this.movedMs;
    if (durationMs < leastMs) return;
    this.movedMs = sinceMs;
    await this.moveClock?.(durationMs);
  }
}
