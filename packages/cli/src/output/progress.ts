import { SingleBar } from 'cli-progress';

/** What ends sooner shows nothing. */
const QUIET_MS = 1000;
const LINE_EVERY_MS = 2000;

/** Shows on stderr how far something has come: as a bar in a terminal, and else in lines. */
export class Progress {
  private readonly startMs = performance.now();
  private readonly bar = new SingleBar({
    format: '{bar} {percentage}%  {what}',
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    linewrap: true,
    noTTYOutput: true,
    notTTYSchedule: LINE_EVERY_MS,
  });

  /** `done` goes from 0 to 1. */
  show(what: string, done: number): void {
    if (performance.now() - this.startMs < QUIET_MS) return;
    if (this.bar.isActive) this.bar.update(done, { what });
    else this.bar.start(1, done, { what });
  }

  stop(): void {
    this.bar.stop();
  }
}
