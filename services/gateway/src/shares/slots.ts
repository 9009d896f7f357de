import type { Clock } from '@parkett/log';

/** What has no answer by then waits for a log with no leader, and must not keep the others out. */
const MAX_HELD_MS = 250;

export type Release = () => void;

/** Lets only a few costly things of one member be under way at once, in the order of asking. */
export class Slots {
  private readonly waiting: ((release: Release) => void)[] = [];

  /** `restMs` tells for how long a slot that is given back stays empty. */
  constructor(
    private readonly clock: Clock,
    private free: number,
    private readonly restMs: () => number,
  ) {}

  /** Undefined if none is free. To release twice does no harm. */
  tryTake(): Release | undefined {
    if (this.free === Infinity) return () => {};
    if (this.free === 0) return undefined;
    this.free--;
    return this.grant();
  }

  async take(): Promise<Release> {
    return this.tryTake() ?? new Promise<Release>((resolve) => this.waiting.push(resolve));
  }

  private grant(): Release {
    let isHeld = true;
    const release = (): void => {
      if (!isHeld) return;
      isHeld = false;
      cancelTimeout();
      const restMs = this.restMs();
      if (restMs > 0) this.clock.after(restMs, () => this.passOn());
      else this.passOn();
    };
    const cancelTimeout = this.clock.after(MAX_HELD_MS, release);
    return release;
  }

  private passOn(): void {
    const next = this.waiting.shift();
    if (next) next(this.grant());
    else this.free++;
  }
}
