import type { Broker } from '../broker.js';

const SUBJECT = 'trims.hold';
const RENEW_MS = 250;
/** A holder that dies must not let the streams fill. */
const LEASE_MS = 5000;

/** A backup starts at each stream's oldest message, which is the very one that the next trim takes. */
export class TrimHold {
  private untilMs = 0;

  constructor(private readonly broker: Pick<Broker, 'broadcast' | 'listen'>) {
    broker.listen(SUBJECT, () => (this.untilMs = performance.now() + LEASE_MS));
  }

  get held(): boolean {
    return performance.now() < this.untilMs;
  }

  /** Asks every process not to trim while the task runs. A trim that has begun still ends. */
  async during<T>(task: () => Promise<T>): Promise<T> {
    const renew = (): void => this.broker.broadcast(SUBJECT, null);
    const timer = setInterval(renew, RENEW_MS).unref();
    renew();
    try {
      return await task();
    } finally {
      clearInterval(timer);
    }
  }
}
