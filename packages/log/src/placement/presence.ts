import { repeat, type Context } from '../context.js';

const subjectOf = (role: string): string => `presence.${role}`;
const ALL_ROLES = subjectOf('*');
/** Gateways hear everyone. The others hear them and their own role, which spares most of the beats. */
const WATCHING_ROLE = 'gateway';

function broadcast({ broker }: Context, announcement: Announcement): void {
  broker.broadcast(subjectOf(announcement.role), announcement);
}

/** A replica that a process holds. */
export interface Holding {
  log: string;
  state: 'loading' | 'standby' | 'leader' | 'failed';
  /** Why it failed. */
  problem?: string | undefined;
  /** The last entry that it has read. */
  position: number;
  itemsPerSecond: number;
  /** The version that the log is in. */
  version: number;
}

/** What a process says about itself. */
export interface Announcement {
  role: string;
  id: string;
  /** New at each start. */
  incarnation: string;
  pid: number;
  metrics: string;
  /** The newest version that its program knows. */
  version: number;
  /** It counts as gone after a silence of this length. */
  timeoutMs: number;
  leaving?: boolean;
  holdings?: Holding[];
  /** A gateway's address. */
  url?: string;
  /** The partitions of a gateway or a market-data process that does not serve all. */
  partitions?: number[] | undefined;
  /** A broker's disk is past its high-water mark. */
  diskFull?: boolean;
  /** A matcher's books have all the orders that its memory is good for. */
  memoryFull?: boolean | undefined;
  /** It answers a newcomer, and gets no answer itself. */
  isGreeting?: boolean;
}

const BEATS_PER_TIMEOUT = 6;

/** Announces this process, and knows which others are alive. Only liveness rests on it. */
export class Presence {
  /**
   * Time in which this process heard its own beats. Others' silence is measured in it, so a process
   * that was frozen or cut off does not wake to think that all the others have died.
   */
  private awakeMs = 0;
  private announcedMs = 0;
  private readonly beatMs: number;
  private readonly heard = new Map<string, { announcement: Announcement; atMs: number }>();
  private readonly listeners: (() => void)[] = [];
  private readonly stops: (() => void)[];

  constructor(
    private readonly context: Context,
    private readonly describe: () => Announcement,
  ) {
    const { role, incarnation, timeoutMs } = describe();
    const beatMs = timeoutMs / BEATS_PER_TIMEOUT;
    this.beatMs = beatMs;
    let lastEchoMs = context.clock.nowMs();
    const onMessage = (message: unknown): void => {
      const announcement = message as Announcement;
      if (announcement.incarnation === incarnation) {
        const nowMs = context.clock.nowMs();
        this.awakeMs += Math.min(Math.max(nowMs - lastEchoMs, 0), beatMs);
        lastEchoMs = nowMs;
      }
      const isNew =
        this.heard.get(announcement.id)?.announcement.incarnation !== announcement.incarnation;
      this.hear(announcement);
      // A newcomer learns of everyone at once, instead of waiting for their next beats.
      if (isNew && announcement.timeoutMs > 0 && !announcement.isGreeting) {
        broadcast(context, { ...describe(), isGreeting: true });
      }
    };
    const subjects = role === WATCHING_ROLE ? [ALL_ROLES] : [role, WATCHING_ROLE].map(subjectOf);
    this.stops = [
      ...subjects.map((subject) => context.broker.listen(subject, onMessage)),
      repeat(context.clock, beatMs, () => this.announce()),
    ];
    this.announce();
  }

  /** For a busy process, whose timers can be late by more than its time-out. */
  announceIfDue(): void {
    if (this.context.clock.nowMs() >= this.announcedMs + 2 * this.beatMs) {
      this.announce();
    }
  }

  announce(): void {
    this.announcedMs = this.context.clock.nowMs();
    broadcast(this.context, this.describe());
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Whether it has listened for long enough that a missing process is really gone. */
  hasListenedFor(durationMs: number): boolean {
    return this.awakeMs >= durationMs;
  }

  /** Those that it hears, in order of id. */
  alive(role?: string): Announcement[] {
    return [...this.heard.values()]
      .map(({ announcement }) => announcement)
      .filter((announcement) => role === undefined || announcement.role === role)
      .sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  /** Says goodbye, so that nobody waits for the time-out. */
  stop(): void {
    this.stops.forEach((stop) => stop());
    broadcast(this.context, { ...this.describe(), timeoutMs: 0 });
  }

  private hear(announcement: Announcement): void {
    this.heard.set(announcement.id, { announcement, atMs: this.awakeMs });
    for (const [id, entry] of this.heard) {
      if (this.awakeMs - entry.atMs >= entry.announcement.timeoutMs) {
        this.heard.delete(id);
      }
    }
    this.listeners.forEach((listener) => listener());
  }
}

/** Says goodbye for processes that are known to have died, so that nobody waits for their time-out. */
export class Obituaries {
  readonly stop: () => void;
  private readonly lastWords = new Map<string, Announcement>();

  constructor(private readonly context: Context) {
    this.stop = context.broker.listen(ALL_ROLES, (message) => {
      this.lastWords.set((message as Announcement).id, message as Announcement);
    });
  }

  declareDead(id: string, pid: number): void {
    const last = this.lastWords.get(id);
    if (last?.pid === pid) {
      broadcast(this.context, { ...last, timeoutMs: 0 });
    }
  }
}

export function holdingOf(process: Announcement | undefined, log: string): Holding | undefined {
  return process?.holdings?.find((holding) => holding.log === log);
}
