import { join } from 'node:path';
import { booksOf, ROOT, type Venue } from '../support/index.js';

export const FOLDER = join(ROOT, 'test', 'formats');

/** So few commands between snapshots that a small venue has snapshots and trimmed logs. */
export const SETTINGS = [
  ...'--partitions 2 --matchers 1 --desks 1 --market-data 1'.split(' '),
  ...'--snapshot-every 300 --retain 600'.split(' '),
];

/** What the users of a venue can ask it about its past. */
export async function contentsOf(venue: Venue, instruments: readonly string[]) {
  const byId = (rows: Record<string, unknown>[]) =>
    Object.fromEntries(
      rows.map((row) => [`${row.tradeId}${row.reversed ? ' reversed' : ''}`, row]),
    );
  const { members } = await venue.must({ op: 'members' });
  return {
    instruments,
    members,
    books: await booksOf(venue, [...instruments]),
    trades: byId(await venue.json('trades')),
    published: byId(await venue.json('trades', '--published')),
  };
}
