import type { Traffic, VenueStatus } from '@parkett/schema';
import { useMemo } from 'react';
import { fetchJson } from '../lib/http.js';
import { Store } from '../lib/store.js';
import { useLoaded, type Loaded, type Source } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';

export interface ClusterProps {
  session: ConsoleSession;
  status: Loaded<VenueStatus>;
}

/** The status with which the venue has answered the last change. */
const changed = new Store<VenueStatus | undefined>(undefined);

/** The operator's routes need no session, so they work during a failover. */
function polling<T>(token: string, name: string): Source<T> {
  return { load: () => fetchJson<T>(`v1/${name}`, { token }), everyMs: 1000 };
}

export function useTraffic({ token }: ConsoleSession): Loaded<Traffic> {
  return useLoaded(useMemo(() => polling<Traffic>(token, 'traffic'), [token]));
}

/** A change shows at once, since the operator's next step is worked out from what is shown. */
export function useStatus({ token }: ConsoleSession): Loaded<VenueStatus> {
  return useLoaded(
    useMemo(
      (): Source<VenueStatus> => ({
        ...polling(token, 'status'),
        watch: (_reload, show) => changed.subscribe(() => show(changed.get()!)),
      }),
      [token],
    ),
  );
}

/** Resolves once the partitions have moved. */
export async function changeCluster(
  { token }: ConsoleSession,
  name: 'scale' | 'move' | 'drain' | 'assign' | 'reshard',
  body: object,
): Promise<VenueStatus> {
  const status = await fetchJson<VenueStatus>(`v1/${name}`, { token, body });
  changed.set(status);
  return status;
}

/** The venue takes a total, so it is counted from the matchers of this moment, not those shown. */
export async function scale(
  session: ConsoleSession,
  by: number,
  remove: string[] = [],
): Promise<number> {
  const before = await fetchJson<VenueStatus>('v1/status', { token: session.token });
  const matchers = matchersOf(before).length + by;
  return matchersOf(await changeCluster(session, 'scale', { matchers, remove })).length;
}

export function matchersOf(status: VenueStatus | undefined): VenueStatus['processes'] {
  return (status?.processes ?? [])
    .filter(({ role }) => role === 'matcher')
    .sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
}
