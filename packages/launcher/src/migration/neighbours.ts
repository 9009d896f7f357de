import { randomBytes } from 'node:crypto';
import { FORMAT_1, repeat, sleep, type Announcement, type Context } from '@parkett/log';

const MIGRANTS = 'migration';
const PRESENCE = 'presence.*';
const BEAT_MS = 250;
/** Each process of the release announces itself at least twice a second. */
const LISTEN_MS = 1200;
const SILENCE_MS = 3000;

interface Beat {
  /** The earliest sorts first. */
  id: string;
  progress: string;
}

/**
 * Who else is on the broker: processes of the release, and others that want to migrate. Of those the
 * first to start does the work. That only saves effort, since each step is idempotent.
 */
export class Neighbours {
  private readonly id: string;
  private readonly migrants = new Map<string, Beat & { atMs: number }>();
  private readonly released = new Map<string, Announcement & { atMs: number }>();
  private readonly stops: (() => void)[];

  /** `progress` is what this process tells those that wait for it. */
  constructor(
    private readonly context: Context,
    progress: () => string,
  ) {
    const { broker, clock } = context;
    this.id = `${new Date(clock.nowMs()).toISOString()} ${randomBytes(6).toString('hex')}`;
    const beat = (): void =>
      broker.broadcast(MIGRANTS, { id: this.id, progress: progress() } satisfies Beat);
    this.stops = [
      broker.listen(MIGRANTS, (message) => {
        const heard = message as Beat;
        this.migrants.set(heard.id, { ...heard, atMs: clock.nowMs() });
      }),
      broker.listen(PRESENCE, (message) => {
        const heard = message as Announcement;
        if (heard.version === FORMAT_1)
          this.released.set(heard.id, { ...heard, atMs: clock.nowMs() });
      }),
      repeat(clock, BEAT_MS, beat),
    ];
    beat();
  }

  /** Listens for long enough to have heard of all that run. */
  listen(): Promise<void> {
    return sleep(this.context.clock, LISTEN_MS);
  }

  /** The progress of the process that does the work, unless this one is to. */
  progressOfAnother(): string | undefined {
    const heardAfterMs = this.context.clock.nowMs() - SILENCE_MS;
    return [...this.migrants.values()]
      .filter(({ id, atMs }) => id < this.id && atMs > heardAfterMs)
      .sort((a, b) => (a.id < b.id ? -1 : 1))[0]?.progress;
  }

  /** The processes of the release that are alive. One that has left announces a time-out of 0. */
  releaseProcesses(): string[] {
    const nowMs = this.context.clock.nowMs();
    return [...this.released.values()]
      .filter(({ atMs, timeoutMs }) => timeoutMs > 0 && nowMs - atMs < SILENCE_MS)
      .map(({ id, pid }) => `${id} (pid ${pid})`)
      .sort();
  }

  stop(): void {
    this.stops.forEach((stop) => stop());
  }
}
