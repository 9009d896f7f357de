import {
  unpackItem,
  type ActingFor,
  type CommandItem,
  type ControlItem,
  type DeskItem,
  type PartitionItem,
} from '@parkett/machine';
import {
  blankCommandHead,
  commandOfPlain,
  formatPrice,
  isEntryRecord,
  keptRequestId,
  NO_PRICE,
  presentCommand,
  presentEvent,
  readEntry,
  RecordReader,
  type FoundTrade,
  type NamedUser,
  type NameReader,
} from '@parkett/schema';

/** A secret's day is a UTC date, and a trading day elsewhere can run on into the next one. */
const SECRET_KEPT_MS = 2 * 24 * 60 * 60 * 1000;

type Item = PartitionItem | DeskItem | ControlItem;

/** What the machines tell each other is no command, but has prices by these names. */
const PRICE_FIELDS = new Set(['price', 'referencePrice', 'bid', 'ask']);

function withDecimals(value: object): object {
  const readable = (name: string, field: unknown): unknown => {
    if (!PRICE_FIELDS.has(name) || typeof field !== 'number') return field;
    return field === NO_PRICE ? null : formatPrice(field);
  };
  return JSON.parse(JSON.stringify(value, readable)) as object;
}

function describeFound({ event, timeMs, referencePrice }: FoundTrade): object {
  return withDecimals({ trade: presentEvent(event, timeMs), referencePrice });
}

function describePacked([epoch, requestId, actingFor, plain]: CommandItem): object {
  const command = presentCommand(commandOfPlain(plain));
  const described = { kind: 'command', epoch, requestId, actingFor, command };
  const { found } = plain as { found?: FoundTrade | null };
  return found === undefined ? described : { ...described, found: found && describeFound(found) };
}

function actingForOf(named: NamedUser | undefined): ActingFor {
  if (named === undefined) return null;
  return named.user === named.member ? named.member : [named.member, named.user];
}

function describeEntry(reader: RecordReader, names: NameReader): object {
  const head = blankCommandHead();
  const command = presentCommand(readEntry(reader, names, head));
  const actingFor = actingForOf(names.user(head.actingFor));
  const requestId = keptRequestId(head.requestId);
  return { kind: 'command', epoch: head.epoch, requestId, actingFor, command };
}

/** An item for people to read, without token hashes, keys and the secrets still in use. */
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
  if (item.kind === 'eti-key') return { ...item, privateKey: null };
  return 'tokenHash' in item ? { ...item, tokenHash: null } : withDecimals(item);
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
