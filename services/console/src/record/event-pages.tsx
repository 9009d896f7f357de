import type { OrderEvent } from '@parkett/schema';
import { useMemo, useState, type ReactNode } from 'react';
import type { Listed, Loaded } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';
import { useQuery } from '../session/use-query.js';
import { readEvents, type Filter } from './order-events.js';

/** One page of the record at a time, and the buttons that turn it. Make `filter` with `useMemo`. */
export function useEventPages(
  session: ConsoleSession,
  filter: Filter,
  everyMs?: number,
): [list: Loaded<Listed<OrderEvent>>, pager: ReactNode] {
  const [turned, setTurned] = useState({ filter, starts: [] as string[] });
  const starts = turned.filter === filter ? turned.starts : [];
  const after = starts.at(-1);
  const list = useQuery(
    session,
    useMemo(
      () => ({ ask: () => readEvents(session, filter, after), everyMs }),
      [session, filter, after, everyMs],
    ),
  );
  const next = list.data?.next;
  const pager = (after !== undefined || next !== undefined) && (
    <>
      <span className="dim">Page {starts.length + 1}</span>
      {after !== undefined && (
        <button onClick={() => setTurned({ filter, starts: starts.slice(0, -1) })}>
          Previous page
        </button>
      )}
      {next !== undefined && (
        <button onClick={() => setTurned({ filter, starts: [...starts, next] })}>Next page</button>
      )}
    </>
  );
  return [list, pager];
}
