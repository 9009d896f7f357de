import { expect, test } from 'vitest';
import { expectLegible } from './legible.js';
import { expectText, fill, openTab, panel, press, rowsOf, Stage } from './stage.js';

const stage = new Stage({ virtual: true });

/** The error that is tied to a field, as a screen reader finds it. */
const errorOf = (place, label) =>
  expect.poll(
    async () => {
      const id = await place.getByLabel(label, { exact: true }).getAttribute('aria-describedby');
      return id && place.locator(`[id="${id}"]`).innerText();
    },
    { timeout: 60_000 },
  );

const openOrders = async (program) => (await program.send({ op: 'open-orders' })).orders;

test('a price from the ladder is the limit, even if the ticket was on Market', async () => {
  const { page, ticket } = await stage.trader('PICK');
  await stage.order('PICK', 'sell', 50, '100.1');
  await stage.order('PICK', 'sell', 50, '100.2');
  await ticket.getByLabel('Type').selectOption('market');
  await openTab(page, 'Quote');
  await press(panel(page, 'Depth'), /^100.10/);
  await fill(ticket, { Quantity: '80' });
  await press(ticket, 'Buy PICK');
  await expectText(ticket.getByRole('status')).toMatch(/^Partly filled: w\w+, buy 80 \(30 open\)$/);
  await expectText(rowsOf(page, 'Open orders')).toContain('Buy 30 100.10 80 Limit Partly filled');
});

test('two quick presses of Enter send one order, and a later one sends another', async () => {
  const { page, ticket, program } = await stage.trader('ENTER');
  await fill(ticket, { Quantity: '10', Limit: '99' });
  // Each press is given its time, so a slow machine can't make two quick ones slow.
  const browser = await page.context().newCDPSession(page);
  const start = Date.now() / 1000;
  const enterAt = (seconds) =>
    browser.send('Input.dispatchKeyEvent', {
      type: 'keyDown',
      key: 'Enter',
      text: '\r',
      timestamp: start + seconds,
    });
  const status = ticket.getByRole('status');
  await enterAt(0);
  await expectText(status).toMatch(/^Accepted/);
  const first = await status.innerText();
  await enterAt(0.2);
  expect(await status.innerText()).toBe(first);
  await enterAt(2);
  await expectText(status).toMatch(new RegExp(`^(?!${first})Accepted`));
  expect(await openOrders(program)).toHaveLength(2);
});

test('Modify does not cancel, and says so when the order has gone', async () => {
  const instrument = 'MOD';
  const { page, program } = await stage.trader(instrument);
  await program.order({ instrument, id: 'm', side: 'buy', quantity: 100, price: '99' });
  await press(page, 'Modify m');
  const dialog = page.getByRole('dialog');
  const refuse = async (total, least) => {
    await fill(dialog, { 'Total quantity': total });
    await press(dialog, 'Modify order');
    await errorOf(dialog, 'Total quantity').toContain(`Total quantity must be above ${least}`);
  };
  await refuse('0', '0');
  await stage.order(instrument, 'sell', 40, '99');
  await expectText(dialog).toContain('40 filled, 60 open');
  await refuse('40', 'the 40 that are filled');
  await refuse('39', 'the 40 that are filled');
  expect(await openOrders(program)).toMatchObject([{ remaining: 60 }]);
  await stage.order(instrument, 'sell', 60, '99');
  await expectText(dialog).toContain('This order is open no more.');
});

test('a quote loses an emptied side, is withdrawn, and is cancelled from another tab', async () => {
  const instrument = 'TWO';
  const { page, ticket, token, program } = await stage.trader(instrument);
  const orders = rowsOf(page, 'Open orders');
  await openTab(page, 'Quote');
  await fill(ticket, { 'Bid quantity': '5', 'Bid price': '99' });
  await fill(ticket, { 'Ask quantity': '6', 'Ask price': '101.005' });
  await press(ticket, 'Quote TWO');
  await errorOf(ticket, 'Ask price').toContain('Ask price 101.005 is off the tick');
  await fill(ticket, { 'Ask price': '101' });
  await press(ticket, 'Quote TWO');
  await expectText(orders).toMatch(/Buy 5 99.00 .* Sell 6 101.00/);
  await fill(ticket, { 'Ask quantity': '', 'Ask price': '' });
  await press(ticket, 'Quote TWO');
  await expectText(orders).toMatch(/^TWO Buy 5 99.00 (?!.*Sell)/);

  await press(await stage.open({ token, instrument }), /^Cancel w/);
  await expectText(ticket.getByRole('status')).toMatch(/^Cancelled: w\w+, buy 5/);

  await program.send({ op: 'quote', instrument, id: 'algo', bid: { price: '98', quantity: 7 } });
  await press(ticket, 'Quote TWO');
  await expectText(ticket.getByRole('status')).toMatch(/^Accepted/);
  await press(ticket, 'Withdraw');
  await expectText(ticket.getByRole('status')).toBe('This page has no quote in TWO now.');
  expect(await openOrders(program)).toMatchObject([{ id: 'algo' }]);
});

test('an error stands beside its field, and each ticket keeps what was typed', async () => {
  const { page, ticket } = await stage.trader('FORM');
  await ticket.getByText('More').click();
  await fill(ticket, { Quantity: '10', Limit: '99', 'Cross id': 'x' });
  await ticket.getByLabel('Lean').check();
  await openTab(page, 'TES');
  await fill(ticket, { Quantity: '9000', Price: '100' });
  await press(ticket, 'Enter trade');
  await errorOf(ticket, 'Buyer').toBe('Fill in Buyer, Seller or both');
  await expectLegible(ticket, [1280, 800, 390]);

  await openTab(page, 'Order');
  await expectText(ticket.locator('summary')).toBe('More: Cross id, Lean');
  await press(ticket, 'Buy FORM');
  await errorOf(ticket, 'Cross id').toContain('Cross id must be a whole number');
  expect(await ticket.locator(':focus').getAttribute('name')).toBe('crossId');
  await openTab(page, 'TES');
  expect(await ticket.getByLabel('Quantity').inputValue()).toBe('9000');
});

test("a strategy is traded at zero and below, and an order's value counts the multiplier", async () => {
  const future = { product: 'F', multiplier: '25' };
  await stage.list('MAR', future);
  await stage.list('JUN', future);
  const legs = [
    { instrument: 'MAR', side: 'buy' },
    { instrument: 'JUN', side: 'sell' },
  ];
  const { page, ticket } = await stage.trader('CAL', {
    product: 'F',
    legs,
    referencePrice: undefined,
  });
  await stage.order('CAL', 'sell', 4, '0');
  await fill(ticket, { Quantity: '4', Limit: '-12.5' });
  await expectText(ticket).toContain('-1,250.00 EUR');
  await expectText(ticket.getByLabel('Type')).toBe('Limit');
  await press(ticket, 'Buy CAL');
  await expectText(rowsOf(page, 'Open orders')).toContain('CAL Buy 4 -12.50');
  await press(panel(page, 'Depth'), /^0.00/);
  await expectText(ticket).toContain(' 0.00 EUR');
  await press(ticket, 'Buy CAL');
  await expectText(ticket.getByRole('status')).toMatch(/^Filled/);
  await openTab(page, 'Fills');
  await expectText(rowsOf(page, 'Fills')).toContain(
    'CAL Buy 4 0.00 Continuous bought 4 MAR at 100.00, sold 4 JUN at 100.00',
  );
});

test('an unknown instrument gets no ticket', async () => {
  const page = await stage.open({ token: stage.ann, instrument: 'NONE' });
  await expectText(panel(page, 'Instrument')).toContain('no instrument has the id NONE');
  await expectText(panel(page, 'Ticket').locator('.body')).toBe('Choose an instrument to trade.');
});

// It ends the venue, so it comes last.
test('with the venue down, a ticket no longer says Accepted, and a sign-in gives up', async () => {
  const { page, ticket } = await stage.trader('DOWN');
  await fill(ticket, { Quantity: '10', Limit: '99' });
  await press(ticket, 'Buy DOWN');
  await expectText(ticket.getByRole('status')).toMatch(/^Accepted/);
  await stage.venue.stop();
  await expectText(ticket.getByRole('status')).toContain('The connection was lost.');
  await press(page, 'Sign in');
  const dialog = page.getByRole('dialog');
  await fill(dialog, { Token: stage.ann });
  await press(dialog, 'Sign in');
  await expectText(dialog).toContain('the venue does not answer');
});
