import { expect, test } from 'vitest';
import { expectLegible } from './legible.js';
import { expectText, fill, openTab, panel, press, rowsOf, Stage } from './stage.js';

const stage = new Stage({ virtual: true });

async function tradeAt(instrument, price) {
  await stage.order(instrument, 'buy', 1, price);
  await stage.order(instrument, 'sell', 1, price);
}

test('a trailing stop stands where the venue has it, in the list and in Modify', async () => {
  const instrument = 'TRAIL';
  const { page, program } = await stage.trader(instrument, { referencePrice: '46' });
  const stop = { type: 'trailing-stop', stopPrice: '44', trail: '2' } as const;
  await program.order({ instrument, id: 't', side: 'sell', quantity: 10, ...stop });
  const orders = rowsOf(page, 'Open orders');
  await expectText(orders).toContain('Trailing stop Waits for its stop Day, stop 44.00, trail 2');
  await press(page, 'Modify t');
  const dialog = page.getByRole('dialog');
  await fill(dialog, { 'Total quantity': '8' });

  await tradeAt(instrument, '50.9');
  await stage.advance('1s');
  await expectText(orders).toContain('stop 48.90');
  expect(await dialog.getByLabel('Stop price').inputValue()).toBe('48.9');
  await press(dialog, 'Modify order');
  await expectText(orders).toMatch(/Sell 8 .* stop 48.90/);
});

test('an order shows its state, its first type and its terms, and opens its history', async () => {
  const instrument = 'TERMS';
  const { page, program } = await stage.trader(instrument);
  const buy = { instrument, side: 'buy', quantity: 100 } as const;
  const oco = { type: 'oco', price: '90', stopPrice: '101', stopLimitPrice: '100.5' } as const;
  const event = { eventInstrument: instrument, eventPrice: '120', eventDirection: 'up' } as const;
  await program.order({ ...buy, id: 'o', ...oco });
  await program.order({ ...buy, id: 'e', type: 'on-event', ...event });
  await program.order({ ...buy, id: 'r', price: '99', restriction: 'closing-auction' });
  const orders = rowsOf(page, 'Open orders');
  await expectText(orders).toContain('OCO In the book Day, stop 101.00, stop limit 100.50');
  await expectText(orders).toContain('Waits for its event Day, TERMS at or above 120.00');
  await expectText(orders).toContain('Waits for its auction Day, Closing auction only');

  await tradeAt(instrument, '101');
  await expectText(orders).toContain('100.50 100 OCO, now limit Triggered Day, stop was 101.00');
  await expectLegible(panel(page, 'Your business'));
  await press(page, 'Modify o');
  await expectText(page.getByRole('dialog').locator('label')).toBe('Total quantity Limit');
  await press(page, 'Close');

  await orders.getByText('Triggered').click();
  await expectText(rowsOf(page, 'Order history')).toMatch(/Accepted.*Triggered/);
  await press(page, 'Close');
  await stage.order(instrument, 'sell', 40, '100.5');
  await openTab(page, 'Fills');
  await press(rowsOf(page, 'Fills'), 'History of TERMS-1');
  await expectText(page.getByRole('dialog')).toMatch(/History of TERMS-1.*Triggered/);
  await press(page, 'Close');

  await openTab(page, 'Orders');
  await expectText(orders).toContain('Triggered, partly filled');
  await stage.venue.must({ op: 'phase', instrument, phase: 'closing-auction' });
  await expectText(orders).toContain('In the book Day, Closing auction only');
});

test('a stopped member sees a sign until the last release, also after a reload', async () => {
  const { page, member, ticket, program } = await stage.trader('KILL');
  await fill(ticket, { Quantity: '10', Limit: '99' });
  await press(ticket, 'Buy KILL');
  await expectText(ticket.getByRole('status')).toMatch(/^Accepted/);
  await stage.venue.must({ op: 'stop', member });
  await expectText(ticket.getByRole('status')).toMatch(/^Cancelled: .* by a kill switch/);
  await program.send({ op: 'stop' });
  await page.reload();
  const sign = page.getByRole('alert');
  await expectText(sign).toContain(`The exchange has stopped ${member}`);
  await stage.venue.must({ op: 'release', member });
  await expectText(sign).toMatch(/^The member has stopped MKILL. You can't trade/);
  await program.send({ op: 'release' });
  await expectText(sign).toBe('');
});

test("a limit's notice and Limits give the same percentage", async () => {
  const instrument = 'USE';
  const { page, member, program } = await stage.trader(instrument);
  await stage.venue.must({ op: 'limit', member, instrument, buy: '10000', warnAt: [50, 80] });
  await openTab(page, 'Limits');
  await program.order({ instrument, id: 'u', side: 'buy', quantity: 93, price: '100' });
  await expectText(page.getByRole('log')).toBe('93% of a buy limit in USE is used');
  await expectText(rowsOf(page, 'Limit use')).toContain('93% of 10,000.00');
  await expectLegible(panel(page, 'Your business'), [1280, 390]);
});

test('an RFQ and its quotes stay for the day, with how they ended', async () => {
  const instrument = 'ASK';
  const { page, member, ticket, program } = await stage.trader(instrument);
  await openTab(page, 'RFQ');
  await fill(ticket, { Quantity: '5000', Respondents: 'BOB', Duration: '1m' });
  await press(ticket, 'Request quotes');
  await expectText(ticket.getByRole('status')).toContain('ASK-RFQ1 is open');
  await stage.bob.send({ op: 'rfq-quote', ref: 'ASK-RFQ1', ask: '100.25', validFor: '10s' });
  await stage.advance('10s');
  const rfqs = rowsOf(page, 'RFQs');
  await expectText(rfqs).toContain('Ask 100.25 BOB Expired Waiting for quotes');
  await stage.advance('1m');
  await expectText(ticket.getByRole('status')).toBe('ASK-RFQ1 has timed out.');

  const ref = 'ASK-RFQ2';
  const rival = await stage.venue.connect({ token: stage.ann });
  const respondents = [member, 'ANN'];
  await stage.bob.send({ op: 'rfq', instrument, side: 'buy', quantity: 700, respondents });
  await program.send({ op: 'rfq-quote', ref, ask: '100.4' });
  await rival.send({ op: 'rfq-quote', ref, ask: '100.3' });
  await expectText(rfqs).toContain('Ask 100.40');
  await expectLegible(panel(page, 'Your business'));
  await stage.bob.send({ op: 'rfq-accept', ref });
  await expectText(page.getByRole('log')).toContain(`Your quote on ${ref} has expired`);
  await page.reload();
  await openTab(page, 'RFQs');
  await expectText(rfqs).toMatch(/Ask 100.40 MASK Expired .*RFQ2 Ended .*RFQ1 Timed out/);
});

test("a TES entry and a mistrade stay for the day, with the operator's reason", async () => {
  const instrument = 'DE000BASF111';
  const { page, member, ticket } = await stage.trader(instrument);
  const business = panel(page, 'Your business');
  await openTab(page, 'TES');
  await fill(ticket, { Seller: 'BOB', Quantity: '1250000', Price: '130.125' });
  await press(ticket, 'Enter trade');
  await expectText(ticket.getByRole('status')).toContain('TES1 is entered');
  await page.getByRole('button', { name: /^Approve/ }).waitFor();
  await expectLegible(page.locator('#root'));
  await stage.bob.send({ op: 'tes-withdraw', ref: `${instrument}-TES1` });
  await expectText(ticket.getByRole('status')).toBe(`${instrument}-TES1 was withdrawn.`);
  await expectText(page.getByRole('log')).toContain('TES1 was withdrawn');

  await press(ticket, 'Enter trade');
  await press(page, `Approve ${instrument}-TES2`);
  await stage.bob.send({ op: 'tes-approve', ref: `${instrument}-TES2` });
  await expectText(ticket.getByRole('status')).toContain('TES2 has traded');
  await openTab(page, 'Fills');
  const tradeId = `${instrument}-L1`;
  await press(page, `Mistrade ${tradeId}`);
  await fill(page.getByRole('dialog'), { Reason: 'A slip' });
  await press(page, 'Apply');
  await expectText(rowsOf(page, 'Fills')).toContain('Mistrade applied');
  await openTab(page, 'Mistrades');
  await expectText(rowsOf(page, 'Your mistrades')).toContain('You: A slip Open');
  await stage.venue.must({ op: 'mistrade-decline', tradeId, text: 'Both had agreed' });
  await expectText(page.getByRole('log')).toContain('was declined: Both had agreed');

  await page.reload();
  const lists = {
    Mistrades: /Declined .* Both had agreed/,
    'TES entries': new RegExp(`${member} BOB .*TES2 Executed .*TES1 Withdrawn`),
    Fills: /Mistrade declined/,
    Positions: /-162,656,250.00/,
  };
  for (const [tab, text] of Object.entries(lists)) {
    await openTab(page, tab);
    await expectText(business.locator('tbody')).toMatch(text);
    await expectLegible(business, [1280, 800, 390]);
  }
});
