import type { OpenOrdersCommand } from '@parkett/schema';
import type { Listings } from '../control/listings.js';

/**
 * The log of a query for the open orders of all instruments. Each page comes from one partition, so
 * it is exact at its place among that partition's reports.
 */
export function routeOpenOrders(command: OpenOrdersCommand, { counts }: Listings): string {
  const used = counts.flatMap((count, partition) => (count > 0 ? [partition] : []));
  const [partition = counts.length - 1, following] = used.filter((one) => one >= command.partition);
  command.partition = partition;
  command.following = following;
  return String(partition);
}
