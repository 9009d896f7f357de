import { DateTime, IANAZone } from 'luxon';
import { describe, expect, it } from 'vitest';
import { zoneOffsetsOf } from '../messages/read-zone.js';
import { BERLIN_OFFSETS, instantOfLocal, localDateAt, offsetMsAt } from './zone-offsets.js';

const DAY_MS = 86_400_000;
const HOUR_MS = 3_600_000;

// Among them are half hours, changes at midnight, a skipped day, and summer times of one week.
const ZONES = [
  'UTC',
  'Etc/GMT+12',
  'Europe/Berlin',
  'Europe/Dublin',
  'Europe/Chisinau',
  'America/New_York',
  'America/Sao_Paulo',
  'America/Noronha',
  'America/Havana',
  'America/Nuuk',
  'Africa/Casablanca',
  'Africa/Cairo',
  'Africa/Monrovia',
  'Asia/Gaza',
  'Asia/Kathmandu',
  'Asia/Tokyo',
  'Australia/Lord_Howe',
  'Pacific/Apia',
  'Pacific/Chatham',
];

describe.each(ZONES)('the offsets of %s', (zone) => {
  const offsets = zoneOffsetsOf(zone);
  const changes = offsets.slice(1).map(([from]) => from * 1000);
  const differs = (timeMs: number) =>
    offsetMsAt(offsets, timeMs) !== Math.round(IANAZone.create(zone).offset(timeMs) * 60_000);

  it("are luxon's on both sides of each change, and between", () => {
    const samples = Array.from({ length: 1500 }, (_, index) => index * 38.7 * DAY_MS);
    const times = [...changes.flatMap((at) => [at - 1, at]), ...samples];
    expect(times.filter(differs)).toEqual([]);
  });

  it("are luxon's in years past the table", () => {
    const times = [2129, 2200, 2400, 8999].flatMap((year) =>
      Array.from({ length: 366 }, (_, day) => Date.UTC(year, 0, day + 1, 12)),
    );
    expect(times.filter(differs)).toEqual([]);
  });

  it("give luxon's dates and moments around a change", () => {
    const near = changes.filter((at) => at > Date.UTC(2008, 0) && at < Date.UTC(2030, 0));
    for (const at of [Date.UTC(2026, 0), ...near]) {
      for (const timeMs of [-1, -0.5, 0, 0.5, 1].map((hours) => at + hours * HOUR_MS)) {
        expect(localDateAt(offsets, timeMs)).toBe(
          DateTime.fromMillis(timeMs, { zone }).toISODate(),
        );
        const local = new Date(timeMs + offsetMsAt(offsets, at - 1)).toISOString().slice(0, 16);
        // Luxon starts from a known offset, and today's is a day away from that of Apia in 2010.
        const fields = DateTime.fromISO(local, { zone: 'utc' }).toObject();
        const readings = DateTime.fromMillis(at - 1, { zone })
          .set(fields)
          .getPossibleOffsets();
        expect(instantOfLocal(offsets, local), local).toBe(Math.min(...readings.map(Number)));
      }
    }
  });
});

it("the EU's rule gives the offsets of Berlin", () => {
  expect(BERLIN_OFFSETS).toEqual(zoneOffsetsOf('Europe/Berlin'));
});

it('a zone is worked out once, however it is spelt', () => {
  expect(zoneOffsetsOf('asia/TOKYO')).toBe(zoneOffsetsOf('Asia/Tokyo'));
});
