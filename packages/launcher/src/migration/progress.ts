import type { Clock } from '@parkett/log';

const QUIET_MS = 1000;

/** Tells of each step of a migration, and within a long step once a second. */
export class Progress {
  /** The last line. */
  line = '';
  private step = '';
  private saidMs = 0;

  constructor(
    private readonly clock: Clock,
    private readonly say: (line: string) => void,
  ) {}

  /** Says nothing until a second has passed. */
  begin(step: string): void {
    this.step = step;
  }

  within(place: string): void {
    if (this.clock.nowMs() >= this.saidMs + QUIET_MS) this.tell(`${this.step}, ${place}`);
  }

  tell(news: string): void {
    this.line = news;
    this.saidMs = this.clock.nowMs();
    this.say(`Migrating to format 2: ${news}`);
  }
}
