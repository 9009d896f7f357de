import {
  decodeEntry,
  flushLog,
  hurry,
  inputStream,
  publicStream,
  readRange,
  verifyLog,
  withRetries,
  type Context,
  type Verification,
} from '@parkett/log';
import {
  decodeCommand,
  formatPrice,
  formatTime,
  isDesk,
  NO_PRICE,
  UNCHANGED,
  unpackAll,
} from '@parkett/schema';
import type { ControlItem } from '../control/items.js';
import { allLogs } from '../logs.js';
import { createMachine } from '../machines.js';
import type { CommandItem, PartitionItem } from '../items.js';

/** A secret's day is a UTC date, and a trading day elsewhere can run on into the next one. */
const SECRET_KEPT_MS = 2 * 24 * 60 * 60 * 1000;
const PRICE_FIELDS = new Set(['price', 'stopPrice', 'midpointLimit', 'referencePrice']);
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

function describeCommand([epoch, requestId, actingFor, stored]: CommandItem): object {
  const readable = (name: string, value: unknown): unknown => {
    if (value === UNCHANGED || (PRICE_FIELDS.has(name) && value === NO_PRICE)) {
      return undefined;
    }
    return PRICE_FIELDS.has(name) && typeof value === 'number' ? formatPrice(value) : value;
  };
  const command: unknown = JSON.parse(JSON.stringify(decodeCommand(stored), readable));
  return { kind: 'command', epoch, requestId, actingFor, command };
}

function describeItem(item: PartitionItem | ControlItem, nowMs: number): object {
  if (Array.isArray(item)) {
    return describeCommand(item);
  }
  if ('item' in item) {
    return describeCommand(item.item);
  }
  if (item.kind === 'secret' && !(Date.parse(item.day) + SECRET_KEPT_MS <= nowMs)) {
    return { ...item, secret: null };
  }
  return 'tokenHash' in item ? { ...item, tokenHash: null } : item;
}

/** A log's entries for people to read, without token hashes and the secrets still in use. */
export async function* readAudit(
  context: Context,
  log: string,
  from: number,
): AsyncGenerator<AuditEntry> {
  const stream = inputStream(log);
  const { first, last } = await withRetries(context, () => context.broker.state(stream));
  for await (const stored of readRange(context, stream, Math.max(from, first, 1), last)) {
    const entry = decodeEntry(stored.data);
    const head = { position: stored.position, time: formatTime(stored.timeMs) };
    if (entry.kind === 'version') {
      yield { ...head, ...entry };
    } else {
      const nowMs = context.clock.nowMs();
      const items = unpackAll<PartitionItem>(entry.items).map((item) => describeItem(item, nowMs));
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
