import { Message } from './message.js';

export const SOH = '\x01';
const START = '8=FIX';
const HEAD = /8=FIXT?\.\d\.\d\x019=(\d{1,10})\x01/y; // oxlint-disable-line no-control-regex
const MAX_HEAD_BYTES = '8=FIXT.1.1|9=1234567890|'.length;
const TRAILER_BYTES = '10=000|'.length;
const ZERO = 48;
const EQUALS = 61;
const MINUS = 45;

/** For each field that may hold any byte, the field before it that gives its length. */
const LENGTH_TAGS = new Map([
  [89, 93],
  ...[91, 96, 213, 349, 351, 353, 355, 357, 359, 361, 363, 365, 446, 619, 622].map(
    (tag): [number, number] => [tag, tag - 1],
  ),
]);

export type Frame = Message | 'garbled' | 'too-large';

/** Cuts a stream of bytes into messages. After garbled bytes it goes on at the next `8=FIX`. */
export class Framer {
  /** One character a byte. */
  private text = '';
  private at = 0;
  /** Looking again before this many bytes wait would only cost time. */
  private needed = 1;

  constructor(public maxBytes: number) {}

  get waitingBytes(): number {
    return this.text.length - this.at;
  }

  push(chunk: Buffer): void {
    this.text = (this.at === 0 ? this.text : this.text.slice(this.at)) + chunk.toString('latin1');
    this.at = 0;
  }

  /** Undefined means that more bytes are needed. */
  next(): Frame | undefined {
    if (this.waitingBytes < this.needed) {
      return undefined;
    }
    const { text, at } = this;
    this.needed = 1;
    HEAD.lastIndex = at;
    const head = HEAD.exec(text);
    if (head === null) {
      return this.mayBecomeHead() ? undefined : this.skip();
    }
    const trailer = HEAD.lastIndex + Number(head[1]);
    const end = trailer + TRAILER_BYTES;
    if (end - at > this.maxBytes) {
      this.skip();
      return 'too-large';
    }
    if (end > text.length) {
      this.needed = end - at;
      return undefined;
    }
    if (!text.startsWith(`${SOH}10=`, trailer - 1) || text[end - 1] !== SOH) {
      return this.skip();
    }
    this.at = end;
    return parse(text, at, trailer) ?? 'garbled';
  }

  private mayBecomeHead(): boolean {
    const rest = this.text.slice(this.at, this.at + MAX_HEAD_BYTES);
    return rest.length < MAX_HEAD_BYTES && START.startsWith(rest.slice(0, START.length));
  }

  private skip(): 'garbled' {
    const next = this.text.indexOf(START, this.at + 1);
    // The last few bytes may be the beginning of a start.
    this.at = next >= 0 ? next : Math.max(this.at + 1, this.text.length - START.length + 1);
    return 'garbled';
  }
}

/** The fields up to the trailer, or undefined if the message is garbled. */
function parse(text: string, start: number, trailer: number): Message | undefined {
  let sum = 0;
  let bits = 0;
  for (let at = start; at < trailer; at++) {
    const byte = text.charCodeAt(at);
    sum += byte;
    bits |= byte;
  }
  if (!text.startsWith(formatChecksum(sum), trailer + 3)) {
    return undefined;
  }
  const tags: number[] = [];
  const values: string[] = [];
  for (let at = start; at < trailer;) {
    // A negative tag is wrong but not garbled, so it gets a Reject.
    const sign = text.charCodeAt(at) === MINUS ? -1 : 1;
    const firstDigit = sign < 0 ? ++at : at;
    let tag = 0;
    for (let byte = text.charCodeAt(at); byte !== EQUALS; byte = text.charCodeAt(++at)) {
      if (!(byte >= ZERO && byte <= ZERO + 9) || at - firstDigit >= 9) {
        return undefined;
      }
      tag = tag * 10 + byte - ZERO;
    }
    const isData = tags.length > 0 && LENGTH_TAGS.get(tag) === tags[tags.length - 1];
    const end = isData ? at + 1 + readLength(values.at(-1)!) : text.indexOf(SOH, at);
    if (at === firstDigit || end <= at || end >= trailer || text[end] !== SOH) {
      return undefined;
    }
    const value = text.slice(at + 1, end);
    tags.push(sign * tag);
    values.push(bits < 128 ? value : Buffer.from(value, 'latin1').toString());
    at = end + 1;
  }
  const hasType = tags[2] === 35 && values[2] !== '';
  return hasType ? new Message(tags, values, trailer + TRAILER_BYTES - start) : undefined;
}

/** `Number` alone would also read `0x10` and `1e1`. */
function readLength(text: string): number {
  return /^\d+$/.test(text) ? Number(text) : NaN;
}

function formatChecksum(sum: number): string {
  return String(sum % 256).padStart(3, '0');
}
