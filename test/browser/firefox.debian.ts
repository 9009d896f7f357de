import { launch, type Browser } from 'puppeteer-core';
import { afterAll, expect, test } from 'vitest';
import { cleanUp, Venue } from '../support/index.js';
import { findBrowser } from './browser.js';

/** With no name resolved it can call nobody by itself. The venue is reached by its address. */
const QUIET = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
  'toolkit.telemetry.enabled': false,
};

let browser: Browser | undefined;

afterAll(async () => {
  await browser?.close();
  await cleanUp();
});

// Playwright drives only its own build of Firefox. Puppeteer drives Debian's, by WebDriver BiDi.
test('in Firefox a member trades, and the operator halts and reads the record', async () => {
  const venue = await Venue.startVirtual();
  const executablePath = findBrowser('firefox-esr');
  browser = await launch({
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox: QUIET,
    timeout: 120_000,
  });
  await venue.must({ op: 'instrument', id: 'FOX', tick: '0.01', referencePrice: '100' });
  const bob = await venue.connect({ token: await venue.addMember('BOB') });
  await bob.order({ instrument: 'FOX', id: 'offer', side: 'sell', quantity: 40, price: '99.5' });

  const page = await browser.newPage();
  const faults: unknown[] = [];
  page.on('pageerror', (error) => faults.push(error));
  page.setDefaultTimeout(60_000);
  await page.setViewport({ width: 1280, height: 800 });
  const named = (name: string) => `[aria-label="${name}"]`;
  const click = (path: string) => page.locator(`::-p-xpath(${path})`).click();
  const read = (name: string) =>
    page.$$eval(named(name), ([first]) => first?.innerText.replace(/\s+/g, ' '));
  const expectText = (name: string) => expect.poll(() => read(name), { timeout: 60_000 });

  const ann = await venue.addMember('ANN');
  await page.goto(`${venue.url}/#instrument=FOX&token=${ann}&token=${venue.token}`);
  await expectText('Ticket').toContain('Buy FOX');
  await page.locator(`${named('Asks')} button`).click();
  await click('//label[.="Quantity"]');
  await page.keyboard.type('100\n');
  await expectText('Open orders').toMatch(/FOX Buy .*99.50/);
  await expectText('Bids').toBe('99.50 60 60 1');
  await expectText('Latest trades').toContain('99.50 40 Buy');
  await page.waitForSelector(`${named('Candles and volume')} canvas`);

  await click('//a[.="Operations"]');
  await page.locator(named('Halt FOX')).click();
  await click('//dialog//button[.="Halt"]');
  await expectText('Supervision').toContain('FOX Halted');

  await click('//a[.="Record"]');
  await click('//button[.="Search"]');
  await page.locator(named('History of FOX-2')).click();
  await expectText('Order history').toMatch(/\d\.000 Accepted Buy 100 99.50 .* Trade Buy 40 99.50/);
  await page.keyboard.press('Escape');
  await page.setViewport({ width: 390, height: 800 });
  const overflow = 'document.documentElement.scrollWidth - document.documentElement.clientWidth';
  await expect.poll(() => page.evaluate(overflow), { timeout: 60_000 }).toBe(0);
  expect(faults).toEqual([]);
});
