import { afterAll, expect, test } from 'vitest';
import { cleanUp, Venue, waitFor } from '../support/index.js';

afterAll(cleanUp);

test('a matcher with a small heap refuses orders before it dies, and takes them again', async () => {
  const few = ['--partitions', '2', '--matchers', '1', '--throttle', '0'];
  const options = { env: { NODE_OPTIONS: '--max-old-space-size=96' } };
  const venue = await Venue.start(few, options);
  for (const id of ['A', 'B']) await venue.must({ op: 'instrument', id, tick: '1' });
  const token = await venue.addMember('M');
  let member = await venue.connect({ token, reports: 'none' });
  const pids = await venue.pids();
  const quote = (ask) => member.quote({ instrument: 'B', id: 'q', ask });
  expect(await quote({ price: '12', quantity: 1 })).toMatchObject({ event: 'accepted' });
  const bid = (instrument: string, id: string) =>
    member.order({ instrument, id, side: 'buy', quantity: 1, price: '10' });

  let sent = 0;
  await waitFor('a refusal', async () => {
    const ids = Array.from({ length: 1000 }, () => String(sent++).padStart(64, '0'));
    const answers = await Promise.all(ids.map((id) => bid('A', id)));
    return answers.some(({ event }) => event === 'rejected');
  });
  expect(sent).toBeGreaterThan(20_000);
  expect(await venue.pids()).toEqual(pids);
  const rejection = { reason: 'memory-full', message: expect.stringContaining('matcher-1') };
  expect(await bid('B', 'other')).toMatchObject(rejection);
  const [matcher] = (await venue.status()).processes.filter(({ role }) => role === 'matcher');
  const page = await (await fetch(matcher.metrics)).text();
  expect(page).toMatch(/^parkett_order_capacity_ratio(\{.*\})? [1-9]/m);
  const oldest = { instrument: 'A', id: '0'.repeat(64) };
  expect(await member.modify({ ...oldest, price: '11' })).toMatchObject({ event: 'modified' });

  expect(await quote({ price: '13', quantity: 1 })).toMatchObject(rejection);
  expect(await quote({ price: '12', quantity: 0 })).toMatchObject({ event: 'cancelled' });

  const small = await venue.connect({ token: await venue.addMember('SMALL') });
  const order = { instrument: 'A', id: 's', side: 'buy', quantity: 1, price: '9' } as const;
  expect(await small.order(order)).toMatchObject({ event: 'accepted' });

  // The count must come back with the snapshot.
  await member.close();
  await venue.stop();
  await venue.up(few);
  member = await venue.connect({ token, reports: 'none' });
  expect(await bid('B', 'other')).toMatchObject(rejection);

  expect(await member.massCancel()).toMatchObject({ event: 'done' });
  await waitFor('room', async () => (await bid('B', 'other')).event === 'accepted');
});
