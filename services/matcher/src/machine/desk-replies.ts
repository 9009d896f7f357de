import type { Cause, DeskItem, Outboxes, PartitionItem } from '@parkett/machine';
import type { Market } from '@parkett/market';
import type { EventNews, EventOutput, MarketNews, MarketQuestion } from '@parkett/schema';

/** A member with more open orders than this is stopped in two steps. */
export const MAX_CANCELLED_BEFORE_REPLY = 20_000;

type Question = Extract<PartitionItem, { kind: 'question' }>;

/** A stop that has been replied to, and whose orders are still in the book. */
export interface PutOffStop {
  cause: Cause;
  question: MarketQuestion;
}

/** What a partition tells the desks: its news, and its replies to their questions. */
export class DeskReplies {
  /** False while a log of the first release is replayed. */
  mayPutOff = true;
  putOff: PutOffStop | null = null;
  private heldNews: [log: string, item: unknown][] | undefined;

  constructor(
    private readonly market: Market,
    private readonly output: EventOutput,
    private readonly outboxes: Outboxes,
  ) {}

  reply({ from, job, index, cause, question }: Question): void {
    this.output.setCause(...cause);
    // A desk takes news at once, so a warning goes behind the reply that confirms its limit.
    this.heldNews = job === undefined ? undefined : [];
    const reply = this.answer(cause, question);
    this.outboxes.send(from, {
      kind: 'reply',
      ...(job && { job }),
      index,
      reply,
    } satisfies DeskItem);
    this.heldNews?.forEach((news) => this.outboxes.send(...news));
    this.heldNews = undefined;
  }

  tell(desk: string, news: MarketNews | EventNews): void {
    const item = { kind: 'news', news, cause: this.output.keptCause() };
    if (this.heldNews) this.heldNews.push([desk, item]);
    else this.outboxes.send(desk, item);
  }

  /** Must come before all else that the market does, timers too, so that those orders never trade. */
  finishStop(): void {
    if (this.putOff === null) return;
    const { cause, question } = this.putOff;
    this.putOff = null;
    this.output.setCause(...cause);
    this.market.answer(question);
    this.output.clearCause();
  }

  /** The kill switch's answer is not to wait for cancels, of which there may be millions. */
  private answer(cause: Cause, question: MarketQuestion): unknown {
    const { market } = this;
    const isLong =
      question.kind === 'set-stops' &&
      this.mayPutOff &&
      market.openOrdersOf(question.member) > MAX_CANCELLED_BEFORE_REPLY;
    if (!isLong) return market.answer(question);
    this.putOff = { cause, question };
    return market.countStopped(question);
  }
}
