import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { instrumentFor, readFlow } from '@parkett/files/recordings';
import {
  tickBandTable,
  type InstrumentInput,
  type PublicBook,
  type PublicBookEntry,
  type PublicTrade,
  type Report,
  type ScheduleInput,
} from '@parkett/schema';
import { LocalVenue } from '@parkett/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, jsonLines, runCli, tempFolder, Venue, waitFor } from '../support/index.js';
import { DATA_FOLDER, dataFile, plainRows } from './outside-data.js';

const XETRA_2019 = 'xetr-2019-11-08.csv';

let venue: Venue;
beforeAll(async () => {
  if (DATA_FOLDER) venue = await Venue.start(['--partitions', '4']);
});
afterAll(cleanUp);

async function dryRun(file: string) {
  const { stdout, stderr } = await runCli(['instruments', 'import', file, '--dry-run', '--json']);
  expect(stderr).toBe('');
  return jsonLines<InstrumentInput>(stdout);
}

test('an hour of Apple through the cluster executes the orders that Nasdaq did', async (context) => {
  const file = dataFile(context, 'AAPL_2012-06-21_34200000_37800000_message_50.csv');
  const [summary] = await venue.json('replay', file, '--format', 'lobster');
  expect(summary).toMatchObject({ rows: 91_997, skipped: 2285, executions: 4055, sameOrder: 4046 });
  const open = new Map();
  let executed = 0;
  for (const row of readFileSync(file, 'utf8').trim().split('\n')) {
    const [, type, id, size] = row.split(',').map(Number);
    if (type === 1) open.set(id, size);
    else if (type <= 4 && open.has(id)) open.set(id, type === 3 ? 0 : open.get(id) - size);
    if (type === 4 && open.has(id)) executed += size;
  }
  const trades = (await venue.json<PublicTrade>('trades')).filter(
    ({ instrument }) => instrument === 'AAPL',
  );
  expect(trades.reduce((shares, { quantity }) => shares + quantity, 0)).toBe(executed);
  const { bids, asks } = await venue.must({ op: 'book', instrument: 'AAPL' });
  expect(new Map([...bids, ...asks].map(({ id, quantity }) => [Number(id), quantity]))).toEqual(
    new Map([...open].filter(([, size]) => size > 0)),
  );
});

test("a session of CME's E-mini in DBN trades its prints, and ends in the recorded book", async (context) => {
  const file = dataFile(context, 'esh4-glbx-mdp3-20231225.mbo.dbn.zst');
  const [{ rows, departures }] = await venue.json('replay', file, '--format', 'databento');
  expect([rows, departures.map(({ kind }) => kind)]).toEqual([68_792, ['crossed', 'out-of-turn']]);
  const { bids, asks } = await venue.must({ op: 'book', instrument: 'ESH4' });
  const lots = (entries) => entries.reduce((sum, { quantity }) => sum + quantity, 0);
  expect([bids, asks].map((side) => [side.length, lots(side), side[0].price])).toEqual([
    [6935, 22_050, '4810'],
    [4282, 20_110, '4810.25'],
  ]);
  const trades = (await venue.json('trades')).filter(({ instrument }) => instrument === 'ESH4');
  expect(lots(trades)).toBe(9892);
  expect(trades.filter(({ buy, sell }) => buy.member === sell.member)).toEqual([]);

  const flipped = join(tempFolder(), 'flipped.dbn.zst');
  writeFileSync(
    flipped,
    readFileSync(file).map((byte, at) => (at === 500_000 ? byte ^ 1 : byte)),
  );
  expect((await venue.cli('replay', flipped, '--format', 'databento')).code).toBe(2);
});

function levelsOf(entries: PublicBookEntry[]) {
  const levels = new Map<number, [size: number, orders: number]>();
  for (const { price, quantity } of entries) {
    const [size, orders] = levels.get(Number(price)) ?? [0, 0];
    levels.set(Number(price), [size + quantity, orders + 1]);
  }
  return [...levels].map((level) => level.flat());
}

function vendorLevels(row: Record<string, string>, side: string) {
  return Array.from({ length: 10 }, (_, level) =>
    ['px', 'sz', 'ct'].map((part) => Number(row[`${side}_${part}_0${level}`])),
  ).filter(([, size]) => size! > 0);
}

test("a day of ARL gives the vendor's ten levels at every sequence", async (context) => {
  const path = dataFile(context, 'ARL-mbo.csv');
  const orders = plainRows(readFileSync(path, 'utf8'), ',');
  const levels = plainRows(readFileSync(dataFile(context, 'ARL-mbp.csv'), 'utf8'), ',');
  const vendor = new Map(levels.map((row) => [row.sequence!, row]));
  const client = await venue.connect({ reports: 'none' });
  await venue.must(instrumentFor('ARL'));
  for (const id of ['REPLAY-MAKER', 'REPLAY-TAKER']) await venue.must({ op: 'member', id });

  const books = new Map<string, Promise<Report>>();
  for await (const rows of readFlow({ path, format: 'databento' })) {
    for (const { line, commands } of rows) {
      for (const command of commands) void client.send(command);
      const { sequence } = orders[line - 2]!;
      if (!vendor.has(sequence!) || orders[line - 1]?.sequence === sequence) continue;
      books.set(sequence!, client.send({ op: 'book', instrument: 'ARL', depth: 10 }));
    }
  }
  expect(books.size).toBe(3360);
  for (const [sequence, row] of vendor) {
    const { bids, asks } = (await books.get(sequence)) as PublicBook;
    expect([levelsOf(bids), levelsOf(asks)], `sequence ${sequence}`).toEqual([
      vendorLevels(row, 'bid'),
      vendorLevels(row, 'ask'),
    ]);
  }

  const [before] = await venue.json<PublicBook>('book', 'ARL');
  expect(await venue.json('replay', path, '--format', 'databento')).toEqual([
    { rows: 5886, skipped: 46, executions: 11, sameOrder: 11 },
  ]);
  const [after] = await venue.json<PublicBook>('book', 'ARL');
  expect([after!.bids, after!.asks]).toEqual([before!.bids, before!.asks]);
});

test.for([
  [XETRA_2019, 2661],
  ['xetr-2024-12-06-2rows.csv', 2],
] as const)('the ticks in %s agree with the table of bands', async ([name, count], context) => {
  const file = dataFile(context, name);
  const rows = plainRows(readFileSync(file, 'utf8'), ';', 2);
  const bands = new Map(rows.map((row) => [row.ISIN, row['Tick Size Band']!.split('LB')[1]]));
  const instruments = await dryRun(file);
  expect(instruments).toHaveLength(count);
  for (const { id, ticks } of instruments) {
    expect(ticks, id).toEqual(tickBandTable(Number(bands.get(id))));
  }
});

const DAY = [
  'pre-trading',
  'opening-auction',
  'continuous',
  'intraday-auction',
  'continuous',
  'closing-auction',
  'trade-at-close',
  'post-trading',
  'closed',
] as const;

/** With no turnover in the closing auction there is no Trade-at-Close. */
const QUIET_DAY = DAY.filter((phase) => phase !== 'trade-at-close');

/** A schedule of this day that starts soon, in a zone where midnight is hours away. */
function shortDay(startMs: number): ScheduleInput {
  const hoursAhead = 12 - new Date(startMs).getUTCHours();
  const at = (ms: number) => new Date(ms + hoursAhead * 3_600_000).toISOString().slice(11, 23);
  return {
    op: 'schedule',
    id: 'short-day',
    timeZone: `Etc/GMT${hoursAhead > 0 ? '-' : '+'}${Math.abs(hoursAhead)}`,
    weekdays: ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'],
    phases: DAY.map((phase, step) => ({ at: at(startMs + step * 400), phase })),
  };
}

test("Xetra's 2,661 instruments load, and go through a day's phases", async (context) => {
  const file = dataFile(context, XETRA_2019);
  const scheduleFile = join(tempFolder(), 'day.json');
  // Its steps lie far ahead, so only the operator moves the phases.
  writeFileSync(scheduleFile, JSON.stringify(shortDay(Date.now() + 1_800_000)));
  await venue.json('schedule', 'load', scheduleFile);
  expect(await venue.json('instruments', 'import', file, '--schedule', 'short-day')).toMatchObject([
    { instruments: 2661, added: 2661, updated: 0, inactive: 4 },
  ]);

  await venue.must({ op: 'member', id: 'A' });
  await venue.must({ op: 'phase', instrument: 'SAP', phase: 'pre-trading' });
  const order = {
    op: 'order',
    instrument: 'SAP',
    member: 'A',
    price: '120',
    validity: 'gtc',
  } as const;
  await venue.must({ ...order, id: 'b', side: 'buy', quantity: 30 });
  await venue.must({ ...order, id: 's', side: 'sell', quantity: 10 });
  expect(await venue.json('instruments', 'import', file)).toMatchObject([{ updated: 2661 }]);

  await venue.must({ op: 'phase', instrument: 'SAP', phase: 'closed' });

  const ids = new Set((await dryRun(file)).map(({ id }) => id));
  const phases = new Map<string, string[]>();
  const trades: PublicTrade[] = [];
  let closed = 0;
  (await venue.connect()).on('report', (report) => {
    if (report.event === 'trade') trades.push(report);
    if (report.event !== 'phase' || !ids.has(report.instrument)) return;
    phases.set(report.instrument, [...(phases.get(report.instrument) ?? []), report.phase]);
    if (report.phase === 'closed') closed++;
  });
  for (const phase of DAY) await venue.must({ op: 'phase', phase });
  await waitFor('the close', () => closed === 2661);

  const sap = 'DE0007164600';
  for (const [id, seen] of phases) expect(seen, id).toEqual(QUIET_DAY);
  expect(trades).toMatchObject([{ instrument: sap, kind: 'auction', price: '120', quantity: 10 }]);
  expect(await venue.json('book', 'SAP')).toMatchObject([
    { instrument: sap, phase: 'closed', bids: [{ id: 'b', quantity: 20 }] },
  ]);
});

test("Xetra's 2,661 instruments go through a day by the clock", async (context) => {
  const local = new LocalVenue();
  local.submit(shortDay(local.nowMs + 1000));
  const phases = new Map<string, string[]>();
  for (const instrument of await dryRun(dataFile(context, XETRA_2019))) {
    local.submit({ ...instrument, schedule: 'short-day' });
    phases.set(instrument.id, []);
  }
  for (const report of local.advanceTo(local.nowMs + 60_000)) {
    if (report.event === 'phase') phases.get(report.instrument).push(report.phase);
  }
  expect(phases.size).toBe(2661);
  for (const [id, seen] of phases) expect(seen, id).toEqual(QUIET_DAY);
});
