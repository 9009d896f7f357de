import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { NEWEST_VERSION } from '@parkett/log';
import { afterEach, expect, test } from 'vitest';
import { cleanUp, tempFolder, Venue } from '../support/index.js';
import { contentsOf, FOLDER, SETTINGS } from './sample.js';

afterEach(cleanUp);

const versions = Array.from({ length: NEWEST_VERSION }, (_, index) => index + 1);

test.each(versions)('a venue stored in version %i opens whole, and trades on', async (version) => {
  const name = join(FOLDER, `version-${version}`);
  const stored = JSON.parse(gunzipSync(readFileSync(`${name}.json.gz`)).toString());
  const venue = await Venue.prepare(SETTINGS);
  const backup = join(tempFolder(), `version-${version}.parkett`);
  writeFileSync(backup, gunzipSync(readFileSync(`${name}.parkett.gz`)));
  await venue.json('restore', backup);
  await venue.up();

  // The logs are trimmed, so this takes the stored snapshots too, and compares byte for byte.
  expect((await (await venue.broker()).state('log.0')).first).toBeGreaterThan(1);
  expect(await venue.cli('verify')).toMatchObject({ code: 0, stderr: '' });
  // A later release may show more fields.
  expect(await contentsOf(venue, stored.instruments)).toMatchObject(stored);
  expect(Object.keys(stored.trades).length).toBeGreaterThan(100);

  const [feed] = await venue.feeds();
  const listed = await (await fetch(`${feed}/v1/instruments`)).json();
  expect(listed.instruments.map(({ id }) => id).sort()).toEqual(stored.instruments.toSorted());

  await venue.must({ op: 'instrument', id: 'LATER', tick: '1' });
  await venue.must({ op: 'phase', instrument: 'LATER', phase: 'continuous' });
  const order = { op: 'order', instrument: 'LATER', quantity: 1, price: '5' } as const;
  const [member] = stored.members.map(({ id }) => id);
  expect(await venue.must({ ...order, member, id: 'b', side: 'buy' })).toMatchObject({
    event: 'accepted',
  });
});
