import type { OpenOrdersCommand } from '@parkett/schema';
import type { ControlState } from '../control/state.js';

/**
 * The log of a query for the open orders of all instruments. Each page comes from one partition, so
 * it is exact at its place among that partition's reports.
 */
export function routeOpenOrders(
  command: OpenOrdersCommand,
  { listings: { counts }, layout }: ControlState,
): string {
  const used = counts.flatMap((count, partition) =>
    count > 0 || layout.move?.to === String(partition) ? [partition] : [],
  );
  const [partition = counts.length - 1, following] = used.filter((one) => one >= command.partition);
  command.partition = partition;
  command.following = following;
  return String(partition);
}
