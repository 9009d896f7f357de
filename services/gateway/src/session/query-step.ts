import { marketTimeMs, sleep } from '@parkett/log';
import type { CommandQuery, Query, QueryOutcome, Sequences } from '@parkett/machine';
import { Rejection } from '@parkett/schema';
import type { Asker } from '../links/query-link.js';
import type { Account } from '../shares/account.js';
import { COSTS } from '../shares/work.js';
import { notRunning } from './desk-step.js';
import type { Gateway } from './gateway.js';
import type { Lane } from './lane.js';

/** Queries leave this part of a member's burst to its orders. */
const KEPT_FOR_ORDERS = 1 / 2;
const PACE_MS = 20;

export interface SessionQuery extends Pick<CommandQuery, 'party' | 'item'> {
  /** The last batch that the control log had for that log when the query came. */
  after: number;
  /** A query for a partition has none: it waits for a leader, as an order does. */
  deadlineMs: number;
  /** False once the asker has gone. */
  isWanted(): boolean;
  onEvents: Asker['onEvents'];
}

/** Asks a log's leader, behind all that the session has sent there. Without a rejection, it has been answered. */
export async function askLeader(
  gateway: Gateway,
  account: Account,
  lane: Lane,
  query: SessionQuery,
): Promise<Rejection | undefined> {
  const { context, availability, queries } = gateway;
  const { clock } = context;
  const { log } = lane.link;
  const { party, item, deadlineMs, isWanted } = query;
  if (!(await gateway.applied(log, query.after, deadlineMs))) return notRunning(log);
  await lane.answered();
  while (isWanted() && account.workLeft() < KEPT_FOR_ORDERS) {
    // A query may be slowed down, but a cancel behind it may not.
    if (lane.holdsCommands) return account.refuseWork();
    await sleep(clock, PACE_MS);
  }

  let refusal: Rejection | undefined;
  const ask = (
    asked: string,
    what: Query,
    after: Sequences = [],
  ): Promise<QueryOutcome | undefined> =>
    queries.ask(asked, what, after, {
      isWaiting() {
        refusal ??= availability.check(asked);
        if (clock.nowMs() >= deadlineMs) {
          refusal ??=
            asked === log
              ? notRunning(log)
              : new Rejection('unavailable', `partition ${asked} has no leader`);
        }
        return refusal === undefined && isWanted();
      },
      onCost: (busyMs, bytes) =>
        account.work.charge(busyMs * COSTS.queryMs + bytes * COSTS.queryBytes),
      onEvents: query.onEvents,
    });

  const slot = await account.slots.queries.take();
  try {
    const first = await ask(log, { party, item, nowMs: marketTimeMs(clock) });
    if (first === undefined || !('asks' in first)) return refusal;
    const outcomes = await Promise.all(
      first.asks.map(([asked, question]) => ask(asked, { question, desk: log })),
    );
    const replies = outcomes.flatMap((outcome) => (outcome && 'reply' in outcome ? outcome : []));
    if (replies.length < outcomes.length) return refusal;
    // The desk must have heard all that those partitions have told it, such as a close.
    const told: Sequences = replies.map((reply, index) => [first.asks[index]![0], reply.told]);
    await ask(
      log,
      { party, item, nowMs: marketTimeMs(clock), replies: replies.map(({ reply }) => reply) },
      told,
    );
    return refusal;
  } finally {
    slot();
  }
}
