import { Packr } from 'msgpackr';

/** The first release's format, from which a venue is migrated when it starts. */
export const FORMAT_1 = 1;

/** Every log starts in this version, and stays in it until a `version` entry. None older is read. */
export const FIRST_VERSION = 2;

/** The newest version of formats and rules that this program knows. */
export const NEWEST_VERSION: number = 2;

export class NewerFormatError extends Error {
  constructor(what: string, version: number) {
    super(
      `newer-format: ${what} has format version ${version}, but this program knows only up to ` +
        `${NEWEST_VERSION}; run a newer Parkett`,
    );
  }
}

/** Only the migration reads such data. */
export class OlderFormatError extends Error {
  constructor(
    what: string,
    readonly version: number,
  ) {
    super(
      `older-format: ${what} has format version ${version}, and must be migrated to ` +
        `version ${FIRST_VERSION} first`,
    );
  }
}

/** Stored data that is not whole. The message starts with `damaged:`, and names the place. */
export interface Damage {
  stream: string;
  position: number | null;
  message: string;
}

const DAMAGED = 'damaged: ';

/** For an error that has come from another process, as text. */
export function isDamageText(message: string): boolean {
  return message.startsWith(DAMAGED);
}

export class DamagedError extends Error {
  constructor(
    what: string,
    cause: string,
    private readonly place?: Omit<Damage, 'message'>,
  ) {
    super(`${DAMAGED}${what} ${cause}`);
  }

  /** Takes the place that was being read, unless the error knows better. */
  damageIn(stream: string, position: number | null = null): Damage {
    const { message, place } = this;
    const where = position === null ? stream : `${stream} at position ${position}`;
    return place ? { ...place, message } : { stream, position, message: `${message}, in ${where}` };
  }
}

/** A stream has lost its messages from a position on. `proof` says how that is known. */
export class LostError extends DamagedError {
  constructor(stream: string, position: number, proof: string) {
    super(stream, `has lost its messages from position ${position} on, ${proof}`, {
      stream,
      position,
    });
  }
}

export function requireNoLoss<State extends { loss?: Damage | undefined }>(state: State): State {
  if (state.loss === undefined) return state;
  const { stream, position, message } = state.loss;
  throw new DamagedError(stream, message.slice(DAMAGED.length + stream.length + 1), {
    stream,
    position,
  });
}

/** What a reader needs next has been trimmed away. */
export class TrimmedError extends Error {
  constructor(stream: string, number: number, unit: 'position' | 'frame' = 'position') {
    super(`trimmed: ${stream} no longer holds ${unit} ${number}`);
  }
}

export class DivergenceError extends Error {
  constructor(stream: string, frame: number) {
    super(`divergence: frame ${frame} of ${stream} differs from the one that this process had`);
  }
}

export function requireVersion(version: number, what: string): void {
  if (version > NEWEST_VERSION) throw new NewerFormatError(what, version);
  if (version < 1) throw new DamagedError(what, 'has no format version');
  if (version < FIRST_VERSION) throw new OlderFormatError(what, version);
}

const MAX_BINARY_VERSION = 0x7f;
const SHORT_ARRAY = 0x90;

/** In format 1, entries and frames were MessagePack arrays that began with the version. */
export function isFormat1(data: Uint8Array, at = 0): boolean {
  return ((data[at] ?? 0) & 0xf0) === SHORT_ARRAY && data[at + 1] === FORMAT_1;
}

/** Entries and frames start with their version. */
export function requireBinaryVersion(data: Uint8Array, at: number, what: string): void {
  const first = data[at] ?? 0;
  if (first <= MAX_BINARY_VERSION) return requireVersion(first, what);
  requireVersion(isFormat1(data, at) ? FORMAT_1 : 0, what);
}

export function asBuffer(data: Uint8Array): Buffer {
  return Buffer.isBuffer(data) ? data : Buffer.from(data.buffer, data.byteOffset, data.length);
}

const packr = new Packr({ useRecords: false });

/** The result may be a view of a larger buffer that is shared, but never written over. */
export function pack(value: unknown): Buffer {
  return packr.pack(value);
}

export function unpack(data: Uint8Array, what: string): unknown {
  try {
    return packr.unpack(data);
  } catch {
    throw new DamagedError(what, 'is not MessagePack');
  }
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

const KINDS = {
  count: isCount,
  'text?': (value: unknown) => typeof value === 'string' || value === null,
  bytes: (value: unknown) => value instanceof Uint8Array,
  list: Array.isArray,
  object: (value: unknown) => typeof value === 'object' && value !== null,
};

/** The kind of each field of a stored array. */
export type Layout = readonly (keyof typeof KINDS)[];

/** Names the damage here, before a wrong field makes some later step fail or stall. */
export function requireLayout(fields: unknown, what: string, layout: Layout): unknown[] {
  if (Array.isArray(fields) && layout.every((kind, index) => KINDS[kind](fields[index]))) {
    return fields;
  }
  throw new DamagedError(what, 'lacks a field');
}

/** All else that is stored is an array that starts with its format version, a `count` in its layout. */
export function unpackVersioned(
  data: Uint8Array,
  what: string,
  layout: Layout = ['count'],
): unknown[] {
  const fields = unpack(data, what);
  if (!Array.isArray(fields) || !Number.isInteger(fields[0])) {
    throw new DamagedError(what, 'has no format version');
  }
  // These have kept their layouts, and so need no migration.
  if (fields[0] !== FORMAT_1) requireVersion(fields[0], what);
  return requireLayout(fields, what, layout);
}
