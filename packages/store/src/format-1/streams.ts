import {
  DamagedError,
  FORMAT_1,
  inputStream,
  isFormat1,
  isSnapshotWhole,
  outputStream,
  pack,
  publicStream,
  readRange,
  requireLayout,
  unpack,
  withRetries,
  type Context,
  type Layout,
  type Stored,
} from '@parkett/log';

// Format 1's entries, frames, feed pages and snapshots. All but snapshots were MessagePack arrays
// that began with the version. Frame n lay at position n.

const BATCH = 0;
const NOTICE = 1;
const VERSION = 2;

const NUMBER_BYTES = 4;
const CHECKSUM_BYTES = 32;

/** The public records of one entry, and the page that completes them. */
export interface OldPublicOutput {
  page: number;
  position: number;
  records: unknown[];
}

export type OldEntry =
  | { kind: 'batch'; producer: string; sequence: number; items: unknown[] }
  | { kind: 'notice'; items: unknown[] }
  | { kind: 'version'; version: number };

/** All that one entry caused. */
export interface OldOutput {
  firstFrame: number;
  lastFrame: number;
  /** Of its entry. */
  position: number;
  producer: string | null;
  sequence: number;
  records: unknown[];
}

/** The last entry of a log in format 1. The release that reads it stops with `newer-format`. */
export const CLOSING_ENTRY = pack([FORMAT_1, VERSION, 2]);

function fieldsOf<Fields>(data: Uint8Array, what: string, layout: Layout): Fields {
  return requireLayout(unpack(data, what), what, layout) as Fields;
}

export function readEntry({ position, data }: Stored): OldEntry {
  const what = `entry ${position}`;
  type Fields = [number, number, unknown, string, number];
  const [, kind, content, producer, sequence] = fieldsOf<Fields>(data, what, ['count', 'count']);
  if (kind === BATCH && Array.isArray(content)) {
    return { kind: 'batch', producer, sequence, items: content };
  }
  if (kind === NOTICE && Array.isArray(content)) {
    return { kind: 'notice', items: content };
  }
  if (kind === VERSION && typeof content === 'number') {
    return { kind: 'version', version: content };
  }
  throw new DamagedError(what, 'is of no known kind');
}

/** The messages of a stream from a position on, up to those that a migration has added. */
async function* oldMessages(
  context: Context,
  stream: string,
  from: number,
): AsyncGenerator<Stored> {
  const { last } = await withRetries(context, () => context.broker.state(stream));
  for await (const stored of readRange(context, stream, from, last)) {
    if (!isFormat1(stored.data)) return;
    yield stored;
  }
}

export async function firstPosition(context: Context, stream: string): Promise<number> {
  return Math.max((await withRetries(context, () => context.broker.state(stream))).first, 1);
}

/** A log's entries from a position on, up to its closing entry. */
export async function* readEntries(
  context: Context,
  log: string,
  from: number,
): AsyncGenerator<[Stored, Exclude<OldEntry, { kind: 'version' }>]> {
  const stream = inputStream(log);
  const { last } = await withRetries(context, () => context.broker.state(stream));
  for await (const stored of readRange(context, stream, from, last)) {
    const entry = readEntry(stored);
    if (entry.kind === 'version' && entry.version > FORMAT_1) return;
    // `parkett upgrade` wrote these, and each was a tick.
    yield [stored, entry.kind === 'version' ? { kind: 'notice', items: [] } : entry];
  }
}

type FrameFields = [
  version: number,
  number: number,
  position: number,
  producer: string | null,
  sequence: number,
  hash: Uint8Array,
  part: number,
  parts: number,
  body: Uint8Array,
];

const FRAME: Layout = [
  'count',
  'count',
  'count',
  'text?',
  'count',
  'bytes',
  'count',
  'count',
  'bytes',
];

/** The outputs that begin at this frame or later, and are stored whole. */
export async function* readOutputs(
  context: Context,
  log: string,
  from: number,
): AsyncGenerator<OldOutput, undefined> {
  const bodies: Uint8Array[] = [];
  for await (const stored of oldMessages(context, outputStream(log), from)) {
    const what = `frame ${stored.position}`;
    const fields = fieldsOf<FrameFields>(stored.data, what, FRAME);
    const [, lastFrame, position, producer, sequence, , part, parts, body] = fields;
    if (part === bodies.length && bodies.push(body) === parts) {
      const records = fieldsOf<unknown[]>(Buffer.concat(bodies.splice(0)), what, []);
      yield { firstFrame: lastFrame - part, lastFrame, position, producer, sequence, records };
    }
  }
}

type Piece = [position: number, part: number, parts: number, body: Uint8Array];

/** The public records of each entry that begins in this page or a later one, and is stored whole. */
export async function* readPublicOutputs(
  context: Context,
  log: string,
  from: number,
): AsyncGenerator<OldPublicOutput, undefined> {
  const bodies: Uint8Array[] = [];
  for await (const { position: page, data } of oldMessages(context, publicStream(log), from)) {
    const what = `page ${page} of the feed`;
    const [, pieces] = fieldsOf<[number, Piece[]]>(data, what, ['count', 'list']);
    for (const [position, part, parts, body] of pieces) {
      if (part === bodies.length && bodies.push(body) === parts) {
        const records = fieldsOf<unknown[]>(Buffer.concat(bodies.splice(0)), what, []);
        yield { page, position, records };
      }
    }
  }
}

/** A snapshot was its version, chunks that each followed their length, and a SHA-256 of all that. */
function* chunksOf(data: Buffer): Generator<unknown> {
  for (let at = NUMBER_BYTES; at < data.length - CHECKSUM_BYTES;) {
    const end = at + NUMBER_BYTES + data.readUInt32BE(at);
    yield unpack(data.subarray(at + NUMBER_BYTES, end), 'a snapshot');
    at = end;
  }
}

/**
 * The newest whole snapshot or checkpoint from which a stream can be followed, with the position
 * that it covers. There are no chunks if the stream must be read from its start.
 */
export async function readNewestSnapshot(
  context: Context,
  owner: string,
  stream: string,
): Promise<{ position: number; chunks: Iterable<unknown> }> {
  const { broker } = context;
  const { first, last } = await withRetries(context, () => broker.state(stream));
  const usable = (await withRetries(context, () => broker.objects.list()))
    .filter((name) => name.startsWith(`${owner}/`))
    .map((name) => ({ name, position: Number(name.split('/')[1]) }))
    .filter(({ position }) => position + 1 >= first && position <= last)
    .sort((a, b) => b.position - a.position);
  for (const { name, position } of usable) {
    const data = await withRetries(context, () => broker.objects.get(name));
    if (data === undefined || !isSnapshotWhole(data)) continue;
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
    if (bytes.readUInt32BE() === FORMAT_1) return { position, chunks: chunksOf(bytes) };
  }
  if (first > 1) {
    throw new DamagedError(stream, 'is trimmed and has no whole snapshot');
  }
  return { position: 0, chunks: [] };
}

/** Where a stream's messages in format 1 end. Those that a migration adds all lie behind them. */
export async function lastOldPosition(context: Context, stream: string): Promise<number> {
  const { first, last } = await withRetries(context, () => context.broker.state(stream));
  let low = Math.max(first, 1) - 1;
  for (let high = last; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    if (isFormat1(await readMessage(context, stream, middle))) low = middle;
    else high = middle - 1;
  }
  return low;
}

export async function readMessage(
  context: Context,
  stream: string,
  position: number,
): Promise<Uint8Array> {
  const { value } = await readRange(context, stream, position, position).next();
  return (value as Stored).data;
}
