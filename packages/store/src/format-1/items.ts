import {
  commandItem,
  encodeKeptAnswer,
  isKeyEvent,
  type ActingFor,
  type CommandItem,
  type ControlItem,
  type ControlRecord,
  type DeskItem,
  type PartitionItem,
} from '@parkett/machine';
import type { EventGroup } from '@parkett/schema';
import { readCommand } from './commands.js';
import { readEvent } from './events.js';
import { readPrices } from './values.js';

// What the logs held, and what their machines put out.

export type Item = ControlItem | PartitionItem | DeskItem;

type OldCommandItem = [
  epoch: number,
  requestId: CommandItem[1],
  actingFor: ActingFor,
  command: unknown[],
];

type OldEventRecord = [
  timeMs: number,
  session: number,
  requestId: EventGroup['requestId'],
  answer: number,
  events: unknown[][],
];

function readCommandItem(stored: unknown): CommandItem {
  const [epoch, requestId, actingFor, command] = stored as OldCommandItem;
  return commandItem(epoch, requestId, actingFor, readCommand(command));
}

export function readItem(stored: unknown): Item {
  if (Array.isArray(stored)) {
    return readCommandItem(stored);
  }
  const item = stored as Item;
  return 'item' in item ? { ...item, item: readCommandItem(item.item) } : readPrices(item);
}

/** What a key's command did the first time was kept as the JSON of its record. */
export function readKeptAnswer(json: string): string {
  return encodeKeptAnswer(readEventRecord(JSON.parse(json)));
}

/** The events of one cause at a partition or a desk. */
export function readEventRecord(stored: unknown): EventGroup {
  const [timeMs, session, requestId, answer, storedEvents] = stored as OldEventRecord;
  const events = storedEvents
    .map(readEvent)
    .map((event) =>
      isKeyEvent(event) && typeof event.keyed === 'string'
        ? { ...event, keyed: readKeptAnswer(event.keyed) }
        : event,
    );
  return { timeMs, nanos: 0, session, requestId, answer, events };
}

export function readControlRecord(stored: unknown): ControlRecord {
  const record = stored as ControlRecord;
  return record.kind === 'result' && record.answer !== null
    ? { ...record, answer: readEvent(record.answer as unknown as unknown[]) }
    : record;
}
