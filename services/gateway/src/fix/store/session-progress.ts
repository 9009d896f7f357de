import { logOfCursor } from '@parkett/schema';
import type { Head } from './batch.js';
import { NumberRanges } from './number-ranges.js';

/** More than a gateway can be behind the logs, or its clock ahead of the broker's. */
const LAG_MS = 60_000;

/** How far a session has got with the member's messages and with the venue's logs. */
export class SessionProgress {
  session: number;
  beganMs: number;
  received: NumberRanges;
  doubtfulBelow: number;
  seenUntilMs: number;
  private readonly byLog: Map<string, string>;

  constructor(
    private readonly name: string,
    head: Head | undefined,
    nowMs: number,
  ) {
    this.session = head?.session ?? 0;
    this.beganMs = head?.beganMs ?? nowMs;
    this.received = new NumberRanges(head?.received);
    this.doubtfulBelow = head?.doubtfulBelow ?? 0;
    this.seenUntilMs = head?.seenUntilMs ?? 0;
    this.byLog = new Map(head?.cursors.map((cursor) => [logOfCursor(cursor), cursor]));
  }

  cursors(): string[] {
    return [...this.byLog.values()];
  }

  /** One report has been dealt with. */
  pass(log: string, cursor: string): void {
    this.byLog.set(log, cursor);
  }

  /** All reports before these cursors have been dealt with. Tells whether any has moved. */
  advance(cursors: string[], nowMs: number): boolean {
    const moved = cursors.filter((cursor) => this.byLog.get(logOfCursor(cursor)) !== cursor);
    moved.forEach((cursor) => this.pass(logOfCursor(cursor), cursor));
    this.seenUntilMs = this.seenUntilMs === 0 ? nowMs : Math.max(this.seenUntilMs, nowMs - LAG_MS);
    return moved.length > 0;
  }

  reset(nowMs: number): void {
    this.beganMs = nowMs;
    this.received = new NumberRanges();
    this.doubtfulBelow = 0;
  }

  describe(sweep: Head['sweep']): Omit<Head, 'generation' | 'nextOut'> {
    const { name, session, beganMs, doubtfulBelow, seenUntilMs } = this;
    const received = this.received.bounds;
    return {
      name,
      session,
      beganMs,
      received,
      doubtfulBelow,
      cursors: this.cursors(),
      seenUntilMs,
      sweep,
    };
  }
}
