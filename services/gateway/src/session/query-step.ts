import { marketTimeMs, sleep } from '@parkett/log';
import type { CommandQuery, Query, QueryOutcome, Sequences } from '@parkett/machine';
import { CONTROL } from '@parkett/machine';
import { Rejection, isDesk } from '@parkett/schema';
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

  /** False if it must be asked again, since a product may have been in no partition. */
  const askOnce = async (): Promise<boolean> => {
    const { layout, outboxes } = gateway.control.state;
    const [moves, wasStill] = [layout.moves, layout.move === null];
    const located: Sequences =
      moves > 0 && isDesk(log) ? [[CONTROL, outboxes.lastSequence(log)]] : [];
    const first = await ask(log, { party, item, nowMs: marketTimeMs(clock) }, located);
    if (first === undefined || !('asks' in first)) return true;
    if (!wasStill) return false;
    // A desk knows of new partitions before they are open.
    const asks = first.asks.filter(([asked]) => Number(asked) < gateway.partitions);
    const outcomes = await Promise.all(
      asks.map(([asked, question]) => ask(asked, { question, desk: log })),
    );
    const replies = outcomes.flatMap((outcome) => (outcome && 'reply' in outcome ? outcome : []));
    if (replies.length < outcomes.length) return true;
    if (layout.moves !== moves) return false;
    // The desk must have heard all that those partitions have told it, such as a close.
    const told: Sequences = replies.map((reply, index) => [asks[index]![0], reply.told]);
    await ask(
      log,
      { party, item, nowMs: marketTimeMs(clock), replies: replies.map(({ reply }) => reply) },
      told,
    );
    return true;
  };
  const slot = await account.slots.queries.take();
  try {
    while (!(await askOnce())) await sleep(clock, PACE_MS);
    return refusal;
  } finally {
    slot();
  }
}
