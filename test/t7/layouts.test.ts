import { EOBI, ETI, OTHER_ETI_REQUESTS } from '@parkett/t7';
import { expect } from 'vitest';
import { eobi, eti } from './model.js';
import { test } from './with-xml.js';

/** The product's factor turns millionths of a price, pieces and microseconds into the wire's unit. */
function factorOf({ decimals, isTime }) {
  return isTime ? 1000 : ({ 4: 10_000, 8: 100 }[decimals] ?? 1);
}

function expected(parts) {
  const fields = [];
  let at = 0;
  for (const part of parts.filter(({ counter }) => !counter)) {
    const { name, size, form, isSigned, noValue } = part;
    if (part.lengthField) fields.push({ name, at, form: 'rest' });
    else if (!name.startsWith('Pad'))
      fields.push({
        name,
        at,
        size,
        form,
        isSigned,
        blank: BigInt(noValue ?? 0),
        factor: factorOf(part),
      });
    at += part.lengthField ? 0 : size;
  }
  const groups = parts
    .filter(({ counter }) => counter)
    .map(({ name, counter, parts: entry }) => ({ name, counter, ...expected(entry) }));
  return { size: at, fields, groups };
}

function actual({ size, fields, groups, blank }) {
  const blankOf = (field) =>
    BigInt(
      `0x${Buffer.from(blank.subarray(field.at, field.at + field.size))
        .reverse()
        .toString('hex')}`,
    );
  return {
    size,
    fields: [...fields.values()].map((field) =>
      field.form === 'rest'
        ? { name: field.name, at: field.at, form: 'rest' }
        : { ...field, blank: blankOf(field) },
    ),
    groups: [...groups].map(([name, { counter, entry }]) => ({ name, counter, ...actual(entry) })),
  };
}

for (const [protocol, layouts, model] of [
  ['ETI', ETI, eti],
  ['EOBI', EOBI, eobi],
]) {
  test(`each layout of ${protocol} has the fields, offsets, units and empty values of the XML`, () => {
    for (const [name, layout] of Object.entries(layouts)) {
      const { id, parts } = model.messages.get(name);
      expect
        .soft({ name: layout.name, id: layout.id, ...actual(layout) })
        .toEqual({ name, id, ...expected(parts) });
    }
  });
}

test('each request of ETI is taken, or known by its name', () => {
  const requests = [...eti.messages.values()].filter(({ parts }) =>
    parts.some(({ name }) => name === 'NetworkMsgID'),
  );
  const others = requests.filter(({ name }) => !(name in ETI)).map(({ id, name }) => [id, name]);
  expect(OTHER_ETI_REQUESTS).toEqual(Object.fromEntries(others));
});
