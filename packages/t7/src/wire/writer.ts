import { NO_PRICE } from '@parkett/schema';
import { padded, type Field, type Layout } from './layout.js';

const HALF = 2 ** 32;
const FIRST_CAPACITY = 4096;
const MAX_KEPT_BYTES = 1024 * 1024;
const MAX_REST_BYTES = 2000;

/** A number is in the venue's unit, and a bigint in the wire's. `NO_PRICE` is no value. */
type Value = number | bigint | string | Uint8Array | undefined;

/** Fields by name. One that a layout lacks is left out, so one object can serve several layouts. */
export type Values<Name extends string> = { readonly [Key in Name]?: Value } & {
  readonly groups?: Groups<Name> | undefined;
};

interface Groups<Name extends string> {
  readonly [group: string]: readonly Values<Name>[];
}

/** Gathers messages in one buffer. */
export class MessageWriter<Name extends string> {
  size = 0;
  private bytes = Buffer.allocUnsafeSlow(FIRST_CAPACITY);
  private view = new DataView(this.bytes.buffer);

  /** Later values take the place of earlier ones. A field that gets none has its "no value". */
  add(layout: Layout<Name>, ...all: Values<Name>[]): void {
    const start = this.addFixed(layout, all);
    const { fields, groups, rest } = layout;
    if (groups.size > 0) this.addGroups(layout, start, all);
    if (rest !== undefined) this.addRest(layout, start, all);
    const end = start + padded(this.size - start);
    while (this.size < end) this.bytes[this.size++] = 0;
    this.put(fields.get('BodyLen')!, start, end - start);
  }

  /** Adds whole messages as they are. */
  append(messages: Uint8Array): void {
    this.reserve(messages.length);
    this.bytes.set(messages, this.size);
    this.size += messages.length;
  }

  /** A copy of all that was written since the last call. */
  take(): Buffer {
    const taken = Buffer.from(this.bytes.subarray(0, this.size));
    this.size = 0;
    if (this.bytes.length > MAX_KEPT_BYTES) this.resize(FIRST_CAPACITY);
    return taken;
  }

  private addFixed(layout: Layout<Name>, all: Values<Name>[]): number {
    const start = this.size;
    let turn = 0;
    this.append(layout.empty);
    for (const values of all) {
      for (const name in values) {
        const field = layout.fieldInTurn(turn++, name);
        const value = field && (values[name as Name] as Value);
        if (value !== undefined) this.put(field!, start, value);
      }
    }
    return start;
  }

  private addGroups({ fields, groups }: Layout<Name>, start: number, all: Values<Name>[]): void {
    let given: Groups<Name> | undefined;
    for (const values of all) given = values.groups ?? given;
    if (given === undefined) return;
    for (const [name, { counter, entry }] of groups) {
      const entries = given[name] ?? [];
      this.put(fields.get(counter)!, start, entries.length);
      for (const values of entries) this.addFixed(entry, [values]);
    }
  }

  private addRest({ fields, rest }: Layout<Name>, start: number, all: Values<Name>[]): void {
    const name = rest!.name as Name;
    const text = String(all.findLast((values) => values[name])?.[name] ?? '');
    const bytes = Buffer.from(asciiOf(text.slice(0, MAX_REST_BYTES)));
    this.put(fields.get(`${name}Len`)!, start, bytes.length);
    this.append(bytes);
  }

  private put(
    { form, at: offset, size, factor }: Field,
    start: number,
    value: NonNullable<Value>,
  ): void {
    const { view, bytes } = this;
    const at = start + offset;
    if (typeof value === 'number') {
      if (size === 8) this.putWide(at, value, factor);
      else if (size === 4) view.setUint32(at, value, true);
      else if (size === 2) view.setUint16(at, value, true);
      else bytes[at] = value;
    } else if (typeof value === 'bigint') {
      view.setBigUint64(at, value, true);
    } else if (typeof value !== 'string') {
      bytes.set(value, at);
    } else if (form === 'text') {
      for (let index = 0; index < size; index++) bytes[at + index] = printable(value, index);
    }
  }

  /** Multiplies in two halves, since the product can pass 2^53 and a bigint costs far more. */
  private putWide(at: number, value: number, factor: number): void {
    if (value === NO_PRICE) return;
    const upper = Math.floor(value / HALF);
    const lower = (value - upper * HALF) * factor;
    this.view.setUint32(at, lower, true);
    this.view.setUint32(at + 4, upper * factor + Math.floor(lower / HALF), true);
  }

  /** With room for the padding of the message. */
  private reserve(more: number): void {
    const needed = this.size + more + 8;
    if (needed > this.bytes.length) this.resize(2 * needed);
  }

  private resize(capacity: number): void {
    const bytes = Buffer.allocUnsafeSlow(capacity);
    this.bytes.copy(bytes, 0, 0, this.size);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}

const QUESTION_MARK = 0x3f;

/** T7's text is ASCII, and ends with a zero unless it fills its field. */
function printable(text: string, index: number): number {
  if (index >= text.length) return 0;
  const code = text.charCodeAt(index);
  return code >= 0x20 && code < 0x7f ? code : QUESTION_MARK;
}

function asciiOf(text: string): string {
  return text.replace(/[^\n -~]/g, '?');
}
