import { isDeepStrictEqual } from 'node:util';
import {
  PACKED,
  plainEvent,
  RecordReader,
  type EventGroup,
  type MarketEvent,
} from '@parkett/schema';

// Outputs of two formats never have the same bytes. These give what they must have in common.

/** What format 1 did not store, and wording that a release may improve. */
const LEFT_OUT = new Set(['priority', 'message', 'keyed']);

export function asJson(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (name, one) => (LEFT_OUT.has(name) ? undefined : one)));
}

/** Format 1 had an order's terms only in the reports of its state. */
function meaningOfEvent(event: MarketEvent): object {
  if (event.event === 'cancelled') {
    return { ...event, terms: undefined };
  }
  if (event.event === 'trade') {
    const [buy, sell] = [event.buy, event.sell].map((side) => ({ ...side, terms: undefined }));
    return { ...event, buy, sell };
  }
  return plainEvent(event);
}

export function meaningOfEvents(groups: EventGroup[]): unknown[] {
  const events = groups.flatMap(({ timeMs, session, requestId, answer, events }) =>
    events.map((event, index) => {
      const isAnswer = index === answer;
      return { ...meaningOfEvent(event), cause: { timeMs, session, requestId, isAnswer } };
    }),
  );
  return asJson(events) as unknown[];
}

export function meaningOfPublic(body: Buffer): unknown[] {
  const records: unknown[] = [];
  for (const reader = new RecordReader(body); reader.next();) {
    const { kind, at, end } = reader;
    records.push(kind === PACKED ? asJson(reader.unpack()) : body.toString('hex', at, end));
  }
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
    if (!isDeepStrictEqual(stored[index], made[index])) {
      const [old, now] = [stored, made].map((list) => JSON.stringify(list[index]) ?? 'nothing');
      throw new ReplayError(log, position, `gives ${now} where ${old} is stored`);
    }
  }
}
