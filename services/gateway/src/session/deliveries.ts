import type { Party } from '@parkett/machine';
import {
  formatCursor,
  presentAnswerTo,
  presentEvent,
  presentEventTo,
  type MarketEvent,
  type Report,
  type ReportScope,
  type RequestId,
  type Visibility,
} from '@parkett/schema';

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

const REPLIES = new Set<MarketEvent['event']>(['book', 'done', 'restated']);

/** Whether the event answers one session's question, and is no news to any other. */
function isOnlyForAsker(event: MarketEvent): boolean {
  return event.event === 'addressed' ? event.askerOnly === true : REPLIES.has(event.event);
}

function present(
  { member, session }: Party,
  visibility: Visibility,
  { event, timeMs }: Delivery,
  ownAnswer: boolean,
): Report | undefined {
  if (member === null) {
    return presentEvent(event, timeMs);
  }
  return ownAnswer || (event.event === 'addressed' && event.askerOnly)
    ? presentAnswerTo(event, timeMs, member, visibility)
    : presentEventTo(event, timeMs, member, session, visibility);
}

/** What a session gets to see of an event, if anything. */
export function reportFor(
  party: Party,
  visibility: Visibility,
  scope: ReportScope,
  delivery: Delivery,
): Report | undefined {
  const { event, requestId, isAnswer } = delivery;
  const own = delivery.session === party.session;
  const ownAnswer = own && isAnswer;
  const wanted = own ? scope !== 'none' : scope === 'all' && !isOnlyForAsker(event);
  if (!ownAnswer && !wanted) {
    return undefined;
  }
  const report = present(party, visibility, delivery, ownAnswer);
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
