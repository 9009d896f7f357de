import { isEntry, refillsIn, traitsOf, type Command } from '@parkett/schema';

/** A member that has been quiet may do this many seconds' work at once. */
const BURST_SECONDS = 5;
/** Even a burst is spread out: past these seconds' work, it goes at so many times the member's rate. */
const UNPACED_SECONDS = 0.1;
const PACE = 2;
/** After a large mass cancel, the member's next cancel must not wait for long. */
const MAX_REST_MS = 250;

/** What each thing counts for, in events, beside the events that it causes. */
export const COSTS = {
  /** It is a report to each side, a public trade, and three rows of the record. */
  trade: 3,
  /** A partition's command that has no fixed record. */
  command: 5,
  /** It goes to every log, or from a desk to a partition and back. */
  widerCommand: 100,
  logon: 100,
  query: 20,
  queryBytes: 1 / 100,
  queryMs: 200,
  /** Of a log that is searched for a member's reports. */
  searchedBytes: 1 / 2000,
} as const;

/** An iceberg pays for its peaks in advance, since whoever trades with it is not to pay for them. */
export function costOf(command: Command, isWider: boolean): number {
  if (isEntry(command)) {
    return command.op === 'order' && command.terms.peak !== 0
      ? refillsIn(command.quantity, command.terms) * (COSTS.trade + 1)
      : 0;
  }
  if (traitsOf(command.op).query && command.op !== 'sync') return COSTS.query;
  return isWider ? COSTS.widerCommand : COSTS.command;
}

/** A token bucket of events. They are counted as they happen, so it can run into debt. */
export class WorkBucket {
  private spent = 0;
  private filledAtMs = 0;
  private unpaced = 0;
  private restedUntilMs = 0;

  charge(events: number): void {
    this.spent += events;
    this.unpaced += events;
  }

  /** How long the member's next command must wait, for the work that it has just caused. */
  restMs(perSecond: number, nowMs: number): number {
    const freeMs = (1000 * UNPACED_SECONDS) / PACE;
    const workMs = (1000 * this.unpaced) / (PACE * perSecond);
    this.unpaced = 0;
    this.restedUntilMs = Math.min(
      Math.max(this.restedUntilMs, nowMs - freeMs) + workMs,
      nowMs + MAX_REST_MS,
    );
    return this.restedUntilMs - nowMs;
  }

  /** The part of a burst that is left, from 1 down to -1. */
  level(perSecond: number, nowMs: number): number {
    const burst = perSecond * BURST_SECONDS;
    const earned = (Math.max(nowMs - this.filledAtMs, 0) * perSecond) / 1000;
    this.filledAtMs = nowMs;
    this.spent = Math.min(Math.max(this.spent - earned, 0), 2 * burst);
    return 1 - this.spent / burst;
  }
}
