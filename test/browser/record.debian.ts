import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { expectLegible } from './legible.js';
import { expectText, fill, panel, press, rowsOf, Stage } from './stage.js';

const stage = new Stage({ virtual: true });

const WIDTHS = [1600, 1180, 800, 390];

// On Monday ANN's order SAP-1 is changed, partly filled and cancelled. On Tuesday BOB enters many.
beforeAll(async () => {
  await stage.list('SAP');
  const ann = await stage.venue.connect({ token: stage.ann });
  const order = { instrument: 'SAP', id: 'mine' };
  await ann.order({ ...order, side: 'buy', quantity: 1000, price: '99', text: '<i>note</i>' });
  await stage.advance('1m');
  await ann.send({ ...order, op: 'modify', price: '99.5' });
  await stage.order('SAP', 'sell', 400, '99.5');
  await ann.send({ ...order, op: 'cancel' });
  await stage.advance('24h');
  await Promise.all(
    Array.from({ length: 301 }, (_, index) => stage.order('SAP', 'buy', index + 1, '90')),
  );
});

const openRecord = () => stage.open({ token: stage.venue.token, view: 'record' });

test("the search narrows by member, day and order, and a click opens an order's history", async () => {
  const page = await openRecord();
  const search = panel(page, 'Orders');
  const found = rowsOf(page, 'Order events');
  await fill(search, { Member: 'NOBODY' });
  await press(search, 'Search');
  await expectText(search).toContain('No member has the id NOBODY');
  await fill(search, { Member: 'ANN', Instrument: 'SPA' });
  await press(search, 'Search');
  await expectText(search).toContain('no instrument has the id or mnemonic SPA');
  await fill(search, { Instrument: '' });
  await press(search, 'Search');
  await expectText(search).toContain('The record has no such event.');
  await fill(search, { Member: '', Order: 'SAP-2', Day: '' });
  await press(search, 'Search');
  await expectText(found).toMatch(/^\S+ \S+ BOB SAP SAP-2 Accepted Sell 400 .* SAP-2 Trade Sell/);
  await fill(search, { Member: 'ANN', Order: '', Day: '2026-01-05' });
  await press(search, 'Search');
  await expectText(found).toContain('ANN SAP SAP-1 Cancelled');
  expect(await search.innerText()).not.toContain('BOB');
  await expectLegible(search, WIDTHS);

  await page.getByRole('button', { name: 'History of SAP-1' }).first().click();
  const history = rowsOf(page, 'Order history');
  await expectText(history.first()).toMatch(
    /^2026-01-05 09:00:00.000 Accepted Buy 1,000 99.00 1,000 ANN .*Text: <i>note<\/i>/,
  );
  await expectText(history).toMatch(
    /09:01:00.000 Modified Buy 1,000 99.50 .* Trade Buy 400 99.50 600 .* Cancelled Buy 600 /,
  );
  expect(await history.count()).toBe(4);
  await expectLegible(page.getByRole('dialog'), WIDTHS);
});

test('a long result comes in pages, and a command of the operator shows its fields', async () => {
  const page = await openRecord();
  const search = panel(page, 'Orders');
  const found = rowsOf(page, 'Order events');
  await fill(search, { Member: 'BOB' });
  await press(search, 'Search');
  await press(search, 'Next page');
  await expectText(found).toMatch(/^\S+ \S+ BOB SAP SAP-303 Accepted Buy 301 /);
  expect(await found.count()).toBe(1);
  await press(search, 'Previous page');
  await expectText(found.last()).toContain('SAP-302 Accepted Buy 300');

  await fill(search, { Member: '', Day: '2026-01-05' });
  await press(search, 'Search');
  await expectText(found).toMatch(/SAP – Command .* Command: instrument · .*Tick: 0.01/);
});

test("a report is shown and saved, and a day is exported, as the venue's routes give them", async () => {
  const page = await openRecord();
  const reports = panel(page, 'Reports');
  const save = async (place, button: string, path: string) => {
    const [file] = await Promise.all([page.waitForEvent('download'), press(place, button)]);
    const response = await stage.venue.request(`/v1/${path}`);
    const served = Buffer.from(await response.arrayBuffer()).toString();
    expect(readFileSync(await file.path(), 'utf8')).toBe(served);
    expect(served).toContain('ANN');
    return file.suggestedFilename();
  };
  await fill(reports, { Day: '2026-01-05' });
  await press(reports, 'Show');
  await expectText(rowsOf(page, 'Report rows')).toMatch(/^ANN .*-39,800.* BOB .* 39,800/);
  await expectLegible(reports, WIDTHS);
  expect(
    await save(reports, 'Download as CSV', 'reports/settlement?day=2026-01-05&format=csv'),
  ).toBe('2026-01-05-settlement.csv');

  await press(reports, 'Export a day');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('File').selectOption('rts24.csv');
  await fill(dialog, { MIC: 'XPKT' });
  expect(await save(dialog, 'Download', 'exports/rts24.csv?day=2026-01-05&mic=XPKT')).toBe(
    '2026-01-05-rts24.csv',
  );
});
