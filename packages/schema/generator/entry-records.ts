import type { EntryDeclaration, Fields } from '../src/encoding/fields.js';
import { capital, comment, SourceFile, type Code } from './code.js';
import { blankObject, RecordCode, tidy } from './records.js';
import { typeMembers } from './stored-kinds.js';

// The inner form of order, modify, cancel and quote, and their records.

function emitEntry(file: SourceFile, head: Fields, entry: EntryDeclaration): Code {
  const { name, fields } = entry;
  const type = `${capital(name)}Command`;
  const code = new RecordCode(file, entry, [
    { object: 'head', fields: head },
    { object: 'command', fields },
  ]);
  return [
    comment(entry.doc),
    `export interface ${type} {`,
    `readonly op: '${name}';`,
    comment("The router replaces a mnemonic by the instrument's id"),
    'instrument: string;',
    typeMembers(Object.entries(fields), 'readonly '),
    comment('The member for whom a specialist gives the command. No fixed record has it'),
    'readonly onBehalfOf?: string;',
    '}\n',
    code.declarations(),
    `const last${type}: Writable<${type}> = { op: '${name}', instrument: '', ${blankObject(fields)} };\n`,
    `export function write${capital(name)}Record(`,
    `writer: RecordWriter, head: Readonly<CommandHead>, command: ${type}): void {`,
    code.writerBody(),
    '}\n',
    comment('Fills the head, and all of the one reused command but its `instrument`'),
    `export function read${capital(name)}Record(reader: RecordReader, head: CommandHead): ${type} {`,
    `const command = last${type};`,
    tidy(code.readerBody()),
    'return command;',
    '}\n',
  ];
}

export function emitEntryRecords(head: Fields, entries: readonly EntryDeclaration[]): string {
  const file = new SourceFile();
  return file.text([
    'type Writable<Shape> = { -readonly [Name in keyof Shape]: Shape[Name] };\n',
    comment("What a command's record holds besides the command"),
    `export interface CommandHead {\n${typeMembers(Object.entries(head))}\n}\n`,
    `export function blankCommandHead(): CommandHead { return { ${blankObject(head)} }; }\n`,
    entries.map((entry) => emitEntry(file, head, entry)),
  ]);
}
