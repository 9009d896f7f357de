import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cleanUp, Process, ROOT } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { etiAddress, newInstrument } from './members.js';

afterAll(cleanUp);

test('the example client trades with what `member add` gives, and names a wrong password', async () => {
  const venue = await sharedVenue();
  const [{ eti }] = await venue.json('member', 'add', 'EXAMPLE');
  const { ids } = await newInstrument(venue);
  const start = [
    join(ROOT, 'docs/examples/eti-client.mjs'),
    await etiAddress(venue),
    `${eti.sessionId}`,
    `${ids.SecurityID}`,
  ];
  const run = (order, PARKETT_ETI_PASSWORD = eti.password) =>
    new Process(process.execPath, [...start, ...order.split(' ')], {
      env: { PARKETT_ETI_PASSWORD },
    }).ended;
  expect(await run('buy 10 99.5')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^order \d+: 10 open\n$/),
  });
  expect((await run('sell 15 99.5')).stdout).toMatch(/10 traded, 5 open/);
  expect(await run('buy 1 1', 'wrong')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('password'),
  });
});
