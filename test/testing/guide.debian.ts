import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cleanUp, Process, ROOT, tempFolder } from '../support/index.js';

afterAll(cleanUp);

function projectWith(example: string) {
  const project = tempFolder();
  copyFileSync(join(ROOT, 'docs', 'examples', example), join(project, example));
  return project;
}

test("the guide's vitest example passes", async () => {
  const cwd = projectWith('venue.test.mjs');
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules', 'parkett'));
  symlinkSync(join(ROOT, 'node_modules', 'vitest'), join(cwd, 'node_modules', 'vitest'));
  // vitest would transform a linked package, where it leaves an installed one alone.
  writeFileSync(
    join(cwd, 'vitest.config.mjs'),
    'export default { test: { server: { deps: { external: [/dist/] } } } };',
  );
  const vitest = join(ROOT, 'node_modules', 'vitest', 'vitest.mjs');
  const { stdout, stderr } = await new Process(process.execPath, [vitest, 'run'], {
    cwd,
    env: { NO_COLOR: '1' },
  }).ended;
  expect(stdout + stderr).toContain('Tests  2 passed');
});

test("the guide's Python example passes", async () => {
  const cwd = projectWith('test_venue.py');
  const command = `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, 'dist', 'parkett.js')}" "$@"\n`;
  writeFileSync(join(cwd, 'parkett'), command, { mode: 0o755 });
  const env = { PATH: cwd + delimiter + process.env.PATH };
  const { stderr } = await new Process('python3', ['-m', 'unittest', 'test_venue'], { cwd, env })
    .ended;
  expect(stderr).toMatch(/Ran 2 tests.*\n\nOK/);
});
