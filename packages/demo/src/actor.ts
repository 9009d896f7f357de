import type { Client } from '@parkett/client';
import type { CommandInput, RejectReason, Report } from '@parkett/schema';

/** What comes of races in any market, and of what an operator may do to it. */
const ORDINARY = new Set<RejectReason>([
  'unknown-order',
  'duplicate-id',
  'not-in-this-phase',
  'already-ended',
  'already-approved',
  'stale-revision',
  'no-quote',
  'outside-off-book-range',
  'sell-only',
  'stopped',
  'risk-limit',
  'unavailable',
  'not-received',
]);

/** One simulated member's session, or the operator's, and the things that it does from time to time. */
export class Actor {
  private stopped = false;
  private readonly timers = new Set<NodeJS.Timeout>();
  private readonly complaints = new Set<string>();

  constructor(
    readonly client: Client,
    private readonly log: (message: string) => void,
  ) {
    client.on('close', (error) => {
      if (error && !this.stopped) log(`${this.name} has left the demo: ${error.message}`);
      this.stop();
    });
  }

  get name(): string {
    return this.client.member ?? 'The operator';
  }

  /** Never throws. There is no answer if the session has ended, or could not learn the outcome. */
  async send(command: CommandInput): Promise<Report | undefined> {
    const answer: Report | undefined = await this.client.send(command).catch(() => undefined);
    if (answer?.event === 'rejected' && !ORDINARY.has(answer.reason)) {
      this.complain(answer.reason, `${this.name}'s ${command.op} was rejected: ${answer.message}`);
    }
    return answer;
  }

  /** Never resolves once the actor has stopped, which ends whatever waits for it. */
  pause(delayMs: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.stopped) return;
      const timer = setTimeout(() => {
        this.timers.delete(timer);
        resolve();
      }, delayMs);
      this.timers.add(timer);
    });
  }

  after(delayMs: number, task: () => unknown): void {
    this.pause(delayMs)
      .then(task)
      .catch((error: Error) => this.complain('fault', `${this.name} failed: ${error.message}`));
  }

  /** Each turn waits for the last one's answers, so nothing piles up during a failover. */
  repeat(firstMs: number, aboutEveryMs: number, task: () => unknown): void {
    this.after(firstMs, async () => {
      try {
        await task();
      } finally {
        this.repeat(aboutEveryMs * (0.7 + 0.6 * Math.random()), aboutEveryMs, task);
      }
    });
  }

  /** It waits for no answer, which would hold up a venue that is already going down. */
  stop(): void {
    this.stopped = true;
    this.timers.forEach(clearTimeout);
    this.client.destroy();
  }

  private complain(kind: string, message: string): void {
    if (!this.complaints.has(kind)) this.log(message);
    this.complaints.add(kind);
  }
}
