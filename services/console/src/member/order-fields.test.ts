import { COMMANDS, ORDER_TYPES, parseCommand } from '@parkett/schema';
import { expect, test } from 'vitest';
import { readFields } from '../ui/fields.js';
import { fitToType, NEW_ORDER, orderFields, withPicked } from './order-fields.js';

/** The console fills these in, or they are for the operator. */
const NOT_TYPED_IN = ['op', 'instrument', 'requestId', 'member', 'user'];

/** Something for every input, as a person who has tried several types leaves them. */
const TYPED_IN = {
  ...NEW_ORDER,
  id: 'a',
  quantity: '1000',
  price: '100.10',
  stopPrice: '101',
  stopLimitPrice: '102',
  trail: '2%',
  peak: '100',
  midpointLimit: '100.2',
  eventInstrument: 'OTHER',
  eventPrice: '50',
  eventDirection: 'up',
};

function orderOf(values) {
  return { op: 'order', instrument: 'ACME', ...readFields(orderFields(values), values) };
}

test('the ticket has an input for every field of an order', () => {
  const offered = ORDER_TYPES.flatMap((type) => orderFields({ type, validity: 'gtd' }));
  const fields = Object.keys(COMMANDS.order.schema.shape);
  expect(new Set(offered.map(({ name }) => name))).toEqual(
    new Set(fields.filter((name) => !NOT_TYPED_IN.includes(name))),
  );
});

test.each(ORDER_TYPES)('the ticket makes a valid %s order', (type) => {
  expect(orderFields(NEW_ORDER).find(({ name }) => name === 'type')!.choices).toContain(type);
  expect(parseCommand(orderOf({ ...TYPED_IN, type }))).toMatchObject({ op: 'order', type });
});

test('a price leaves as the text that was typed', () => {
  expect(orderOf({ ...TYPED_IN, price: ' 999999999.999999 ' }).price).toBe('999999999.999999');
});

test.each([
  [{ price: '' }, 'Limit is missing'],
  [{ price: '100,5' }, 'Limit must be a number with a decimal point'],
  [{ quantity: '1.000' }, 'Quantity must be a whole number'],
  [{ quantity: '1,000' }, 'Quantity must be a whole number'],
  [{ quantity: '9007199254740993' }, 'Quantity must be a whole number'],
])('%j is refused, not guessed at', (change, message) => {
  expect(() => orderOf({ ...TYPED_IN, ...change })).toThrow(message);
});

test('a condition stays only if the new type takes it', () => {
  expect(fitToType({ type: 'market', condition: 'ioc' }).condition).toBe('ioc');
  expect(fitToType({ type: 'volume-discovery', condition: 'ioc' }).condition).toBe('');
});

test.each(ORDER_TYPES)('a price from the ladder is the limit, if the ticket was on %s', (type) => {
  const values = withPicked({ ...TYPED_IN, type }, { side: 'sell', price: '98.5' });
  expect(parseCommand(orderOf(values))).toMatchObject({ side: 'sell', price: 98_500_000 });
});
