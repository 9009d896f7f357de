import { Packr } from 'msgpackr';

/** Every log starts in this version, and stays in it until a `version` entry. */
export const FIRST_VERSION = 1;

/** The newest version of formats and rules that this program knows. */
export const NEWEST_VERSION: number = 1;

export class NewerFormatError extends Error {
  constructor(what: string, version: number) {
    super(
      `newer-format: ${what} has format version ${version}, but this program knows only up to ` +
        `${NEWEST_VERSION}; run a newer Parkett`,
    );
  }
}

export class DamagedError extends Error {
  constructor(what: string, cause: string) {
    super(`damaged: ${what} ${cause}`);
  }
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

/** Everything stored is an array that starts with its format version, a `count` in its layout. */
export function unpackVersioned(
  data: Uint8Array,
  what: string,
  layout: Layout = ['count'],
): unknown[] {
  const fields = unpack(data, what);
  if (!Array.isArray(fields) || !Number.isInteger(fields[0])) {
    throw new DamagedError(what, 'has no format version');
  }
  if (fields[0] > NEWEST_VERSION) {
    throw new NewerFormatError(what, fields[0]);
  }
  return requireLayout(fields, what, layout);
}
