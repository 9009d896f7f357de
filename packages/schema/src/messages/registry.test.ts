import { expect, test } from 'vitest';
import { COMMANDS, deskOf, OPS, productOf, traitsOf, type CommandSpec } from '../index.js';

const specs = Object.entries<CommandSpec>(COMMANDS);
const opsThat = (trait: string) => OPS.filter((op) => traitsOf(op)[trait]).join(' ');

test.each(specs)('the declaration of %s agrees with its fields', (op, spec) => {
  const { shape } = spec.schema;
  expect(shape.op.value).toBe(op);
  for (const [, field] of spec.http?.[1].matchAll(/:(\w+)/g) ?? []) {
    expect(shape).toHaveProperty(field!);
  }
  if (spec.http) expect(spec.query ?? false).toBe(spec.http[0] === 'GET');
  if (spec.to !== 'partition') return;
  // Routing has no other way to a partition than those in `worksOn`.
  const mayLackInstrument = shape.instrument?.safeParse(undefined).success ?? true;
  expect(spec.worksOn.some((scope) => scope !== 'instrument')).toBe(mayLackInstrument);
  expect(spec.worksOn.includes('product')).toBe('product' in shape);
});

test('what is no op has no traits, whatever an object inherits', () => {
  for (const op of ['constructor', '__proto__', '', undefined, 7]) {
    expect(traitsOf(op)).toBeUndefined();
  }
  expect(deskOf({ op: 'toString' })).toBeUndefined();
});

test('listing an instrument in a product is no command on that product', () => {
  expect(productOf({ op: 'instrument', product: 'P' })).toBeUndefined();
  expect(productOf({ op: 'mass-cancel', product: 'P' })).toBe('P');
});

test('nothing that takes risk away is refused for want of room, or for its cost', () => {
  const refusable = ['needsDisk', 'needsMemory', 'costly'].map(opsThat).join(' ').split(' ');
  const wayOut = ['cancel', 'mass-cancel', 'tes-withdraw', 'rfq-cancel', 'limit', 'stop', 'phase'];
  expect(refusable).toContain('order');
  expect(wayOut.filter((op) => refusable.includes(op))).toEqual([]);
});
