import { parseCommand, withZoneOffsets, type ScheduleCommand } from '@parkett/schema';
import { expect, it } from 'vitest';
import { START_MS, TestMarket } from './test-market.js';

const HOUR_MS = 3_600_000;
const OPERATOR = { member: '', user: '', session: 0 };

// The market starts at 08:00 UTC, which is 17:00 in Tokyo.
const tokyo = parseCommand({
  op: 'schedule',
  id: 'day',
  timeZone: 'Asia/Tokyo',
  phases: [
    { at: '09:00', phase: 'continuous' },
    { at: '15:00', phase: 'closed' },
  ],
}) as ScheduleCommand;

function marketOn(schedule: ScheduleCommand): TestMarket {
  const venue = new TestMarket();
  venue.watch((market) => market.apply(OPERATOR, JSON.parse(JSON.stringify(schedule))));
  venue.send({ op: 'instrument', id: 'X', tick: '1', schedule: 'day' });
  return venue;
}

const phasesIn = (venue: TestMarket, hours: number) =>
  venue
    .wait(hours * HOUR_MS)
    .flatMap((event) => (event.event === 'phase' ? `${event.time} ${event.phase}` : []));

it('a schedule is logged with the offsets of its zone', () => {
  expect(JSON.parse(JSON.stringify(tokyo)).offsets).toEqual([[0, 9 * 3600]]);
  expect(phasesIn(marketOn(tokyo), 17)).toEqual(['2026-01-06T00:00:00.000Z continuous']);
});

it("a market follows the logged offsets and not Node's, after a restart too", () => {
  const newLaw = [
    [0, 0],
    [START_MS / 1000 + 12 * 3600, -2 * 3600],
  ] as const;
  const venue = marketOn({ ...tokyo, offsets: newLaw });
  venue.restart();
  expect(phasesIn(venue, 28)).toEqual([
    '2026-01-05T09:00:00.000Z continuous',
    '2026-01-05T15:00:00.000Z closed',
    '2026-01-06T11:00:00.000Z continuous',
  ]);
});

it('the same schedule, given again with other offsets, takes them up', () => {
  const venue = marketOn({ ...tokyo, offsets: [[0, 2 * 3600]] });
  expect(venue.book('X').phase).toBe('continuous');
  venue.watch((market) => market.apply(OPERATOR, tokyo));
  expect(venue.book('X').phase).toBe('closed');
});

it('a schedule that was stored with no offsets gets those of its zone', () => {
  const { offsets: _offsets, ...stored } = tokyo;
  expect(JSON.stringify(withZoneOffsets(stored))).toBe(JSON.stringify(tokyo));
});
