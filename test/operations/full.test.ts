import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Client } from '@parkett/client';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { brokerBinary, cleanUp, tempFolder, Venue, waitFor } from '../support/index.js';

const SMALL = ['--partitions', '1', '--matchers', '1', '--stream-mb', '4', '--throttle', '0'];

let venue: Venue;
let token: string;

/** Random, so that it takes its room in spite of compression. */
const longId = () => randomBytes(30).toString('hex');

const bid = (member: Client, id: string) =>
  member.order({ instrument: 'ACME', id, side: 'buy', quantity: 1, price: '10' });

async function expectOnlyCancels(member: Client, resting: string, cause: RegExp) {
  expect(await bid(member, 'refused')).toMatchObject({
    reason: 'disk-full',
    message: expect.stringMatching(cause),
  });
  expect(await member.cancel({ instrument: 'ACME', id: resting })).toMatchObject({
    event: 'cancelled',
  });
}

beforeAll(async () => {
  // By default the log would be trimmed before it is full.
  venue = await Venue.start([...SMALL, '--retain', '10000000']);
  await venue.must({ op: 'instrument', id: 'ACME', tick: '1' });
  token = await venue.addMember('A');
});
afterAll(cleanUp);

test('near the limit of a stream, orders are refused by name and cancels are taken', async () => {
  const member = await venue.connect({ token, reports: 'none' });
  await Promise.all([bid(member, 'first'), bid(member, 'second')]);
  const quote = (quantity: number) =>
    member.quote({ instrument: 'ACME', id: 'q', ask: { price: '12', quantity } });
  expect(await quote(1)).toMatchObject({ event: 'accepted' });
  await waitFor('a full stream', async () => {
    const ids = Array.from({ length: 1000 }, longId);
    const answers = await Promise.all(ids.map((id) => bid(member, id)));
    return answers.some(({ event }) => event === 'rejected');
  });
  await expectOnlyCancels(member, 'first', /stream/);
  expect(await quote(2)).toMatchObject({ reason: 'disk-full' });
  expect(await quote(0)).toMatchObject({ event: 'cancelled' });
  await member.close();
});

test('near the end of the disk, it is the same from the first order on', async () => {
  await venue.stop();
  await venue.up([...SMALL, '--stream-mb', '64', '--min-free-mb', String(2 ** 32)]);
  const member = await venue.connect({ token });
  await expectOnlyCancels(member, 'second', /disk/);
  expect(venue.supervisor.stderr).toContain('disk-full');
  await member.close();
});

test('with a higher limit and room on the disk, orders are taken again', async () => {
  await venue.stop();
  await venue.up([...SMALL, '--min-free-mb', '0']);
  expect(await bid(await venue.connect({ token }), 'again')).toMatchObject({ event: 'accepted' });
});

test('after a write has failed, the broker is started again and no order is lost', async () => {
  // The first broker can write no file past 256 blocks, which fails as a full disk does.
  const script = join(tempFolder(), 'nats-server');
  const limitOnce = '[ "$1" = --version ] || [ -e "$0.ran" ] || { : >"$0.ran"; ulimit -f 256; }';
  const text = `#!/bin/sh\n${limitOnce}\nexec "${await brokerBinary()}" "$@"\n`;
  writeFileSync(script, text, { mode: 0o755 });
  const cramped = await Venue.start(SMALL, { env: { NATS_SERVER_BIN: script } });
  await cramped.must({ op: 'instrument', id: 'ACME', tick: '1' });
  const member = await cramped.connect({ token: await cramped.addMember('A') });

  const ids = Array.from({ length: 4000 }, longId);
  await Promise.all(ids.map((id) => bid(member, id)));
  expect(cramped.read('logs/nats.log')).toContain('critical write error');
  const book = await cramped.must({ op: 'book', instrument: 'ACME' });
  expect(book).toMatchObject({ bids: ids.map((id) => ({ id })) });
});
