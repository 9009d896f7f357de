import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, Venue } from '../support/index.js';
import { signal } from '../support/processes.js';
import { waitFor } from '../support/wait.js';

let venue: Venue;
const tokens = {};

beforeAll(async () => {
  venue = await Venue.start(['--partitions', '2']);
  for (const member of ['SPECIALIST', 'A', 'B']) tokens[member] = await venue.addMember(member);
}, 180_000);
afterAll(cleanUp);

async function logOn(member: string) {
  const client = await venue.connect({ token: tokens[member] });
  const reports = [];
  client.on('report', (report) => reports.push(report));
  return { client, reports };
}

const list = (id: string, fields = {}) =>
  venue.must({ op: 'instrument', id, tick: '1', referencePrice: '100', ...fields });

test("an on-event order is triggered by a price on another shard, and by the operator's index", async () => {
  await list('HERE');
  await list('THERE');
  const { partitions } = await venue.settled(({ partitions }) =>
    partitions.every(({ instruments }) => instruments === 1),
  );
  expect(partitions[0].leader).not.toBe(partitions[1].leader);
  await venue.must({ op: 'index', id: 'DAX', value: '20000' });
  const { client, reports } = await logOn('A');
  const waiting = {
    op: 'order',
    instrument: 'HERE',
    side: 'buy',
    quantity: 1,
    price: '99',
    type: 'on-event',
    eventDirection: 'up',
  };
  await client.send({ ...waiting, id: 'far', eventInstrument: 'THERE', eventPrice: '106' });
  await client.send({ ...waiting, id: 'near', eventInstrument: 'THERE', eventPrice: '105' });
  await client.send({ ...waiting, id: 'index', eventIndex: 'DAX', eventPrice: '20001' });
  for (const side of ['buy', 'sell']) {
    await venue.must({
      op: 'order',
      member: 'B',
      instrument: 'THERE',
      id: side,
      side,
      quantity: 1,
      price: '105',
    });
  }
  await waitFor('the trigger', () => reports.some(({ event }) => event === 'triggered'));
  await venue.must({ op: 'index', id: 'DAX', value: '20001' });
  expect(await venue.must({ op: 'book', instrument: 'HERE' })).toMatchObject({
    bids: [{ id: 'near' }, { id: 'index' }],
    waiting: [{ id: 'far' }],
  });
});

test.each(['continuous-auction', 'other-models'])('%s.jsonl passes through send', async (name) => {
  const file = fileURLToPath(new URL(`../scenarios/${name}.jsonl`, import.meta.url));
  expect(await venue.cli('send', file)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/\d+ expectations met/),
  });
});

test('a matcher killed during a freeze loses none of the held commands', async () => {
  const instrument = 'FROZEN';
  const counts = async () => (await venue.settled()).partitions;
  const before = await counts();
  await list(instrument, { model: 'specialist', provider: 'SPECIALIST', maximumCall: '1h' });
  const { leader } = await waitFor('its partition', async () =>
    (await counts()).find(({ instruments }, index) => instruments > before[index].instruments),
  );
  const [specialist, a, b] = await Promise.all(['SPECIALIST', 'A', 'B'].map(logOn));
  await specialist.client.send({ op: 'freeze', instrument });
  const ids = Array.from({ length: 200 }, (_, index) => `o${index}`);
  const buy = (id: string, price = '90') =>
    a.client.send({ op: 'order', instrument, id, side: 'buy', quantity: 1, price });
  const first = await Promise.all(ids.slice(0, 100).map((id) => buy(id)));
  const pid = await venue.pidOf(leader);
  const inFlight = ids.slice(100).map((id) => buy(id));
  signal(pid, 'SIGKILL');
  const last = [a.client.send({ op: 'cancel', instrument, id: 'o0' }), buy('off-tick', '90.5')];
  const answers = [...first, ...(await Promise.all([...inFlight, ...last]))];
  expect(answers.map(({ event, heldId }) => `${event} ${heldId}`)).toEqual(
    answers.map((_, index) => `held ${index + 1}`),
  );

  expect(await b.client.send({ op: 'book', instrument })).toMatchObject({
    reason: 'not-permitted',
  });
  const view = await specialist.client.send({ op: 'book', instrument });
  expect(view).toMatchObject({ phase: 'freeze', bids: [] });
  expect(view.held.map(({ member, id }) => `${member} ${id}`)).toEqual(
    [...ids, 'o0', 'off-tick'].map((id) => `A ${id}`),
  );

  await specialist.client.send({ op: 'unfreeze', instrument });
  const finals = ({ reports }) => reports.filter(({ event, heldId }) => heldId && event !== 'held');
  await waitFor('the final answers', () => finals(a).length === answers.length);
  expect(finals(a).map(({ event }) => event)).toEqual([
    ...ids.map(() => 'accepted'),
    'cancelled',
    'rejected',
  ]);
  expect((await venue.must({ op: 'book', instrument })).bids.map(({ id }) => id)).toEqual(
    ids.slice(1),
  );
  await b.client.send({ op: 'sync' });
  expect(b.reports.filter(({ heldId }) => heldId)).toEqual([]);
  expect((await venue.cli('verify')).code).toBe(0);
});
