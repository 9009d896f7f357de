import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect } from 'vitest';

/** Calls a gateway with a token. Gives the answer's fields beside its status `code`. */
export function caller(url: string, token: string) {
  return async (method: string, path: string, body?: unknown, key?: string) => {
    const response = await fetch(`${url}/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, ...(key && { 'idempotency-key': key }) },
      body: typeof body === 'object' && !Buffer.isBuffer(body) ? JSON.stringify(body) : body,
    } as RequestInit);
    return { code: response.status, ...JSON.parse(await response.text()) };
  };
}

/** Checks values against the schemas of an OpenAPI document. */
export function validatorOf(document: object) {
  const ajv = new Ajv2020({ strict: false });
  addFormats.default(ajv);
  ajv.addSchema(document, 'api');
  return (pointer: string[], value: unknown): boolean => {
    const parts = pointer.map((part) => encodeURIComponent(part.replaceAll('/', '~1')));
    const validate = ajv.getSchema(`api#/${parts.join('/')}`);
    expect(validate, pointer.join(' ')).toBeDefined();
    return validate!(value) as boolean;
  };
}
