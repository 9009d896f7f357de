import type { Field, Fields, RecordDeclaration } from '../src/encoding/fields.js';
import { capital, comment, constantName, lines, SourceFile, type Code } from './code.js';
import { blankOf, FIXED_KINDS, PART_KINDS, typeMembers } from './stored-kinds.js';

// The writer and the reader of a record. The fields of a fixed size come first, and then the parts.

const RECORD_HEAD_BYTES = 5;
const LENGTH_BYTES = 2;

/** Fields, and the name of the object that holds them in the generated function. */
export interface Holder {
  readonly object: string;
  readonly fields: Fields;
}

interface Slot {
  readonly name: string;
  readonly field: Field;
  readonly value: string;
  readonly path: string;
  /** A variable of the module that the reader fills again for each record. */
  readonly reused: string;
}

export function blankObject(fields: Fields): string {
  return Object.entries(fields)
    .map(([name, field]) => `${name}: ${blankOf(field)},`)
    .join(' ');
}

export class RecordCode {
  readonly constant: string;
  private readonly offsets: string[] = [];
  private readonly variables: string[] = [];
  private readonly puts: string[] = [];
  private readonly gets: string[] = [];
  private readonly partBytes: string[] = [];
  private size = RECORD_HEAD_BYTES;

  constructor(
    private readonly file: SourceFile,
    private readonly record: RecordDeclaration,
    holders: readonly Holder[],
  ) {
    this.constant = `${constantName(record.name)}_RECORD`;
    const slots = holders.flatMap(({ object, fields }) =>
      Object.entries(fields).map(([name, field]) => this.slotOf(object, name, field)),
    );
    const parts = slots.filter(({ field }) => field.kind in PART_KINDS);
    for (const slot of slots.filter((one) => !parts.includes(one))) {
      this.offsets.push(`${slot.name} = ${this.size},`);
      if (slot.field.fields) this.addGroup(slot);
      else this.addFixed(slot);
    }
    parts.forEach((slot, index) => this.addPart(slot, index === 0));
  }

  declarations(): Code {
    const { name, kind } = this.record;
    return [
      `export const ${this.constant} = ${kind};`,
      comment('Where the fields of a fixed size lie and end, from the start of the record'),
      `export const enum ${constantName(name)}_AT {\n${this.offsets.join('\n')}\nend = ${this.size}}\n`,
      this.variables,
    ];
  }

  writerBody(): Code {
    const least = this.size + LENGTH_BYTES * this.partBytes.length;
    const body = lines(this.puts);
    return [
      `const at = writer.begin(${this.constant}, ${[least, ...this.partBytes].join(' + ')});`,
      `const { ${usedOf(['bytes', 'view'], body)} } = writer;`,
      body,
      `writer.end(${this.endOffset()});`,
    ];
  }

  readerBody(): Code {
    const refuse = `refuseSize(reader, '${this.record.name}');`;
    const hasParts = this.partBytes.length > 0;
    const body = lines(
      `if (end - at ${hasParts ? '<' : '!=='} ${this.size}) ${refuse}`,
      this.gets,
      hasParts && `if (to !== end) ${refuse}`,
    );
    return [`const { ${usedOf(['bytes', 'view', 'at', 'end'], body)} } = reader;`, body];
  }

  private endOffset(): string {
    return this.partBytes.length > 0 ? 'next' : `at + ${this.size}`;
  }

  private slotOf(object: string, name: string, field: Field): Slot {
    const path = `${this.record.name}.${name}`;
    if ((field.since ?? this.record.since) !== this.record.since) {
      throw new Error(`${path} would move the fields of stored records; add a term or a record`);
    }
    const reused = this.record.name + capital(name);
    return { name, field, value: `${object}.${name}`, path, reused };
  }

  private addFixed({ field, value, path }: Slot, target = value): void {
    const kind = FIXED_KINDS[field.kind];
    if (!kind) throw new Error(`${path} must have a fixed size`);
    const place = { file: this.file, field, path };
    this.puts.push(kind.put(value, `at + ${this.size}`, place));
    this.gets.push(`${target} = ${kind.get(`at + ${this.size}`, place)};`);
    this.size += kind.size;
  }

  /** A flag says whether the group is there. If it is not, its bytes are zeros. */
  private addGroup({ field, value, path, reused }: Slot): void {
    const start = this.size++;
    this.variables.push(`const ${reused} = { ${blankObject(field.fields!)} };`);
    this.puts.push(`if (${value} !== undefined) {`, `bytes[at + ${start}] = 1;`);
    this.gets.push(`if (getFlag(bytes, at + ${start}, '${path}')) {`);
    for (const [name, member] of Object.entries(field.fields!)) {
      const slot = { ...this.slotOf(value, name, member), path: `${path}.${name}` };
      this.addFixed(slot, `${reused}.${name}`);
    }
    this.puts.push(`} else { bytes.fill(0, at + ${start}, at + ${this.size}); }`);
    this.gets.push(
      `${value} = ${reused};`,
      '} else {',
      `checkZeros(bytes, at + ${start}, at + ${this.size}, '${path}');`,
      `${value} = undefined; }`,
    );
  }

  private addPart({ field, value, path, reused }: Slot, isFirst: boolean): void {
    const kind = PART_KINDS[field.kind]!;
    if (kind.needsSlice) this.variables.push(`const ${reused} = new TextSlice();`);
    this.partBytes.push(kind.maxBytes(value, field));
    if (isFirst) this.puts.push(`let next = at + ${this.size};`);
    this.puts.push(`next = ${kind.put(value, field)};`);
    this.gets.push(
      isFirst ? `let next = at + ${this.size};` : 'next = to;',
      `${isFirst ? 'let ' : ''}to = endOfPart(view, next, end, '${path}');`,
      `${value} = ${kind.get(reused, { file: this.file, field, path })};`,
    );
  }
}

function usedOf(names: readonly string[], body: string): string {
  return names.filter((name) => new RegExp(`\\b${name}\\b`).test(body)).join(', ');
}

/** The linter wants `const` for a record with one part. */
export function tidy(code: Code): string {
  const text = lines(code);
  return /\n(next|to) = /.test(text) ? text : text.replace(/\blet (next|to)\b/g, 'const $1');
}

function emitRecord(file: SourceFile, record: RecordDeclaration): Code {
  const type = `${capital(record.name)}Record`;
  const entries = Object.entries(record.fields);
  const marks = entries.filter(([, { kind }]) => kind === 'mark');
  const code = new RecordCode(file, record, [{ object: 'record', fields: record.fields }]);
  const source = marks.length > 0 ? `${capital(record.name)}Source` : type;
  const written = entries.filter((entry) => !marks.includes(entry));
  return [
    comment(record.doc),
    `export interface ${source} {\n${typeMembers(written)}\n}\n`,
    marks.length > 0 && `export interface ${type} extends ${source} {\n${typeMembers(marks)}\n}\n`,
    code.declarations(),
    `\nexport function blank${type}(): ${type} { return { ${blankObject(record.fields)} }; }\n`,
    `const last${type} = blank${type}();\n`,
    `export function write${type}(writer: RecordWriter, record: Readonly<${source}>): void {`,
    code.writerBody(),
    '}\n',
    comment('The next call fills the same object again'),
    `export function read${type}(reader: RecordReader): ${type} {`,
    `const record = last${type};`,
    tidy(code.readerBody()),
    'return record;',
    '}\n',
  ];
}

export function emitRecords(records: readonly RecordDeclaration[]): string {
  const file = new SourceFile();
  return file.text(records.map((record) => emitRecord(file, record)));
}
