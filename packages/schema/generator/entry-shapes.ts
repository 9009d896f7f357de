import {
  field as declare,
  type EntryDeclaration,
  type Field,
  type Fields,
} from '../src/encoding/fields.js';
import { capital, comment, lines, literal, type Code } from './code.js';
import { jsonKindOf } from './json-kinds.js';

// What is well-formed JSON for order, modify, cancel and quote: as zod, which can say what is wrong,
// and as plain code, which is many times as fast.

const optional = { optional: true } as const;

const ENVELOPE: Fields = {
  requestId: declare.requestId('Comes back with the answer', optional),
  member: declare.id('The member for whom the operator acts', optional),
  user: declare.id('The user for whom the operator acts', optional),
  instrument: declare.id('The id or mnemonic of the instrument'),
};
const onBehalfOf = declare.id('The member for whom a specialist gives the command', optional);

type Named = [name: string, field: Field];

export function ownFields({ fields }: EntryDeclaration): Named[] {
  return Object.entries(fields).filter(([, { kind }]) => kind !== 'terms');
}

export function givenTerms(entry: EntryDeclaration, terms: Fields): Named[] {
  return (entry.terms?.given ?? []).map((name) => [name, { ...terms[name]!, ...optional }]);
}

function inputFields(entry: EntryDeclaration, terms: Fields): Named[] {
  const all = Object.fromEntries([
    ['onBehalfOf', onBehalfOf],
    ...ownFields(entry),
    ...givenTerms(entry, terms),
  ]);
  const names = new Set([...(entry.listed ?? []), ...Object.keys(all)]);
  return [...Object.entries(ENVELOPE), ...[...names].map((name): Named => [name, all[name]!])];
}

function shapeOf(fields: readonly Named[]): string {
  return lines(
    fields.map(([name, field]) => {
      const schema = field.fields
        ? `z.strictObject({ ${shapeOf(Object.entries(field.fields))} })`
        : jsonKindOf(field).schema(field);
      const absence = field.nullable ? '.nullish()' : field.optional ? '.optional()' : '';
      return `${name}: ${schema}${absence}.describe(${literal(field.doc)}),`;
    }),
  );
}

function emitTest(name: string, fields: readonly Named[], isCommand: boolean): Code {
  const groups = fields.filter(([, field]) => field.fields);
  const cases = fields.map(([key, field]) => {
    const test = field.fields
      ? `isPlainObject(value) && ${name}${capital(key)}(value)`
      : jsonKindOf(field).test('value', field);
    return `case '${key}': if (${field.nullable ? 'value === null || ' : ''}${test}) continue; break;`;
  });
  const needed = fields.filter(([, field]) => !field.optional);
  const optionalNames = fields.filter(([, field]) => field.optional).map(([key]) => key);
  return [
    groups.map(([key, field]) =>
      emitTest(name + capital(key), Object.entries(field.fields!), false),
    ),
    `function ${name}(raw: Record<string, unknown>): boolean {`,
    'for (const key in raw) {',
    'const value = raw[key];',
    `switch (key) {${isCommand ? "case 'op': continue;" : ''}`,
    cases,
    'default: return false;',
    '}',
    optionalNames.length > 0 ? 'if (value !== undefined) return false;' : 'return false;',
    '}',
    `return ${needed.map(([key]) => `raw.${key} !== undefined`).join(' && ')};`,
    '}\n',
  ];
}

function emitShownTerms(terms: Fields): Code {
  const shown = Object.entries(terms).filter(([, field]) => !field.internal);
  return [
    comment('The terms as a report shows them'),
    'export const SHOWN_TERMS = {',
    shown.map(([name, field]) => {
      const kind = jsonKindOf(field);
      const schema = (kind.shownSchema ?? kind.schema)(field);
      const absence = field.alwaysShown ? '' : '.exactOptional()';
      return `${name}: ${schema}${absence}.describe(${literal(field.doc)}),`;
    }),
    '};\n',
    'export type ShownTerms = z.infer<z.ZodObject<typeof SHOWN_TERMS>>;\n',
  ];
}

export function emitEntryShapes(entries: readonly EntryDeclaration[], terms: Fields): string {
  return lines(
    entries.map((entry) => {
      const { name } = entry;
      const fields = inputFields(entry, terms);
      return [
        `export const ${name}Schema = z.strictObject({ op: z.literal('${name}'),`,
        shapeOf(fields),
        '});\n',
        `export type ${capital(name)}Input = z.infer<typeof ${name}Schema>;\n`,
        emitTest(`is${capital(name)}`, fields, true),
      ];
    }),
    comment('True only if the schema of its op takes the command as it is. If false, ask zod'),
    'export function isWellFormedEntry(raw: unknown): boolean {',
    'if (!isPlainObject(raw)) return false;',
    'switch (raw.op) {',
    entries.map(({ name }) => `case '${name}': return is${capital(name)}(raw);`),
    'default: return false;',
    '}}\n',
    emitShownTerms(terms),
  );
}
