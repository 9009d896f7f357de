import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { Output } from './output.js';

function failingWith(code: string) {
  return new Writable({
    write: (_chunk, _encoding, done) => done(Object.assign(new Error(code), { code })),
  });
}

test('stays full until a slow reader has taken the lines', async () => {
  const waiting: (() => void)[] = [];
  const output = new Output(new Writable({ write: (_chunk, _as, done) => waiting.push(done) }));
  while (!output.full) output.line('a line');
  const flushed = output.flush();
  expect(output.full).toBe(true);
  waiting.shift()!();
  await flushed;
  expect(output.full).toBe(false);
});

test('a reader that has left is no error, but a full disk is', async () => {
  const left = new Output(failingWith('EPIPE'));
  left.line('a line');
  await left.flush();
  expect(left.closed).toBe(true);

  const full = new Output(failingWith('ENOSPC'));
  full.line('a line');
  await expect(full.flush()).rejects.toThrow('cannot write the output: ENOSPC');
});
