import { expect, test } from 'vitest';
import { Numbers } from './numbers.js';

/** The numbers of a file with semicolons, in which `sample` stands too. */
function beside(sample: string) {
  const numbers = new Numbers(';');
  numbers.learn(sample);
  return numbers;
}

test.each([
  ['', '0,0001', '0.0001'],
  ['', '10000.00000000', '10000'],
  ['', '9999999999,9999', '9999999999.9999'],
  ['', '1.234.567,5', '1234567.5'],
  ['', '1,234,567.5', '1234567.5'],
  ['', "1'000", '1000'],
  ['', '1\u00a0000,5', '1000.5'],
  ['', '1E-04', '0.0001'],
  ['', '0.125', '0.125'],
  ['0.5', '13.405', '13.405'],
  ['0,5', '13,405', '13.405'],
  ['0,5', '1.000', '1000'],
  ['0.5', '2,000', '2000'],
])('beside "%s", the price %s is %s', (sample, cell, value) => {
  expect(beside(sample).decimal('Price', cell)).toBe(value);
});

test.each([
  ['', '1.000'],
  ['1.500', '1,000'],
  ['0,5', '1.125'],
])('beside "%s", the price %s is ambiguous', (sample, cell) => {
  expect(() => beside(sample).decimal('Price', cell)).toThrow(`Price "${cell}" is ambiguous`);
});

test('an amount like 300.000 is thousands beside decimal commas, and else ambiguous', () => {
  expect(beside('0,5').amount('Value', '300.000')).toBe('300000');
  expect(() => beside('0.5').amount('Value', '300.000')).toThrow('could be 300 or 300000');
  expect(() => beside('0,5').amount('Value', '300,000')).toThrow('could be 300 or 300000');
});

test.each(['', 'abc', '-1', '1.2.3', '1,00,000', '0x10', '1.000.000.000.000', '5.'])(
  '"%s" is no number beside decimal points',
  (cell) => {
    expect(() => beside('0.5').amount('Value', cell)).toThrow(/^Value .*number/);
  },
);

test('a whole number may end in .0, and may not have been rounded', () => {
  expect(beside('').whole('Size', '100.0')).toBe(100);
  expect(beside('').digits('Id', '18446744073709551615')).toBe('18446744073709551615');
  expect(() => beside('').whole('Size', '1.5')).toThrow('whole number');
  expect(() => beside('').digits('Id', '1.61E+07')).toThrow('lost digits');
});
