import type { Field, Fields } from '../src/encoding/fields.js';
import { absentValue, comment, lines, SourceFile, type Code } from './code.js';
import { FIXED_KINDS, PART_KINDS, typeMembers } from './stored-kinds.js';

// The block of an order's terms is empty if all have their defaults. Or else it is the number of mask
// bytes, those bytes, and the terms whose bits are set. For a flag, the bit is all.

interface Term {
  readonly name: string;
  readonly field: Field;
  readonly mask: string;
  readonly bit: number;
  readonly absent: string;
}

/** A term is stored only when it is there, so its code has no need of a "none". */
function whenPresent({ name, field }: Term): { field: Field; path: string } {
  return { field: { ...field, none: undefined }, path: `terms.${name}` };
}

export function differs(value: string, field: Field): string {
  if (field.kind === 'flag') return field.default ? `!${value}` : value;
  return `${value} !== ${absentValue(field)}`;
}

function emitPut(file: SourceFile, term: Term): Code {
  const { field, path } = whenPresent(term);
  if (field.kind === 'flag') return [];
  const value = `draft.${term.name}`;
  const fixed = FIXED_KINDS[field.kind];
  return [
    `if (${differs(value, term.field)}) {`,
    fixed
      ? [fixed.put(value, 'next', { file, field, path }), `next += ${fixed.size};`]
      : `next = ${PART_KINDS[field.kind]!.put(value, field)};`,
    '}',
  ];
}

function emitGet(file: SourceFile, term: Term): Code {
  const { name, mask, bit, absent } = term;
  const place = { file, ...whenPresent(term) };
  const { field, path } = place;
  if (field.kind === 'flag') {
    return `const ${name} = (${mask} & ${bit}) ${field.default ? '===' : '!=='} 0;`;
  }
  const fixed = FIXED_KINDS[field.kind];
  const to = fixed ? `next + ${fixed.size}` : `endOfPart(view, next, end, '${path}')`;
  return [
    `let ${name}: OrderTerms['${name}'] = ${absent};`,
    `if ((${mask} & ${bit}) !== 0) {`,
    `const to = ${to};`,
    fixed && 'if (to > end) refuseBlock();',
    `${name} = ${fixed ? fixed.get('next', place) : PART_KINDS[field.kind]!.get('', place)};`,
    absent !== 'undefined' && `if (${name} === ${absent}) refuseValue('${path}', ${name});`,
    'next = to;',
    '}',
  ];
}

function emitEncoder(file: SourceFile, terms: readonly Term[], masks: readonly string[]): Code {
  const fixedBytes = terms.reduce(
    (sum, { field }) => sum + (FIXED_KINDS[field.kind]?.size ?? 2),
    0,
  );
  const partBytes = terms
    .filter(({ field }) => field.kind in PART_KINDS)
    .map(({ name }) => `maxBytesOf(draft.${name} ?? '')`);
  return [
    'const scratch = new RecordWriter();\n',
    comment('The terms that the draft now holds'),
    'export function sealDraft(): OrderTerms {',
    masks.map((mask) => {
      const bits = terms
        .filter((term) => term.mask === mask)
        .map(({ name, field, bit }) => `(${differs(`draft.${name}`, field)} ? ${bit} : 0)`);
      return `const ${mask} = ${bits.join(' | ')};`;
    }),
    'let maskBytes = 0;',
    masks.map((mask, index) => `if (${mask} !== 0) maskBytes = ${index + 1};`),
    'if (maskBytes === 0) return PLAIN_TERMS;',
    `scratch.begin(0, ${[1 + masks.length + fixedBytes, ...partBytes].join(' + ')});`,
    'const { bytes, view } = scratch;',
    'bytes[0] = maskBytes;',
    masks.map((mask, index) => `bytes[${index + 1}] = ${mask};`),
    'let next = 1 + maskBytes;',
    terms.map((term) => emitPut(file, term)),
    'return cache.get(bytes, view, 0, next);',
    '}\n',
  ];
}

function emitDecoder(file: SourceFile, terms: readonly Term[], masks: readonly string[]): Code {
  const special = terms.filter(({ field }) => field.special);
  return [
    "function refuseBlock(): never { throw new RecordError('the terms do not fit their block'); }\n",
    'function decodeBlock(bytes: Buffer, view: DataView, start: number, end: number): OrderTerms {',
    'const maskBytes = bytes[start]!;',
    'let next = start + 1 + maskBytes;',
    'if (maskBytes === 0 || next > end || bytes[next - 1] === 0) refuseBlock();',
    masks.map(
      (mask, index) => `const ${mask} = maskBytes > ${index} ? bytes[start + ${index + 1}]! : 0;`,
    ),
    `if (maskBytes > ${masks.length} || ${masks.at(-1)} >= ${2 * terms.at(-1)!.bit}) {`,
    "throw new RecordError('the terms hold one that this release does not know');",
    '}',
    terms.map((term) => emitGet(file, term)),
    'if (next !== end) refuseBlock();',
    `const special = ${special.map(({ name, field }) => differs(name, field)).join(' || ')};`,
    "const block = bytes.toString('latin1', start, end);",
    `return { ${terms.map(({ name }) => name).join(', ')}, special, block };`,
    '}\n',
    'const cache = new BlockCache(PLAIN_TERMS, decodeBlock);\n',
    'export function getTerms(bytes: Buffer, view: DataView, start: number, end: number): OrderTerms {',
    'return cache.get(bytes, view, start, end);',
    '}\n',
  ];
}

export function emitTerms(fields: Fields): string {
  const file = new SourceFile();
  const terms = Object.entries(fields).map(([name, field], index): Term => {
    const mask = `mask${index >> 3}`;
    return { name, field, mask, bit: 1 << (index & 7), absent: absentValue(field) };
  });
  const masks = [...new Set(terms.map(({ mask }) => mask))];
  const defaults = lines(terms.map(({ name, absent }) => `${name}: ${absent},`));
  return file.text([
    'export interface TermValues {',
    typeMembers(terms.map(({ name, field }) => [name, { ...field, optional: true }])),
    '}\n',
    comment('The attributes that most orders leave alone. To change one, use `withTerms`'),
    'export interface OrderTerms extends Readonly<TermValues> {',
    comment('Whether any term takes the order off the plain way through the market'),
    'readonly special: boolean;',
    comment('The stored bytes, one to a character'),
    'readonly block: string;',
    '}\n',
    comment('The one object that all orders with no terms of their own share'),
    `export const PLAIN_TERMS: OrderTerms = {\n${defaults}\nspecial: false, block: '' };\n`,
    `const draft: TermValues = {\n${defaults}\n};\n`,
    comment('The one draft, set to these terms. Change it, and then call `sealDraft`'),
    'export function draftOf(terms: OrderTerms): TermValues {',
    terms.map(({ name }) => `draft.${name} = terms.${name};`),
    'return draft;',
    '}\n',
    emitEncoder(file, terms, masks),
    emitDecoder(file, terms, masks),
    comment('The result is `PLAIN_TERMS` itself if nothing sets it apart'),
    'export function withTerms(terms: OrderTerms, changes: Partial<TermValues>): OrderTerms {',
    'Object.assign(draftOf(terms), changes);',
    'return sealDraft();',
    '}\n',
    comment('Plain data, which `withTerms(PLAIN_TERMS, changed)` turns back'),
    'export function changedTerms(terms: OrderTerms): Partial<TermValues> {',
    'const changed: Partial<TermValues> = {};',
    'if (terms === PLAIN_TERMS) return changed;',
    terms.map(
      ({ name, field }) =>
        `if (${differs(`terms.${name}`, field)}) changed.${name} = terms.${name};`,
    ),
    'return changed;',
    '}',
  ]);
}
