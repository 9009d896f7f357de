import { expect, test } from 'vitest';
import { bundle } from '../../scripts/bundle.js';

// Bundled, it runs about twice as fast as it does module by module.
await bundle('test', { simulation: 'test/simulation/simulate.ts' });
const { simulate } = await import(new URL('../dist/simulation.js', import.meta.url).href);

const SEEDS = 200;
const GROUP = 25;

const groups = Array.from({ length: SEEDS / GROUP }, (_, index) => index * GROUP + 1);

test.each(groups)(`the venue keeps its promises in the ${GROUP} seeds from %i`, async (first) => {
  const outcomes = [];
  for (let seed = first; seed < first + GROUP; seed++) {
    outcomes.push(
      await simulate(seed).catch((cause) => {
        throw new Error(`npm run simulate -- --from ${seed} --seeds 1`, { cause });
      }),
    );
  }
  // Runs in which nothing happened would prove nothing.
  expect(outcomes.filter(({ trades }) => trades.length > 0).length).toBeGreaterThan(GROUP / 2);
  expect(outcomes.filter(({ trimmed }) => trimmed).length).toBeGreaterThan(GROUP / 5);
  expect(outcomes.filter(({ twoLeaders }) => twoLeaders > 0).length).toBeGreaterThan(GROUP / 10);
  expect(outcomes.flatMap(({ trades }) => trades)).toEqual(
    expect.arrayContaining(['continuous', 'auction', 'lis', 'otc', 'enlight']),
  );
  expect(new Set(outcomes.flatMap(({ faults }) => faults)).size).toBe(9);
});

test('a seed always gives the same run, and another seed another', async () => {
  const first = await simulate(7);
  expect(await simulate(7)).toEqual(first);
  expect((await simulate(8)).digest).not.toBe(first.digest);
});
