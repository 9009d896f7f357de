import { expect, test } from 'vitest';
import { describeTargets } from './targets.js';

const spread = (median) => ({ median, least: median, most: median });
const cellsOf = (results) =>
  describeTargets(results)
    .slice(2)
    .map((row) => row.split(/ *\| */).slice(2, -1));

test('a figure is held against its target, from above or from below', () => {
  const rowsOf = (throughput, tail) =>
    cellsOf({ release: { throughputRatio: spread(throughput), tailRatio: spread(tail) } });
  expect(rowsOf(3.5, 0.5)).toEqual([
    ['3.50 (3.50 to 3.50)', 'at least 3', 'met'],
    ['0.50 (0.50 to 0.50)', 'at most 0.33', 'missed'],
  ]);
  expect(rowsOf(2.999, 0.3).map((cells) => cells.at(-1))).toEqual(['missed', 'met']);
});

test('a row that needs the release says why it has no figure', () => {
  expect(cellsOf({ mix: { release: { skipped: 'no history' } } })).toEqual([
    ['not measured: no history', 'at least 6', ''],
  ]);
});
