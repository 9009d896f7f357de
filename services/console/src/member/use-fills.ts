import { SIDES, type PublicTrade, type Side } from '@parkett/schema';
import { useEffect, useMemo, useState } from 'react';
import type { Listed, Loaded } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';
import { readPages, useQuery, type Query } from '../session/use-query.js';

const MAX_LIVE_TRADES = 500;
const BATCH_MS = 200;

type Trade = PublicTrade & { reversed?: boolean };

/** One side of a trade. A member who traded with itself has both. */
export interface Fill extends Trade {
  side: Side;
  key: string;
}

const TODAY: Query<Listed<Trade>> = {
  changesWith: ['trade-reversed'],
  ask: (session) =>
    readPages(
      (after) => session.send({ op: 'trades', after, limit: 400 }),
      ({ trades }) => trades,
    ),
};

function fillsOf(trade: Trade): Fill[] {
  const own = SIDES.filter((side) => trade[side]);
  return own.map((side) => ({ ...trade, side, key: `${side} ${trade.tradeId}` }));
}

/** Today's fills, newest first: the trade record's, and those that were reported since. */
export function useFills(session: ConsoleSession): Loaded<Listed<Fill>> {
  const { data: recorded, error } = useQuery(session, TODAY);
  const [live, setLive] = useState<Trade[]>([]);

  useEffect(() => {
    const fresh: Trade[] = [];
    const stop = session.onReport((report) => report.event === 'trade' && fresh.push(report));
    const timer = setInterval(() => {
      const batch = fresh.splice(0);
      if (batch.length > 0) setLive((old) => [...old, ...batch].slice(-MAX_LIVE_TRADES));
    }, BATCH_MS);
    return () => {
      stop();
      clearInterval(timer);
    };
  }, [session]);

  return useMemo(() => {
    if (recorded === undefined && live.length === 0) {
      return { error };
    }
    const fills = new Map((recorded?.rows ?? []).flatMap(fillsOf).map((fill) => [fill.key, fill]));
    for (const fill of live.flatMap(fillsOf)) {
      // The record's row knows of a reversal.
      if (!fills.has(fill.key)) fills.set(fill.key, fill);
    }
    const rows = [...fills.values()].sort((a, b) => a.time.localeCompare(b.time)).reverse();
    return { data: { rows, cut: recorded?.cut }, error };
  }, [recorded, live, error]);
}
