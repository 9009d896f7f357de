import { expect, test } from 'vitest';
import { simulate } from './simulate.js';

const GROUP = 25;

export function testSeeds(from: number, to: number) {
  const groups = Array.from(
    { length: (to - from + 1) / GROUP },
    (_, index) => from + index * GROUP,
  );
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
    expect(outcomes.filter(({ moves }) => moves > 1).length).toBeGreaterThan(GROUP / 5);
    expect(new Set(outcomes.flatMap(({ faults }) => faults)).size).toBe(10);
  });
}
