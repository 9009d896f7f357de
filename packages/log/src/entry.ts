import { DamagedError, FIRST_VERSION, isCount, pack, unpackVersioned } from './format.js';

/** One message of an input log. */
export type Entry =
  /** Applied exactly once, in the order of `sequence`. */
  | { kind: 'batch'; producer: string; sequence: number; items: unknown[] }
  /** Applied as often as it is stored, so its items must bear a repeat. With none it is a tick. */
  | { kind: 'notice'; items: unknown[] }
  /** From here on the log follows the rules and formats of this version. */
  | { kind: 'version'; version: number };

const BATCH = 0;
const NOTICE = 1;
const VERSION = 2;

export function encodeEntry(entry: Entry): Uint8Array {
  switch (entry.kind) {
    case 'batch':
      return pack([FIRST_VERSION, BATCH, entry.items, entry.producer, entry.sequence]);
    case 'notice':
      return pack([FIRST_VERSION, NOTICE, entry.items]);
    case 'version':
      return pack([FIRST_VERSION, VERSION, entry.version]);
  }
}

export function decodeEntry(data: Uint8Array): Entry {
  const [, kind, content, producer, sequence] = unpackVersioned(data, 'a log entry');
  if (Array.isArray(content)) {
    if (kind === BATCH && typeof producer === 'string' && isCount(sequence)) {
      return { kind: 'batch', producer, sequence, items: content };
    }
    if (kind === NOTICE) {
      return { kind: 'notice', items: content };
    }
  }
  if (kind === VERSION && isCount(content)) {
    return { kind: 'version', version: content };
  }
  throw new DamagedError('a log entry', 'is of no known kind');
}
