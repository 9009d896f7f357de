import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { MAX_LINE_BYTES, readLines } from './lines.js';
import { collect, sampleFile } from './testing.js';

async function linesIn(path: string) {
  const all: string[] = [];
  for (const { first, lines } of await collect(readLines(path))) {
    expect(first).toBe(all.length + 1);
    for (const line of lines) all.push(line.trim());
  }
  return all;
}

const read = (content: string | Buffer) => linesIn(sampleFile(content));

// Enough lines that line ends and characters fall across the reader's chunks.
const LINES = Array.from({ length: 20_000 }, (_, n) => (n % 9 === 4 ? '' : `Börse € ${n}`));
const TEXT = `${LINES.join('\n')}\n`;

describe('gives the same lines for', () => {
  test.each<[string, string | Buffer]>([
    ['UTF-8', TEXT],
    ['no last line end', TEXT.trimEnd()],
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['Windows-1252', iconv.encode(TEXT, 'windows-1252')],
    ['UTF-16 LE', iconv.encode(TEXT, 'utf-16le', { addBOM: true })],
    ['UTF-16 BE', iconv.encode(TEXT, 'utf-16be', { addBOM: true })],
    ['UTF-16 LE with no mark', iconv.encode(TEXT, 'utf-16le')],
    ['UTF-16 BE with no mark', iconv.encode(TEXT, 'utf-16be')],
    ['UTF-32', iconv.encode(TEXT, 'utf-32le', { addBOM: true })],
    ['gzip under any name', gzipSync(TEXT)],
    ['gzipped UTF-16', gzipSync(iconv.encode(TEXT, 'utf-16le', { addBOM: true }))],
  ])('%s', async (_name, content) => {
    expect(await read(content)).toEqual(LINES);
  });
});

test('a CRLF that falls across two chunks is one line end', async () => {
  const long = 'x'.repeat(65_535);
  expect(await read(`${long}\r\nnext`)).toEqual([long, 'next']);
});

test('a line may be as long as the limit, and no longer', async () => {
  const longest = 'x'.repeat(MAX_LINE_BYTES);
  expect(await read(`a\n${longest}\nb`)).toHaveLength(3);
  await expect(read(`a\n${longest}x\nb`)).rejects.toThrow(/line 2: the line is longer than/);
});

test.each<[string, Buffer, RegExp]>([
  ['two encodings', Buffer.from('a\n\xc3\xb6\n\xf6\n', 'latin1'), /line 3: .*not in UTF-8/],
  ['an unknown encoding', Buffer.from('a\n\x81\n', 'latin1'), /line 2: .*neither/],
  ['zero bytes', Buffer.from('first\nb\0\0\n'), /line 2: a zero byte/],
  ['cut-off UTF-16', iconv.encode('a\nbc', 'utf-16le').subarray(0, 7), /line 2: .*cut off/],
  ['cut-off gzip', gzipSync(TEXT).subarray(0, 30_000), /line \d+: the gzip data is damaged/],
  ['a workbook', Buffer.from('PK\x03\x04 and more'), /workbook/],
])('names the cause for %s', async (_name, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('names a missing file and a folder', async () => {
  const path = sampleFile('');
  await expect(linesIn(`${path}-x`)).rejects.toThrow(`${path}-x: no such file`);
  await expect(linesIn(dirname(path))).rejects.toThrow('is a folder');
});
