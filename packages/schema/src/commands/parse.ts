import { z } from 'zod';
import { FEATURE_SPECS } from '../desks/features.js';
import { Refusal } from '../refusal.js';
import { describeMismatch, show } from './describe-issue.js';
import { readInstrument } from './read-instrument.js';
import { readPhase } from './read-models.js';
import { readModify, readOrder, readQuote } from './read-order.js';
import { readSchedule } from './read-schedule.js';
import { ifGiven, readPrice, readQuantity } from './read-values.js';
import { COMMAND_SCHEMAS, type CoreInput } from './schemas.js';
import { tryParse } from './try-parse.js';
import type { Command, EntryCommand } from './types.js';

const SCHEMAS = new Map<unknown, z.ZodObject>(Object.entries(COMMAND_SCHEMAS));

// Compiled, a schema checks a valid command several times as fast.
for (const op of ['order', 'modify', 'cancel', 'quote'] as const) {
  SCHEMAS.set(op, z.compile(COMMAND_SCHEMAS[op]));
}

function onBehalf(command: EntryCommand, onBehalfOf: string | undefined): EntryCommand {
  return onBehalfOf === undefined ? command : { ...command, onBehalfOf };
}

function read(input: CoreInput): Command {
  const { op } = input;
  switch (op) {
    case 'order':
      return onBehalf(readOrder(input), input.onBehalfOf);
    case 'cancel':
      // The literal, since the decoded text would be hashed again at each lookup by op.
      return onBehalf(
        { op: 'cancel', instrument: input.instrument, id: input.id },
        input.onBehalfOf,
      );
    case 'modify':
      return onBehalf(readModify(input), input.onBehalfOf);
    case 'quote':
      return onBehalf(readQuote(input), input.onBehalfOf);
    case 'mass-cancel':
      return {
        op,
        instrument: input.instrument ?? undefined,
        scope: input.scope ?? 'member',
        side: input.side,
      };
    case 'cross-request':
      return {
        op,
        instrument: input.instrument,
        id: input.id,
        quantity: readQuantity('quantity', input.quantity),
      };
    case 'book':
      return {
        op,
        instrument: input.instrument,
        depth: ifGiven('depth', input.depth, readQuantity),
        definition: input.definition,
      };
    case 'instrument':
      return readInstrument(input);
    case 'phase':
      return readPhase(input);
    case 'corporate-action':
      return {
        op,
        instrument: input.instrument,
        exDay: input.exDay,
        referencePrice: ifGiven('referencePrice', input.referencePrice, readPrice),
      };
    case 'schedule':
      return readSchedule(input);
    case 'member':
      return {
        op,
        id: input.id,
        selfMatchPrevention: input.selfMatchPrevention,
        clearer: input.clearer,
        bestExecutor: input.bestExecutor,
        users: input.users,
      };
    case 'members':
      return { op, id: input.id, after: input.after };
    case 'token':
      if (input.replace && input.revoke) {
        throw new Refusal('field-not-allowed', 'give either replace or revoke, not both');
      }
      return { op, id: input.id, user: input.user, replace: input.replace, revoke: input.revoke };
    case 'sync':
      return { op, desk: input.desk };
  }
}

function refuseShape(raw: Record<string, unknown>, schema: z.ZodObject | undefined): Refusal {
  if (schema) return new Refusal('malformed', describeMismatch(raw.op as string, schema, raw));
  const cause = raw.op === undefined ? 'a command needs op' : `unknown op ${show(raw.op)}`;
  return new Refusal('malformed', `${cause}; the ops are ${[...SCHEMAS.keys()].join(', ')}`);
}

/** Checks all that can be known without the venue's state, and turns decimals into integers. */
export function parseCommand(raw: unknown): Command | Refusal {
  if (typeof raw !== 'object' || raw === null || Array.isArray(raw)) {
    return new Refusal('malformed', `a command must be an object with op, not ${show(raw)}`);
  }
  const fields = raw as Record<string, unknown>;
  const schema = SCHEMAS.get(fields.op);
  const parsed = schema && tryParse(schema, raw);
  if (!parsed?.success) return refuseShape(fields, schema);
  try {
    const feature = FEATURE_SPECS.get(fields.op);
    return feature ? (feature.read(parsed.data) as Command) : read(parsed.data as CoreInput);
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}
