import { NEWEST_VERSION } from '@parkett/log';
import { afterEach, expect, test } from 'vitest';
import { cleanUp, Venue } from '../support/index.js';
import { contentsOf, lastingAnswers, lastingUse } from './answers.js';
import { SETTINGS } from './rich-venue.js';
import { readSample } from './samples.js';

afterEach(cleanUp);

const versions = Array.from({ length: NEWEST_VERSION }, (_, index) => index + 1);

async function open(name: string, settings = SETTINGS) {
  const { backup, stored } = readSample(name);
  const venue = await Venue.prepare(settings);
  await venue.json('restore', backup);
  await venue.up();
  // The logs are trimmed, so the stored snapshots are needed too.
  expect((await (await venue.broker()).state('log.0')).first).toBeGreaterThan(1);
  return { venue, stored };
}

/** Ids go on higher up after a restore. Each new one is given the id that it would have had. */
function withIdsOf(expected, answers) {
  const idsIn = (value) => [...new Set(JSON.stringify(value).match(/[A-Z]+-[A-Z]*\d+(?=")/g))];
  const [then, now] = [expected, answers].map(idsIn);
  const unused = then.filter((id) => !now.includes(id));
  const fresh = now.filter((id) => /\d{12}/.test(id));
  return JSON.parse(JSON.stringify(answers), (_, value) => unused[fresh.indexOf(value)] ?? value);
}

test.each([...versions.map((version) => `version-${version}-killed`), 'version-1-stopped'])(
  'the sample %s answers as the release that stored it did',
  async (name) => {
    const { venue, stored } = await open(name);
    const expected = { ...stored.answers, uses: stored.answers.uses.map(lastingUse) };
    const answers = await lastingAnswers(venue, stored.belongings);
    // A later release may show more fields.
    expect(withIdsOf(expected, answers)).toMatchObject(expected);
    expect(Object.keys(stored.answers.contents.trades).length).toBeGreaterThan(100);

    // The freeze ends here, unless time has ended it. Either way, the held order and modify apply.
    const operator = await venue.connect();
    await operator.send({ op: 'unfreeze', instrument: 'FROZEN', member: 'FIRM' });
    const { rows } = await venue.must({ op: 'risk-use', member: 'BANK' });
    expect(rows.find(({ product }) => product === 'FROZEN').buy.open).toBe('1800');
    expect(await venue.cli('verify')).toMatchObject({ code: 0, stderr: '' });
  },
);

test('a migrated venue that runs no desks still lists its trades', async () => {
  const { venue } = await open('version-1-stopped', [...SETTINGS, '--desks', '0']);
  const { code, stdout } = await venue.cli('trades', '--json');
  expect(code).toBe(0);
  expect(stdout.split('\n').length).toBeGreaterThan(100);
});

test('a backup of a running venue in version 1 opens whole, and trades on', async () => {
  const { venue, stored } = await open('version-1');
  expect(await contentsOf(venue, stored.instruments)).toMatchObject(stored);

  await venue.must({ op: 'instrument', id: 'LATER', tick: '1' });
  await venue.must({ op: 'phase', instrument: 'LATER', phase: 'continuous' });
  const order = { op: 'order', instrument: 'LATER', quantity: 1, price: '5' } as const;
  const [member] = stored.members.map(({ id }) => id);
  expect(await venue.must({ ...order, member, id: 'b', side: 'buy' })).toMatchObject({
    event: 'accepted',
  });

  const [feed] = await venue.feeds();
  await fetch(`${feed}/v1/instruments/LATER`);
  const listed = await (await fetch(`${feed}/v1/instruments`)).json();
  expect(listed.instruments.map(({ id }) => id).sort()).toEqual([...stored.instruments, 'LATER']);

  // The entries from before the migration can still be audited.
  const entries = await venue.json('log', '0');
  const closing = entries.findIndex(({ kind }) => kind === 'version');
  const opsOf = (some) => some.flatMap(({ items = [] }) => items.map((item) => item.command?.op));
  expect(opsOf(entries.slice(0, closing))).toContain('modify');
  expect(entries[closing]).toMatchObject({ version: 2 });
  expect(opsOf(entries.slice(closing))).toContain('order');
  expect(await venue.cli('verify')).toMatchObject({ code: 0, stderr: '' });
});
