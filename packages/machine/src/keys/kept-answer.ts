import {
  eventOfPlain,
  plainEvent,
  type EventGroup,
  type MarketEvent,
  type PlainEvent,
} from '@parkett/schema';
import { restoreTrade, storeTrade, type StoredTrade } from '../stored-trade.js';

// What a command with a key did the first time, as JSON text with names. A user's keys have a
// budget of bytes, so the most frequent events go without the names of their fields.

export type KeptAnswer = Pick<EventGroup, 'timeMs' | 'session' | 'answer' | 'events'>;

/** Of a longer text, only the direct answer is kept. */
const MAX_LENGTH = 256 * 1024;

const ORDER_FIELDS =
  'instrument id member user orderId onlySession remaining side price terms'.split(' ');
const STATE_FIELDS = [...ORDER_FIELDS, 'type', 'executed', 'condition'];
const FIELDS: Partial<Record<string, string[]>> = {
  accepted: STATE_FIELDS,
  modified: STATE_FIELDS,
  cancelled: [...ORDER_FIELDS, 'quantity', 'reason'],
};

type KeptEvent = PlainEvent | [event: string, ...values: unknown[]];

function keep(event: MarketEvent): KeptEvent {
  if (event.event === 'trade') return ['trade', ...storeTrade(event)];
  const plain = plainEvent(event) as PlainEvent & Record<string, unknown>;
  const fields = plain.heldId ? undefined : FIELDS[event.event];
  return fields ? [event.event, ...fields.map((name) => plain[name])] : plain;
}

function recall(kept: KeptEvent): MarketEvent {
  if (!Array.isArray(kept)) return eventOfPlain(kept);
  const [event, ...values] = kept;
  if (event === 'trade') return restoreTrade(values as StoredTrade);
  const fields = FIELDS[event]!.map((name, index) => [name, values[index] ?? undefined]);
  return eventOfPlain({ event, ...Object.fromEntries(fields) });
}

export function encodeKeptAnswer({ timeMs, session, answer, events }: KeptAnswer): string {
  const whole = JSON.stringify([timeMs, session, answer, events.map(keep)]);
  if (whole.length <= MAX_LENGTH) return whole;
  return JSON.stringify([timeMs, session, 0, [keep(events[answer]!)]]);
}

export function decodeKeptAnswer(text: string): KeptAnswer {
  const [timeMs, session, answer, kept] = JSON.parse(text) as [number, number, number, KeptEvent[]];
  return { timeMs, session, answer, events: kept.map(recall) };
}
