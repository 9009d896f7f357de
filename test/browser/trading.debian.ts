import { ORDER_TYPES } from '@parkett/schema';
import { test } from 'vitest';
import { waitFor } from '../support/index.js';
import { expectText, fill, openTab, panel, press, rowsOf, Stage } from './stage.js';

const stage = new Stage();

const trade = (instrument: string) => stage.open({ token: stage.ann, instrument });

test('with no token it shows the public market, from empty to its first trade', async () => {
  const page = await stage.open();
  await expectText(page.getByRole('main')).toContain('Nothing is listed yet.');
  await stage.list('FIRST', { name: 'First AG' });
  await expectText(panel(page, 'Depth')).toContain('The book is empty.');

  await stage.order('FIRST', 'buy', 1200, '99.9');
  await stage.order('FIRST', 'buy', 300, '99.8');
  await stage.order('FIRST', 'sell', 200, '99.9');
  await expectText(page.getByRole('group', { name: 'Bids' })).toBe(
    '99.90 1,000 1,000 1 99.80 300 1,300 1',
  );
  await expectText(rowsOf(page, 'Latest trades')).toContain('99.90 200 Sell');
  await expectText(panel(page, 'Summary')).toMatch(/FIRST Continuous First AG.* 99.90 EUR -0.10%/);
  await page.getByRole('img', { name: 'Candles and volume' }).locator('canvas').first().waitFor();
});

test('an order is entered, modified and filled, and counts against its limit', async () => {
  await stage.list('ACME');
  await stage.venue.must({ op: 'limit', member: 'ANN', instrument: 'ACME', buy: '20000' });
  const page = await trade('ACME');
  const ticket = panel(page, 'Ticket');
  await fill(ticket, { Quantity: '100', Limit: '99.505' });
  await press(ticket, 'Buy ACME');
  await expectText(ticket).toContain('off the tick');

  await fill(ticket, { Limit: '99.5' });
  // A double click is one order.
  await ticket.getByRole('button', { name: 'Buy ACME' }).dblclick({ delay: 100 });
  await expectText(rowsOf(page, 'Open orders')).toContain('ACME Buy 100 99.50 100 Limit');
  await openTab(page, 'Limits');
  await expectText(rowsOf(page, 'Limit use')).toContain('10,000.00 50% of 20,000.00');
  await openTab(page, 'Orders');
  await press(page, /^Modify w/);
  await fill(page.getByRole('dialog'), { Limit: '99.6' });
  await press(page, 'Modify order');
  await expectText(rowsOf(page, 'Open orders')).toContain('100 99.60 100');

  await stage.order('ACME', 'sell', 40, '99');
  await expectText(rowsOf(page, 'Open orders')).toContain('60 99.60 100');
  await expectText(page.getByRole('log')).toContain('Bought 40 ACME at 99.60');
  await press(page, /^Cancel w/);
  await expectText(panel(page, 'Your business')).toContain('You have no open orders.');

  await page.reload();
  await openTab(page, 'Fills');
  await expectText(rowsOf(page, 'Fills')).toContain('ACME Buy 40 99.60 Continuous');
  await openTab(page, 'Positions');
  await expectText(rowsOf(page, 'Positions')).toBe('ACME 40 40 0 1 -3,984.00 EUR');
});

test('the venue accepts every order type from the ticket', async () => {
  await stage.list('TYPES', { hiddenOrders: true });
  await stage.order('TYPES', 'sell', 10_000, '101');
  const page = await trade('TYPES');
  const ticket = panel(page, 'Ticket');
  const values = { quantity: '100', price: '99', stopPrice: '110', peak: '10' };
  const rarer = { midpointLimit: '99.5', eventInstrument: 'TYPES', eventPrice: '120' };
  await ticket.getByText('More').click();
  for (const type of ORDER_TYPES) {
    await ticket.getByLabel('Type').selectOption(type);
    for (const [name, value] of Object.entries({ ...values, ...rarer, id: type })) {
      for (const input of await ticket.locator(`[name=${name}]`).all()) await input.fill(value);
    }
    for (const select of await ticket.getByLabel('Event direction').all()) {
      await select.selectOption('up');
    }
    await press(ticket, 'Buy TYPES');
    const state = type.startsWith('market') ? 'Filled' : 'Accepted';
    await expectText(ticket.getByRole('status')).toBe(`${state}: ${type}, buy 100`);
  }
  await press(page, 'Cancel all');
  await press(page, 'Cancel all orders');
  await expectText(panel(page, 'Your business')).toContain('You have no open orders.');
});

test('an RFQ is asked and accepted, and another is answered', async () => {
  await stage.list('BLOCK');
  const page = await trade('BLOCK');
  await openTab(page, 'RFQ');
  await fill(panel(page, 'Ticket'), { Quantity: '5000', Respondents: 'BOB' });
  await press(page, 'Request quotes');
  await expectText(rowsOf(page, 'RFQs')).toContain('You Buy 5,000 Waiting for quotes');
  await stage.bob.send({ op: 'rfq-quote', ref: 'BLOCK-RFQ1', ask: '100.25' });
  await press(page, 'Buy at 100.25');
  await expectText(rowsOf(page, 'RFQs')).toMatch(/Ask 100.25 BOB Executed .* Executed/);

  const ref = 'BLOCK-RFQ2';
  const asked = { instrument: 'BLOCK', side: 'buy', quantity: 700, respondents: ['ANN'] };
  await stage.bob.send({ op: 'rfq', ...asked });
  await press(page, `Quote on ${ref}`);
  await fill(page.getByRole('dialog'), { Ask: '100.4' });
  await press(page, 'Send quote');
  await expectText(rowsOf(page, 'RFQs')).toContain('Ask 100.40');
  await stage.bob.send({ op: 'rfq-accept', ref });
  await openTab(page, 'Fills');
  await expectText(rowsOf(page, 'Fills')).toMatch(
    /BLOCK Sell 700 100.40 EnLight BOB .* BLOCK Buy 5,000 100.25 EnLight BOB/,
  );
});

test('a TES trade is entered and approved, and then reversed as a mistrade', async () => {
  await stage.list('OFF');
  const page = await trade('OFF');
  await openTab(page, 'TES');
  await fill(panel(page, 'Ticket'), { Seller: 'BOB', Quantity: '9000', Price: '130' });
  await press(page, 'Enter trade');
  await press(page, 'Approve OFF-TES1');
  await expectText(rowsOf(page, 'TES entries')).toContain('ANN Approved BOB Open 9,000');
  await stage.bob.send({ op: 'tes-approve', ref: 'OFF-TES1' });
  await openTab(page, 'Fills');
  await expectText(rowsOf(page, 'Fills')).toContain('OFF Buy 9,000 130.00 LIS BOB');

  await press(page, 'Mistrade OFF-L1');
  await press(page, 'Apply');
  const operator = await stage.open({ token: stage.venue.token });
  await openTab(operator, 'Mistrades');
  await press(operator, 'Reverse OFF-L1');
  await press(operator, 'Reverse');
  await expectText(rowsOf(page, 'Fills').first()).toContain('Reversed');
});

test('a call shows its indicative price, and its curves to those who may see the book', async () => {
  for (const id of ['CLOSED', 'OPEN']) {
    await stage.list(id, { openBook: id === 'OPEN' });
    await stage.venue.must({ op: 'phase', instrument: id, phase: 'intraday-auction' });
    await stage.order(id, 'buy', 500, '100.2');
    await stage.order(id, 'sell', 300, '99.7');
  }
  const viewers = [
    [{ instrument: 'CLOSED' }, 'closed to the public'],
    [{ instrument: 'OPEN' }, 'Demand Supply'],
    [{ instrument: 'CLOSED', view: 'market', token: stage.venue.token }, 'Demand Supply'],
  ] as const;
  for (const [fields, shown] of viewers) {
    const auction = panel(await stage.open(fields), 'Auction');
    await expectText(auction).toContain('Indicative price 100.20 Executable 300 Surplus 200 buy');
    await expectText(auction).toContain(shown);
  }
});

test('an order that a freeze holds is told as held, and so is its later rejection', async () => {
  await stage.list('BOND', { model: 'specialist', provider: 'BOB' });
  const page = await trade('BOND');
  const ticket = panel(page, 'Ticket');
  await ticket.getByText('More').click();
  await fill(ticket, { Quantity: '10', Limit: '99', 'Order id': 'twice' });
  await press(ticket, 'Buy BOND');
  await expectText(ticket.getByRole('status')).toBe('Accepted: twice, buy 10');
  await stage.bob.send({ op: 'freeze', instrument: 'BOND' });
  await expectText(panel(page, 'Summary')).toContain('BOND Freeze');
  await press(ticket, 'Buy BOND');
  await expectText(ticket.getByRole('status')).toBe('Held: twice, buy 10');
  await stage.bob.send({ op: 'unfreeze', instrument: 'BOND' });
  await expectText(page.getByRole('log')).toContain('twice was rejected');
});

test('by keyboard alone: sign in, find one of thousands of instruments, and trade', async () => {
  const ids = Array.from({ length: 3000 }, (_, index) => `DE${String(index).padStart(4, '0')}`);
  await Promise.all(ids.map((id) => stage.list(id, { name: `Company ${id.slice(2)} AG` })));
  await stage.order('DE2718', 'sell', 50, '100.1');
  await stage.order('DE2718', 'sell', 50, '100.2');
  const page = await stage.open();
  const { keyboard } = page;
  const tabTo = (text: string) =>
    waitFor(`the focus on ${text}`, async () => {
      await keyboard.press('Tab');
      return (await page.locator('button:focus').allInnerTexts()).join().startsWith(text);
    });

  await expectText(panel(page, 'Instruments')).toContain('The first 100.');
  await tabTo('Sign in');
  await keyboard.press('Enter');
  await page.getByRole('dialog').waitFor();
  await keyboard.type(`${stage.ann}\n`);
  await panel(page, 'Ticket').waitFor();

  await keyboard.type('/company 271');
  await expectText(page.getByRole('listbox').getByRole('option').first()).toContain('DE2710');
  for (let step = 0; step < 9; step++) await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await expectText(page.getByRole('heading', { level: 1 })).toBe('DE2718');

  // The second ask goes into the ticket, and the focus to its quantity.
  await tabTo('100.10');
  await keyboard.press('ArrowUp');
  await keyboard.press('Enter');
  await page.locator('[name=quantity]:focus').waitFor();
  await keyboard.type('80\n');
  await tabTo('Orders');
  await keyboard.press('ArrowRight');
  await expectText(rowsOf(page, 'Fills')).toMatch(/DE2718 Buy 30 100.20 .* DE2718 Buy 50 100.10/);
});
