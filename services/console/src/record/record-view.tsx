import type { ReactNode } from 'react';
import type { ConsoleSession } from '../session/session.js';
import { useQuery, type Query } from '../session/use-query.js';
import { Pending } from '../ui/panel.js';
import { OrderSearch } from './order-search.js';
import { Reports } from './reports.js';

/** The record's days are Frankfurt's, unless an instrument's schedule has another zone. */
const DAY = new Intl.DateTimeFormat('sv-SE', { timeZone: 'Europe/Berlin' });

/** Any answer carries the market's time, which on a test venue is not the browser's. */
const TODAY: Query<string> = {
  ask: async (session) => DAY.format(new Date((await session.send({ op: 'operators' })).time)),
};

export function RecordView({ session }: { session: ConsoleSession }): ReactNode {
  const today = useQuery(session, TODAY);
  return (
    <main className="record">
      {today.data === undefined ? (
        <Pending of={today} />
      ) : (
        <>
          <OrderSearch session={session} today={today.data} />
          <Reports session={session} today={today.data} />
        </>
      )}
    </main>
  );
}
