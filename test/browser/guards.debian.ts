import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test } from 'vitest';
import { visit } from './browser.js';
import { expectText, fill, openTab, panel, press, rowsOf, Stage } from './stage.js';

const stage = new Stage();

test('a token leaves the address, is in no cookie, and is forgotten at sign-out', async () => {
  const page = await stage.open({ token: stage.ann, view: 'trading' });
  await page.getByRole('button', { name: 'Sign out ANN' }).waitFor();
  expect(page.url()).toBe(`${stage.venue.url}/#view=trading`);
  expect(await page.context().storageState()).toEqual({ cookies: [], origins: [] });

  await page.reload();
  await press(page, 'Sign out ANN');
  await page.reload();
  await expectText(page.getByRole('main')).toContain('Sign in to trade');
});

test('a wrong token is refused by name, and a revoked one signs out', async () => {
  const page = await stage.open();
  await press(page, 'Sign in');
  const dialog = page.getByRole('dialog');
  await fill(dialog, { Token: 'pk_wrong' });
  await press(dialog, 'Sign in');
  await expectText(dialog).toContain('The token is unknown');
  await fill(dialog, { Token: await stage.venue.addMember('CARL') });
  await press(dialog, 'Sign in');
  await expectText(page.getByRole('contentinfo')).toContain('Gateway live');
  await stage.venue.must({ op: 'token', id: 'CARL', revoke: true });
  await expectText(page.getByRole('log')).toContain('Signed out:');
  await expectText(page.getByRole('main')).toContain('Sign in to trade');
});

test("markup in an instrument's or a member's name stays text", async () => {
  const id = '<b data-x>A/B?#&%</b>';
  const name = '<img data-x src=x onerror=alert(1)>';
  const member = '"><i data-x>M</i>';
  await stage.list(id, { name });
  const page = await stage.open({ token: await stage.venue.addMember(member), instrument: id });
  const injected = page.locator('[data-x]');
  await expectText(panel(page, 'Summary')).toContain(`${id} Continuous ${name}`);
  await expectText(page.getByRole('banner')).toContain(member);
  await stage.order(id, 'sell', 5, '100');
  await fill(panel(page, 'Ticket'), { Quantity: '10', Limit: '100' });
  await press(page, `Buy ${id}`);
  await expectText(rowsOf(page, 'Open orders')).toContain(`${id} Buy`);
  await expectText(page.getByRole('log')).toContain(`Bought 5 ${id}`);
  expect(await injected.count()).toBe(0);

  await page.goto(`${stage.venue.url}/#view=operations&token=${stage.venue.token}`);
  await expectText(rowsOf(page, 'Instruments')).toContain(id);
  await openTab(page, 'Kill switch');
  await press(page, `Stop ${member}`);
  await expectText(page.getByRole('dialog')).toContain(`Stop ${member}`);
  expect(await injected.count()).toBe(0);
});

test('a link does not replace a sign-in', async () => {
  const page = await stage.open({ token: stage.ann });
  await page.getByRole('button', { name: 'Sign out ANN' }).waitFor();
  await page.goto(`${stage.venue.url}/#token=${await stage.venue.addMember('DORA')}`);
  await expectText(page.getByRole('log')).toContain('Not signed in: sign out ANN first');
  expect(page.url()).toBe(`${stage.venue.url}/`);
});

test('another site cannot show it in a frame', async () => {
  const site = createServer((_, response) => {
    response.setHeader('content-type', 'text/html');
    response.end(`<iframe src="${stage.venue.url}/"></iframe>`);
  });
  await new Promise<void>((resolve) => site.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
  const { page, faults, requests } = await visit(stage.browser, url);
  await page.context().close();
  site.close();
  expect(faults.join()).toContain("frame-ancestors 'none'");
  expect(requests.join()).not.toContain('console.js');
});

test('no view is wider than a phone', async () => {
  await stage.list('PHONE', { name: 'A company with a name that goes on and on, and on still' });
  const page = await stage.open({ token: stage.ann, instrument: 'PHONE' }, 360);
  await page.goto(`${stage.venue.url}/#instrument=PHONE&token=${stage.venue.token}`);
  const lastPanels = { Market: 'Trades', Trading: 'Your business', Operations: 'Supervision' };
  for (const [view, last] of Object.entries(lastPanels)) {
    await page.getByRole('link', { name: view, exact: true }).click();
    await expectText(panel(page, last)).toMatch(/No trades yet|no open orders|PHONE/);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  }
});
