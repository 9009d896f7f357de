import type { SqlJob } from '@parkett/store';

// What post-trade and the process of an SQL job tell each other.

export interface SqlRequest {
  job: SqlJob;
  /** No list is empty. */
  paths: Record<'order_events' | 'trades', string[]>;
  members: [id: string, name: string | null, lei: string | null, clearer: string | null][];
  /** Where the result goes, and what does not fit into memory. */
  output: string;
  spill: string;
  memoryMb: number;
}

export type SqlNews = { done: number } | { refusal: string } | { isOver: true };
