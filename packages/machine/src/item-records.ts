import {
  blankCommandHead,
  COMMANDS,
  fitsRecord,
  keptRequestId,
  NO_NUMBER,
  PACKED,
  RecordError,
  writeEntry,
  type Command,
  type Names,
  type RecordReader,
  type RecordWriter,
  type StoredRequestId,
} from '@parkett/schema';
import { commandItem, type ActingFor } from './items.js';

const head = blankCommandHead();

function numberOf(actingFor: NonNullable<ActingFor>, names: Names): number {
  return typeof actingFor === 'string'
    ? names.memberNumber(actingFor)
    : names.userNumber(actingFor[0], actingFor[1]);
}

/** Writes a routed command for a partition: as a fixed record if it fits one, and else packed. */
export function writeCommand(
  writer: RecordWriter,
  names: Names,
  epoch: number,
  requestId: StoredRequestId,
  actingFor: ActingFor,
  command: Command,
): void {
  if (fitsRecord(command)) {
    head.epoch = epoch;
    head.requestId = requestId;
    head.instrumentNumber = names.instrumentNumber(command.instrument);
    head.actingFor = actingFor === null ? NO_NUMBER : numberOf(actingFor, names);
    if (
      head.instrumentNumber !== NO_NUMBER &&
      (actingFor === null || head.actingFor !== NO_NUMBER)
    ) {
      return writeEntry(writer, head, command);
    }
  }
  writer.pack(commandItem(epoch, keptRequestId(requestId), actingFor, command));
}

function checkCommand(item: unknown): void {
  const op: unknown = Array.isArray(item) && item.length === 4 ? item[3]?.op : undefined;
  if (typeof op !== 'string') throw new RecordError('a packed command lacks a field');
  if (!Object.hasOwn(COMMANDS, op))
    throw new RecordError(`a packed command has the unknown op ${op}`);
}

/** The present record, which must be a packed item of a log. */
export function unpackItem<Item>(reader: RecordReader): Item {
  if (reader.kind !== PACKED) {
    throw new RecordError(`the record at byte ${reader.at} has the unknown kind ${reader.kind}`);
  }
  const value = reader.unpack();
  const { kind, item } = (value ?? {}) as { kind?: unknown; item?: unknown };
  if (Array.isArray(value)) {
    checkCommand(value);
  } else if (kind === 'relayed' || kind === 'command') {
    checkCommand(item);
  } else if (typeof kind !== 'string') {
    throw new RecordError(`the packed record at byte ${reader.at} holds no item of a log`);
  }
  return value as Item;
}

/** For the end of a machine's switch over the kinds of item. */
export function refuseItem(item: never): never {
  throw new RecordError(`an item has the unknown kind ${(item as { kind: string }).kind}`);
}
