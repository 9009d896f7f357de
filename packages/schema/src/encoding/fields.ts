// How records are declared. `npm run generate` turns the declarations into code, and nothing here
// runs in the venue.

/** A constant that stands for "none" in a field of numbers. The record holds INT64_MIN for it. */
export type NoneConstant = 'NO_PRICE' | 'UNCHANGED' | 'NO_CROSS_ID' | 'ANY_SESSION';

export interface FieldOptions {
  /** The format version that brought the field, if that is later than its record's. */
  readonly since?: number;
  /** The field may be absent. Its value is then `none`, `default` or else undefined. */
  readonly optional?: true;
  readonly none?: NoneConstant;
  readonly default?: string | number | boolean;
  /** In JSON, `null` means the same as leaving the field out. */
  readonly nullable?: true;
  /** The least quantity that a member may give, if that is not 1. */
  readonly least?: number;
  /** What a member's text must be like. */
  readonly rule?: 'id' | 'note';
  /** A term that makes an order need more than the plain way through the market. */
  readonly special?: true;
  /** A term that the venue sets. No member may give it, and no report shows it. */
  readonly internal?: true;
  /** A term that reports show even when it has its default. */
  readonly alwaysShown?: true;
}

export type FieldKind =
  | 'price'
  | 'limit'
  | 'quantity'
  | 'whole'
  | 'integer'
  | 'uint32'
  | 'uint8'
  | 'flag'
  | 'mark'
  | 'choice'
  | 'date'
  | 'distance'
  | 'group'
  | 'id'
  | 'text'
  | 'requestId'
  | 'terms';

export interface Field extends FieldOptions {
  readonly kind: FieldKind;
  /** One line, for the generated types and the OpenAPI document. */
  readonly doc: string;
  /** Of a choice. The record holds a position in this list, so a new value goes at its end. */
  readonly values?: readonly string[];
  /** Of a group. */
  readonly fields?: Fields;
}

export type Fields = Readonly<Record<string, Field>>;

type Declare = (doc: string, options?: FieldOptions) => Field;

function kind(name: FieldKind, presets: FieldOptions = {}): Declare {
  return (doc, options) => ({ kind: name, doc, ...presets, ...options });
}

/** The kinds of field. Those from `id` on vary in size, and follow all others in the record. */
export const field = {
  /** Signed millionths in 8 bytes. A member gives a decimal above 0. */
  price: kind('price', { none: 'NO_PRICE' }),
  /** The same, but a member may give zero or less, for a strategy. */
  limit: kind('limit', { none: 'NO_PRICE' }),
  /** 8 bytes. A member gives up to `MAX_QUANTITY`. */
  quantity: kind('quantity'),
  /** 0 to 2^53 - 1 in 8 bytes. */
  whole: kind('whole'),
  /** A safe integer of either sign in 8 bytes. */
  integer: kind('integer'),
  /** 0 to 2^32 - 1, such as the number of an instrument or a user. */
  uint32: kind('uint32'),
  uint8: kind('uint8'),
  flag: kind('flag', { default: false }),
  /** A flag that is written as false, and set in place later. */
  mark: kind('mark'),
  choice: (values: readonly string[], doc: string, options?: FieldOptions): Field => ({
    ...kind('choice')(doc, options),
    values,
  }),
  /** A day like "2026-01-30", in 4 bytes. */
  date: kind('date'),
  /** An amount, or a percentage below 100. */
  distance: kind('distance'),
  /** Fields of a fixed size that are all there, or all absent. */
  group: (fields: Fields, doc: string): Field => ({
    ...kind('group')(doc, { optional: true }),
    fields,
  }),
  /** A member's id, which is read in place as a `TextSlice`. */
  id: kind('id', { rule: 'id' }),
  /** Up to 65,535 bytes of UTF-8, which are read into a new string. */
  text: kind('text'),
  /** Null, a safe integer or text. */
  requestId: kind('requestId'),
  /** The block of an order's terms. */
  terms: kind('terms'),
};

export interface RecordDeclaration {
  /** In camel case. `trade` gives `TradeRecord`, `TRADE_RECORD` and `writeTradeRecord`. */
  readonly name: string;
  /** 1 to 255. Commands have 1 to 15, events 16 to 63, the feed 64 to 127, and the SDK 200 on. */
  readonly kind: number;
  readonly since: number;
  readonly doc: string;
  readonly fields: Fields;
}

export function defineRecord(record: RecordDeclaration): RecordDeclaration {
  return record;
}

/** A command with a fixed record. Its `name` is its op. */
export interface EntryDeclaration extends RecordDeclaration {
  /** The terms that a member may give, and the values of those that it may not. */
  readonly terms?: {
    readonly given: readonly string[];
    readonly preset?: Readonly<Record<string, boolean>>;
  };
  /** An error message lists the fields in this order, and then those that are not named here. */
  readonly listed?: readonly string[];
}
