import { createInbox, type Msg, type MsgHdrs, type NatsConnection } from 'nats';
import { BrokerError } from '../broker.js';

const SWEEP_MS = 250;
/** Counted in sweeps, so that a process that was frozen first reads the answers that wait for it. */
const TIMEOUT_SWEEPS = 6;

interface Waiting {
  sweeps: number;
  /** Tells whether the answer is complete. */
  onReply(reply: Msg): boolean;
  reject(error: BrokerError): void;
}

/**
 * Requests with one reply or many. The client's own `request` builds stack traces and a timer for
 * each call, which costs more than the rest of an append.
 */
export class Requests {
  private readonly inbox = `${createInbox()}.`;
  private readonly waiting = new Map<string, Waiting>();
  private count = 0;

  constructor(private readonly connection: NatsConnection) {
    connection.subscribe(`${this.inbox}*`, { callback: (_, reply) => this.onReply(reply) });
    setInterval(() => this.sweep(), SWEEP_MS).unref();
  }

  /** `onReply` gives the result, or undefined while more replies are to come. */
  send<T>(
    subject: string,
    data: Uint8Array | string,
    headers: MsgHdrs | undefined,
    onReply: (reply: Msg) => T | undefined,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      const reply = this.inbox + (this.count++).toString(36);
      try {
        this.connection.publish(subject, data, { reply, headers });
      } catch (error) {
        reject(new BrokerError('unavailable', `could not send to ${subject}: ${String(error)}`));
        return;
      }
      const settle = (message: Msg): boolean => {
        const result = onReply(message);
        if (result !== undefined) {
          resolve(result);
        }
        return result !== undefined;
      };
      this.waiting.set(reply, { sweeps: 0, onReply: settle, reject });
    });
  }

  /** A reconnect discards buffered output, so nothing that was sent before it can be relied on. */
  failAll(cause: string): void {
    this.waiting.forEach((waiting) => waiting.reject(new BrokerError('unavailable', cause)));
    this.waiting.clear();
  }

  private onReply(reply: Msg): void {
    const waiting = this.waiting.get(reply.subject);
    try {
      if (waiting?.onReply(reply)) {
        this.waiting.delete(reply.subject);
      }
    } catch (error) {
      this.waiting.delete(reply.subject);
      waiting?.reject(error as BrokerError);
    }
  }

  private sweep(): void {
    for (const [reply, waiting] of this.waiting) {
      if (++waiting.sweeps > TIMEOUT_SWEEPS) {
        this.waiting.delete(reply);
        waiting.reject(new BrokerError('unavailable', 'the broker did not answer in time'));
      }
    }
  }
}
