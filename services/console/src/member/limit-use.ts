import { Exact } from '../lib/format.js';

/** In whole percent, rounded down. */
export function percentUsed(use: string, limit: string): number {
  return limit === '0' ? 100 : Exact.max(use, 0).times(100).divToInt(limit).toNumber();
}
