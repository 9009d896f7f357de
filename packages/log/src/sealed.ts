import { crc32 } from 'node:zlib';
import { asBuffer, pack, unpack } from './format.js';

const CHECKSUM_BYTES = 4;

/** Plain data behind its checksum, for a message that no stream holds a copy of. */
export function seal(message: unknown): Buffer {
  const body = pack(message);
  const sealed = Buffer.allocUnsafe(CHECKSUM_BYTES + body.length);
  sealed.writeUInt32LE(crc32(body));
  sealed.set(body, CHECKSUM_BYTES);
  return sealed;
}

/** Undefined if it fails its checksum. It is then as good as lost. */
export function unseal<Message>(data: Uint8Array): Message | undefined {
  const body = data.subarray(CHECKSUM_BYTES);
  const isWhole = body.length > 0 && asBuffer(data).readUInt32LE() === crc32(body);
  return isWhole ? (unpack(body, 'a message') as Message) : undefined;
}
