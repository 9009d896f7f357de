/** A token bucket that holds one second's worth of commands. A rate of 0 lets all through. */
export class Throttle {
  private tokens: number;
  private filledAtMs = 0;

  constructor(readonly perSecond: number) {
    this.tokens = perSecond;
  }

  allows(nowMs: number): boolean {
    if (this.perSecond === 0) {
      return true;
    }
    const earned = (Math.max(nowMs - this.filledAtMs, 0) * this.perSecond) / 1000;
    this.tokens = Math.min(this.tokens + earned, this.perSecond);
    this.filledAtMs = nowMs;
    if (this.tokens < 1) {
      return false;
    }
    this.tokens--;
    return true;
  }
}
