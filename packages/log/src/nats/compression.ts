import { compressSync, uncompressSync } from 'lz4-napi';

// Records repeat each other, so LZ4 makes a busy stream five times smaller. That costs less than the
// broker would spend on storing the rest.

export const ENCODING_HEADER = 'Parkett-Encoding';
export const LZ4 = 'lz4';
/** Smaller messages are those of a quiet venue, whose orders should not wait for this. */
const MIN_BYTES = 4096;
/** No larger message could be appended as it is, which a backup's restore may have to do. */
const MAX_BYTES = 1024 * 1024;

/** The size in four bytes, and then one LZ4 block. Undefined if that would save little. */
export function compress(data: Uint8Array): Buffer | undefined {
  if (data.length < MIN_BYTES || data.length > MAX_BYTES) return undefined;
  const packed = compressSync(Buffer.from(data.buffer, data.byteOffset, data.length));
  return packed.length < 0.75 * data.length ? packed : undefined;
}

/** Damaged bytes are given back as they are, for the checksum of whoever reads them to name the damage. */
export function decompress(packed: Buffer): Buffer {
  try {
    return packed.readUInt32LE(0) <= MAX_BYTES ? uncompressSync(packed) : packed;
  } catch {
    return packed;
  }
}
