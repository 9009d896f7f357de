import type { PublicControl } from '@parkett/schema';
import type { ReactNode } from 'react';
import { subjectOf } from '../member/announce.js';
import type { ConsoleSession } from '../session/session.js';
import { useQuery, type Query } from '../session/use-query.js';

const STOPS: Query<PublicControl[]> = {
  changesWith: ['stopped', 'released'],
  // A move into a stopped business unit comes with no report.
  everyMs: 30_000,
  ask: async (session) => (await session.send({ op: 'stop-list' })).stops,
};

/** Stays for as long as a kill switch holds the user. */
export function StopSign({ session }: { session: ConsoleSession }): ReactNode {
  const stops = useQuery(session, STOPS).data ?? [];
  const causes = stops.map((stop) => `The ${stop.setBy} has stopped ${subjectOf(stop)}.`);
  return (
    stops.length > 0 && (
      <p className="stopped">{causes.join(' ')} You can&apos;t trade until you are released.</p>
    )
  );
}
