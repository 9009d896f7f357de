import {
  decodeEntry,
  inputStream,
  isFormat1,
  readRange,
  withRetries,
  type Context,
} from '@parkett/log';
import { formatTime, type NameReader } from '@parkett/schema';
import { describeItems } from './audit-items.js';

export interface AuditEntry {
  position: number;
  time: string;
  kind: string;
  producer?: string;
  sequence?: number;
  version?: number;
  items?: unknown[];
}

/** A log's entries for people to read, without token hashes and the secrets still in use. */
export async function* readAudit(
  context: Context,
  log: string,
  from: number,
  catchUpNames: () => Promise<NameReader>,
): AsyncGenerator<AuditEntry> {
  const stream = inputStream(log);
  const { first, last } = await withRetries(context, () => context.broker.state(stream));
  const names = await catchUpNames();
  for await (const stored of readRange(context, stream, Math.max(from, first, 1), last)) {
    const head = { position: stored.position, time: formatTime(stored.timeMs) };
    if (isFormat1(stored.data)) {
      const { describeOldEntry } = await import('./old-entry.js');
      yield { ...head, ...describeOldEntry(stored, context.clock.nowMs()) };
      continue;
    }
    const entry = decodeEntry(stored.data);
    if (entry.kind === 'version') {
      yield { ...head, ...entry };
    } else {
      const items = describeItems(entry.items, names, context.clock.nowMs());
      const batch = entry.kind === 'batch' && {
        producer: entry.producer,
        sequence: entry.sequence,
      };
      yield { ...head, kind: entry.kind, ...batch, items };
    }
  }
}
