import type { Listed, Loaded } from '../lib/use-loaded.js';
import { useQuery, type ListProps } from '../session/use-query.js';
import type { DayQueries } from './queries.js';

/** The open rows, and below them those that have ended today. */
export function useDay<Row>(
  { session, list: open }: ListProps<Row>,
  { ended: query, keyOf }: DayQueries<Row>,
): Loaded<Listed<Row>> {
  const ended = useQuery(session, query);
  const error = open.error ?? ended.error;
  if (open.data === undefined) return { error };
  const past = ended.data?.rows ?? [];
  // The two are asked for apart, so for a moment a row can be in both.
  const gone = new Set(past.map(keyOf));
  const rows = [...open.data.rows.filter((row) => !gone.has(keyOf(row))), ...past];
  if (rows.length === 0 && ended.data === undefined) return { error };
  return { data: { rows, cut: open.data.cut || ended.data?.cut }, error };
}
