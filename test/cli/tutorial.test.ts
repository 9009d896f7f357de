import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cleanUp, Process, ROOT, Venue } from '../support/hosts.js';

afterAll(cleanUp);

test("the tutorial's commands work as printed", async () => {
  const page = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
  const script = [...page.matchAll(/```sh\n(.*?)```/gs)]
    .map(([, block]) => block.replaceAll('npx parkett', 'node dist/parkett.js'))
    .join('');
  const venue = await Venue.start(['--desks', '1']);

  const env = { PARKETT_DATA_DIR: venue.data };
  const { code, stdout, stderr } = await new Process('sh', ['-ec', script], { cwd: ROOT, env })
    .ended;

  expect(code, stdout + stderr).toBe(0);
  expect(await venue.json('trades')).toMatchObject([
    { quantity: 60, price: '50' },
    { quantity: 200, price: '50.1' },
  ]);
});
