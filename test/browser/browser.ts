import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';

/** Each browser has the name of its Debian package. */
export function findBrowser(name: string): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (path === undefined) {
    throw new Error(`there is no ${name} on the PATH; install it with \`apt-get install ${name}\``);
  }
  return path;
}

export function launchBrowser(): Promise<Browser> {
  const executablePath = findBrowser('chromium');
  const quiet = ['background-networking', 'component-update', 'sync', 'quic', 'gpu'];
  return chromium.launch({ executablePath, args: quiet.map((name) => `--disable-${name}`) });
}

export interface Visit {
  page: Page;
  /** Every address that the page has asked for, by HTTP or WebSocket. */
  requests: string[];
  /** Uncaught errors, breaches of the security policy, and script dialogs. */
  faults: string[];
}

/** Opens a page with nothing stored, in a window of its own. */
export async function visit(browser: Browser, url: string, width = 1440): Promise<Visit> {
  const page = await browser.newPage({
    viewport: { width, height: 900 },
    timezoneId: 'Europe/Berlin',
  });
  const requests: string[] = [];
  const faults: string[] = [];
  page.setDefaultTimeout(60_000);
  page.on('request', (request) => requests.push(request.url()));
  page.on('websocket', (socket) => requests.push(socket.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(`a dialog: ${dialog.message()}`));
  page.on('console', (message) => {
    // A refused request or a lost connection is logged as an error too, and is no fault.
    const expected = /^Failed to load resource|^WebSocket connection/.test(message.text());
    if (message.type() === 'error' && !expected) faults.push(message.text());
  });
  await page.goto(url);
  return { page, requests, faults };
}
