import {
  COMMANDS,
  EVENTS,
  OPS,
  requestIdSchema,
  type Endpoints,
  type EventName,
  type Op,
} from '@parkett/schema';
import * as z from 'zod';
import { joined, ref, toAnswerSchema, toJsonSchema, type JsonSchema } from './json-schema.js';

const text = z.string();

const partialEndpoints = z.array(z.looseObject({ url: text, partitions: z.array(z.int()) }));

export const endpointsSchema = z.looseObject({
  http: text,
  fix: text.nullable(),
  eti: text.nullable(),
  marketData: text.nullable(),
  gateways: z.array(text),
  feeds: z.array(text),
  partialGateways: partialEndpoints,
  partialFeeds: partialEndpoints,
}) satisfies z.ZodType<Endpoints>;

/** What HTTP adds to the event that answers a request. */
const OF_AN_ANSWER: Record<string, JsonSchema> = {
  requestId: toJsonSchema(requestIdSchema),
  events: {
    description: 'What else the command did at once, such as trades',
    type: 'array',
    items: ref('Event'),
  },
};

function anyOf(names: readonly EventName[]): JsonSchema {
  const refs = [...new Set(names)].map((name) => ref(joined(name)));
  return refs.length === 1 ? refs[0]! : { anyOf: refs };
}

function answersOf(command: Op | 'any'): readonly EventName[] {
  return command === 'any' ? OPS.flatMap(answersOf) : COMMANDS[command].answers;
}

export function mayBeHeld(command: Op | 'any'): boolean {
  return answersOf(command).includes('held');
}

/** What comes with the status 200. */
export function answerTo(command: Op | 'any'): JsonSchema {
  return anyOf(answersOf(command).filter((name) => name !== 'held'));
}

/** A schema for each event, under its name in capitals, and for the groups of them. */
export function answerSchemas(): Record<string, JsonSchema> {
  const answers = new Set(answersOf('any'));
  const events = [...EVENTS].map(([name, declared]) => {
    const schema = toAnswerSchema(declared);
    if (answers.has(name)) schema.properties = { ...schema.properties, ...OF_AN_ANSWER };
    return [joined(name), schema];
  });
  // A request that never became a command fails with only a reason and a message.
  const failure = { ...toAnswerSchema(EVENTS.get('rejected')!), required: ['reason', 'message'] };
  return {
    ...Object.fromEntries(events),
    Event: anyOf([...EVENTS.keys()]),
    Answer: anyOf([...answers]),
    OrderAnswer: anyOf(['accepted', 'modified']),
    Failure: failure,
  };
}
