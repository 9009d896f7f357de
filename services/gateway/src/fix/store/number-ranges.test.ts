import { expect, test } from 'vitest';
import { NumberRanges } from './number-ranges.js';

test('ranges agree with a plain set, and merge where they touch', () => {
  for (let step = 1; step < 61; step++) {
    const ranges = new NumberRanges();
    const plain = new Set<number>();
    const all = Array.from({ length: 65 }, (_, index) => index + 1);
    for (let turn = 0; turn < 61; turn++) {
      const from = ((turn * step) % 61) + 1;
      const end = from + 1 + (turn % 3);
      ranges.add(from, end);
      all.slice(from - 1, end - 1).forEach((number) => plain.add(number));
      expect(all.filter((number) => ranges.has(number))).toEqual(
        all.filter((one) => plain.has(one)),
      );
      expect(ranges.firstMissing).toBe(all.find((number) => !plain.has(number)));
    }
    expect(ranges.bounds).toEqual([1, Math.max(...plain) + 1]);
  }
});
