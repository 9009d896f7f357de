import { BrokerError, isDamageText, messageOf, sleep } from '@parkett/log';
import { Rejection, type PostTradeEvent } from '@parkett/schema';
import { presentReply, REQUESTS, type RecordQuestion, type RecordReply } from '@parkett/store';
import type { Account } from '../shares/account.js';
import { COSTS } from '../shares/work.js';
import type { Gateway } from './gateway.js';

const MAX_WAITING = 100;
const ASK_MS = 3000;
const RETRY_MS = 100;
/** Well above the time that post-trade needs to be started again. */
const PATIENCE_MS = 20_000;

/**
 * One session's queries of the trade record. They change nothing, so they are in no log, and are
 * simply asked again if post-trade dies. They go one at a time, so that no member can swamp it.
 */
export class RecordQueries {
  private waiting = 0;
  private last: Promise<void> = Promise.resolve();

  /** `isWanted` is false once the asker has gone, or has lost its rights. */
  constructor(
    private readonly gateway: Gateway,
    private readonly account: Account,
    private readonly isWanted: () => boolean,
  ) {}

  add(
    question: RecordQuestion,
    answer: (outcome: PostTradeEvent | Rejection) => void,
  ): Rejection | undefined {
    const { account } = this;
    if (this.waiting >= MAX_WAITING) {
      return new Rejection(
        'overloaded',
        `${MAX_WAITING} queries of this session wait for post-trade`,
      );
    }
    const rejection = account.checkQueue('queries');
    if (rejection) return rejection;
    const deadlineMs = this.gateway.context.clock.nowMs() + PATIENCE_MS;
    this.waiting++;
    account.countQueued('queries', 1);
    this.last = this.last.then(async () => {
      const slot = await account.slots.record.take();
      const outcome = await this.ask(question, deadlineMs);
      account.work.charge(COSTS.widerCommand);
      slot();
      this.waiting--;
      account.countQueued('queries', -1);
      if (this.isWanted()) {
        answer(outcome);
      }
    });
    return undefined;
  }

  private async ask(
    question: RecordQuestion,
    deadlineMs: number,
  ): Promise<PostTradeEvent | Rejection> {
    const { gateway } = this;
    const { context, control } = gateway;
    let cause = 'the post-trade service is not running, or is busy';
    while (this.isWanted()) {
      try {
        const reply = await context.broker.ask<RecordReply>(
          REQUESTS.query,
          gateway.withClosedLogs(question),
          ASK_MS,
        );
        return presentReply(question, reply, control.state);
      } catch (error) {
        if (isDamageText(messageOf(error))) return new Rejection('damaged', messageOf(error));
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
