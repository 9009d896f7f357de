import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@parkett/client';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, freePort, Process, ROOT, type Venue } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';

let venue: Venue;

beforeAll(async () => {
  venue = await sharedVenue();
  await venue.must({ op: 'instrument', id: 'ACME', tick: '0.01', referencePrice: '100' });
  await venue.addMember('SELLER');
});
afterAll(cleanUp);

const bid = (id) => ({ instrument: 'ACME', id, side: 'buy', quantity: 1, price: '50' }) as const;

test("the README's example trades", async () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'))!;
  expect(example.trim().split('\n').length).toBeLessThanOrEqual(10);
  const ask = { side: 'sell', quantity: 10, price: '100.01', member: 'SELLER' } as const;
  await venue.must({ op: 'order', ...bid('ask'), ...ask });

  const env = { PARKETT_URL: venue.url, PARKETT_TOKEN: await venue.addMember('READER') };
  const run = new Process(process.execPath, ['--input-type=module'], {
    cwd: ROOT,
    env,
    input: example,
  });
  expect(await run.ended).toEqual({
    code: 0,
    stdout: 'accepted\nbought 10 at 100.01\n',
    stderr: '',
  });
});

test('ready() holds a sender back while the window is full', async () => {
  const client = await venue.connect({ token: await venue.addMember('FAST'), window: 8 });
  let open = 0;
  let mostOpen = 0;
  for (let index = 0; index < 100; index++) {
    await client.ready();
    mostOpen = Math.max(mostOpen, ++open);
    void client.order(bid(`o${index}`)).then(() => open--);
  }
  await client.close();
  expect([mostOpen, open]).toEqual([8, 0]);
});

test.each(['json', 'msgpack'] as const)(
  'in %s, a command that is no use fails alone',
  async (encoding) => {
    const client = await venue.connect({ token: await venue.addMember(encoding), encoding });
    const circular = { ...bid('circular') };
    circular.price = circular;
    const results = await Promise.allSettled([
      client.order({ ...bid('first'), condition: undefined }),
      client.order(bid('x'.repeat(2_000_000))),
      client.order(circular),
      client.order({ ...bid('bad id'), requestId: 1.5 }),
      client.order({ ...bid('off'), price: '50.001' }),
      client.order(bid('last')),
    ]);
    expect(
      results.map(({ value, reason }) => value?.reason ?? value?.event ?? reason.code),
    ).toEqual(['accepted', 'not-sent', 'not-sent', 'not-sent', 'off-tick', 'accepted']);
  },
);

test('a failed logon says why', async () => {
  const nowhere = `http://127.0.0.1:${await freePort()}`;
  const codeOf = (options) => connect({ connectMs: 0, ...options }).catch(({ code }) => code);
  expect(await codeOf({ url: venue.url, token: 'guess' })).toBe('bad-token');
  expect(await codeOf({ url: nowhere, token: 'guess' })).toBe('unreachable');
  expect(await codeOf({ url: 'localhost', token: 'guess' })).toBe('bad-option');
  expect(await codeOf({ url: venue.url })).toBe('bad-option');
});

test('a token that is replaced ends its client and the stream of reports', async () => {
  const client = await venue.connect({ token: await venue.addMember('LEAKED') });
  const [closed, next] = [once(client, 'close'), client.reports().next()];
  const ended = expect(next).rejects.toMatchObject({ code: 'bad-token' });
  await venue.must({ op: 'token', id: 'LEAKED', replace: true });
  await ended;
  expect(await closed).toMatchObject([{ code: 'bad-token' }]);
  await expect(client.order(bid('late'))).rejects.toMatchObject({ code: 'not-sent' });
});
