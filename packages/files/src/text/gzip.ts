import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { BadInput } from '../errors/file-error.js';
import type { Chunks } from './bytes.js';

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

function damaged(cause: string): BadInput {
  return new BadInput(`the gzip data is damaged or cut off (${cause}); copy or fetch it again`);
}

export async function* gunzipped(packed: Chunks): Chunks {
  let length = 0;
  let lengthWithoutPadding = 0;
  async function* measured(): AsyncGenerator<Buffer> {
    for await (const chunk of packed) {
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) lengthWithoutPadding = length + last + 1;
      length += chunk.length;
      yield chunk;
    }
  }
  const source = measured();
  // This has no `return`, so the source stays open when zlib is done with it.
  const lent = { [Symbol.asyncIterator]: () => ({ next: () => source.next() }) };
  const gunzip = createGunzip({ chunkSize: 65_536 });
  try {
    // An error reaches the loop that reads the last stream, so the callback has nothing to do.
    yield* pipeline(Readable.from(lent), gunzip, () => {});
    // zlib takes a zero byte after a member for padding, and drops all that follows it.
    while (lengthWithoutPadding <= gunzip.bytesWritten) {
      if ((await source.next()).done) return;
    }
    throw damaged('more data follows its end');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith('Z_') ? damaged(message) : error;
  } finally {
    // Not awaited: a pipe may be in a read that never ends.
    source.return(undefined).catch(() => {});
  }
}
