import { sleep, type Clock } from '@parkett/log';
import type { JobPiece } from '@parkett/store';

const MAX_JOBS = 16;
/** The asker hears how far a job is at least this often. */
const PATIENCE_MS = 500;
const ABANDONED_MS = 5 * 60 * 1000;
/** Half the broker's payload limit, since a piece travels as base64. */
export const PIECE_BYTES = 512 * 1024;

/** What a job tells of itself while it works. */
export interface JobState {
  readonly signal: AbortSignal;
  done: number;
  bytes?: number;
}

export type Work = (state: JobState) => AsyncGenerator<Buffer, void>;

/** The asker's own fault. */
export class JobRefusal extends Error {}

interface Job {
  state: JobState;
  abort: AbortController;
  pieces: AsyncGenerator<Buffer, void>;
  next: Promise<IteratorResult<Buffer, void>> | undefined;
  cancelTimeout(): void;
}

async function* inPieces(parts: AsyncGenerator<Buffer, void>): AsyncGenerator<Buffer, void> {
  for await (const part of parts)
    for (let at = 0; at < part.length; at += PIECE_BYTES) yield part.subarray(at, at + PIECE_BYTES);
}

/** The jobs of one process. Each makes its next piece only when that is asked for. */
export class JobBoard {
  private readonly jobs = new Map<number, Job>();
  private lastId = 0;

  constructor(private readonly clock: Clock) {}

  start(work: Work): number {
    if (this.jobs.size >= MAX_JOBS)
      throw new Error(`${MAX_JOBS} jobs on the record are running; try again later`);
    const id = ++this.lastId;
    const abort = new AbortController();
    const state = { signal: abort.signal, done: 0 };
    const cancelTimeout = this.clock.after(ABANDONED_MS, () => this.cancel(id));
    this.jobs.set(id, {
      state,
      abort,
      pieces: inPieces(work(state)),
      next: undefined,
      cancelTimeout,
    });
    return id;
  }

  async read(id: number): Promise<JobPiece> {
    const job = this.jobs.get(id);
    if (job === undefined) throw new Error('the job was left unread for too long; start it again');
    job.cancelTimeout();
    job.cancelTimeout = this.clock.after(ABANDONED_MS, () => this.cancel(id));
    try {
      const step = await Promise.race([
        (job.next ??= job.pieces.next()),
        sleep(this.clock, PATIENCE_MS),
      ]);
      if (!step) return { done: job.state.done };
      job.next = undefined;
      const { bytes } = job.state;
      if (!step.done)
        return { base64: step.value.toString('base64'), ...(bytes !== undefined && { bytes }) };
      this.cancel(id);
      return { isOver: true };
    } catch (error) {
      this.cancel(id);
      if (error instanceof JobRefusal) return { refusal: error.message };
      throw error;
    }
  }

  cancel(id: number): void {
    const job = this.jobs.get(id);
    this.jobs.delete(id);
    job?.cancelTimeout();
    job?.abort.abort();
    job?.pieces.return().catch(() => {});
  }

  cancelAll(): void {
    for (const id of this.jobs.keys()) this.cancel(id);
  }
}
