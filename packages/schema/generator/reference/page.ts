import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { TYPE_RULES } from '../../src/checks/type-rules.js';
import { ENTRY_COMMANDS } from '../../src/layouts/entry-records.js';
import { TERMS } from '../../src/layouts/terms.js';
import type { CommandSpec } from '../../src/messages/declare.js';
import { EVENTS } from '../../src/messages/events.js';
import { COMMANDS } from '../../src/messages/registry.js';
import { CANCEL_MEANINGS, REJECT_REASONS } from '../../src/reasons.js';
import { LOGOFF_REASONS } from '../../src/session/messages.js';
import { ROLES } from '../../src/vocabulary.js';
import { fieldsOf, nameOf, namesOf, valuesOf } from './fields.js';
import { code, codes, grouped, table } from './markdown.js';

export const REFERENCE_PATH = 'docs/reference.md';

const SPECS = Object.entries<CommandSpec>(COMMANDS);
const ENVELOPE = ['op', 'requestId', 'member', 'user'];
/** Its fields have a table of their own, in the reference or in the manual. */
const FIELDS_ELSEWHERE: Record<string, string> = {
  order: '[Below](#fields-of-an-order)',
  instrument: '[In Commands](commands.md#instrument)',
};

function commands(): string {
  const rows = SPECS.map(([op, { summary, schema, answers }]) => [
    code(op),
    summary,
    FIELDS_ELSEWHERE[op] ?? namesOf(fieldsOf(schema, ENVELOPE)),
    codes(answers),
  ]);
  return table(['`op`', 'Does', 'Fields', 'Answer'], rows);
}

function orderFields(): string {
  const declared = { ...ENTRY_COMMANDS.find(({ name }) => name === 'order')!.fields, ...TERMS };
  const rows = fieldsOf(COMMANDS.order.schema, ENVELOPE).map((field) => {
    const preset = declared[field.name]?.default;
    const values = field.name === 'type' ? '[Below](#order-types)' : valuesOf(field);
    // A quantity's default of 0 only stands for "none".
    const isShown = preset !== undefined && typeof preset !== 'number';
    return [nameOf(field), field.meaning, values, isShown ? code(String(preset)) : ''];
  });
  return table(['Field', 'Meaning', 'Values', 'Default'], rows);
}

function orderTypes(): string {
  const rows = Object.entries(TYPE_RULES).map(([type, { needs, may, conditions }]) => [
    code(type),
    ...[needs, may, conditions].map(codes),
  ]);
  return table(['`type`', 'Needs', 'May have', '`condition`'], rows);
}

function permissions(): string {
  const rows = SPECS.map(([op, { roles, operator }]): [string, ...string[]] => [
    op,
    ...ROLES.map((role) => (roles.includes(role) ? 'yes' : '')),
    operator,
  ]);
  return table(['Commands', ...ROLES.map(code), 'Operator'], grouped(rows));
}

function routes(): string {
  const methods = ['GET', 'POST', 'PATCH', 'DELETE'];
  const paths = new Map<string, string[]>();
  for (const [op, { http }] of SPECS) {
    if (!http) continue;
    const cells = paths.get(http[1]) ?? methods.map(() => '');
    cells[methods.indexOf(http[0])] = code(op);
    paths.set(http[1], cells);
  }
  const rows = [...paths].map(([path, cells]) => [code(path.replace(/:(\w+)/g, '{$1}')), ...cells]);
  return table(['Route', ...methods.map(code)], rows);
}

function events(): string {
  const orderTerms = Object.keys(TERMS);
  const rows = [...EVENTS].map(([name, schema]) => {
    const hasTerms = 'validity' in schema.shape;
    const fields = namesOf(fieldsOf(schema, ['event', 'time', ...(hasTerms ? orderTerms : [])]));
    const more = hasTerms ? ", and the order's other fields where set" : '';
    return [code(name), schema.description ?? '', fields + more];
  });
  return table(['`event`', 'Means', 'Fields'], rows);
}

function reasons(meanings: Record<string, string>): string {
  const rows = Object.entries(meanings).map(([reason, meaning]) => [code(reason), meaning]);
  return table(['`reason`', 'Meaning'], rows);
}

function logoffs(): string {
  const rows = Object.entries(LOGOFF_REASONS).map(([reason, { meaning, retry }]) => [
    code(reason),
    meaning,
    retry ? 'yes' : 'no',
  ]);
  return table(['`reason`', 'Meaning', 'Try again'], rows);
}

function page(): string {
  return `<!-- Made by \`npm run generate\`. To change it, change the declarations. -->

# Reference

These tables are made from the schema. A field in **bold** is always there.
[Commands and events](commands.md) explains the values, and links to the page of each service.

## Commands

Any command can also be answered by \`rejected\`.

${commands()}

## Fields of an order

${orderFields()}

## Order types

${orderTypes()}

## Permissions

Any other command of a user is rejected as \`not-permitted\`. The last column says how the operator
gives the command: as \`itself\`, for the \`member\` that it names, or in \`either\` way. For a member, it
has the rights of the \`user\` that it names, or else of the first user.

${permissions()}

## Short HTTP routes

All are under \`/v1\`.

${routes()}

## Events

Each also has \`event\` and \`time\`. \`GET /v1/openapi.json\` has the types and the nested fields.

${events()}

## Reasons for a rejection

${reasons(REJECT_REASONS)}

## Reasons for a cancellation

${reasons(CANCEL_MEANINGS)}

## Reasons for a logoff

${logoffs()}
`;
}

export async function generateReference(root: string): Promise<string> {
  const filepath = join(root, REFERENCE_PATH);
  return format(page(), { ...(await resolveConfig(filepath)), filepath });
}
