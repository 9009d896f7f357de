import { randomUUID } from 'node:crypto';
import type { Broker } from '../broker.js';

const SUBJECT = 'trims.hold';
const RENEW_MS = 250;
/** A holder that dies must not let the streams fill. */
const LEASE_MS = 5000;

interface Lease {
  holder: string;
  leaseMs: number;
}

/** A backup starts at each stream's oldest message, which is the very one that the next trim takes. */
export class TrimHold {
  /** When each holder's lease ends. */
  private readonly leases = new Map<string, number>();

  constructor(private readonly broker: Pick<Broker, 'broadcast' | 'listen'>) {
    broker.listen(SUBJECT, (message) => {
      const { holder, leaseMs } = message as Lease;
      this.leases.set(holder, performance.now() + leaseMs);
    });
  }

  get held(): boolean {
    for (const [holder, untilMs] of this.leases) {
      if (performance.now() >= untilMs) this.leases.delete(holder);
    }
    return this.leases.size > 0;
  }

  /** Asks every process not to trim while the task runs. A trim that has begun still ends. */
  async during<T>(task: () => Promise<T>): Promise<T> {
    const holder = randomUUID();
    const lease = (leaseMs: number): void =>
      this.broker.broadcast(SUBJECT, { holder, leaseMs } satisfies Lease);
    const timer = setInterval(lease, RENEW_MS, LEASE_MS).unref();
    lease(LEASE_MS);
    try {
      return await task();
    } finally {
      clearInterval(timer);
      lease(0);
    }
  }
}
