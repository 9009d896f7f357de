import type { z } from 'zod';
import { tryParse } from './try-parse.js';

const MAX_SHOWN = 70;

/** A user's value, short and escaped, for an error message. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > MAX_SHOWN ? `${value.slice(0, MAX_SHOWN)}…` : value);
  }
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return value !== null && typeof value === 'object' ? 'an object' : String(value);
}

function fieldName(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);
}

/** What a field should be, where its schema does not say so itself. */
function expectation(issue: z.core.$ZodRawIssue): string {
  switch (issue.code) {
    case 'invalid_value':
      return `one of ${issue.values.join(', ')}`;
    case 'invalid_type':
      if (issue.expected === 'boolean') return 'true or false';
      return issue.expected === 'object' ? 'an object' : 'a list';
    case 'too_small':
      return `a list of at least ${issue.minimum}`;
    case 'too_big':
      return `a list of at most ${issue.maximum}`;
    default:
      return 'valid';
  }
}

/** Says in one sentence why `raw` does not fit the schema. */
export function describeMismatch(op: string, schema: z.ZodObject, raw: unknown): string {
  const issues = tryParse(schema, raw, { reportInput: true, error: expectation })?.error?.issues;
  if (!issues) return `a field of ${op} holds an object in place of text or a list`;
  // A misspelt field also shows up as a missing one, and the misspelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]!;
  const field = fieldName(issue.path);
  if (issue.code === 'unrecognized_keys') {
    const unknown = `unknown field ${show(issue.keys[0])} in ${field || op}`;
    return field ? unknown : `${unknown}; the fields are ${Object.keys(schema.shape).join(', ')}`;
  }
  if (issue.input === undefined) return `${op} needs ${field}, which must be ${issue.message}`;
  return `${field} must be ${issue.message}, not ${show(issue.input)}`;
}
