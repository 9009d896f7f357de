import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { BadInput } from '../errors/file-error.js';
import { peek, type Chunks } from './bytes.js';

/** UTF-16 and UTF-32 show in a byte-order mark, or else in the zero bytes of the first letter. */
const WIDE_ENCODINGS: [start: RegExp, encoding: string][] = [
  [/^(fffe0000|(?!00)..000000)/, 'utf-32le'],
  [/^(0000feff|000000(?!00))/, 'utf-32be'],
  [/^(fffe|(?!00)..00)/, 'utf-16le'],
  [/^(feff|00(?!00))/, 'utf-16be'],
];

/** Turns UTF-16 and UTF-32 into UTF-8, so that a line ends in the same byte in every file. */
export async function* narrowed(bytes: Chunks): Chunks {
  const [head, chunks] = await peek(bytes, 4);
  const start = head.toString('hex', 0, 4);
  const encoding = WIDE_ENCODINGS.find(([pattern]) => pattern.test(start))?.[1];
  if (!encoding) return yield* chunks;
  const decoder = iconv.getDecoder(encoding);
  let length = 0;
  let held = '';
  for await (const chunk of chunks) {
    length += chunk.length;
    const text = held + decoder.write(chunk);
    // The first half of a surrogate pair waits for its second.
    const end = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.length - 1 : text.length;
    held = text.slice(end);
    const lone = text.slice(0, end).search(/\p{Cs}/u);
    yield Buffer.from(text.slice(0, lone < 0 ? end : lone));
    if (lone >= 0) throw new BadInput(`half a character in ${encoding}: the file is damaged`);
  }
  if (held || length % 2 !== 0) throw new BadInput('the file is cut off inside a character');
}

/** Tells UTF-8 from Windows-1252 by the first line that is not ASCII, and holds the file to it. */
export class LineDecoder {
  private encoding: 'UTF-8' | 'Windows-1252' | undefined;

  /** The text of many lines at once, or undefined if each needs a look of its own. */
  decodeMany(bytes: Buffer): string | undefined {
    if (bytes.includes(0)) return undefined;
    if (isAscii(bytes)) return bytes.toString('latin1');
    return this.encoding === 'UTF-8' && isUtf8(bytes) ? bytes.toString() : undefined;
  }

  decodeOne(bytes: Buffer): string {
    if (bytes.includes(0)) throw new BadInput('a zero byte: the file is damaged, or is not text');
    if (isAscii(bytes)) return bytes.toString('latin1');
    const encoding = isUtf8(bytes) ? 'UTF-8' : 'Windows-1252';
    this.encoding ??= encoding;
    if (encoding !== this.encoding) {
      throw new BadInput(
        `this line is not in ${this.encoding}, as the text before it is; save the file as UTF-8`,
      );
    }
    const text = encoding === 'UTF-8' ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
    if (encoding === 'UTF-8' || !text.includes('\ufffd')) return text;
    throw new BadInput('this line is neither UTF-8 nor Windows-1252; save the file as UTF-8');
  }
}
