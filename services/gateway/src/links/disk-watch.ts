import {
  inputStream,
  outputStream,
  publicStream,
  repeat,
  type Context,
  type Presence,
} from '@parkett/log';
import { isDesk, isWithdrawal, Rejection, traitsOf, type Command } from '@parkett/schema';

/** What lies above is kept for cancels, and for the reports of what has been taken. */
const HIGH_WATER_MARK = 0.8;
const LOOK_MS = 2000;
/** A log that has room and has put nothing out for this long is looked at only this often. */
const QUIET_MS = 10_000;

interface Watched {
  /** The share of its size limit that the log's fullest stream uses. */
  fill: number;
  /** Of all its streams. */
  bytes: number;
  /** The broker answered the last look. */
  available: boolean;
  looking: boolean;
  /** Growth calls for the next look early, so that a burst is noticed in time. */
  bytesUntilLook: number;
  /** Rounds of looks since its last output. */
  quietRounds: number;
}

/** Knows which logs are too full to take new orders. */
export class DiskWatch {
  readonly logs = new Map<string, Watched>();
  private diskFull = false;

  constructor(
    private readonly context: Context,
    logs: string[],
    presence: Presence,
  ) {
    logs.forEach((log) => this.add(log));
    presence.onChange(() => (this.diskFull = presence.alive().some((one) => one.diskFull)));
  }

  add(log: string): void {
    this.logs.set(log, {
      fill: 0,
      bytes: 0,
      available: true,
      looking: false,
      bytesUntilLook: 0,
      quietRounds: 0,
    });
  }

  async start(): Promise<void> {
    repeat(this.context.clock, LOOK_MS, () => this.lookAround());
    await Promise.all([...this.logs.keys()].map((log) => this.look(log)));
  }

  noteGrowth(log: string, bytes: number): void {
    const watched = this.logs.get(log)!;
    watched.quietRounds = 0;
    if ((watched.bytesUntilLook -= bytes) < 0) {
      void this.look(log);
    }
  }

  check(log: string, command: Command): Rejection | undefined {
    const problem = this.problem(log);
    if (problem === undefined || !traitsOf(command.op).needsDisk || isWithdrawal(command))
      return undefined;
    return new Rejection('disk-full', `${problem}, so only cancels are taken`);
  }

  /** Why the log takes no new orders, if so. */
  problem(log: string): string | undefined {
    if (this.diskFull) {
      return "the broker's disk is nearly full";
    }
    const isFull = this.logs.get(log)!.fill >= HIGH_WATER_MARK;
    return isFull ? `a stream of log ${log} is near its size limit` : undefined;
  }

  private lookAround(): void {
    for (const [log, watched] of this.logs) {
      const quietMs = ++watched.quietRounds * LOOK_MS;
      const isWell = watched.available && watched.fill < HIGH_WATER_MARK;
      if (!isWell || quietMs < QUIET_MS || quietMs % QUIET_MS === 0) void this.look(log);
    }
  }

  private async look(log: string): Promise<void> {
    const watched = this.logs.get(log)!;
    if (watched.looking) {
      return;
    }
    watched.looking = true;
    const streams = [
      inputStream(log),
      outputStream(log),
      ...(isDesk(log) ? [] : [publicStream(log)]),
    ];
    try {
      const states = await Promise.all(streams.map((stream) => this.context.broker.state(stream)));
      watched.fill = Math.max(...states.map(({ bytes, maxBytes }) => bytes / maxBytes));
      watched.bytes = states.reduce((sum, { bytes }) => sum + bytes, 0);
      watched.bytesUntilLook = Math.min(...states.map(({ maxBytes }) => maxBytes)) / 50;
      watched.available = true;
    } catch {
      watched.available = false;
      // The last figure stands until the broker answers again.
    } finally {
      watched.looking = false;
    }
  }
}
