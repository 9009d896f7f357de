import type { CommandInput, Report } from '@parkett/schema';

export type Resolve = (answer: Report | Promise<never>) => void;

/** Commands that left in one message, with ids that count down and numbers that count up from the first's. */
export interface Run {
  readonly firstId: number;
  readonly firstNumber: number;
  /** Undefined for those that have their answer. */
  readonly resolves: (Resolve | undefined)[];
  open: number;
  /** Reads the commands back from the message. */
  commands(): CommandInput[];
}

/**
 * Open commands of which only the message and the promises are kept. The collector copies all that
 * an open command holds, and with a wide window that would be most of the SDK's cost.
 */
export class SentRuns {
  size = 0;
  /** Oldest first. */
  private runs: Run[] = [];

  add(run: Run): void {
    this.runs.push(run);
    this.size += run.open;
  }

  has(id: number): boolean {
    const run = this.runs[this.placeOf(id)];
    return run?.resolves[run.firstId - id] !== undefined;
  }

  /** Undefined if no open command here has the id. */
  take(id: number): Resolve | undefined {
    const place = this.placeOf(id);
    if (place < 0) return undefined;
    const run = this.runs[place]!;
    const resolve = run.resolves[run.firstId - id];
    if (resolve === undefined) return undefined;
    run.resolves[run.firstId - id] = undefined;
    this.size--;
    if (--run.open === 0) this.runs.splice(place, 1);
    return resolve;
  }

  takeAll(): Run[] {
    this.size = 0;
    return this.runs.splice(0);
  }

  /** Of the newest run that begins with this id or an older one, or -1. */
  private placeOf(id: number): number {
    const { runs } = this;
    let low = 0;
    for (let high = runs.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (runs[middle]!.firstId >= id) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}
