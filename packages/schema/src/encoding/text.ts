const NO_BYTES = Buffer.alloc(0);

/** UTF-8 text that lies in a record. It is read in place, and holds only until its bytes change. */
export class TextSlice {
  bytes: Buffer = NO_BYTES;
  start = 0;
  length = 0;

  set(bytes: Buffer, start: number, length: number): this {
    this.bytes = bytes;
    this.start = start;
    this.length = length;
    return this;
  }

  toString(): string {
    return this.bytes.toString('utf8', this.start, this.start + this.length);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A member's own id. To compare or to keep one, take `String(text)`. */
export type Text = string | TextSlice;

/** A UTF-16 code unit takes at most three bytes. */
export function maxBytesOf(text: Text): number {
  return typeof text === 'string' ? 3 * text.length : text.length;
}

/** Gives the number of bytes written. For short text, a loop beats a call into the runtime. */
export function putText(target: Buffer, at: number, text: Text): number {
  const { length } = text;
  if (typeof text !== 'string') {
    const { bytes, start } = text;
    for (let index = 0; index < length; index++) target[at + index] = bytes[start + index]!;
    return length;
  }
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) return target.write(text, at, 'utf8');
    target[at + index] = code;
  }
  return length;
}
