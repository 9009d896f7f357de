import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { BadInput, FileError, STANDARD_INPUT } from './file-error.js';

export type Chunks = AsyncIterable<Buffer>;

const GZIP = '1f8b';

/** First bytes of the files that people mistake for text, and what to do about each. */
const NOT_TEXT: [magic: string, advice: string][] = [
  ['504b0304', 'is a zip archive or a workbook; unpack it, or save it as CSV'],
  ['d0cf11e0', 'is a workbook; save it as CSV'],
  ['28b52ffd', 'is compressed with zstd; unpack it first (gzip is read as it is)'],
  ['377abcaf', 'is a 7z archive; unpack it first (gzip is read as it is)'],
  ['fd377a58', 'is compressed with xz; unpack it first (gzip is read as it is)'],
];

const SYSTEM_CAUSES = new Map([
  ['ENOENT', 'no such file'],
  ['ENOTDIR', 'no such file'],
  ['EISDIR', 'is a folder, not a file'],
  ['EACCES', 'no permission to read it'],
]);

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

function explain(error: unknown, path: string): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === undefined) return error;
  if (code.startsWith('Z_'))
    return new BadInput(`the gzip data is damaged or cut off (${message})`);
  return new FileError(path, undefined, SYSTEM_CAUSES.get(code) ?? `cannot be read (${message})`);
}

/** The bytes of a file, unpacked if they are gzip, whatever the file is called. */
export async function* readBytes(path: string): Chunks {
  try {
    const source = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
    const [head, chunks] = await peek(source, 4);
    const magic = head.toString('hex', 0, 4);
    const advice = NOT_TEXT.find(([known]) => known === magic)?.[1];
    if (advice) {
      source.destroy();
      throw new FileError(path, undefined, advice);
    }
    if (!magic.startsWith(GZIP)) return yield* chunks;
    // An error reaches the loop that reads the last stream, so the callback has nothing to do.
    yield* pipeline(Readable.from(chunks), createGunzip({ chunkSize: 65_536 }), () => {});
  } catch (error) {
    throw explain(error, path);
  }
}
