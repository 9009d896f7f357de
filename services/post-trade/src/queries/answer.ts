import { PUBLISHED_STREAM, type PostTradeQuestion, type RecordReply } from '@parkett/store';
import { presentPublished } from '../rows/published-rows.js';
import type { Selection } from '../tables/selection.js';
import { historyPages } from './history.js';
import { lookUp } from './lookup.js';
import { positionsOf } from './positions.js';
import { selectAll, type Reading } from './reading.js';
import { tradePages } from './trades.js';

/** One row for each trade and reversal that the public is told of. An OTC trade is left to its parties to report. */
export function publicRows(log: string, after: number): Omit<Selection<'order_events'>, 'limit'> {
  const match = { event: ['trade', 'trade-reversed'], kind: ['lis', 'enlight'], side: ['buy'] };
  return { table: 'order_events', log, day: null, after, anyOf: [match] };
}

/** It keeps nothing, so any post-trade process, however new, gives the same answer. */
export function* answerQuestion(question: PostTradeQuestion): Reading<RecordReply> {
  switch (question.op) {
    case 'find':
      return yield* lookUp(question);
    case 'positions':
      return yield* positionsOf(question);
    case 'trades': {
      const { items, next } = yield* tradePages(question)();
      return { trades: items, next };
    }
    case 'order-history': {
      const { items, next } = yield* historyPages(question)();
      return { events: items, next };
    }
    case 'published-trades': {
      const { after, limit } = question;
      const rows = yield* selectAll(
        { table: 'published', log: PUBLISHED_STREAM, day: null, after, anyOf: [{}] },
        limit + 1,
      );
      return { trades: rows.slice(0, limit).map(presentPublished), more: rows.length > limit };
    }
  }
}
