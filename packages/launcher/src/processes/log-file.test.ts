import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LogFile } from './log-file.js';

test('a log keeps its newest lines in two bounded files, also across a restart', () => {
  const folder = mkdtempSync(join(tmpdir(), 'parkett-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'a.log');
  for (const lines of [
    ['one', 'two', 'six'],
    ['ten', 'end'],
  ]) {
    const log = new LogFile(path, 8);
    lines.forEach((line) => log.write(line));
  }
  expect(readdirSync(folder).sort()).toEqual(['a.log', 'a.log.1']);
  expect(readFileSync(`${path}.1`, 'utf8')).toBe('six\nten\n');
  expect(readFileSync(path, 'utf8')).toBe('end\n');
});
