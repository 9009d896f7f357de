import { BrokerError, type Context } from '@parkett/log';

const IDLE_MS = 100;

/**
 * Fills one stream from others. All that it must remember is in the last message that it wrote, so
 * after a conflict with another copier, or any doubt, it starts again from there.
 */
export abstract class Copier {
  private stopped = false;
  private wake = (): void => {};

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
        await this.pause();
      }
    }
  }

  stop(): void {
    this.stopped = true;
  }

  /** Ends a pause, because somebody waits. */
  hurry(): void {
    this.wake();
  }

  protected pause(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
      this.context.clock.after(IDLE_MS, resolve);
    });
  }

  protected abstract goOnFromLastMessage(): Promise<void>;
}
