import { expect, test } from 'vitest';
import { signal, waitFor } from '../support/index.js';
import { expectLegible } from './legible.js';
import { expectText, fill, openTab, panel, press, rowsOf, Stage } from './stage.js';

const stage = new Stage();

const operate = () => stage.open({ token: stage.venue.token });

test('the operator adds a matcher, moves a partition to it, drains it, and removes a chosen one', async () => {
  const page = await operate();
  await expectText(panel(page, 'Overview')).toContain('Healthy');
  // No poll is answered once the change is sent, so the new matcher must show by its answer.
  const holdPolls = () => page.route('**/v1/status', () => {});
  await page.route('**/v1/scale', (route) => holdPolls().then(() => route.continue()), {
    times: 1,
  });
  await press(page, 'Add a matcher');
  await expectText(page.getByRole('log')).toContain('Matchers running: 3.');
  const { partitions } = await stage.venue.status();
  expect(partitions.map(({ leader }) => leader)).toContain('matcher-3');

  const { id } = partitions.find(({ leader }) => leader !== 'matcher-3')!;
  await press(page, `Move partition ${id}`);
  await page.getByRole('dialog').getByLabel('To').selectOption('matcher-3');
  await page.unroute('**/v1/status');
  await press(page, 'Move');
  await expectText(rowsOf(page, 'Partitions').nth(id)).toContain('matcher-3 Pinned');

  await press(page, 'Drain matcher-3');
  await press(page, 'Drain');
  await expectText(rowsOf(page, 'Matchers').last()).toContain('matcher-3 Drained');
  await expectText(rowsOf(page, 'Partitions').nth(id)).toMatch(
    /^\d matcher-[12] Its pin does not hold: matcher-3 is drained/,
  );
  await expectLegible(panel(page, 'Partitions and desks').or(panel(page, 'Matchers')), [1180, 390]);
  await press(page, 'Restore matcher-3');
  await press(page, 'Restore');
  await expectText(rowsOf(page, 'Partitions').nth(id)).toContain('matcher-3 Pinned');

  // The venue by itself would stop the highest number.
  await press(page, 'Remove matcher-1');
  await expectText(page.getByRole('dialog')).toMatch(
    /^Remove matcher-1 Its partitions go to matcher-2, matcher-3, while trading goes on. Close/,
  );
  await press(page, 'Remove');
  await expectText(rowsOf(page, 'Matchers')).toMatch(/^matcher-2 .* matcher-3 /);
  expect(await rowsOf(page, 'Matchers').count()).toBe(2);
  await press(page, 'Remove matcher-2');
  await expectText(page.getByRole('dialog')).toContain('No standby will be left: if matcher-3');
});

test('a partition does not read as pinned to a matcher that is gone', async () => {
  const { leader } = (await stage.venue.settled()).partitions[0]!;
  await stage.venue.request('/v1/move', { partition: 0, to: leader });
  const page = await operate();
  const row = rowsOf(page, 'Partitions').first();
  await expectText(row).toContain(`${leader} Pinned`);
  await restart(leader!, async () => {
    await expectText(row).toContain(`Its pin does not hold: ${leader} is gone`);
    expect(await row.innerText()).not.toContain('Pinned');
  });
  await expectText(row).toContain(`${leader} Pinned`);
});

test('the operator adds a partition, and a rebalance parts two busy products', async () => {
  const products = ['HOT-1', 'HOT-2'];
  for (const product of products) {
    await stage.list(product);
    await stage.venue.request('/v1/assign', { product, partition: 0 });
  }
  const page = await operate();
  await openTab(page, 'Products');
  await press(page, 'Add partitions');
  await press(page, 'Add');
  await expectText(page.getByRole('log')).toContain('Partitions: 5');

  const stop = new AbortController();
  const flow = (async () => {
    for (let quantity = 1; !stop.signal.aborted; quantity++) {
      await Promise.all(products.map((product) => stage.order(product, 'buy', quantity, '90')));
    }
  })();
  try {
    await waitFor('a move to be advised', async () => {
      const { moves } = await (await stage.venue.request('/v1/rebalance', {})).json();
      return moves.length > 0;
    });
    await press(page, 'Rebalance');
    await expectText(page.getByRole('dialog')).toMatch(/move HOT-\d from partition 0 to [1-4]\./);
  } finally {
    stop.abort();
    await flow;
  }
  await press(page, 'Move');
  await expectText(page.getByRole('log')).toContain('Products moved: 1');
  const { instruments } = await stage.venue.must({ op: 'instruments' });
  const stayed = instruments.filter(
    ({ id, partition }) => products.includes(id) && partition === 0,
  );
  expect(stayed).toHaveLength(1);
});

test('the operator halts and resumes, ends an interruption, and sees the latency', async () => {
  await stage.list('WILD', { dynamicRange: '1%', extendedRange: '2%', interruption: '200ms' });
  const page = await operate();
  await press(page, 'Halt WILD');
  await press(page, 'Halt');
  await expectText(rowsOf(page, 'Instruments')).toContain('WILD Halted');
  await press(page, 'Resume WILD');
  await press(page, 'Resume');
  await expectText(rowsOf(page, 'Instruments')).toContain('WILD Continuous');

  await stage.order('WILD', 'sell', 10, '120');
  await stage.order('WILD', 'buy', 10, '120');
  await expectText(panel(page, 'Overview')).toMatch(/Median latency [\d.,]+ ms/);
  await expectText(rowsOf(page, 'Stages')).toMatch(/Match [\d.,]+ ms/);
  await stage.list('CALM');
  await expectText(rowsOf(page, 'Instruments')).toContain('CALM');
  await page.getByRole('combobox', { name: 'Phases' }).selectOption('Interrupted');
  await expectText(rowsOf(page, 'Instruments')).toMatch(/^WILD Extended interruption/);
  await press(page, 'End the interruption of WILD');
  await press(page, 'End interruption');
  await expectText(panel(page, 'Supervision')).toContain('No instrument matches.');
  expect(await stage.venue.must({ op: 'book', instrument: 'WILD' })).toMatchObject({
    phase: 'continuous',
    referencePrice: '120',
  });
});

test('it shows that it is loading, until the venue answers', async () => {
  await stage.list('SLOW');
  const page = await stage.open({ instrument: 'SLOW' });
  let answer!: () => void;
  const held = new Promise<void>((resolve) => (answer = resolve));
  await page.route('**/v1/instruments/SLOW', (route) => held.then(() => route.continue()));
  await page.reload();
  await expectText(panel(page, 'Instrument')).toBe('Loading…');
  answer();
  await expectText(page.getByRole('heading', { level: 1 })).toBe('SLOW');
});

/** Hangs the process of this id or role until the page has noticed, and then kills it, so that it is started again. */
async function restart(name: string, noticed: () => Promise<unknown>): Promise<void> {
  const { processes } = await stage.venue.status();
  const { pid } = processes.find(({ id, role }) => id === name || role === name)!;
  signal(pid, 'SIGSTOP');
  try {
    await noticed();
  } finally {
    signal(pid, 'SIGKILL');
  }
}

test('it says when market data is gone, and shows what it missed once that is back', async () => {
  await stage.list('FEED');
  await stage.order('FEED', 'buy', 10, '99');
  const page = await stage.open({ instrument: 'FEED' });
  const bids = page.getByRole('group', { name: 'Bids' });
  await expectText(bids).toBe('99.00 10 10 1');
  await restart('market-data', async () => {
    await expectText(page.getByRole('alert')).toContain('Market data is disconnected');
    await expectText(panel(page, 'Depth')).toContain('Not live');
    await stage.order('FEED', 'sell', 4, '99');
  });
  await expectText(bids).toBe('99.00 6 6 1');
  await expectText(rowsOf(page, 'Latest trades')).toMatch(/^\S+ 99.00 4 Sell$/);
  await expectText(page.getByRole('alert')).toBe('');
});

test('it sends nothing while the gateway is gone, and trades on once that is back', async () => {
  await stage.list('GATE');
  const page = await stage.open({ token: stage.ann, instrument: 'GATE' });
  const ticket = panel(page, 'Ticket');
  await fill(ticket, { Quantity: '10', Limit: '99' });
  await press(ticket, 'Buy GATE');
  await expectText(rowsOf(page, 'Open orders')).toContain('10 99.00 10');
  await restart('gateway', async () => {
    await fill(ticket, { Limit: '98' });
    await expectText(page.getByRole('alert')).toContain('The gateway is disconnected');
    await press(ticket, 'Buy GATE');
    await expectText(ticket).toContain('nothing was sent');
  });
  await expectText(page.getByRole('alert')).toBe('');

  await stage.order('GATE', 'sell', 3, '99');
  await expectText(rowsOf(page, 'Open orders')).toMatch(/^GATE Buy 7 99.00 10 /);
  expect(await rowsOf(page, 'Open orders').count()).toBe(1);
  await press(ticket, 'Buy GATE');
  await expectText(rowsOf(page, 'Open orders')).toContain('10 98.00 10');
});
