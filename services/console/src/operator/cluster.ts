import type { VenueStatus } from '@parkett/protocol';
import { useMemo } from 'react';
import { fetchJson } from '../lib/http.js';
import { useLoaded, type Loaded } from '../lib/use-loaded.js';
import type { Session } from '../session/session.js';

export interface ClusterProps {
  session: Session;
  status: Loaded<VenueStatus>;
}

/** Polls one of the operator's routes. These need no session, so they work during a failover. */
export function useRoute<T>({ token }: Session, name: string): Loaded<T> {
  return useLoaded(
    useMemo(
      () => ({ load: () => fetchJson<T>(`v1/${name}`, { token }), everyMs: 1000 }),
      [token, name],
    ),
  );
}

/** Resolves once the partitions have moved. */
export function changeCluster(
  { token }: Session,
  name: 'scale' | 'move' | 'drain',
  body: object,
): Promise<VenueStatus> {
  return fetchJson(`v1/${name}`, { token, body });
}

export function matchersOf(status: VenueStatus | undefined): VenueStatus['processes'] {
  return (status?.processes ?? [])
    .filter(({ role }) => role === 'matcher')
    .sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
}
