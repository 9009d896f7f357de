import { COMMANDS } from '@parkett/schema';
import * as z from 'zod';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

/** It takes any number, so that a fraction is rejected with a reason of its own. */
const QUANTITY: unknown = COMMANDS.order.schema.shape.quantity;

export function toJsonSchema(schema: z.ZodType): JsonSchema {
  const { $schema: _dialect, ...converted } = z.toJSONSchema(schema, {
    io: 'input',
    override: ({ zodSchema, jsonSchema }) => {
      if (zodSchema === QUANTITY) {
        jsonSchema.type = 'integer';
      }
      // Many languages' regular expressions have no Unicode classes.
      jsonSchema.pattern &&= jsonSchema.pattern.replace('\\p{Cc}\\p{Cs}', '\\x00-\\x1f\\x7f-\\x9f');
    },
  });
  return converted;
}

/** The object's schema with these fields left out, or only no longer required. */
export function without(schema: JsonSchema, names: string[], keep: string[] = []): JsonSchema {
  const fields = Object.entries(schema.properties ?? {});
  return {
    ...schema,
    properties: Object.fromEntries(fields.filter(([name]) => !names.includes(name))),
    required: (schema.required ?? []).filter((name) => ![...names, ...keep].includes(name)),
  };
}

/** A later release may add fields, and values to a list such as the reasons, so this allows those. */
export function toAnswerSchema(schema: z.ZodType): JsonSchema {
  const { $schema: _dialect, ...converted } = z.toJSONSchema(schema, {
    io: 'input',
    override: ({ jsonSchema }) => {
      if (jsonSchema.enum && !jsonSchema.enum.includes('buy')) {
        jsonSchema.examples = jsonSchema.enum;
        delete jsonSchema.enum;
      }
      delete jsonSchema.additionalProperties;
      delete jsonSchema.pattern;
    },
  });
  return converted;
}

export function ref(name: string): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}

/** Turns `open-orders` into `OpenOrders`. */
export function joined(text: string): string {
  return text
    .split(/\W+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
}
