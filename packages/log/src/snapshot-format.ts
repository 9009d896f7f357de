import { createHash } from 'node:crypto';
import { DamagedError, pack, requireVersion, unpack } from './format.js';

// A snapshot is its format version, then chunks that each follow their length, then the SHA-256
// of all that. The numbers have four bytes, big-endian.

const CHECKSUM_BYTES = 32;

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** Yields the bytes piece by piece, so that the caller can let other work run in between. */
export function* encodeSnapshot(version: number, chunks: Iterable<unknown>): Iterable<Uint8Array> {
  const checksum = createHash('sha256');
  const counted = (bytes: Uint8Array): Uint8Array => {
    checksum.update(bytes);
    return bytes;
  };
  yield counted(uint32(version));
  for (const chunk of chunks) {
    const bytes = pack(chunk);
    yield counted(Buffer.concat([uint32(bytes.length), bytes]));
  }
  yield checksum.digest();
}

export function isSnapshotWhole(data: Uint8Array): boolean {
  if (data.length < 4 + CHECKSUM_BYTES) {
    return false;
  }
  const checksum = createHash('sha256').update(data.subarray(0, -CHECKSUM_BYTES)).digest();
  return checksum.equals(data.subarray(-CHECKSUM_BYTES));
}

export function* decodeSnapshot(data: Uint8Array): Iterable<unknown> {
  if (!isSnapshotWhole(data)) {
    throw new DamagedError('a snapshot', 'does not match its checksum');
  }
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length - CHECKSUM_BYTES);
  requireVersion(bytes.readUInt32BE(0), 'a snapshot');
  for (let start = 4; start < bytes.length;) {
    const end = start + 4 + (start + 4 > bytes.length ? 0 : bytes.readUInt32BE(start));
    if (end > bytes.length) {
      throw new DamagedError('a snapshot', 'ends within a chunk');
    }
    yield unpack(bytes.subarray(start + 4, end), 'a snapshot');
    start = end;
  }
}
