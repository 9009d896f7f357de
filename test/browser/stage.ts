import type { Client } from '@parkett/client';
import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { cleanUp, Venue } from '../support/index.js';
import { launchBrowser, visit, type Visit } from './browser.js';

interface StageOptions {
  /** The test venue: it starts in a moment, and its clock stands at 09:00 until it is moved. */
  virtual?: boolean;
  /** Further flags of `parkett up`. */
  args?: string[];
}

const CLUSTER = ['--desks', '1', '--market-data', '1', '--partitions', '4'];

/** A venue with all its services and a browser, shared by a file's tests. ANN and BOB are members. */
export class Stage {
  venue!: Venue;
  browser!: Browser;
  /** ANN's token. She uses the console, and BOB the SDK. */
  ann!: string;
  bob!: Client;
  private visits: Visit[] = [];
  private hosts: string[] = [];

  constructor({ virtual = false, args = [] }: StageOptions = {}) {
    beforeAll(async () => {
      [this.venue, this.browser] = await Promise.all([
        virtual ? Venue.startVirtual(args) : Venue.start([...CLUSTER, ...args]),
        launchBrowser(),
      ]);
      this.hosts = [this.venue.url, ...(await this.venue.feeds())].map((url) => new URL(url).host);
      this.ann = await this.venue.addMember('ANN');
      this.bob = await this.venue.connect({ token: await this.venue.addMember('BOB') });
    });

    // Whatever a test does, the page must not fail, nor ask anyone but the venue.
    afterEach(async () => {
      const visits = this.visits.splice(0);
      await Promise.all(visits.map(({ page }) => page.context().close()));
      for (const { requests, faults } of visits) {
        expect(faults).toEqual([]);
        expect(requests.length).toBeGreaterThan(0);
        expect(requests.filter((url) => !this.hosts.includes(new URL(url).host))).toEqual([]);
      }
    });

    afterAll(async () => {
      await this.browser?.close();
      await cleanUp();
    });
  }

  async list(id: string, fields: object = {}): Promise<void> {
    await this.venue.must({ op: 'instrument', id, tick: '0.01', referencePrice: '100', ...fields });
  }

  /** Moves a test venue's clock, like `10m`. */
  async advance(advance: string): Promise<void> {
    await this.venue.must({ op: 'clock', advance });
  }

  /** An order of BOB's. */
  async order(instrument: string, side: 'buy' | 'sell', quantity: number, price: string) {
    const id = `${side} ${quantity}@${price}`;
    const answer = await this.bob.order({ instrument, id, side, quantity, price });
    expect(answer).toMatchObject({ event: 'accepted' });
  }

  /** A new member, who has the console open on a new instrument, and a program beside it. */
  async trader(id: string, fields: object = {}) {
    await this.list(id, fields);
    const member = `M${id}`;
    const token = await this.venue.addMember(member);
    const page = await this.open({ token, instrument: id }, 1280);
    await expectText(page.getByRole('contentinfo')).toContain('Gateway live');
    const program = await this.venue.connect({ token });
    return { member, token, page, program, ticket: panel(page, 'Ticket') };
  }

  /** Opens the console with these fields in the fragment. */
  async open(fields: Record<string, string> = {}, width?: number): Promise<Page> {
    const url = `${this.venue.url}/#${new URLSearchParams(fields)}`;
    this.visits.push(await visit(this.browser, url, width));
    return this.visits.at(-1)!.page;
  }
}

export const panel = (page: Page, name: string): Locator =>
  page.getByRole('region', { name, exact: true });

export const press = (place: Page | Locator, name: string | RegExp): Promise<void> =>
  place.getByRole('button', { name, exact: true }).click();

export const openTab = (page: Page, name: string): Promise<void> =>
  page.getByRole('tab', { name: new RegExp(`^${name} ?\\d*$`) }).click();

export async function fill(place: Locator, values: Record<string, string>): Promise<void> {
  for (const [label, value] of Object.entries(values)) {
    await place.getByLabel(label, { exact: true }).fill(value);
  }
}

/** Polls the text of a part of the page, with its white space as single blanks. */
export function expectText(place: Locator) {
  const read = async () => (await place.allInnerTexts()).join(' ').replace(/\s+/g, ' ').trim();
  return expect.poll(read, { timeout: 60_000 });
}

export const rowsOf = (page: Page, table: string): Locator =>
  page.getByRole('table', { name: table, exact: true }).locator('tbody tr');
