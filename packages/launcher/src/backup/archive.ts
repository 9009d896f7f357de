import { createHash } from 'node:crypto';
import { open, type FileHandle } from 'node:fs/promises';
import { DamagedError, FORMAT_1, pack, requireVersion, unpack, type Stored } from '@parkett/log';
import type { Manifest } from '@parkett/store';

// A backup is the mark, its format version, then records that each follow their length, then the
// SHA-256 of all that. The numbers have four bytes, big-endian. The first record is the contents.

const MARK = Buffer.from('parkett backup\n');
const HEAD_BYTES = MARK.length + 4;
const CHECKSUM_BYTES = 32;

/** The part of a stream that a backup holds. It is empty if `last` is below `first`. */
export interface Span {
  stream: string;
  first: number;
  last: number;
  maxBytes: number;
}

export interface Contents {
  timeMs: number;
  manifest: Manifest;
  spans: Span[];
}

export type BackupRecord =
  | { kind: 'contents'; contents: Contents }
  | { kind: 'messages'; stream: string; messages: Stored[] }
  | { kind: 'snapshot'; name: string; data: Uint8Array }
  /** One of the record's files, or a page of its catalogs. */
  | { kind: 'file'; name: string; data: Uint8Array };

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

export async function writeArchive(
  file: string,
  version: number,
  records: AsyncIterable<BackupRecord>,
): Promise<void> {
  // It holds every member's orders and the day's secret.
  const handle = await open(file, 'wx', 0o600);
  const checksum = createHash('sha256');
  const write = (...parts: Buffer[]): Promise<void> => {
    parts.forEach((part) => checksum.update(part));
    return handle.writeFile(Buffer.concat(parts));
  };
  try {
    await write(MARK, uint32(version));
    for await (const record of records) {
      const bytes = pack(record);
      await write(uint32(bytes.length), bytes);
    }
    await handle.writeFile(checksum.digest());
    await handle.sync();
  } finally {
    await handle.close();
  }
}

async function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

/** Throws unless the file is a whole backup in a format that this program knows. Gives its version. */
export async function checkArchive(file: string): Promise<number> {
  const handle = await open(file);
  try {
    const head = await readAt(handle, 0, HEAD_BYTES);
    if (head.length < HEAD_BYTES || !head.subarray(0, MARK.length).equals(MARK)) {
      throw new DamagedError(file, 'does not start as a Parkett backup does');
    }
    const end = Math.max((await handle.stat()).size - CHECKSUM_BYTES, HEAD_BYTES);
    const checksum = createHash('sha256');
    for await (const part of handle.createReadStream({ end: end - 1, autoClose: false })) {
      checksum.update(part as Buffer);
    }
    if (!checksum.digest().equals(await readAt(handle, end, CHECKSUM_BYTES))) {
      throw new DamagedError(file, 'does not match its checksum: it is cut short or changed');
    }
    const version = head.readUInt32BE(MARK.length);
    if (version !== FORMAT_1) requireVersion(version, `the backup ${file}`);
    return version;
  } finally {
    await handle.close();
  }
}

/** The records of a file that `checkArchive` has passed. */
export async function* readArchive(file: string): AsyncGenerator<BackupRecord> {
  const handle = await open(file);
  try {
    const end = (await handle.stat()).size - CHECKSUM_BYTES;
    for (let position = HEAD_BYTES; position < end;) {
      const length = (await readAt(handle, position, 4)).readUInt32BE();
      yield unpack(await readAt(handle, position + 4, length), file) as BackupRecord;
      position += 4 + length;
    }
  } finally {
    await handle.close();
  }
}
