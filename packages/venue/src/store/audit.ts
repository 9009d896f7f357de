import {
  decodeEntry,
  flushLog,
  hurry,
  inputStream,
  isFormat1,
  publicStream,
  readRange,
  verifyLog,
  withRetries,
  type Context,
  type Verification,
} from '@parkett/log';
import { formatTime, isDesk, type NameReader } from '@parkett/schema';
import { allLogs } from '../logs.js';
import { createMachine } from '../machines.js';
import { describeItems } from './audit-items.js';

const VERIFY_TRIES = 3;
const VERIFY_FLUSH_MS = 500;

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
      const { describeOldEntry } = await import('../format-1/audit.js');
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

/** Replays every log of the venue, and compares with the stored frames. */
export async function verifyVenue(context: Context, partitions: number): Promise<Verification[]> {
  const results: Verification[] = [];
  for (const log of allLogs(partitions)) {
    // What has been told but not stored is to be compared too. The replay needs no leader.
    hurry(context, publicStream(log));
    if (!isDesk(log)) await flushLog(context, log, VERIFY_FLUSH_MS).catch(() => {});
    let result: Verification;
    let tries = 0;
    do {
      result = await verifyLog(context, log, () => createMachine(log, partitions));
      // While the venue trades, a log can be trimmed under the replay.
    } while (result.problem?.startsWith('trimmed') && ++tries < VERIFY_TRIES);
    results.push(result);
  }
  return results;
}
