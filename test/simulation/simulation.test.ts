import { expect, test } from 'vitest';
import { testSeeds } from './seeds.js';
import { simulate } from './simulate.js';

testSeeds(1, 50);

test('a seed always gives the same run, and another seed another', async () => {
  const first = await simulate(7);
  expect(await simulate(7)).toEqual(first);
  expect((await simulate(8)).digest).not.toBe(first.digest);
});

test.each([10_130, 10_302, 10_728])(
  "seed %i restates a moved product's orders only behind its older reports",
  async (seed) => {
    expect((await simulate(seed)).moves).toBeGreaterThan(0);
  },
);

test('seed 11074 finds a trade that was told before its product was known to have arrived', async () => {
  expect((await simulate(11_074)).moves).toBeGreaterThan(0);
});

test("seed 11581 answers from a recorder's rows only once it has read again what it dropped", async () => {
  expect((await simulate(11_581)).trades.length).toBeGreaterThan(0);
});

test('seed 12936 gives a timer the same nanoseconds after a snapshot', async () => {
  expect((await simulate(12_936)).trades.length).toBeGreaterThan(0);
});
