import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cleanUp, Venue } from '../support/index.js';

afterAll(cleanUp);

test("the operator's token may be saved as Windows saves it", async () => {
  const token = 'pk_a-token-of-my-own-choice';
  const venue = await Venue.prepare(['--partitions', '1', '--matchers', '1']);
  mkdirSync(venue.data, { mode: 0o700 });
  writeFileSync(join(venue.data, 'operator.token'), `\uFEFF${token}\r\n`, 'utf16le');
  await venue.up();

  const headers = { authorization: `Bearer ${token}` };
  expect((await fetch(`${venue.url}/v1/status`, { headers })).status).toBe(200);
  expect((await venue.cli('status')).code).toBe(0);
});
