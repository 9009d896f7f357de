type NumberKind =
  'u8' | 'u16' | 'u32' | 'u64' | 'i8' | 'i32' | 'i64' | 'price' | 'quantity' | 'time';

/** `rest` is text of any length at the message's end, which the field `<name>Len` counts. */
export type FieldKinds = Readonly<
  Record<string, NumberKind | `text${number}` | `data${number}` | 'rest'>
>;

export interface Field {
  readonly name: string;
  readonly at: number;
  readonly size: number;
  readonly form: 'number' | 'text' | 'data' | 'rest';
  readonly isSigned: boolean;
  /** How many units on the wire make one of the venue's: a millionth, a piece or a microsecond. */
  readonly factor: number;
}

const NUMBERS: Record<string, [size: number, isSigned: boolean, factor: number]> = {
  u8: [1, false, 1],
  u16: [2, false, 1],
  u32: [4, false, 1],
  u64: [8, false, 1],
  i8: [1, true, 1],
  i32: [4, true, 1],
  i64: [8, true, 1],
  price: [8, true, 100],
  quantity: [8, true, 10_000],
  time: [8, false, 1000],
};

function fieldOf(name: string, kind: string, at: number): Field {
  const [size, isSigned, factor] = NUMBERS[kind] ?? [Number(kind.slice(4)), false, 1];
  const form = kind in NUMBERS ? 'number' : (kind.slice(0, 4) as Field['form']);
  return { name, at, size, form, isSigned, factor };
}

/** An unsigned field with no value has all bits set, a signed one its least value, and text only zeros. */
function blankOf(fields: Iterable<Field>, bytes: number): Buffer {
  const blank = Buffer.alloc(bytes);
  for (const { form, at, size, isSigned } of fields) {
    if (form === 'number' && isSigned) blank[at + size - 1] = 0x80;
    else if (form === 'number') blank.fill(0xff, at, at + size);
  }
  return blank;
}

export interface Group<Name extends string> {
  readonly counter: Name;
  readonly entry: Layout<Name>;
}

/** A message, or an entry of one of its repeating groups. The groups follow all fixed fields. */
export class Layout<Name extends string = string> {
  readonly fields = new Map<string, Field>();
  readonly groups = new Map<string, Group<Name>>();
  /** Of the fixed fields. */
  readonly size: number = 0;
  readonly blank: Buffer;
  /** Like `blank`, with its TemplateID and with no entry in any group. */
  readonly empty: Buffer;
  readonly rest: Field | undefined = undefined;
  /** What the last message was given, in that order. */
  private readonly lastNames: string[] = [];
  private readonly lastFields: (Field | undefined)[] = [];

  /** `parts` are field names in order, `_4` for 4 bytes of padding, and groups as `Name:Counter[fields]`. */
  constructor(
    readonly name: string,
    readonly id: number,
    kinds: FieldKinds,
    parts: string,
  ) {
    for (const [, part, counter, inner] of parts.matchAll(/(\w+)(?::(\w+)\[([^\]]*)\])?/g)) {
      if (counter !== undefined) {
        this.groups.set(part!, {
          counter: counter as Name,
          entry: new Layout(part!, 0, kinds, inner!),
        });
      } else if (part!.startsWith('_')) {
        this.size += Number(part!.slice(1));
      } else {
        const field = fieldOf(part!, kinds[part!]!, this.size);
        this.fields.set(field.name, field);
        this.size += field.size;
        if (field.form === 'rest') this.rest = field;
      }
    }
    this.blank = blankOf(this.fields.values(), this.size);
    this.empty = Buffer.from(this.blank);
    const preset = (name: string, value: number): void => {
      const field = this.fields.get(name);
      if (field) this.empty.writeUIntLE(value, field.at, field.size);
    };
    preset('TemplateID', id);
    for (const { counter } of this.groups.values()) preset(counter, 0);
  }

  /** Like `fields.get`, and quicker for a writer that names the same fields in the same turns each time. */
  fieldInTurn(turn: number, name: string): Field | undefined {
    if (this.lastNames[turn] !== name) {
      this.lastNames[turn] = name;
      this.lastFields[turn] = this.fields.get(name);
    }
    return this.lastFields[turn];
  }

  /** The offsets of the fixed fields' bytes, but for those of these. */
  bytesBeside(names: readonly string[]): number[] {
    return [...this.fields.values()]
      .filter(({ name }) => !names.includes(name))
      .flatMap(({ at, size }) => Array.from({ length: size }, (_, index) => at + index));
  }
}

/** A message is padded to a multiple of 8 bytes. */
export function padded(size: number): number {
  return Math.ceil(size / 8) * 8;
}
