import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { readSchedules } from '../../packages/files/src/schedules/read-schedules.js';
import { MAX_CELLS, splitCells } from '../../packages/files/src/text/cells.js';
import { MAX_DEPTH, parseObject } from '../../packages/files/src/text/json.js';
import { sampleFile } from '../../packages/files/src/text/testing.js';
import { cleanUp, CLI, jsonLines, Process } from '../support/index.js';

afterAll(cleanUp);

function withSmallHeap(args: string[], content: string | Buffer) {
  const call = ['--max-old-space-size=48', CLI, ...args, sampleFile(content)];
  return new Process(process.execPath, call).ended;
}

test('JSON may be nested as deep as the limit, and no deeper', () => {
  const nested = (depth: number) => `{"a":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
  expect(parseObject(nested(MAX_DEPTH))).toHaveProperty('a');
  expect(() => parseObject(nested(MAX_DEPTH + 1))).toThrow('deeper than the limit of 32');
  expect(() => parseObject(nested(200_000))).toThrow('deeper than the limit of 32');
});

test('a row may have as many cells as the limit, and no more', () => {
  expect(splitCells(';'.repeat(MAX_CELLS - 1), ';')).toHaveLength(MAX_CELLS);
  expect(() => splitCells(';'.repeat(MAX_CELLS), ';')).toThrow('the limit of 16384 cells');
});

test('a schedule with a long open string, or with no end, is refused', async () => {
  const open = sampleFile(`{"id":"${'\\"'.repeat(500_000)}`);
  await expect(readSchedules(open)).rejects.toThrow('line 1: the schedule lacks its closing');
  const endless = sampleFile(`{\n${`"${'x'.repeat(1000)}",\n`.repeat(1100)}`);
  await expect(readSchedules(endless)).rejects.toThrow('longer than the limit');
});

test('long rows with long ids of live orders stream through a small heap', async () => {
  const filler = gzipSync(`,${'x'.repeat(500_000)}\n`);
  const rows = Array.from({ length: 130 }, (_, n) => [
    gzipSync(`34200.1,1,${10 ** 15 + n},1,10000,1`),
    filler,
  ]);
  const args = ['replay', '--format=lobster', '--dry-run'];
  const { code, stdout } = await withSmallHeap(args, Buffer.concat(rows.flat()));
  expect(code).toBe(0);
  expect(jsonLines(stdout).at(-1)).toMatchObject({ id: '1000000000000129', price: '1' });
});

test('a long list of bad items is refused in a small heap', async () => {
  const line = JSON.stringify({ op: 'expect', instrument: 'X', trades: Array(400_000).fill(1) });
  const { code, stderr } = await withSmallHeap(['run'], line);
  expect(stderr).toMatch(/line 1: each of trades must be text like/);
  expect(code).toBe(2);
});
