import type { Field, FieldKind } from '../src/encoding/fields.js';
import {
  absentValue,
  constantName,
  lines,
  literal,
  mayBeUndefined,
  type SourceFile,
} from './code.js';

// The code that stores each kind of field. It has `bytes` and `view` in scope.

export interface Place {
  readonly file: SourceFile;
  readonly field: Field;
  /** Like `trade.price`. */
  readonly path: string;
}

interface Kind {
  type(field: Field): string;
  /** What a reader's object holds before its first record. */
  blank(field: Field): string;
}

export interface FixedKind extends Kind {
  readonly size: number;
  put(value: string, at: string, place: Place): string;
  get(at: string, place: Place): string;
}

/** A part is put at `next`, and lies from `next` up to `to` for the reader. */
export interface PartKind extends Kind {
  readonly needsSlice?: true;
  maxBytes(value: string, field: Field): string;
  put(value: string, field: Field): string;
  get(slice: string, place: Place): string;
}

const numeric = { type: () => 'number', blank: () => '0' };

/** Written out in place; see halves.ts. */
function int64(upperOf: string): FixedKind {
  const hasNone = (field: Field): boolean => field.none !== undefined || mayBeUndefined(field);
  return {
    ...numeric,
    size: 8,
    put(value, at, { field }) {
      const put = lines(
        `view.setUint32(${at}, ${value}, true);`,
        `view.setInt32(${at} + 4, Math.floor(${value} / 2 ** 32), true);`,
      );
      if (!hasNone(field)) return put;
      const none = `view.setUint32(${at}, 0, true); view.setUint32(${at} + 4, 2 ** 31, true);`;
      return `if (${value} === ${absentValue(field)}) { ${none} } else { ${put} }`;
    },
    get(at, { field, path }) {
      const none = hasNone(field) ? `isNone(view, ${at}) ? ${absentValue(field)} : ` : '';
      return `${none}${upperOf}(view, ${at}, '${path}') * 2 ** 32 + view.getUint32(${at}, true)`;
    },
  };
}

const flag: FixedKind = {
  size: 1,
  type: () => 'boolean',
  blank: () => 'false',
  put: (value, at) => `bytes[${at}] = ${value} ? 1 : 0;`,
  get: (at, { path }) => `getFlag(bytes, ${at}, '${path}')`,
};

export const FIXED_KINDS: Partial<Record<FieldKind, FixedKind>> = {
  price: int64('upperOfPrice'),
  limit: int64('upperOfPrice'),
  integer: int64('upperOfInteger'),
  quantity: int64('upperOfWhole'),
  whole: int64('upperOfWhole'),
  uint32: {
    ...numeric,
    size: 4,
    put: (value, at) => `view.setUint32(${at}, ${value}, true);`,
    get: (at) => `view.getUint32(${at}, true)`,
  },
  uint8: {
    ...numeric,
    size: 1,
    put: (value, at) => `bytes[${at}] = ${value};`,
    get: (at) => `bytes[${at}]!`,
  },
  flag,
  mark: { ...flag, put: (_, at) => `bytes[${at}] = 0;` },
  choice: {
    size: 1,
    type: ({ values }) => values!.map(literal).join(' | '),
    blank: ({ values }) => literal(values![0]),
    put(value, at, { file, field, path }) {
      const none = mayBeUndefined(field) ? `${value} === undefined ? 0 : ` : '';
      return `bytes[${at}] = ${none}${file.choice(path, field.values!)}Code(${value});`;
    },
    get(at, { file, field, path }) {
      const none = mayBeUndefined(field) ? `bytes[${at}] === 0 ? undefined : ` : '';
      const values = `${constantName(file.choice(path, field.values!))}_VALUES`;
      return `${none}getChoice(${values}, bytes[${at}]!, '${path}')`;
    },
  },
  date: {
    size: 4,
    type: () => 'string',
    blank: () => "''",
    put: (value, at) => `putDate(view, ${at}, ${value});`,
    get: (at, { path }) => `getDate(view, ${at}, '${path}')`,
  },
  distance: {
    size: 9,
    type: () => 'Range',
    blank: () => '{ relative: false, amount: 0 }',
    put: (value, at) => `putDistance(view, ${at}, ${value});`,
    get: (at, { path }) => `getDistance(bytes, view, ${at}, '${path}')`,
  },
};

/** Optional text is stored as empty when it is absent. */
function textKind(type: string, get: PartKind['get']): PartKind {
  const orEmpty = (value: string, field: Field): string =>
    field.optional ? `${value} ?? ''` : value;
  return {
    type: () => type,
    blank: () => "''",
    maxBytes: (value, field) => `maxBytesOf(${orEmpty(value, field)})`,
    put: (value, field) => `putTextPart(bytes, view, next, ${orEmpty(value, field)})`,
    get: (slice, place) =>
      (place.field.optional ? 'to === next + LENGTH_BYTES ? undefined : ' : '') + get(slice, place),
  };
}

export const PART_KINDS: Partial<Record<FieldKind, PartKind>> = {
  id: {
    ...textKind('Text', (slice, { path }) => `getSlice(${slice}, reader, next, to, '${path}')`),
    needsSlice: true,
  },
  text: textKind('string', (_, { path }) => `getString(bytes, view, next, to, '${path}')`),
  requestId: {
    needsSlice: true,
    type: () => 'StoredRequestId',
    blank: () => 'null',
    maxBytes: (value) => `maxBytesOfRequestId(${value})`,
    put: (value) => `putRequestId(bytes, view, next, ${value})`,
    get: (slice, { path }) => `getRequestId(${slice}, reader, next, to, '${path}')`,
  },
  terms: {
    type: () => 'OrderTerms',
    blank: () => 'PLAIN_TERMS',
    maxBytes: (value) => `${value}.block.length`,
    put: (value) => `putBlock(bytes, view, next, ${value})`,
    get: () => 'getTerms(bytes, view, next + LENGTH_BYTES, to)',
  },
};

export function kindOf(field: Field): FixedKind | PartKind {
  return FIXED_KINDS[field.kind] ?? PART_KINDS[field.kind]!;
}

export function typeOf(field: Field, modifier = ''): string {
  const members = Object.entries(field.fields ?? {}).map(
    ([name, member]) => `${modifier}${name}: ${typeOf(member)};`,
  );
  const type = field.fields ? `{ ${members.join(' ')} }` : kindOf(field).type(field);
  return mayBeUndefined(field) ? `${type} | undefined` : type;
}

/** The members of an interface. */
export function typeMembers(fields: readonly [string, Field][], modifier = ''): string {
  return lines(
    fields.map(
      ([name, field]) => `/** ${field.doc}. */\n${modifier}${name}: ${typeOf(field, modifier)};`,
    ),
  );
}

export function blankOf(field: Field): string {
  return mayBeUndefined(field) ? 'undefined' : kindOf(field).blank(field);
}
