import { afterEach, expect, test, vi } from 'vitest';
import { pace } from './pace.js';

afterEach(() => vi.restoreAllMocks());

/** How many steps go ahead at that moment, before one is held back. */
function stepsAt(nowMs: number, due: () => unknown) {
  vi.spyOn(performance, 'now').mockReturnValue(nowMs);
  let steps = 0;
  while (steps < 1000 && !due()) steps++;
  return steps;
}

test('steps go ahead as they fall due, and a long stall is not made up for', () => {
  const due = pace(100);
  expect(stepsAt(0, due)).toBe(1);
  // The step that was held back had the slot at 10 ms.
  expect(stepsAt(50, due)).toBe(4);
  expect(stepsAt(5000, due)).toBe(11);
});

test('with no rate, nothing is held back', () => {
  expect(stepsAt(0, pace(undefined))).toBe(1000);
});
