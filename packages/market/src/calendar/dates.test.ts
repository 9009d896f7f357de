import { expect, it } from 'vitest';
import { daysAfterEaster } from './dates.js';

// Among them are the earliest and latest dates possible, and the years of Gauss's two exceptions.
it.each([
  '1818-03-22',
  '1954-04-18',
  '1981-04-19',
  '2000-04-23',
  '2019-04-21',
  '2024-03-31',
  '2026-04-05',
  '2038-04-25',
])('knows %s as Easter Sunday', (date) => {
  expect(daysAfterEaster(date)).toBe(0);
});
