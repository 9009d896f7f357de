import { createReadStream, fstatSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { explain, FileError, STANDARD_INPUT } from '../errors/file-error.js';
import { gunzipped, isGzip } from './gzip.js';
import { whyNotText } from './not-text.js';
import { isZstd, unzstd } from './zstd.js';

export type Chunks = AsyncIterable<Buffer>;

/** A browser may pack a download that was packed already. */
const MAX_LAYERS = 2;

/** At least the first `count` bytes, if there are so many, and the stream with nothing taken off. */
export async function peek(chunks: Chunks, count: number): Promise<[head: Buffer, all: Chunks]> {
  const source = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < count) {
    const next = await source.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => source };
    } finally {
      await source.return?.();
    }
  }
  return [head, all()];
}

/** Whether the file can be read ahead of its use, which a pipe cannot. A bad path fails at once. */
export async function canReread(path: string): Promise<boolean> {
  if (path === STANDARD_INPUT) return false;
  const stats = await stat(path).catch(() => undefined);
  return stats === undefined || stats.isFile() || stats.isDirectory();
}

async function* unpacked(bytes: Chunks, path: string, layers = 0): Chunks {
  const [head, chunks] = await peek(bytes, 4);
  const unpack = isGzip(head) ? gunzipped : isZstd(head) ? unzstd : undefined;
  if (!unpack) return yield* chunks;
  if (layers < MAX_LAYERS) return yield* unpacked(unpack(chunks), path, layers + 1);
  throw new FileError(path, undefined, 'is packed over and over; unpack it first');
}

/** The bytes of a file, unpacked if they are gzip or Zstandard, whatever the file is called. */
export async function* readBytes(path: string): Chunks {
  // Node would read a folder on standard input as an empty file.
  if (path === STANDARD_INPUT && fstatSync(0).isDirectory())
    throw explain({ code: 'EISDIR' }, path);
  const source = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
  try {
    yield* unpacked(source, path);
  } catch (error) {
    throw explain(error, path);
  } finally {
    source.destroy();
  }
}

/** The same bytes, unless their start shows that they are no text. */
export async function* asText(bytes: Chunks, path: string): Chunks {
  // A pipe must not wait for more than its first line. A file's first chunk holds every mark.
  const [head, chunks] = await peek(bytes, 4);
  const advice = whyNotText(head);
  if (advice === undefined) return yield* chunks;
  await bytes[Symbol.asyncIterator]().return?.();
  throw new FileError(path, undefined, advice);
}
