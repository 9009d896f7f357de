import { useMemo } from 'react';
import { useLoaded, type Listed, type Loaded, type Source } from '../lib/use-loaded.js';
import type { ConsoleSession } from './session.js';

export interface Query<T> {
  ask(session: ConsoleSession): Promise<T>;
  /** The reports after which the answer may be another. */
  changesWith?: readonly string[];
  everyMs?: Source<T>['everyMs'];
}

/** Asks the venue, and again after each report that bears on the answer and after each reconnect. */
export function useQuery<T>(session: ConsoleSession, query: Query<T>): Loaded<T> {
  return useLoaded(
    useMemo(
      () => ({
        everyMs: query.everyMs,
        async load(): Promise<T> {
          if (session.state.get().status === 'connecting') await session.settled();
          if (!session.isReady) throw new Error('there is no connection to the gateway');
          return query.ask(session);
        },
        watch(reload: () => void): () => void {
          const stops = [
            session.state.subscribe(reload),
            session.onReport(({ event }) => query.changesWith?.includes(event) && reload()),
          ];
          return () => stops.forEach((stop) => stop());
        },
      }),
      [session, query],
    ),
  );
}

/** Open orders come a partition at a time, so many pages can hold few rows. */
const MAX_PAGES = 300;
const MAX_ROWS = 4000;

export interface ListProps<Row> {
  session: ConsoleSession;
  list: Loaded<Listed<Row>>;
}

/** Reads the pages of a list, up to a bound. */
export async function readPages<Page extends { next?: string | undefined }, Row>(
  ask: (after: string | undefined) => Promise<Page>,
  rowsOf: (page: Page) => Row[],
  maxRows = MAX_ROWS,
): Promise<Listed<Row>> {
  const rows: Row[] = [];
  let after: string | undefined;
  for (let count = 0; count < MAX_PAGES && rows.length < maxRows; count++) {
    const page = await ask(after);
    rows.push(...rowsOf(page));
    after = page.next;
    if (after === undefined) break;
  }
  return { rows, cut: after !== undefined };
}
