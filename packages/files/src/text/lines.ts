import { BadInput, placed } from '../errors/file-error.js';
import { asText, readBytes, type Chunks } from './bytes.js';
import { LineDecoder, narrowed } from './encoding.js';

export const MAX_LINE_BYTES = 1024 * 1024;

const LF = 10;
const CR = 13;

/** Lines come in batches, because awaiting each one would cost more than reading it. */
export interface Lines {
  /** The number of the first line, from 1. */
  first: number;
  /** Blank lines are kept, so that numbers hold. Trimming a line also drops a byte-order mark. */
  lines: string[];
  /** Whether the file stops in the last of them, with no line end. */
  unended?: boolean;
}

function lastLineEnd(chunk: Buffer): number {
  return Math.max(chunk.lastIndexOf(LF), chunk.lastIndexOf(CR));
}

function firstLineLength(chunk: Buffer): number {
  const ends = [chunk.indexOf(LF), chunk.indexOf(CR)].filter((at) => at >= 0);
  return Math.min(chunk.length, ...ends);
}

/** Cuts the stream at line ends. A chunk is far below the limit, so only a held line can pass it. */
async function* wholeLines(chunks: Chunks): Chunks {
  let held: Buffer[] = [];
  let heldBytes = 0;
  let afterCr = false;
  for await (const whole of chunks) {
    if (whole.length === 0) continue;
    const chunk: Buffer = afterCr && whole[0] === LF ? whole.subarray(1) : whole;
    afterCr = whole.at(-1) === CR;
    if (heldBytes + firstLineLength(chunk) > MAX_LINE_BYTES) {
      throw new BadInput(`the line is longer than the limit of ${MAX_LINE_BYTES} bytes`);
    }
    const end = lastLineEnd(chunk) + 1;
    if (end > 0) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      held = [];
      heldBytes = 0;
    }
    held.push(chunk.subarray(end));
    heldBytes += chunk.length - end;
  }
  if (heldBytes > 0) yield Buffer.concat(held);
}

function split(text: string): string[] {
  const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** The one way into every input file: gzip or zstd, any common encoding and any line end. */
export async function* readLines(path: string, source = readBytes(path)): AsyncGenerator<Lines> {
  const decoder = new LineDecoder();
  let first = 1;
  let lines: string[] = [];
  try {
    for await (const bytes of wholeLines(narrowed(asText(source, path)))) {
      const text = decoder.decodeMany(bytes);
      if (text !== undefined) lines = split(text);
      else {
        for (const raw of split(bytes.toString('latin1'))) {
          lines.push(decoder.decodeOne(Buffer.from(raw, 'latin1')));
        }
      }
      yield { first, lines, unended: bytes.at(-1) !== LF && bytes.at(-1) !== CR };
      first += lines.length;
      lines = [];
    }
  } catch (error) {
    throw placed(error, path, first + lines.length);
  }
}

/** A copy for keeping. V8 makes a longer piece of a line a view, which holds its whole batch. */
export function detached(piece: string): string {
  return piece.length < 13 ? piece : Buffer.from(piece).toString();
}

/** Whether a trimmed line is empty, or only the mark with which DOS ended a file. */
export function isBlank(trimmed: string): boolean {
  return trimmed === '' || trimmed === '\x1a';
}
