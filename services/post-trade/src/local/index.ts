import { CONTROL } from '@parkett/machine';
import type { ControlState } from '@parkett/reference';
import { isDesk } from '@parkett/schema';
import {
  EMPTY_PAGE,
  OFF_BOOK_LOGS,
  PUBLISHED_STREAM,
  type PostTradeQuestion,
  type RecordReply,
} from '@parkett/store';
import { answerQuestion, publicRows } from '../queries/answer.js';
import { OutputRows } from '../rows/output-rows.js';
import { addPublished, publicationOf } from '../rows/published-rows.js';
import { selectedOf, selectIn, sumsIn, type Selection } from '../tables/selection.js';
import { Tail } from '../tables/tail.js';

/** About 50 MB. Without a bound, memory would grow with the length of a scenario. */
export const MAX_LOCAL_ORDER_EVENTS = 250_000;

/** The record in memory, for a venue that has no broker. */
export class LocalRecord {
  /** False once a partition has had too many order events. Trades are always kept. */
  hasOrderEvents = true;
  private readonly tails = new Map<string, Tail>();

  /** The log must have applied all that the control machine has sent it. */
  add(log: string, body: Buffer, state: ControlState): void {
    const tail = this.tailOf(log);
    const before = tail.end.sequence;
    new OutputRows(tail, state).addOutput({
      producer: CONTROL,
      sequence: state.outboxes.lastSequence(log),
      body,
    });
    const isPastBound =
      Math.floor(tail.end.sequence / MAX_LOCAL_ORDER_EVENTS) >
      Math.floor(before / MAX_LOCAL_ORDER_EVENTS);
    if (isPastBound && log !== CONTROL && !isDesk(log)) {
      tail.forget('order_events');
      this.hasOrderEvents = false;
    }
    if (!OFF_BOOK_LOGS.some((offBook) => offBook === log)) return;
    for (const row of selectIn(tail.batches, {
      ...publicRows(log, before),
      limit: Infinity,
    } as Selection))
      addPublished(this.tailOf(PUBLISHED_STREAM), publicationOf(row));
  }

  answer(question: PostTradeQuestion): RecordReply {
    const reading = answerQuestion(question);
    let step = reading.next();
    while (!step.done) {
      const ask = step.value;
      const { batches, end } = this.tailOf(ask.log);
      step = reading.next(
        'table' in ask
          ? selectedOf(selectIn(batches, ask), ask, end.sequence)
          : sumsIn(batches, ask),
      );
    }
    return step.value;
  }

  private tailOf(log: string): Tail {
    if (!this.tails.has(log)) this.tails.set(log, new Tail(log, EMPTY_PAGE.start));
    return this.tails.get(log)!;
  }
}
