import { createInbox } from 'nats';
import { BrokerError } from '../broker.js';
import type { Bus } from './bus.js';
import { nameOf } from './streams.js';

const SWEEP_MS = 250;
/** Counted in sweeps, so that a process that was frozen first reads the answers that wait for it. */
const TIMEOUT_SWEEPS = 6;

/** Gives the result, or undefined while more replies are to come. */
type OnReply<T> = (data: Buffer, headers: string) => T | undefined;

interface Waiting {
  subject: string;
  sweeps: number;
  onReply: OnReply<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/**
 * Requests with one reply or many. The client's own `request` builds stack traces and a timer for
 * each call, which costs more than the rest of an append.
 */
export class BrokerRequests {
  private readonly inbox = `${createInbox()}.`;
  private readonly waiting = new Map<string, Waiting>();
  private count = 0;
  /** It runs only while something waits, so that an idle process is not woken for it. */
  private sweeper: NodeJS.Timeout | undefined;

  constructor(private readonly bus: Bus) {
    bus.subscribe(`${this.inbox}*`, (data, headers, to) => this.onReply(to, data, headers));
  }

  send<T>(
    subject: string,
    data: Uint8Array | string,
    headers: string,
    onReply: OnReply<T>,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      const reply = this.inbox + (this.count++).toString(36);
      try {
        if (this.bus.connection.isClosed()) throw new Error('the connection is closed');
        this.bus.publish(subject, data, reply, headers);
      } catch (error) {
        reject(new BrokerError('unavailable', `could not send to ${subject}: ${String(error)}`));
        return;
      }
      this.waiting.set(reply, { subject, sweeps: 0, onReply, resolve, reject });
      this.sweeper ??= setInterval(() => this.sweep(), SWEEP_MS).unref();
    });
  }

  /** A reconnect discards buffered output, so nothing that was sent before it can be relied on. */
  failAll(cause: string): void {
    this.waiting.forEach((waiting) => waiting.reject(new BrokerError('unavailable', cause)));
    this.waiting.clear();
  }

  /**
   * A broker has left, or a stream has a new leader, and requests that were under way then get no answer.
   * They are given up within half a second. With no name, that holds for those of all streams.
   */
  doubt(name?: string): void {
    for (const waiting of this.waiting.values()) {
      const { subject, sweeps } = waiting;
      if (name === undefined || nameOf(subject) === name || subject.endsWith(`.${name}`))
        waiting.sweeps = sweeps > 0 ? TIMEOUT_SWEEPS : TIMEOUT_SWEEPS - 1;
    }
  }

  private onReply(reply: string, data: Buffer, headers: string): void {
    const waiting = this.waiting.get(reply);
    try {
      const result = waiting?.onReply(data, headers);
      if (result === undefined) return;
      waiting!.resolve(result);
    } catch (error) {
      waiting!.reject(error);
    }
    this.waiting.delete(reply);
  }

  private sweep(): void {
    for (const [reply, waiting] of this.waiting) {
      if (++waiting.sweeps > TIMEOUT_SWEEPS) {
        this.waiting.delete(reply);
        waiting.reject(new BrokerError('unavailable', 'the broker did not answer in time'));
      }
    }
    if (this.waiting.size === 0) {
      clearInterval(this.sweeper);
      this.sweeper = undefined;
    }
  }
}
