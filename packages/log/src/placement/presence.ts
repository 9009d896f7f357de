import { repeat, type Context } from '../context.js';
import type { Damage } from '../format.js';

const subjectOf = (role: string): string => `presence.${role}`;
const ALL_ROLES = subjectOf('*');
/** Gateways hear everyone. The others hear them and their own role, which spares most of the beats. */
const WATCHING_ROLE = 'gateway';

function broadcast({ broker }: Context, announcement: Announcement): void {
  broker.broadcast(subjectOf(announcement.role), announcement);
}

/** A replica that a process holds. */
export interface ReplicaStatus {
  log: string;
  state: 'loading' | 'standby' | 'leader' | 'failed';
  /** Why it failed. */
  problem?: string | undefined;
  damage?: Damage | undefined;
  /** The last entry that it has read. */
  position: number;
  itemsPerSecond: number;
  /** The version that the log is in. */
  version: number;
}

export interface MemoryState {
  /** A matcher's books have all the orders that its memory is good for. */
  memoryFull?: boolean | undefined;
  /** Before that, it takes no more from these members, who hold much of it. */
  memoryFullFor?: string[] | undefined;
}

/** What a process says about itself. */
export interface Announcement extends MemoryState {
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
  replicas?: ReplicaStatus[];
  /** A gateway's address. */
  url?: string;
  /** The partitions of a gateway or a market-data process that does not serve all. */
  partitions?: number[] | undefined;
  /** How many partitions a gateway knows of, with those that are being added. */
  partitionCount?: number | undefined;
  /** A broker's disk is past its high-water mark. */
  diskFull?: boolean;
  /** The logs that, as a gateway sees it, have had no leader for some time. */
  absent?: string[] | undefined;
  /** What it has found in stored data, beside the damage that has stopped its replicas. */
  damage?: Damage[] | undefined;
  /** It answers a newcomer, and gets no answer itself. */
  isGreeting?: boolean;
}

const BEATS_PER_TIMEOUT = 6;
/** A longer beat is a multiple of this, so that it falls together with the process's other chores. */
const CHORE_MS = 250;
/** Listeners are called at least this often with no change of peers, so that they can act on time-outs. */
const REMINDER_MS = 500;
const EXITS = 'exits';
/** A process that was wrongly taken for dead gets this many time-outs for a while, so that a loaded machine's leaders stay put. */
const PATIENCE = 4;
const PATIENCE_MS = 60_000;

/** Whether anything but its progress in the logs has changed. */
function bringsNews(now: Announcement, before: Announcement | undefined): boolean {
  const replicas = before?.replicas ?? [];
  return (
    now.incarnation !== before?.incarnation ||
    now.leaving !== before.leaving ||
    now.url !== before.url ||
    now.partitionCount !== before.partitionCount ||
    now.diskFull !== before.diskFull ||
    now.memoryFull !== before.memoryFull ||
    now.memoryFullFor?.join() !== before.memoryFullFor?.join() ||
    now.damage?.length !== before.damage?.length ||
    (now.replicas ?? []).length !== replicas.length ||
    replicas.some(({ log, state }) => replicaOf(now, log)?.state !== state)
  );
}

type Dead = Pick<Announcement, 'id' | 'pid'>;

/** Announces this process, and knows which others are alive. Only liveness rests on it. */
export class Presence {
  /**
   * Time in which this process heard its own beats. Others' silence is measured in it, so a process
   * that was frozen or cut off does not wake to think that all the others have died.
   */
  private awakeMs = 0;
  private announcedMs = 0;
  private remindAtMs = 0;
  private readonly timeoutMs: number;
  private readonly heard = new Map<string, { announcement: Announcement; atMs: number }>();
  /** When each incarnation last fell silent for too long. */
  private readonly missed = new Map<string, number>();
  private readonly listeners: (() => void)[] = [];
  private readonly stops: (() => void)[];

  constructor(
    private readonly context: Context,
    private readonly describe: () => Announcement,
  ) {
    const { role, incarnation, timeoutMs } = describe();
    const shareMs = timeoutMs / BEATS_PER_TIMEOUT;
    const beatMs = Math.round(shareMs / CHORE_MS) * CHORE_MS || shareMs;
    this.timeoutMs = timeoutMs;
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
      context.broker.listen(EXITS, (dead) => this.onExit(dead as Dead)),
      repeat(context.clock, beatMs, () => this.announce()),
    ];
    this.announce();
  }

  /** For a busy process, whose timers can be late by more than its time-out. */
  announceIfDue(): void {
    if (this.context.clock.nowMs() >= this.announcedMs + (2 * this.timeoutMs) / BEATS_PER_TIMEOUT) {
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

  /** Calls back whenever a gateway tells of more partitions than there were. */
  onMorePartitions(known: number, listener: (partitions: number) => void): void {
    this.onChange(() => {
      const told = Math.max(...this.alive().map(({ partitionCount = 0 }) => partitionCount));
      if (told > known) listener((known = told));
    });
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
    const { awakeMs, heard } = this;
    let isNews = bringsNews(announcement, heard.get(announcement.id)?.announcement);
    heard.set(announcement.id, { announcement, atMs: awakeMs });
    heard.forEach((entry, id) => {
      if (this.isOverdue(entry.announcement, awakeMs - entry.atMs)) isNews = heard.delete(id);
    });
    if (isNews || awakeMs >= this.remindAtMs) {
      // A process that has just started waits for the end of its first time-out.
      this.remindAtMs = Math.min(
        awakeMs + REMINDER_MS,
        this.hasListenedFor(this.timeoutMs) ? Infinity : this.timeoutMs,
      );
      this.listeners.forEach((listener) => listener());
    }
  }

  private isOverdue({ incarnation, timeoutMs, replicas }: Announcement, silentMs: number): boolean {
    if (silentMs < timeoutMs) return false;
    // A gateway's sessions must end on time, since their quotes go with them.
    if (replicas === undefined) return true;
    const { awakeMs, missed } = this;
    missed.forEach((atMs, one) => awakeMs - atMs > PATIENCE_MS && missed.delete(one));
    const isPardoned = missed.has(incarnation) && silentMs < PATIENCE * timeoutMs;
    missed.set(incarnation, awakeMs);
    return !isPardoned;
  }

  private onExit({ id, pid }: Dead): void {
    const last = this.heard.get(id)?.announcement;
    if (last?.pid === pid) {
      this.hear({ ...last, timeoutMs: 0 });
    }
  }
}

/** Says goodbye for a process that is known to have died, so that nobody waits for its time-out. */
export function declareDead({ broker }: Context, id: string, pid: number): void {
  broker.broadcast(EXITS, { id, pid } satisfies Dead);
}

export function replicaOf(
  process: Announcement | undefined,
  log: string,
): ReplicaStatus | undefined {
  return process?.replicas?.find((replicaStatus) => replicaStatus.log === log);
}
