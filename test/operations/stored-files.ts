import { readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Every file below a folder, by its path from there. */
export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();
}

/** The block of messages of a stream, whose name has dashes in the broker. */
export function blockOf(folder: string, stream: string): string {
  const name = filesIn(folder).find((one) => one.endsWith(`/streams/${stream}/msgs/1.blk`));
  return join(folder, name!);
}

/** Flips one bit: in this text, or else in the middle of the file. */
export function flip(file: string, text?: string): void {
  const bytes = readFileSync(file);
  const at = text === undefined ? bytes.length >> 1 : bytes.indexOf(text);
  if (at < 0) throw new Error(`${file} does not hold ${text}`);
  bytes[at] ^= 1;
  writeFileSync(file, bytes);
}

/** Flips a bit in the data of the block's middle message. One in the broker's own framing could make it mend the replica by itself. */
export function flipInMessage(block: string): void {
  const bytes = readFileSync(block);
  // Each message starts with its length, and ends with a hash of eight bytes.
  let end = 0;
  while (end < bytes.length >> 1) end += bytes.readUInt32LE(end) & 0x7fffffff;
  bytes[end - 9] ^= 1;
  writeFileSync(block, bytes);
}

export const HARMS = {
  flip: (file) => flip(file),
  cut: (file) => truncateSync(file, statSync(file).size >> 1),
  remove: (file) => rmSync(file),
};
