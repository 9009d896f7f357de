import type { ProducerProbe } from '@parkett/log';
import type { Tally } from '@parkett/service';

export interface Timings {
  tallies: Record<'latency' | 'gather' | 'append' | 'deliver', Tally>;
}

/** Commands that came in together, and so share all their times. */
interface Run {
  receivedMs: number;
  commands: number;
}

interface Batch {
  runs: Run[];
  commands: number;
  sentMs: number;
  appended: boolean;
}

/** Times each command for one log, from its arrival to its answer, at the cost of a count. */
export class Stopwatch implements ProducerProbe {
  private runs: Run[] = [];
  private run: Run | undefined;
  /** By sequence, until they are answered. The producer's backlog bounds them. */
  private readonly batches = new Map<number, Batch>();

  constructor(private readonly timings: Timings) {}

  /** A command has just been added to the producer. */
  onAdded(receivedMs: number): void {
    if (this.run?.receivedMs === receivedMs) {
      this.run.commands++;
    } else {
      this.runs.push((this.run = { receivedMs, commands: 1 }));
    }
  }

  onSent(sequence: number): void {
    const { runs } = this;
    if (runs.length === 0) {
      return;
    }
    const batch = { runs, commands: 0, sentMs: performance.now(), appended: false };
    for (const { receivedMs, commands } of runs) {
      this.timings.tallies.gather.observe((batch.sentMs - receivedMs) / 1000, commands);
      batch.commands += commands;
    }
    this.batches.set(sequence, batch);
    this.runs = [];
    this.run = undefined;
  }

  onAppended(sequence: number): void {
    const batch = this.batches.get(sequence);
    if (batch !== undefined) {
      this.endAppend(batch, performance.now());
    }
  }

  /** The batch's output, whose reading began at `readMs`, has been handed to the sessions. */
  onAnswered(sequence: number, readMs: number): void {
    const batch = this.batches.get(sequence);
    if (batch === undefined) {
      return;
    }
    this.batches.delete(sequence);
    // The output can overtake the broker's acknowledgement.
    this.endAppend(batch, readMs);
    // The connections write in ticks that they have asked for by now, so this one comes after.
    process.nextTick(() => {
      const { latency, deliver } = this.timings.tallies;
      const nowMs = performance.now();
      deliver.observe((nowMs - readMs) / 1000, batch.commands);
      for (const { receivedMs, commands } of batch.runs) {
        latency.observe((nowMs - receivedMs) / 1000, commands);
      }
    });
  }

  private endAppend(batch: Batch, nowMs: number): void {
    if (!batch.appended) {
      batch.appended = true;
      this.timings.tallies.append.observe((nowMs - batch.sentMs) / 1000, batch.commands);
    }
  }
}
