import type { Output } from '@parkett/log';
import {
  decodeEvent,
  formatCursor,
  presentEvent,
  presentEventTo,
  type MarketEvent,
  type Report,
  type ReportScope,
  type RequestId,
} from '@parkett/protocol';
import type { EventRecord, Party } from '@parkett/venue';

/** A stored event with its cause and its place. */
export interface Delivery {
  event: MarketEvent;
  timeMs: number;
  /** The session whose command caused it. */
  session: number;
  requestId: RequestId | null;
  isAnswer: boolean;
  log: string;
  frame: number;
  /** The number of the output's events up to and including this one. */
  count: number;
}

export function forEachDelivery(
  log: string,
  { firstFrame: frame, records }: Output,
  visit: (delivery: Delivery) => void,
): void {
  let count = 0;
  for (const [timeMs, session, requestId, answer, events] of records as EventRecord[]) {
    for (let index = 0; index < events.length; index++) {
      const event = decodeEvent(events[index]!);
      const isAnswer = index === answer;
      visit({ event, timeMs, session, requestId, isAnswer, log, frame, count: ++count });
    }
  }
}

/** These answer one session's question, and are no news to any other. */
const ONLY_FOR_ASKER = new Set<MarketEvent['event']>(['book', 'done', 'restated']);

/** What a session gets to see of an event, if anything. */
export function reportFor(
  party: Party,
  scope: ReportScope,
  delivery: Delivery,
): Report | undefined {
  const { event, timeMs, requestId, isAnswer } = delivery;
  const own = delivery.session === party.session;
  const ownAnswer = own && isAnswer;
  const wanted = own ? scope !== 'none' : scope === 'all' && !ONLY_FOR_ASKER.has(event.event);
  if (!ownAnswer && !wanted) {
    return undefined;
  }
  const report: Report | undefined =
    party.member === null || ownAnswer
      ? presentEvent(event, timeMs)
      : presentEventTo(event, timeMs, party.member, party.session);
  if (report === undefined) {
    return undefined;
  }
  report.cursor = formatCursor(delivery.log, delivery.frame, delivery.count);
  if (own && requestId !== null) {
    if (isAnswer) {
      report.requestId = requestId;
    } else {
      report.causedBy = requestId;
    }
  }
  return report;
}
