import { expect, test } from 'vitest';
import { decideFates, goesAlone } from './fates.js';

const order = { op: 'order', instrument: 'X', id: 'a', side: 'buy', quantity: 1 } as const;
const inProduct = { op: 'mass-cancel', product: 'P' } as const;

const fatesOf = (sent, answered) =>
  decideFates(sent, (command) => command === answered, true).map(([, fate]) => fate);

test('only a mass cancel for the whole venue holds up the commands behind it', () => {
  expect(goesAlone({ op: 'mass-cancel' })).toBe(true);
  expect(goesAlone(inProduct)).toBe(false);
});

test('a command on a product is sent again, unless that would change the order of commands', () => {
  expect(fatesOf([order, inProduct], order)).toEqual(['resend']);
  expect(fatesOf([inProduct, order], order)).toEqual(['not-received']);
  expect(fatesOf([order, inProduct], inProduct)).toEqual(['not-received']);
});
