import * as z from 'zod';
import { code, codes } from './markdown.js';

export interface FieldDoc {
  readonly name: string;
  readonly isRequired: boolean;
  readonly meaning: string;
  /** Of a choice. */
  readonly values: readonly string[];
}

export function fieldsOf(schema: z.ZodObject, leftOut: readonly string[]): FieldDoc[] {
  const { properties = {}, required = [] } = z.toJSONSchema(schema, { io: 'input' });
  return Object.entries(properties)
    .filter(([name]) => !leftOut.includes(name))
    .map(([name, property]) => {
      const { description = '', enum: values = [] } = property as z.core.JSONSchema.BaseSchema;
      const isRequired = required.includes(name);
      return { name, isRequired, meaning: description, values: values.map(String) };
    });
}

export function nameOf({ name, isRequired }: FieldDoc): string {
  return isRequired ? `**${code(name)}**` : code(name);
}

export function namesOf(fields: readonly FieldDoc[]): string {
  return fields.map(nameOf).join(', ');
}

export function valuesOf({ values }: FieldDoc): string {
  return codes(values);
}
