import type { Writable } from 'node:stream';
import { UsageError } from '@parkett/files/errors';

const FULL_CHARACTERS = 65_536;

/** Lines for a stream, gathered into large writes. A reader that leaves early is no error. */
export class Output {
  /** Set once nobody reads any more, as after `| head`. Further lines are dropped. */
  closed = false;
  private lines: string[] = [];
  private gathered = 0;
  private unwritten = 0;
  private written: Promise<void> = Promise.resolve();
  private scheduled = false;
  private failure: Error | undefined;

  constructor(private readonly stream: Writable = process.stdout) {
    stream.on('error', (error) => this.fail(error));
  }

  /** Whether the writer should await `flush` before it makes more lines. */
  get full(): boolean {
    return this.gathered + this.unwritten >= FULL_CHARACTERS;
  }

  line(text: string): void {
    if (this.closed) return;
    this.lines.push(text);
    this.gathered += text.length + 1;
    if (this.gathered >= FULL_CHARACTERS) this.push();
    if (this.scheduled) return;
    // Lines that trickle in must not wait for a full buffer.
    this.scheduled = true;
    setImmediate(() => {
      this.scheduled = false;
      this.push();
    });
  }

  /** Resolves when the stream has taken every line so far. */
  async flush(): Promise<void> {
    this.push();
    await this.written;
    if (this.failure) throw new UsageError(`cannot write the output: ${this.failure.message}`);
  }

  /** Hands the lines so far to the stream, without waiting for it. */
  push(): void {
    if (this.gathered === 0) return;
    const text = `${this.lines.join('\n')}\n`;
    this.lines = [];
    this.gathered = 0;
    if (this.closed) return;
    this.unwritten += text.length;
    this.written = new Promise((resolve) => {
      this.stream.write(text, (error) => {
        this.unwritten -= text.length;
        if (error) this.fail(error);
        resolve();
      });
    });
  }

  private fail(error: NodeJS.ErrnoException): void {
    if (!this.closed && error.code !== 'EPIPE') this.failure = error;
    this.closed = true;
  }
}

export async function printLines(lines: Iterable<string>): Promise<void> {
  const output = new Output();
  for (const line of lines) {
    output.line(line);
    if (output.full) await output.flush();
  }
  await output.flush();
}
