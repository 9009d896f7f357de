import { messageOf } from '@parkett/log';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** npm passes a signal on that the terminal has already sent, and that is not a second Ctrl-C. */
const ECHO_MS = 1000;
const LINGER_MS = 100;

/** What a command has started, to be undone in reverse when it ends, fails or is told to stop. */
export class Lifetime {
  /** Resolves at the first Ctrl-C, SIGTERM or SIGHUP. */
  readonly interrupted: Promise<void>;
  private readonly controller = new AbortController();
  private readonly undoings: (() => unknown)[] = [];

  constructor() {
    let firstMs = Infinity;
    const onSignal = (name: string): void => {
      if (name === 'SIGINT' && Date.now() - firstMs > ECHO_MS) {
        process.exit(130); // The reaper ends the children.
      }
      firstMs = Math.min(firstMs, Date.now());
      this.controller.abort();
    };
    SIGNALS.forEach((name) => process.on(name, onSignal));
    this.interrupted = new Promise((resolve) =>
      this.signal.addEventListener('abort', () => resolve()),
    );
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  defer(undo: () => unknown): void {
    this.undoings.push(undo);
  }

  /** Waits for the work, but throws at an interruption. */
  async unlessInterrupted<T>(work: Promise<T>): Promise<T> {
    const result = await Promise.race([work, this.interrupted]);
    this.signal.throwIfAborted();
    return result as T;
  }

  /** Runs the task and then the undoings. An interruption is no error, and gives undefined. */
  async run<T>(task: () => Promise<T>): Promise<T | undefined> {
    try {
      return await task();
    } catch (error) {
      if (this.signal.aborted) {
        return undefined;
      }
      throw error;
    } finally {
      await this.undoAll();
      // Work that was given up may still hold a timer or a socket.
      setTimeout(() => process.exit(), LINGER_MS).unref();
    }
  }

  private async undoAll(): Promise<void> {
    for (const undo of this.undoings.splice(0).reverse()) {
      try {
        await undo();
      } catch (error) {
        console.error(`while stopping: ${messageOf(error)}`);
      }
    }
  }
}
