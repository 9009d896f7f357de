import { MAX_ID_LENGTH } from '@parkett/schema';
import {
  describeTag,
  FIELD_NAMES,
  FIELDS,
  LAST_STANDARD_TAG,
  type Field,
  type FieldType,
} from './dictionary/fields.js';
import {
  HEADER,
  MESSAGES,
  OTHER_HEADER_TAGS,
  SIGNATURE_TAGS,
  STANDARD_TYPE,
  TIMESTAMP_TAGS,
  type Part,
} from './dictionary/messages.js';
import { render, returnRouteOf } from './wire/encode.js';
import type { Message } from './wire/message.js';
import { parseFixTime } from './wire/values.js';

/** The SessionRejectReason of each fault, and the specification's words for it. */
const REASONS = {
  'invalid-tag': [0, 'Invalid tag number'],
  'missing-tag': [1, 'Required tag missing'],
  'foreign-tag': [2, 'Tag not defined for this message type'],
  'no-value': [4, 'Tag specified without a value'],
  'wrong-value': [5, 'Value is incorrect (out of range) for this tag'],
  'wrong-format': [6, 'Incorrect data format for value'],
  'comp-id': [9, 'CompID problem'],
  'sending-time': [10, 'SendingTime accuracy problem'],
  'invalid-type': [11, 'Invalid MsgType'],
  'repeated-tag': [13, 'Tag appears more than once'],
  'out-of-order': [14, 'Tag specified out of required order'],
  'group-count': [16, 'Incorrect NumInGroup count for repeating group'],
} as const;

/** Why a message gets a Reject. */
export class Fault {
  readonly text: string;

  constructor(
    readonly reason: keyof typeof REASONS,
    readonly tag: number | undefined,
    detail = describeTag(tag!),
  ) {
    this.text = `${REASONS[reason][1]}: ${detail}`;
  }

  render(message: Message): string {
    return (
      returnRouteOf(message) +
      render({
        RefSeqNum: message.number,
        RefTagID: this.tag,
        RefMsgType: message.type,
        SessionRejectReason: REASONS[this.reason][0],
        Text: this.text,
      })
    );
  }
}

const WHOLE: [RegExp, string] = [/^\d{1,15}$/, 'a whole number'];
const DECIMAL: [RegExp, string] = [
  /^-?(\d{1,30}(\.\d{0,30})?|\.\d{1,30})$/,
  'a decimal like 200.5',
];
// U+FFFD is what bytes become that are not UTF-8. A leading U+FEFF might not survive the journal.
const SHORT_TEXT: [RegExp, string] = [
  new RegExp(`^[^\\p{Cc}\\uFFFD\\uFEFF]{1,${MAX_ID_LENGTH}}$`, 'u'),
  `UTF-8 text of at most ${MAX_ID_LENGTH} characters, with no control characters or byte-order mark`,
];

const FORMATS: Partial<Record<FieldType, [{ test(text: string): boolean }, string]>> = {
  BOOLEAN: [/^[YN]$/, 'Y or N'],
  CHAR: [/^[!-~]$/, 'one character'],
  CURRENCY: SHORT_TEXT,
  FLOAT: DECIMAL,
  INT: [/^-?\d{1,16}$/, 'a whole number'],
  LOCALMKTDATE: [/^\d{8}$/, 'a date like 20260130'],
  NUMINGROUP: WHOLE,
  PRICE: DECIMAL,
  QTY: DECIMAL,
  SEQNUM: WHOLE,
  STRING: SHORT_TEXT,
  UTCTIMESTAMP: [{ test: (text) => parseFixTime(text) > -Infinity }, 'like 20260130-09:00:00.000'],
};

/** These are never stored as they came, or have been checked before. */
const FREE_TEXT = new Set<Field>(
  (['BeginString', 'MsgType', 'Text', 'TestReqID', 'Password', 'Username', 'OrderID'] as const).map(
    (name) => FIELDS[name],
  ),
);

interface Rules {
  /** The fields that are read, with whether each stands in a group and so may repeat. */
  read: Map<number, { field: Field; repeats: boolean }>;
  required: number[];
  groups: Part[];
  ignored: Set<number> | undefined;
}

const checked = (parts: Part[]): Part[] => parts.filter(({ unchecked }) => !unchecked);

function fieldsIn(parts: Part[], repeats: boolean): [number, { field: Field; repeats: boolean }][] {
  return checked(parts).flatMap(({ name, members = [] }) => [
    [FIELDS[name].tag, { field: FIELDS[name], repeats }],
    ...fieldsIn(members, true),
  ]);
}

function rulesOf(parts: Part[], ignored: Set<number> | undefined): Rules {
  const all = checked([...HEADER, ...parts]);
  return {
    read: new Map(fieldsIn(all, false)),
    required: all.filter(({ required }) => required).map(({ name }) => FIELDS[name].tag),
    groups: all.filter(({ members }) => members),
    ignored,
  };
}

const RULES = new Map(
  [...MESSAGES]
    .filter(([, { ignored }]) => ignored)
    .map(([type, { parts, ignored }]) => [type, rulesOf(parts, ignored)]),
);
/** A message that the venue does not take is refused whole later, whatever its body holds. */
const HEADER_ONLY = rulesOf([], undefined);
const HEADER_TAGS = new Set([...HEADER_ONLY.read.keys(), ...OTHER_HEADER_TAGS]);

function checkValue(field: Field, value: string): Fault | undefined {
  const { tag, type, codes } = field;
  const format = FORMATS[type];
  if (format !== undefined && !FREE_TEXT.has(field) && !format[0].test(value)) {
    return new Fault('wrong-format', tag, `${describeTag(tag)} must be ${format[1]}`);
  }
  const isValid =
    codes.size === 0 ||
    codes.has(value) ||
    (type === 'MULTIPLEVALUESTRING' && value.split(' ').every((code) => codes.has(code)));
  return isValid
    ? undefined
    : new Fault('wrong-value', tag, `${describeTag(tag)} must be one of ${[...codes].join(' ')}`);
}

function checkUnread(tag: number, value: string, { ignored }: Rules): Fault | undefined {
  if (!ignored) return undefined;
  if (ignored.has(tag) || HEADER_TAGS.has(tag) || SIGNATURE_TAGS.has(tag)) {
    return TIMESTAMP_TAGS.has(tag) ? checkValue({ ...FIELDS.TransactTime, tag }, value) : undefined;
  }
  const exists = tag >= 1 && (tag <= LAST_STANDARD_TAG || FIELD_NAMES.has(tag));
  return new Fault(exists ? 'foreign-tag' : 'invalid-tag', tag);
}

function checkFields(message: Message, rules: Rules): Fault | undefined {
  const { tags, values, hasRepeats } = message;
  let inBody = false;
  for (let index = 0; index < tags.length; index++) {
    const tag = tags[index]!;
    const value = values[index]!;
    const read = rules.read.get(tag);
    const inHeader = HEADER_TAGS.has(tag);
    if (value === '') {
      return new Fault('no-value', tag);
    }
    if (hasRepeats && read?.repeats === false && tags.indexOf(tag) < index) {
      return new Fault('repeated-tag', tag);
    }
    if (inHeader && inBody) {
      return new Fault('out-of-order', tag, `${describeTag(tag)} belongs before the body`);
    }
    inBody ||= !inHeader;
    const fault = read ? checkValue(read.field, value) : checkUnread(tag, value, rules);
    if (fault !== undefined) {
      return fault;
    }
  }
  return undefined;
}

function checkGroups(message: Message, groups: Part[]): Fault | undefined {
  const { hasRepeats } = message;
  for (const { name, members } of groups) {
    const { tag } = FIELDS[name];
    // An entry that lacks its count is read as a plain field, so there can be only one.
    const count = Number(message.get(name) ?? NaN);
    if (!(count > 0) && !hasRepeats) continue;
    const entries = count > 0 ? message.group(name) : [];
    const memberTags = checked(members!).map((one) => FIELDS[one.name].tag);
    const tooOften = (member: number): boolean =>
      message.tags.filter((other) => other === member).length > (count || 1);
    if (count > 0 && (entries.length !== count || !memberTags.includes(entries[0]!.tags[0]!))) {
      return new Fault('group-count', tag);
    }
    const repeated = memberTags.find(tooOften);
    if (repeated !== undefined) {
      return new Fault('repeated-tag', repeated);
    }
    const inner = checked(members!).filter((part) => part.members);
    for (const entry of inner.length > 0 ? entries : []) {
      const fault = checkGroups(entry, inner);
      if (fault !== undefined) return fault;
    }
  }
  return undefined;
}

/** Holds a message against the dictionary. Its meaning is checked later. */
export function checkMessage(message: Message): Fault | undefined {
  const rules = RULES.get(message.type) ?? HEADER_ONLY;
  if (rules === HEADER_ONLY && !STANDARD_TYPE.test(message.type)) {
    return new Fault('invalid-type', undefined, message.type.slice(0, MAX_ID_LENGTH));
  }
  const missing = rules.required.find((tag) => !message.has(tag));
  return (
    checkFields(message, rules) ??
    (missing === undefined ? checkGroups(message, rules.groups) : new Fault('missing-tag', missing))
  );
}
