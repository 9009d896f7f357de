import type { Report } from '@parkett/schema';
import { ClientError } from './errors.js';

const MAX_BUFFERED = 1_000_000;

/**
 * Reports for a `for await` loop. It never holds up the connection, since the loop's body may be
 * waiting for an answer that comes the same way.
 */
export class ReportStream {
  private buffered: Report[] = [];
  private ending: { error: ClientError | undefined } | undefined;
  private wake = (): void => {};

  push(report: Report): void {
    if (this.ending === undefined && this.buffered.push(report) >= MAX_BUFFERED) {
      this.end(new ClientError('slow-consumer', `${MAX_BUFFERED} reports wait to be read`));
    }
    this.wake();
  }

  /** What is buffered is still handed over. */
  end(error: ClientError | undefined): void {
    this.ending ??= { error };
    this.wake();
  }

  async *read(onDone: () => void): AsyncGenerator<Report, void> {
    try {
      while (this.buffered.length > 0 || this.ending === undefined) {
        if (this.buffered.length === 0) {
          await new Promise<void>((resolve) => (this.wake = resolve));
        }
        yield* this.buffered.splice(0);
      }
      if (this.ending.error !== undefined) {
        throw this.ending.error;
      }
    } finally {
      onDone();
    }
  }
}
