import type { Traffic } from '@parkett/schema';
import { expect, test } from 'vitest';
import { expectLegible } from './legible.js';
import { expectText, fill, openTab, panel, press, rowsOf, Stage } from './stage.js';

const stage = new Stage({ virtual: true, args: ['--partitions', '2'] });

/** A wide screen, the narrowest with two columns, and a phone. */
const WIDTHS = [1600, 1180, 390];

async function operate(tab?: string) {
  const page = await stage.open({ token: stage.venue.token });
  if (tab) await openTab(page, tab);
  return { page, dialog: page.getByRole('dialog') };
}

const listingOf = async (id: string) =>
  (await stage.venue.must({ op: 'instruments' })).instruments.find((one) => one.id === id);

test('an instrument is listed, changed in one field alone, and delisted', async () => {
  const { page, dialog } = await operate('Listings');
  const list = async () => {
    await press(page, 'List an instrument');
    await fill(dialog, { 'Id or ISIN': 'NEW', Name: 'New AG', Tick: '0.05' });
  };
  await list();
  await dialog.getByText('More').click();
  await fill(dialog, { 'Reference price': '20', 'Dynamic range': '3%' });
  await press(dialog, 'List');
  await expectText(rowsOf(page, 'Listings')).toContain('NEW New AG 0.05 ');

  await list();
  await press(dialog, 'List');
  await expectText(dialog).toContain('NEW is listed already');
  await press(dialog, 'Close');

  await press(page, 'Change NEW');
  await fill(dialog, { Tick: '0.1', Name: '' });
  await press(dialog, 'Change');
  await expectText(rowsOf(page, 'Listings')).toMatch(/^NEW \w+ model 0.1 /);
  // The form could not show the range, and has not dropped it.
  for (const side of ['buy', 'sell'] as const) await stage.order('NEW', side, 1, '21');
  const book = await stage.venue.must({ op: 'book', instrument: 'NEW' });
  expect(book).toMatchObject({ phase: 'volatility-interruption' });

  await press(page, 'Delist NEW');
  await press(dialog, 'Delist');
  await expectText(panel(page, 'Supervision')).toContain('Nothing is listed yet.');
  expect(await listingOf('NEW')).toBeUndefined();
});

test('a strategy is listed by its legs', async () => {
  for (const id of ['MAR', 'JUN']) await stage.list(id, { product: 'F' });
  const { page, dialog } = await operate('Listings');
  await press(page, 'List an instrument');
  await dialog.getByText('More').click();
  const legs = 'Legs of a strategy';
  await fill(dialog, { 'Id or ISIN': 'RATIO', Tick: '0.01', Product: 'F', [legs]: 'MAR, JUN' });
  await press(dialog, 'List');
  await expectText(dialog).toContain('like "buy 1 MAR", not "MAR"');
  await fill(dialog, { [legs]: 'buy MAR, Sell 2 JUN' });
  await press(dialog, 'List');
  await expectText(rowsOf(page, 'Listings')).toContain('RATIO Strategy');
  expect((await listingOf('RATIO')).legs).toEqual([
    { instrument: 'MAR', side: 'buy', ratio: 1 },
    { instrument: 'JUN', side: 'sell', ratio: 2 },
  ]);
});

test('an admitted member gets a token that logs on until it is replaced, and is admitted once', async () => {
  const { page, dialog } = await operate('Members');
  await press(page, 'Admit a member');
  await fill(dialog, { Member: 'BOB' });
  await press(dialog, 'Admit');
  await expectText(dialog).toContain('BOB is a member already');
  await fill(dialog, { Member: 'CARL', 'Legal name': 'Carl Bank AG', Clearer: 'BOB' });
  await press(dialog, 'Admit');
  const shown = page.getByRole('dialog', { name: 'The token of CARL' });
  const token = await shown.locator('code').innerText();
  await expectLegible(shown, [390]);
  await press(shown, 'Close');
  await expectText(rowsOf(page, 'Admitted members')).toContain('CARL Carl Bank AG BOB 1');
  expect(await stage.venue.connect({ token })).toMatchObject({ member: 'CARL' });

  await press(page, 'New token for CARL');
  await press(dialog, 'Replace token');
  const renewed = await shown.locator('code').innerText();
  expect(await stage.venue.connect({ token: renewed })).toMatchObject({ member: 'CARL' });
  await expect(stage.venue.connect({ token })).rejects.toThrow(/token/);
});

test('"Resume all" lifts the halt of the market, and says that a suspension stays', async () => {
  for (const id of ['R-FREE', 'R-HELD']) await stage.list(id);
  await stage.venue.must({ op: 'phase', instrument: 'R-HELD', phase: 'suspended' });
  const { page, dialog } = await operate();
  await press(page, 'Halt all');
  await press(dialog, 'Halt');
  await expectText(rowsOf(page, 'Instruments')).toContain('R-FREE Halted');
  await press(page, 'Resume all');
  await expectText(dialog).toContain('halted or suspended by itself stays so');
  await press(dialog, 'Resume');
  await expectText(rowsOf(page, 'Instruments')).toMatch(/R-FREE Continuous .*R-HELD Suspended/);
  await press(page, 'Resume R-HELD');
  await press(dialog, 'Resume');
  await expectText(rowsOf(page, 'Instruments')).toContain('R-HELD Continuous');
});

test('the kill switch stops a member, and a release lets it trade again', async () => {
  await stage.list('KILL');
  await stage.order('KILL', 'buy', 10, '99');
  const { page } = await operate('Kill switch');
  await press(page, 'Stop BOB');
  await press(page, 'Stop');
  await expectText(page.getByRole('log')).toContain('BOB is stopped. Orders cancelled: 1');
  await expectText(rowsOf(page, 'Members')).toMatch(/^BOB Stopped by exchange .*ANN Active/);
  await press(page, 'Release BOB');
  await press(page, 'Release');
  await expectText(rowsOf(page, 'Members')).toContain('BOB Active');
  await stage.order('KILL', 'buy', 10, '99');
});

test('the kill switch shows a stop that someone else has set, first of many members', async () => {
  for (let count = 0; count < 30; count++)
    await stage.venue.must({ op: 'member', id: `M${count}` });
  const zed = await stage.venue.connect({ token: await stage.venue.addMember('ZED') });
  const { page } = await operate('Kill switch');
  await expectText(rowsOf(page, 'Members').last()).toBe('ZED Active Stop');
  await zed.send({ op: 'stop', user: 'ZED' });
  await expectText(rowsOf(page, 'Members').first()).toBe('ZED ZED stopped by member Release Stop');
  await expectText(page.getByRole('tab', { selected: true }).last()).toMatch(/^Kill switch ?1$/);
  await expectLegible(panel(page, 'Supervision'), WIDTHS);
});

test('a mistrade shows who applied, for what, when and why, and stays once decided', async () => {
  await stage.list('MIS', { mistradeRange: '5%' });
  const ann = await stage.venue.connect({ token: stage.ann });
  for (const [quantity, price] of [
    [1200, '110'],
    [30, '120'],
  ] as const) {
    await stage.order('MIS', 'sell', quantity, price);
    await ann.order({ instrument: 'MIS', id: price, side: 'buy', quantity, price });
  }
  await stage.advance('1m');
  await ann.send({ op: 'mistrade', tradeId: 'MIS-T1', text: 'meant a <b>limit</b> of 101' });
  await stage.bob.send({ op: 'mistrade', tradeId: 'MIS-T2' });
  const { page, dialog } = await operate('Mistrades');
  const rows = rowsOf(page, 'Mistrade applications');
  const first = 'MIS-T1 09:00:00 1,200 at 110.00 Reference 100.00 ANN 09:01:00';
  await expectText(rows.first()).toBe(`${first} meant a <b>limit</b> of 101 Reverse Decline`);

  await stage.advance('1m');
  await press(page, 'Decline MIS-T1');
  await fill(dialog, { 'Your reason': 'within the range of the day' });
  await press(dialog, 'Decline');
  await expectText(rows.last()).toMatch(
    /^MIS-T1 .* Declined 09:02:00 within the range of the day$/,
  );
  await expectLegible(panel(page, 'Supervision'), WIDTHS);
  await stage.advance('1m');
  await press(page, 'Reverse MIS-T2');
  await press(dialog, 'Reverse');
  await dialog.waitFor({ state: 'hidden' });

  await page.reload();
  await openTab(page, 'Mistrades');
  await expectText(rows).toMatch(/^MIS-T2 .* BOB 09:01:00 Reversed 09:03:00 MIS-T1 .* Declined/);
});

test('a product shows its load, and moves to another partition with its orders', async () => {
  await stage.list('BUSY');
  await stage.order('BUSY', 'buy', 10, '99');
  const { page, dialog } = await operate('Products');
  await page.getByRole('searchbox', { name: 'Search products' }).fill('busy');
  let quantity = 0;
  const underLoad = async () => {
    await stage.order('BUSY', 'buy', ++quantity, '90');
    return rowsOf(page, 'Products').getByRole('cell').nth(2).innerText().then(Number);
  };
  await expect.poll(underLoad, { timeout: 60_000 }).toBeGreaterThan(0);

  const to = 1 - (await listingOf('BUSY')).partition;
  await press(page, 'Move BUSY');
  await press(dialog, 'Move');
  await expectText(rowsOf(page, 'Products')).toMatch(new RegExp(`^BUSY ${to} `));
  expect(await listingOf('BUSY')).toMatchObject({ partition: to });
  const { bids } = await stage.venue.must({ op: 'book', instrument: 'BUSY' });
  expect(bids[0]).toMatchObject({ price: '99', quantity: 10 });
});

test('after a spike the latency axis has labels apart, and no figure is cut', async () => {
  const real = (await (await stage.venue.request('/v1/traffic')).json()) as Traffic;
  // No venue can be made to take 40 s in one second, so the page is given that history.
  const history = Array.from({ length: 120 }, (_, second) => ({
    ...real.history.at(-1),
    time: new Date(second * 1000).toISOString(),
    p50: 0.0004,
    p99: second === 60 ? 40 : 0.002,
  }));
  const { page } = await operate();
  const json = { ...real, history, commandsPerSecond: 1_234_567 };
  await page.route('**/v1/traffic', (route) => route.fulfill({ json }));
  const labels = panel(page, 'Latency').locator('.tick text');
  await expect
    .poll(() => labels.allTextContents(), { timeout: 60_000 })
    .toEqual(['0.1 ms', '1 ms', '10 ms', '100 ms', '1 s', '10 s', '100 s']);
  const boxes = await Promise.all((await labels.all()).map((label) => label.boundingBox()));
  boxes.slice(1).forEach((box, below) => expect(box.y + box.height).toBeLessThan(boxes[below].y));
  await expectText(rowsOf(page, 'Stages')).toMatch(/Append .* Until the broker has stored/);
  await expectLegible(page.getByRole('main'), [1600, 1180, 1179, 800, 799, 390]);
});
