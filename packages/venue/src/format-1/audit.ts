import type { Stored } from '@parkett/log';
import { describeItem } from '../store/audit-items.js';
import { readItem } from './items.js';
import { readEntry, type OldEntry } from './streams.js';

/** An entry from before the migration, for people to read. */
export function describeOldEntry(stored: Stored, nowMs: number): OldEntry {
  const entry = readEntry(stored);
  return entry.kind === 'version'
    ? entry
    : { ...entry, items: entry.items.map((item) => describeItem(readItem(item), nowMs)) };
}
