import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CLI, cleanUp, jsonLines, Process, runCli, tempFolder } from '../support/index.js';

afterAll(cleanUp);

const START = `{"op":"instrument","id":"X","tick":"1"}
{"op":"order","id":"s1","side":"sell","quantity":10,"price":"200"}
{"op":"order","id":"b1","side":"buy","quantity":4,"price":"200"}
`;

test('people get a line for each event, and a rejection is a normal result', async () => {
  const input = `${START}{"op":"cancel","id":"b9"}\n{"op":"expect","trades":["4@200"]}`;
  const { code, stdout } = await runCli(['run', '-'], { input });
  expect(stdout).toMatch(/^ +3 +X +trade +4@200 b1\/s1$/m);
  expect(stdout).toMatch(/^ +4 +X +rejected +b9: .*\(unknown-order\)\n1 expectation met\n$/m);
  expect(code).toBe(0);
});

test('a failed expect gives exit code 1, and leaves the JSON output clean', async () => {
  const input = `${START}{"op":"expect","asks":["s1 10@200"]}\n{"op":"cancel","id":"s1"}`;
  const { code, stdout, stderr } = await runCli(['run', '-', '--json'], { input });
  expect(jsonLines(stdout).at(-1)).toMatchObject({ event: 'cancelled', line: 5 });
  expect(stderr).toMatch(/line 4: expect failed for X\n[^]*> s1 10@200 +s1 6@200/);
  expect(code).toBe(1);
});

test('an unusable line gives exit code 2, after the events before it', async () => {
  const { code, stdout, stderr } = await runCli(['run', '-', '--json'], { input: `${START}{"op"` });
  expect(jsonLines(stdout).at(-1)).toMatchObject({ event: 'trade', line: 3 });
  expect(stderr).toMatch(/^parkett: standard input: line 4: not valid JSON.*\n$/);
  expect(code).toBe(2);
});

test.each([
  ['run'],
  ['send'],
  ['replay', '--format=lobster'],
  ['instruments', 'import'],
  ['restore'],
])('%s names a missing file in one line', async (...command) => {
  expect(await runCli([...command, 'nothing.here'], { cwd: tempFolder() })).toEqual({
    code: 2,
    stdout: '',
    stderr: 'parkett: nothing.here: no such file\n',
  });
});

test.each([
  [['up', '--help'], 'stdout', 0],
  [['--version'], 'stdout', 0],
  [['up', '--no-such-flag'], 'stderr', 2],
] as const)('%j keeps its exit code when nobody reads its %s', async (args, stream, code) => {
  const child = spawn(process.execPath, [CLI, ...args]);
  child[stream].destroy();
  expect((await once(child, 'exit'))[0]).toBe(code);
});

test.runIf(existsSync('/dev/full'))('output that cannot be written is an error', async () => {
  const script = '"$0" "$1" up --help >/dev/full';
  const { code, stderr } = await new Process('sh', ['-c', script, process.execPath, CLI]).ended;
  expect(stderr).toMatch(/^parkett: cannot write the output: ENOSPC.*\n$/);
  expect(code).toBe(2);
});

test('a reader that leaves early ends the run quietly', async () => {
  const file = join(tempFolder(), 'long.jsonl');
  writeFileSync(file, START + '{"op":"book"}\n'.repeat(20_000));
  const script = '{ "$0" "$1" run "$2" --json; echo "exit $?" >&2; } | head -n 1';
  const shell = new Process('sh', ['-c', script, process.execPath, CLI, file]);
  const { stdout, stderr } = await shell.ended;
  expect(jsonLines(stdout)).toHaveLength(1);
  expect(stderr).toBe('exit 0\n');
});
