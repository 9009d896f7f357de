import { BrokerError, untilBeat, type Context } from '@parkett/log';

const RETRY_MS = 100;
/** Whoever waits for a copier tells it to hurry. */
const IDLE_MS = 1000;

/**
 * Fills one stream from others. All that it must remember is in the last message that it wrote, so
 * after a conflict with another copier, or any doubt, it starts again from there.
 */
export abstract class Copier {
  private stopped = false;
  private wake: (() => void) | undefined;
  private hurried = false;

  /** It rests while `isWanted` is false. */
  constructor(
    protected readonly context: Context,
    private readonly isWanted: () => boolean = () => true,
  ) {}

  protected get active(): boolean {
    return !this.stopped && this.isWanted();
  }

  /** Runs until it is stopped. It rejects only for a fault that waiting can't cure. */
  async run(): Promise<void> {
    while (!this.stopped) {
      try {
        await (this.active ? this.goOnFromLastMessage() : this.pause());
      } catch (error) {
        if (!(error instanceof BrokerError)) {
          throw error;
        }
        await this.pause(RETRY_MS);
      }
    }
  }

  stop(): void {
    this.stopped = true;
    this.hurry();
  }

  /** Ends this pause or the next, because there is more to copy or somebody waits. */
  hurry(): void {
    this.hurried = true;
    this.wake?.();
  }

  protected async pause(delayMs: number = untilBeat(this.context.clock, IDLE_MS)): Promise<void> {
    if (!this.hurried) {
      await new Promise<void>((resolve) => {
        const cancel = this.context.clock.after(delayMs, resolve);
        this.wake = () => (cancel(), resolve());
      });
    }
    this.hurried = false;
  }

  protected abstract goOnFromLastMessage(): Promise<void>;
}
