import type { PublicMember } from '@parkett/schema';
import type { Listed, Loaded } from '../lib/use-loaded.js';
import type { ConsoleSession } from '../session/session.js';
import { readPages, useQuery, type Query } from '../session/use-query.js';

const MEMBERS: Query<Listed<PublicMember>> = {
  everyMs: 5000,
  changesWith: ['token'],
  ask: (session) =>
    readPages(
      (after) => session.send({ op: 'members', after }),
      ({ members }) => members,
    ),
};

/** The members whose id or name has the text. */
export function useMembers(session: ConsoleSession, search: string): Loaded<Listed<PublicMember>> {
  const { data, error } = useQuery(session, MEMBERS);
  const text = search.trim().toLowerCase();
  const found = data?.rows.filter(({ id, name = '' }) =>
    [id, name].some((one) => one.toLowerCase().includes(text)),
  );
  return {
    data: found && { ...data, rows: found },
    error,
  };
}
