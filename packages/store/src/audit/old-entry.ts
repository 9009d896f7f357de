import type { Stored } from '@parkett/log';
import { readItem } from '../format-1/items.js';
import { readEntry, type OldEntry } from '../format-1/streams.js';
import { describeItem } from './audit-items.js';

/** An entry from before the migration, for people to read. */
export function describeOldEntry(stored: Stored, nowMs: number): OldEntry {
  const entry = readEntry(stored);
  return entry.kind === 'version'
    ? entry
    : { ...entry, items: entry.items.map((item) => describeItem(readItem(item), nowMs)) };
}
