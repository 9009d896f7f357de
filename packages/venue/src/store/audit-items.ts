import {
  blankCommandHead,
  commandOfPlain,
  isEntry,
  isEntryRecord,
  keptRequestId,
  presentEntry,
  readEntry,
  RecordReader,
  type Command,
  type NameReader,
} from '@parkett/schema';
import type { ControlItem } from '../control/items.js';
import { unpackItem } from '../item-records.js';
import type { ActingFor, CommandItem, DeskItem, PartitionItem } from '../items.js';

/** A secret's day is a UTC date, and a trading day elsewhere can run on into the next one. */
const SECRET_KEPT_MS = 2 * 24 * 60 * 60 * 1000;

type Item = PartitionItem | DeskItem | ControlItem;

function presentCommand(command: Command): object {
  return isEntry(command) ? presentEntry(command) : command;
}

function describePacked([epoch, requestId, actingFor, plain]: CommandItem): object {
  const command = presentCommand(commandOfPlain(plain));
  return { kind: 'command', epoch, requestId, actingFor, command };
}

function describeEntry(reader: RecordReader, names: NameReader): object {
  const head = blankCommandHead();
  const command = presentCommand(readEntry(reader, names, head));
  const named = names.user(head.actingFor);
  const actingFor: ActingFor = named
    ? named.user === named.member
      ? named.member
      : [named.member, named.user]
    : null;
  const requestId = keptRequestId(head.requestId);
  return { kind: 'command', epoch: head.epoch, requestId, actingFor, command };
}

/** An item for people to read, without token hashes and the secrets still in use. */
export function describeItem(item: Item, nowMs: number): object {
  if (Array.isArray(item)) {
    return describePacked(item);
  }
  if ('item' in item) {
    return describePacked(item.item);
  }
  if (item.kind === 'secret' && !(Date.parse(item.day) + SECRET_KEPT_MS <= nowMs)) {
    return { ...item, secret: null };
  }
  return 'tokenHash' in item ? { ...item, tokenHash: null } : item;
}

export function describeItems(items: Buffer, names: NameReader, nowMs: number): object[] {
  const described: object[] = [];
  for (const reader = new RecordReader(items); reader.next();) {
    described.push(
      isEntryRecord(reader.kind)
        ? describeEntry(reader, names)
        : describeItem(unpackItem<Item>(reader), nowMs),
    );
  }
  return described;
}
