import { Rejection } from '@parkett/schema';
import { padded, type Field, type Layout } from './layout.js';

const HALF = 2 ** 32;
/** The upper half of 2^53. */
const SAFE_HALF = 2 ** 21;

/**
 * A message in place, or an entry of one of its groups. Each getter gives undefined for a field that
 * has no value, or that the layout lacks, and throws a `Rejection` for one that the venue can't hold.
 */
export class MessageReader<Name extends string> {
  constructor(
    readonly layout: Layout<Name>,
    readonly bytes: Buffer,
    private readonly view: DataView,
    readonly start: number,
  ) {}

  /** What its counters say it takes. The fixed fields must be there. */
  get size(): number {
    let { size } = this.layout;
    if (this.layout.groups.size === 0) return padded(size);
    for (const { counter, entry } of this.layout.groups.values()) {
      size += (this.number(counter) ?? 0) * entry.size;
    }
    return padded(size);
  }

  /** Whether an earlier message of its layout has the same bytes at these offsets. */
  repeats(earlier: MessageReader<Name>, offsets: readonly number[]): boolean {
    const { bytes, start } = this;
    for (const at of offsets)
      if (bytes[start + at] !== earlier.bytes[earlier.start + at]) return false;
    return true;
  }

  has(name: Name): boolean {
    return this.given(name) !== undefined;
  }

  /** In the venue's unit, of which it must be a whole number. */
  number(name: Name): number | undefined {
    const field = this.given(name);
    if (field === undefined) return undefined;
    const { view } = this;
    const { size, isSigned, factor } = field;
    const at = this.start + field.at;
    if (size === 1) return isSigned ? view.getInt8(at) : view.getUint8(at);
    if (size === 2) return view.getUint16(at, true);
    if (size === 4) return isSigned ? view.getInt32(at, true) : view.getUint32(at, true);
    // In two halves, since the value on the wire can pass 2^53.
    const upper = isSigned ? view.getInt32(at + 4, true) : view.getUint32(at + 4, true);
    const carried = Math.floor(upper / factor);
    const lower = (upper - carried * factor) * HALF + view.getUint32(at, true);
    if (lower % factor !== 0 || Math.abs(carried) >= SAFE_HALF) throw this.refuse(field);
    return carried * HALF + lower / factor;
  }

  /** An 8-byte field as it is on the wire. */
  wide(name: Name): bigint | undefined {
    const field = this.given(name);
    if (field === undefined) return undefined;
    const at = this.start + field.at;
    return field.isSigned ? this.view.getBigInt64(at, true) : this.view.getBigUint64(at, true);
  }

  /** An unsigned 8-byte field with all its bits: a bigint only if no number can hold it. */
  identifier(name: Name): number | bigint | undefined {
    const field = this.given(name);
    if (field === undefined) return undefined;
    const upper = this.view.getUint32(this.start + field.at + 4, true);
    return upper < SAFE_HALF
      ? upper * HALF + this.view.getUint32(this.start + field.at, true)
      : this.wide(name);
  }

  /** Without the blanks that some programs fill a field with. */
  text(name: Name): string | undefined {
    const text = this.data(name)?.toString('latin1');
    return text?.split('\0', 1)[0]!.trimEnd() || undefined;
  }

  data(name: Name): Buffer | undefined {
    const field = this.given(name);
    return field && this.bytes.subarray(this.start + field.at, this.start + field.at + field.size);
  }

  group(name: string): MessageReader<Name>[] {
    let at = this.start + this.layout.size;
    for (const [other, { counter, entry }] of this.layout.groups) {
      const length = this.number(counter) ?? 0;
      const first = at;
      const entryAt = (_: unknown, index: number): MessageReader<Name> =>
        new MessageReader(entry, this.bytes, this.view, first + index * entry.size);
      if (other === name) return Array.from({ length }, entryAt);
      at += length * entry.size;
    }
    return [];
  }

  private given(name: Name): Field | undefined {
    const { bytes, start, layout } = this;
    const field = layout.fields.get(name);
    if (field === undefined) return undefined;
    const end = field.at + (field.form === 'text' ? 1 : field.size);
    for (let at = end - 1; at >= field.at; at--) {
      if (bytes[start + at] !== layout.blank[at]) return field;
    }
    return undefined;
  }

  private refuse({ name, factor }: Field): Rejection {
    const value = this.wide(name as Name)!;
    const problem =
      value % BigInt(factor) === 0n ? 'is too large' : `must be a multiple of ${factor}`;
    return new Rejection('invalid-value', `${name} ${value} ${problem}`);
  }
}
