/** The commands that a saturating client has on their way. */
export const WINDOW = 10_000;
/** Commands a second, where tails are compared. */
export const STEADY_RATE = 10_000;

/** What a load generator can do. Latencies are in milliseconds, one for each command. */
export interface Load {
  saturate(durationMs: number): Promise<{ commands: number; perSecond: number }>;
  oneAtATime(durationMs: number): Promise<number[]>;
  /** Latency counts from when a command was due. */
  atRate(perSecond: number, durationMs: number): Promise<number[]>;
}

/** One whose session can end while its venue is paused. */
export interface SessionLoad extends Load {
  logOn(): Promise<void>;
  logOff(): Promise<void>;
}
