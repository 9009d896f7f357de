import { expect, test } from 'vitest';
import { expectLegible } from './legible.js';
import { expectText, panel, press, rowsOf, Stage } from './stage.js';

const stage = new Stage({ virtual: true, args: ['--clock', '2026-01-05T08:55:00+01:00'] });

test("the day's plan counts down to the next phase, and marks the present one", async () => {
  await stage.list('PLAN', { schedule: 'xetra' });
  const page = await stage.open({ token: stage.ann, view: 'market', instrument: 'PLAN' });
  await press(page, 'Continuous in 5:00');
  const steps = rowsOf(page, 'Planned phases');
  await expectText(steps).toContain('Opening auction Now 09:00:00 Continuous in 5:00');
  await stage.advance('10m');
  await expectText(steps).toContain('09:00:00 Continuous Now 13:00:00 Intraday auction in 3:55:00');
  await stage.venue.must({ op: 'phase', instrument: 'PLAN', phase: 'halted' });
  await expectText(steps).toContain('Continuous Now: Halted');
  await expectLegible(page.getByRole('dialog'), [390]);
});

test('a spread shows its legs, and its synthetic prices are marked in all three ladders', async () => {
  for (const id of ['MAR', 'JUN']) await stage.list(id, { product: 'F' });
  const legs = [
    { instrument: 'MAR', side: 'buy' },
    { instrument: 'JUN', side: 'sell' },
  ];
  await stage.list('MAR-JUN', { product: 'F', legs, referencePrice: undefined });
  await stage.order('MAR', 'sell', 5, '101');
  await stage.order('JUN', 'buy', 8, '103');
  await stage.order('MAR-JUN', 'sell', 7, '-2');
  await stage.order('MAR-JUN', 'sell', 1, '-1');
  await stage.order('MAR-JUN', 'buy', 2, '-4');
  const page = await stage.open({ instrument: 'MAR-JUN' });
  const [bids, asks] = ['Bids', 'Asks'].map((name) => page.getByRole('group', { name }));
  await expectText(panel(page, 'Summary')).toContain('Legs, for one bought Buy 1 MAR Sell 1 JUN');
  await expectText(asks).toBe('-2.00 7 7 1 -2.00 5 12 Synthetic -1.00 1 13 1');
  await expectLegible(page.getByRole('main'), [1180, 390]);

  await panel(page, 'Summary').getByRole('link', { name: 'MAR', exact: true }).click();
  await expectText(bids).toBe('99.00 2 2 Synthetic');
  await page.getByRole('option', { name: /^Continuous ?JUN/ }).click();
  await expectText(asks).toBe('105.00 2 2 Synthetic');
  await stage.bob.send({ op: 'mass-cancel', instrument: 'MAR' });
  await expectText(asks).toBe('');
});

test('the arrow keys cross the spread, both ways', async () => {
  await stage.list('KEYS');
  for (const price of ['101', '102']) await stage.order('KEYS', 'sell', 1, price);
  for (const price of ['99', '98']) await stage.order('KEYS', 'buy', 1, price);
  const page = await stage.open({ token: stage.ann, instrument: 'KEYS' });
  await page.getByRole('button', { name: /^102\.00/ }).focus();
  const visited = [];
  for (const key of ['Down', 'Down', 'Down', 'Down', 'Up', 'Up']) {
    await page.keyboard.press(`Arrow${key}`);
    visited.push(await page.locator(':focus .price').innerText());
  }
  expect(visited).toEqual(['101.00', '99.00', '98.00', '98.00', '99.00', '101.00']);
});

test('long figures are whole at every width, in trading and in a call', async () => {
  const name = 'A company with a name that goes on and on, 4.125% of 2031';
  await stage.list('LONG', { name, tick: '0.0001', referencePrice: '12345.6789', openBook: true });
  await stage.order('LONG', 'buy', 25_000_000, '12345.6789');
  await stage.order('LONG', 'sell', 12_345_678, '12345.6789');
  await stage.order('LONG', 'sell', 10_000_000, '12345.9999');
  const page = await stage.open({ instrument: 'LONG' });
  await expectText(rowsOf(page, 'Latest trades')).toContain('12,345,678');
  await expectText(panel(page, 'Depth')).toContain('12,654,322');
  await expectLegible(page.getByRole('main'));

  await stage.venue.must({ op: 'phase', instrument: 'LONG', phase: 'intraday-auction' });
  await stage.order('LONG', 'sell', 11_000_000, '12345.5');
  await expectText(panel(page, 'Auction')).toContain('Executable 11,000,000');
  await expectLegible(page.getByRole('main'), [1600, 1180, 800, 390]);
});
