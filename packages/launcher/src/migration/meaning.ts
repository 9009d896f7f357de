import {
  PUBLIC_ADD_RECORD,
  PUBLIC_TRADE_RECORD,
  readPublicAddRecord,
  readPublicTradeRecord,
} from '@parkett/feed';
import { changedTerms, PACKED, RecordReader, type EventGroup } from '@parkett/schema';

// Outputs of two formats never have the same bytes. These give what they must have in common.

type Fields = Record<string, unknown>;

/** What format 1 stored otherwise or not at all, and wording that a release may improve. */
const LEFT_OUT = new Set(['priority', 'session', 'terms', 'keyed', 'isRepeat', 'message']);

/** Format 1 stored rare things as JSON, which has no `undefined` and no infinity. */
function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || value === Infinity;
}

function isSame(one: unknown, other: unknown): boolean {
  if (one === other || (isAbsent(one) && isAbsent(other))) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  if (Array.isArray(one) && Array.isArray(other)) {
    return one.length === other.length && one.every((item, at) => isSame(item, other[at]));
  }
  const [left, right] = [one, other] as [Fields, Fields];
  for (const name in left) {
    if (!isSame(left[name], right[name]) && !LEFT_OUT.has(name)) return false;
  }
  for (const name in right) {
    if (!(name in left) && !isAbsent(right[name]) && !LEFT_OUT.has(name)) return false;
  }
  return true;
}

/** Each event with its cause. Format 1 had an order's terms, type and executions only in the reports of its state. */
export function meaningOfEvents(groups: EventGroup[]): unknown[] {
  const meanings: unknown[] = [];
  for (const { timeMs, session, requestId, answer, events } of groups) {
    events.forEach((event, index) => {
      const changed = 'condition' in event ? changedTerms(event.terms) : undefined;
      meanings.push({
        timeMs,
        causedBy: session,
        requestId,
        isAnswer: index === answer,
        event: event.event === 'cancelled' ? { ...event, executed: null, type: null } : event,
        changed,
      });
    });
  }
  return meanings;
}

function meaningOfRecord(reader: RecordReader): unknown {
  const { kind, bytes, at, end } = reader;
  if (kind === PUBLIC_ADD_RECORD) return { ...readPublicAddRecord(reader) };
  if (kind === PUBLIC_TRADE_RECORD) return { ...readPublicTradeRecord(reader), continues: null };
  return kind === PACKED ? reader.unpack() : bytes.toString('hex', at, end);
}

export function meaningOfPublic(body: Buffer): unknown[] {
  const records: unknown[] = [];
  for (const reader = new RecordReader(body); reader.next();) records.push(meaningOfRecord(reader));
  return records;
}

export class ReplayError extends Error {
  constructor(log: string, position: number, problem: string) {
    super(`divergence: in a replay of log ${log}, entry ${position} ${problem}`);
  }
}

export function requireSame(
  log: string,
  position: number,
  stored: unknown[],
  made: unknown[],
): void {
  for (let index = 0; index < Math.max(stored.length, made.length); index++) {
    if (!isSame(stored[index], made[index])) {
      const [old, now] = [stored, made].map(
        (list) =>
          JSON.stringify(list[index], (name, value: unknown) =>
            LEFT_OUT.has(name) ? undefined : value,
          ) ?? 'nothing',
      );
      throw new ReplayError(log, position, `gives ${now} where ${old} is stored`);
    }
  }
}
