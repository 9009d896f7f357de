import assert from 'node:assert/strict';
import { connectFeed } from '@parkett/client';
import { visibleOrders, withoutIds } from '../feed/visible-book.js';
import { Chance } from '../support/chance.js';
import { onCleanUp, waitFor } from '../support/index.js';
import { HAS_XML } from '../t7/model.js';
import type { Cluster } from './cluster.js';
import { INSTRUMENTS, type Member } from './member.js';
import { EtiMember, FixMember, numberOf, SdkMember } from './members.js';
import { HOSTS } from './network.js';

const STEP_MS = 40;
const SETTLE_MS = 30_000;
const PATIENCE_MS = 120_000;

function requireSame(what: string, told: string[], held: string[]): void {
  const counts = new Map<string, number>();
  told.forEach((one) => counts.set(one, (counts.get(one) ?? 0) + 1));
  held.forEach((one) => counts.set(one, (counts.get(one) ?? 0) - 1));
  const differing = [...counts]
    .filter(([, count]) => count !== 0)
    .map(([one, count]) => `${one} was ${count > 0 ? 'told' : 'held'} ${Math.abs(count)} more`);
  assert(
    differing.length === 0,
    `${what}: ${differing.length} differ: ${differing.slice(0, 8).join('; ')}`,
  );
}

/** Members on each protocol who trade on the hosts, and a judge who asks only what they could. */
export class Stage {
  private timer: NodeJS.Timeout | undefined;

  static async set(cluster: Cluster, chance: Chance): Promise<Stage> {
    for (const id of INSTRUMENTS) {
      const ids = { securityId: numberOf(id), marketSegmentId: numberOf(id) };
      await cluster.must({ op: 'instrument', id, tick: '1', referencePrice: '100', ...ids });
    }
    const members = [];
    const kinds = [...HOSTS.map(() => SdkMember), FixMember, ...(HAS_XML ? [EtiMember] : [])];
    for (const [index, Kind] of kinds.entries()) {
      const id = `${Kind.name.slice(0, 3).toUpperCase()}${index}`;
      await cluster.must({ op: 'member', id });
      members.push(await new Kind(id, new Chance(chance.below(2 ** 32))).join(cluster, index));
    }
    const books = [];
    for (const url of cluster.feeds) {
      const feed = connectFeed({ url, ca: cluster.ca, reconnectMs: 600_000 });
      onCleanUp(() => feed.close());
      for (const id of INSTRUMENTS) books.push([id, (await feed.orders(id)).book]);
    }
    return new Stage(cluster, chance, members, books);
  }

  private constructor(
    readonly cluster: Cluster,
    readonly chance: Chance,
    readonly members: Member[],
    private readonly books,
  ) {
    onCleanUp(() => clearInterval(this.timer));
  }

  resume(): void {
    this.timer ??= setInterval(() => this.members.forEach((member) => member.act()), STEP_MS);
  }

  /** Waits until at least so many members have had more orders accepted in every instrument. */
  async trades(members = this.members.length): Promise<void> {
    const countsOf = ({ acceptedOn }: Member) => INSTRUMENTS.map((id) => acceptedOn.get(id) ?? 0);
    const before = this.members.map(countsOf);
    await waitFor(
      'trading in every instrument',
      () => {
        const stuck = this.members.filter((member, index) =>
          countsOf(member).some((count, at) => count < before[index][at] + 5),
        );
        if (this.members.length - stuck.length >= members) return true;
        throw new Error(
          stuck.map(({ id, mishaps }) => `${id} is stuck ${mishaps[0] ?? ''}`).join('; '),
        );
      },
      PATIENCE_MS,
    );
  }

  /** Brings the members to rest, and throws unless the venue holds just what they were told. */
  async judge(): Promise<string> {
    clearInterval(this.timer);
    this.timer = undefined;
    await waitFor(
      'all answers',
      () => {
        const waiting = this.members.filter(({ isIdle }) => !isIdle).map(({ id }) => id);
        if (waiting.length > 0) throw new Error(`${waiting} wait`);
        return true;
      },
      PATIENCE_MS,
    );
    const counts = await waitFor('members and venue to agree', () => this.compare(), SETTLE_MS);
    await this.cluster.cli('verify');
    return counts;
  }

  private async compare(): Promise<string> {
    const { cluster, members } = this;
    const rows = await cluster.cli(
      'sql',
      `
      select 'order' as kind, member, id, 0 as quantity, 0 as price from order_events where event = 'accepted'
      union all select 'fill', buy_member, buy_id, quantity, price from trades
      union all select 'fill', sell_member, sell_id, quantity, price from trades`,
    );
    const books = await Promise.all(
      INSTRUMENTS.map((instrument) => cluster.must({ op: 'book', instrument, definition: true })),
    );
    const resting = books.flatMap(({ bids, asks }) => [...bids, ...asks]);
    for (const { id: member, accepted, fills, open, mishaps } of members) {
      assert.deepEqual(mishaps.slice(0, 3), [], `${member}: ${mishaps[0]}`);
      const own = (kind: string) =>
        rows.filter((row) => row.member === member && row.kind === kind);
      requireSame(
        `the orders of ${member}`,
        accepted,
        own('order').map(({ id }) => id),
      );
      requireSame(
        `the fills of ${member}`,
        fills,
        own('fill').map(({ id, quantity, price }) => `${id} ${quantity}@${Number(price)}`),
      );
      requireSame(
        `the open orders of ${member}`,
        [...open].flatMap(([id, remaining]) => (remaining > 0 ? `${id} ${remaining}` : [])),
        resting.flatMap((order) =>
          order.member === member ? `${order.id} ${order.quantity}` : [],
        ),
      );
    }
    for (const [id, book] of this.books)
      assert.deepEqual(
        withoutIds(book),
        visibleOrders(books[INSTRUMENTS.indexOf(id)]),
        `the feed of ${id} differs from its book`,
      );
    const count = (kind: string) => rows.filter((row) => row.kind === kind).length;
    return `${count('order')} orders and ${count('fill') / 2} trades agree`;
  }
}
