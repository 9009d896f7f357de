import type { Text } from '../encoding/text.js';
import { MAX_ID_LENGTH } from '../limits.js';
import { Rejection } from '../rejection.js';
import { show } from './describe-issue.js';
import { DECIMAL_PATTERN, idSchema, noteSchema, RANGE_PATTERN } from './field-schemas.js';

// Each `is` here is true only of a value that the field's zod schema takes. It may be false of an
// unusual one that is well-formed, which zod then decides.

const SPACE = 0x20;
const DOT = 0x2e;
const TILDE = 0x7e;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

function isPlainText(text: Text): boolean {
  const { length } = text;
  if (length === 0 || length > MAX_ID_LENGTH) return false;
  for (let index = 0; index < length; index++) {
    const code =
      typeof text === 'string' ? text.charCodeAt(index) : text.bytes[text.start + index]!;
    if (code < SPACE || code > TILDE || (code === DOT && length <= 2)) return false;
  }
  return true;
}

export function isPlainId(value: unknown): boolean {
  return typeof value === 'string' && isPlainText(value);
}

export function isRequestId(value: unknown): boolean {
  return Number.isSafeInteger(value) || isPlainId(value);
}

export function isDecimal(value: unknown): boolean {
  return typeof value === 'string' ? DECIMAL_PATTERN.test(value) : Number.isFinite(value);
}

export function isRange(value: unknown): boolean {
  return typeof value === 'string' ? RANGE_PATTERN.test(value) : Number.isFinite(value);
}

const TEXT_SCHEMAS = { id: idSchema, note: noteSchema };

/** For text from a member's record. Throws the `Rejection` that the same text in JSON would get. */
export function checkText(field: string, text: Text, rule: keyof typeof TEXT_SCHEMAS): void {
  if (isPlainText(text)) return;
  const issue = TEXT_SCHEMAS[rule].safeParse(String(text)).error?.issues[0];
  if (issue) {
    throw new Rejection(
      'malformed',
      `${field} must be ${issue.message}, not ${show(String(text))}`,
    );
  }
  // An empty note in JSON is stored as none, and a command has only one stored form.
  if (text.length === 0) throw new Rejection('malformed', `${field} is empty; leave it out`);
}

export function refuseTerm(op: string, term: string): never {
  throw new Rejection('malformed', `unknown field "${term}" in ${op}`);
}
