import type { FixOutbox } from '../outbox/outbox.js';
import { render } from '../wire/encode.js';

/** Silence gets a TestRequest after this many intervals, and ends the session after twice as many. */
const PATIENCE = 1.2;

/** Heartbeats and test requests. An interval of 0 turns both off. */
export class Heartbeats {
  private spokeMs = 0;
  private lastOut = 0;
  /** Set while a TestRequest waits for an answer. */
  private test: { sentMs: number; deadlineMs: number } | undefined;

  constructor(
    private readonly outbox: FixOutbox,
    public intervalMs: number,
  ) {}

  /** Asks for a sign of life within this time. */
  probe(nowMs: number, withinMs: number): void {
    if (this.test === undefined) {
      this.outbox.sendOnce('1', render({ TestReqID: `TEST-${this.outbox.nextOut}` }));
      this.test = { sentMs: nowMs, deadlineMs: Infinity };
    }
    this.test.deadlineMs = Math.min(this.test.deadlineMs, nowMs + withinMs);
  }

  /** False means that the other side is gone. */
  beat(nowMs: number, heardMs: number): boolean {
    const { intervalMs, outbox } = this;
    if (this.test !== undefined && heardMs >= this.test.sentMs) {
      this.test = undefined;
    }
    if (intervalMs > 0 && nowMs - heardMs >= intervalMs * PATIENCE) {
      this.probe(nowMs, intervalMs * PATIENCE);
    }
    const isQuiet = outbox.nextOut === this.lastOut;
    if (isQuiet && intervalMs > 0 && nowMs - this.spokeMs >= intervalMs) {
      outbox.sendOnce('0', '');
    }
    if (outbox.nextOut !== this.lastOut) {
      this.lastOut = outbox.nextOut;
      this.spokeMs = nowMs;
    }
    return nowMs < (this.test?.deadlineMs ?? Infinity);
  }
}
