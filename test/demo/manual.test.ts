import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, Process, ROOT, tempFolder, Venue, waitFor } from '../support/index.js';

// A reader goes through the pages one after another, on the venue of `npm start`.

let venue: Venue;

beforeAll(async () => {
  venue = await Venue.start(['--demo', '--desks', '1']);
  await waitFor('the demo', async () => (await venue.cli('book', 'ACME')).code === 0);
});
afterAll(cleanUp);

test.each([
  ['participants', /desk1/],
  ['cli', /intraday-auction/],
  ['risk', /ann/],
  ['tes', /10,?000\b.*101/],
  ['enlight', /10,?000\b.*100\.1/],
  ['liquidity-providers', /DS/],
  ['corrections', /reversed/],
  ['post-trade', /AHORN/],
])('the commands of docs/%s.md work as printed', async (name, shown) => {
  const page = readFileSync(join(ROOT, 'docs', `${name}.md`), 'utf8');
  const blocks = [...page.matchAll(/```sh\n(.*?)```/gs)].map(([, block]) => block);
  // `--watch` would go on until Ctrl-C.
  const script = blocks.join('').replaceAll(' --watch', '');
  const parkett = 'parkett() { node "$PROGRAM" "$@"; }\n';
  const env = { PARKETT_DATA_DIR: venue.data, PROGRAM: join(ROOT, 'dist', 'parkett.js') };
  const shell = new Process('sh', ['-ec', parkett + script], { cwd: tempFolder(), env });
  const { code, stdout, stderr } = await shell.ended;

  expect(code, stdout + stderr).toBe(0);
  expect(stdout).toMatch(shown);
  expect(stdout + stderr).not.toContain('rejected');
});
