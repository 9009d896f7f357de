import { BrokerError, sleep, type Context } from '@parkett/log';

const IDLE_MS = 100;

/**
 * Fills one stream from others. All that it must remember is in the last message that it wrote, so
 * after a conflict with another copier, or any doubt, it starts again from there.
 */
export abstract class Copier {
  protected stopped = false;

  constructor(protected readonly context: Context) {}

  /** Runs until it is stopped. It rejects only for a fault that waiting can't cure. */
  async run(): Promise<void> {
    while (!this.stopped) {
      try {
        await this.goOnFromLastMessage();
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

  protected pause(): Promise<void> {
    return sleep(this.context.clock, IDLE_MS);
  }

  protected abstract goOnFromLastMessage(): Promise<void>;
}
