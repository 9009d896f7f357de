import { Histogram, Registry } from 'prom-client';
import { expect, test } from 'vitest';
import { BUCKETS, Durations, quantileOf, Tally } from './durations.js';

test("an observation with a weight reads like that many of prom-client's own", async () => {
  const [ours, theirs] = [new Registry(), new Registry()];
  const durations = new Durations(ours, 'took_seconds', 'Help');
  const buckets = [...BUCKETS];
  const plain = new Histogram({ name: 'took_seconds', help: 'Help', buckets, registers: [theirs] });
  // Inside a bucket, on a bound, and above all bounds. Each is exact in binary, and so is the sum.
  for (const seconds of [0, 2 ** -12, 0.25, 64]) {
    durations.observe(seconds, 3);
    [1, 2, 3].forEach(() => plain.observe(seconds));
  }
  expect(await ours.metrics()).toBe(await theirs.metrics());
});

test('a quantile is interpolated inside its bucket, and unknown with no observations', () => {
  const tally = new Tally();
  expect(quantileOf([...tally.counts], 0.5)).toBeNull();
  tally.observe(0.0012, 80);
  tally.observe(0.3, 19);
  tally.observe(60);
  expect(quantileOf([...tally.counts], 0.4)).toBeCloseTo(0.00125, 9);
  expect(quantileOf([...tally.counts], 0.99)).toBeCloseTo(0.5, 9);
  expect(quantileOf([...tally.counts], 0.999)).toBe(10);
});
