import { BrokerError, messageOf, sleep } from '@parkett/log';
import { Rejection, type PostTradeEvent } from '@parkett/schema';
import { presentReply, REQUESTS, type RecordQuestion, type RecordReply } from '@parkett/store';
import type { Gateway } from './gateway.js';

const MAX_WAITING = 100;
const ASK_MS = 3000;
const RETRY_MS = 100;
/** Well above the time that post-trade needs to be started again. */
const PATIENCE_MS = 20_000;

/**
 * One session's queries of the trade record. They change nothing, so they are in no log, and are
 * simply asked again if post-trade dies. They go one at a time, so that no session can swamp it.
 */
export class QueryLane {
  private waiting = 0;
  private last: Promise<void> = Promise.resolve();
  private isShut = false;

  constructor(private readonly gateway: Gateway) {}

  get idle(): boolean {
    return this.waiting === 0;
  }

  add(
    question: RecordQuestion,
    answer: (outcome: PostTradeEvent | Rejection) => void,
  ): Rejection | undefined {
    if (this.waiting >= MAX_WAITING) {
      return new Rejection(
        'overloaded',
        `${MAX_WAITING} queries of this session wait for post-trade`,
      );
    }
    const deadlineMs = this.gateway.context.clock.nowMs() + PATIENCE_MS;
    this.waiting++;
    this.last = this.last.then(async () => {
      const outcome = await this.ask(question, deadlineMs);
      this.waiting--;
      if (!this.isShut) {
        answer(outcome);
      }
    });
    return undefined;
  }

  /** Drops the queries, whose asker has gone or has lost its rights. */
  shut(): void {
    this.isShut = true;
  }

  private async ask(
    question: RecordQuestion,
    deadlineMs: number,
  ): Promise<PostTradeEvent | Rejection> {
    const { context, control } = this.gateway;
    let cause = 'the post-trade service is not running, or is busy';
    while (!this.isShut) {
      try {
        const reply = await context.broker.ask<RecordReply>(REQUESTS.query, question, ASK_MS);
        return presentReply(question, reply, control.state);
      } catch (error) {
        cause = error instanceof BrokerError ? cause : messageOf(error);
      }
      if (context.clock.nowMs() >= deadlineMs) {
        break;
      }
      await sleep(context.clock, RETRY_MS);
    }
    return new Rejection('unavailable', `${cause}; ask again`);
  }
}
