import type { RfqEvent, TesEntryEvent } from '@parkett/schema';
import type { Actor } from './actor.js';
import { anySide, between, pick } from './chance.js';
import { GUEST, MAKERS } from './listings.js';
import type { Security } from './security.js';

/** In typical orders, which puts a block well above large in scale. */
const BLOCK_SIZES = [15, 20, 25, 40, 50];
/** Long enough for the guest, who is asked too, to quote. */
const COLLECT_MS = 15_000;

function approve(actor: Actor, { ref, revision, status, ...entry }: TesEntryEvent): void {
  const isParty = entry.buyer === actor.name || entry.seller === actor.name;
  if (isParty && (status === 'entered' || status === 'changed')) {
    actor.after(between(500, 1500), () => actor.send({ op: 'tes-approve', ref, revision }));
  }
}

function respond(actor: Actor, { ref, side, status, member }: RfqEvent, security: Security): void {
  if (status !== 'open' || member === actor.name) return;
  actor.after(between(300, 2000), () =>
    actor.send({
      op: 'rfq-quote',
      ref,
      ...(side !== 'buy' && { bid: security.limitFor('buy', between(2, 9)) }),
      ...(side !== 'sell' && { ask: security.limitFor('sell', between(2, 9)) }),
    }),
  );
}

/** Approves every entry that names the member and quotes every RFQ, so one person can finish both. */
export function answerOffBook(actor: Actor, securities: Security[]): void {
  actor.client.on('report', (report) => {
    if (report.event === 'tes-entry') approve(actor, report);
    if (report.event !== 'rfq') return;
    const security = securities.find(({ id }) => id === report.instrument);
    if (security) respond(actor, report, security);
  });
}

function blockOf({ id, listing }: Security): { instrument: string; quantity: number } {
  return { instrument: id, quantity: listing.size * pick(BLOCK_SIZES) };
}

/** Enters block trades with the market makers, and asks them for quotes. */
export function dealOffBook(actor: Actor, shares: Security[]): void {
  actor.repeat(4000, 40_000, () => {
    const share = pick(shares);
    const other = { [pick(['buyer', 'seller'])]: pick(MAKERS) };
    const price = share.priceAt(between(-4, 4));
    return actor.send({ op: 'tes-enter', type: 'lis', ...blockOf(share), ...other, price });
  });
  actor.repeat(6000, 35_000, async () => {
    const request = { ...blockOf(pick(shares)), side: anySide(), duration: '1m' };
    const rfq = await actor.send({ op: 'rfq', ...request });
    if (rfq?.event !== 'rfq') return;
    await actor.pause(COLLECT_MS);
    await actor.send({ op: 'rfq-accept', ref: rfq.ref });
  });
  // One entry waits for the guest. Its id is fixed, so a later start adds no second.
  const [first] = shares;
  if (!first) return;
  const offer = { ...blockOf(first), id: 'for-the-guest', buyer: GUEST, price: first.priceAt(0) };
  void actor.send({ op: 'tes-enter', type: 'otc', ...offer });
}
