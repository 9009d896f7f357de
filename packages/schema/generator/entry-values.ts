import type { EntryDeclaration, Field, Fields } from '../src/encoding/fields.js';
import { absentValue, capital, comment, constantName, lines, literal, type Code } from './code.js';
import { givenTerms, ownFields } from './entry-shapes.js';
import { jsonKindOf } from './json-kinds.js';
import { differs } from './terms.js';

// From the JSON form of order, modify, cancel and quote to the inner form, and back.

function mapGroup(group: Field, each: (name: string, field: Field) => string): string {
  const members = Object.entries(group.fields!);
  return `{ ${members.map(([name, field]) => `${name}: ${each(name, field)}`).join(', ')} }`;
}

function readGiven(value: string, name: string, field: Field): string {
  if (field.fields) {
    return mapGroup(field, (key, one) => readGiven(`${value}.${key}`, `${name}.${key}`, one));
  }
  return jsonKindOf(field).read?.(value, name, field) ?? value;
}

function readValue(name: string, field: Field): string {
  const value = `input.${name}`;
  const read = readGiven(value, name, field);
  if (!field.optional) return read;
  const absent = absentValue(field);
  if (read === value) return absent === 'undefined' ? value : `${value} ?? ${absent}`;
  const orNull = field.nullable ? ` || ${value} === null` : '';
  return `${value} === undefined${orNull} ? ${absent} : ${read}`;
}

function present(value: string, field: Field): string {
  if (field.fields) return mapGroup(field, (key, one) => present(`${value}.${key}`, one));
  return jsonKindOf(field).present?.(value) ?? value;
}

function check(value: string, name: string, field: Field): Code {
  const checks = field.fields
    ? Object.entries(field.fields).map(([key, one]) =>
        check(`${value}.${key}`, `${name}.${key}`, one),
      )
    : jsonKindOf(field).check?.(value, name, field);
  if (checks === undefined) return [];
  return field.optional ? [`if (${differs(value, field)}) {`, checks, '}'] : checks;
}

function emitTermsReader(entry: EntryDeclaration, terms: Fields): Code {
  const given = givenTerms(entry, terms);
  const { name, terms: { preset } = {} } = entry;
  const base = preset ? `${constantName(name)}_TERMS` : 'PLAIN_TERMS';
  return [
    preset && `const ${base} = withTerms(PLAIN_TERMS, ${literal(preset)});\n`,
    `function termsOf${capital(name)}(input: ${capital(name)}Input): OrderTerms {`,
    `if ((${given.map(([key]) => `input.${key}`).join(' ?? ')}) === undefined) return ${base};`,
    `const draft = draftOf(${base});`,
    given.map(
      ([key, field]) =>
        `if (input.${key} !== undefined) draft.${key} = ${readGiven(`input.${key}`, key, field)};`,
    ),
    'return sealDraft();',
    '}\n',
  ];
}

function emitTermsCheck(entry: EntryDeclaration, terms: Fields): Code {
  const given = new Map(givenTerms(entry, terms));
  const preset = entry.terms!.preset;
  return [
    'const { terms } = command;',
    !preset && 'if (terms === PLAIN_TERMS) return;',
    Object.entries(terms).map(([name, field]) => {
      if (given.has(name)) return check(`terms.${name}`, name, given.get(name)!);
      const fixed = { ...field, default: preset?.[name] ?? field.default };
      return `if (${differs(`terms.${name}`, fixed)}) refuseTerm('${entry.name}', '${name}');`;
    }),
  ];
}

function emitEntry(entry: EntryDeclaration, terms: Fields): Code {
  const { name } = entry;
  const [Input, Command] = [`${capital(name)}Input`, `${capital(name)}Command`];
  const own = ownFields(entry);
  const presentIfSet = (holder: string, [key, field]: [string, Field]): string =>
    `if (${differs(`${holder}.${key}`, field)}) input.${key} = ${present(`${holder}.${key}`, field)};`;
  return [
    entry.terms && emitTermsReader(entry, terms),
    comment('Throws a `Rejection` for a value that is out of bounds'),
    `export function ${name}OfInput(input: ${Input}): ${Command} {`,
    `const command: ${Command} = { op: '${name}', instrument: input.instrument,`,
    own.map(([key, field]) => `${key}: ${readValue(key, field)},`),
    entry.terms && `terms: termsOf${capital(name)}(input),`,
    '};',
    'return input.onBehalfOf === undefined ? command : { ...command, onBehalfOf: input.onBehalfOf };',
    '}\n',
    comment("The same bounds, for a command from a member's record"),
    `export function check${capital(name)}Values(command: ${Command}): void {`,
    own.map(([key, field]) => check(`command.${key}`, key, field)),
    entry.terms && emitTermsCheck(entry, terms),
    '}\n',
    comment('The command as a member would write it'),
    `export function present${capital(name)}(command: ${Command}): ${Input} {`,
    `const input: ${Input} = { op: '${name}', instrument: command.instrument,`,
    own.map(([key, field]) => !field.optional && `${key}: ${present(`command.${key}`, field)},`),
    '};',
    'if (command.onBehalfOf !== undefined) input.onBehalfOf = command.onBehalfOf;',
    own.map((one) => one[1].optional && presentIfSet('command', one)),
    givenTerms(entry, terms).map((one) => presentIfSet('command.terms', one)),
    'return input;',
    '}\n',
  ];
}

export function emitEntryValues(entries: readonly EntryDeclaration[], terms: Fields): string {
  const shown = Object.entries(terms).filter(([, field]) => !field.internal);
  const special = shown.filter(([, field]) => field.special).map(([name]) => `input.${name}`);
  return lines(
    entries.map((entry) => emitEntry(entry, terms)),
    'export function givesSpecialTerms(input: OrderInput): boolean {',
    `return (${special.join(' ?? ')}) !== undefined;`,
    '}\n',
    comment('Adds to a report the terms that differ from their defaults'),
    'export function showTerms(report: Partial<ShownTerms>, terms: OrderTerms): void {',
    shown.map(
      ([name, field]) =>
        `if (${differs(`terms.${name}`, field)}) report.${name} = ${present(`terms.${name}`, field)};`,
    ),
    '}',
  );
}
