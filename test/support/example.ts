import type { z } from 'zod';

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** The smallest value that a JSON schema allows. */
export function exampleOf(schema: JsonSchema): unknown {
  const {
    type,
    anyOf,
    format,
    pattern = '',
    required = [],
    properties,
    items,
    minItems = 0,
  } = schema;
  const texts = ['1', '1s', '09:00', 'EUR'];
  if (anyOf) return exampleOf(anyOf[0]!);
  if (type === 'array') return Array(minItems).fill(exampleOf(items as JsonSchema));
  if (type === 'object') {
    return Object.fromEntries(
      required.map((name) => [name, exampleOf(properties![name] as JsonSchema)]),
    );
  }
  if (type !== 'string') return schema.const ?? (type === 'boolean' || 1);
  const fitting = format === 'date' ? '2030-01-02' : texts.find((one) => one.match(pattern));
  return schema.const ?? schema.enum?.[0] ?? fitting;
}
