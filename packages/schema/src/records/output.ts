import type { NameReader, Names } from '../encoding/names.js';
import { PACKED, RecordError, RecordReader } from '../encoding/record.js';
import { keptRequestId, getChoice, getWhole } from '../encoding/stored-values.js';
import type { MarketEvent, TradeEvent } from '../events/types.js';
import {
  CAUSE_RECORD,
  NAMES_RECORD,
  readCauseRecord,
  readNamesRecord,
  TRADE_RECORD,
  TRADE_AT,
} from '../generated/event-records.js';
import { isNote } from './notes.js';
import { isAnswer, readEvent } from './read-event.js';
import { TRADE_KINDS } from '../vocabulary.js';

// What a partition or a desk puts out for one entry: nothing at all, or the names record and then
// each cause, followed by its events.

export const NO_ANSWER = -1;

/** The events of one cause at one time. A timer or a logoff has the session 0. */
export interface EventGroup {
  timeMs: number;
  nanos: number;
  session: number;
  requestId: number | string | null;
  /** Which of the events is the direct answer, or `NO_ANSWER`. */
  answer: number;
  events: MarketEvent[];
}

/** Whether these names reach as far as those of the machine that made the output. */
export function knowsNamesOf(body: Buffer, names: Names): boolean {
  const reader = new RecordReader(body);
  if (!reader.next()) return true;
  if (reader.kind !== NAMES_RECORD) throw new RecordError('an output lacks its names record');
  const { highestInstrument, highestUser } = readNamesRecord(reader);
  return highestInstrument <= names.highestInstrument && highestUser <= names.highestUser;
}

export function readOutput(body: Buffer, names: NameReader): EventGroup[] {
  const groups: EventGroup[] = [];
  for (const reader = new RecordReader(body); reader.next();) {
    if (reader.kind === NAMES_RECORD) {
      readNamesRecord(reader);
    } else if (reader.kind === CAUSE_RECORD) {
      const cause = readCauseRecord(reader);
      const { timeMs, nanos, session } = cause;
      const requestId = keptRequestId(cause.requestId);
      groups.push({ timeMs, nanos, session, requestId, answer: NO_ANSWER, events: [] });
    } else if (!isNote(reader.kind)) {
      const event = readEvent(reader, names);
      const group = groups.at(-1);
      if (!group) throw new RecordError(`the event at byte ${reader.at} has no cause before it`);
      if (isAnswer(reader)) group.answer = group.events.length;
      group.events.push(event);
    }
  }
  return groups.filter(({ events }) => events.length > 0);
}

const NO_NAMES: NameReader = { instrument: () => undefined, user: () => undefined };

/** For a reader who only counts trades, and so needs no names. What it gives must not be kept. */
export function glanceAtTrade(
  reader: RecordReader,
): Pick<TradeEvent, 'kind' | 'quantity'> | undefined {
  if (reader.kind === TRADE_RECORD) {
    const { bytes, view, at } = reader;
    const quantity = getWhole(view, at + TRADE_AT.quantity, 'trade.quantity');
    return { kind: getChoice(TRADE_KINDS, bytes[at + TRADE_AT.kind]!, 'trade.kind'), quantity };
  }
  const event = reader.kind === PACKED ? readEvent(reader, NO_NAMES) : undefined;
  return event?.event === 'trade' ? event : undefined;
}
