import { waitFor, type Venue } from '@parkett/test/support';
import { LIMIT, SETTERS } from '../terms.js';
import { saturate, WINDOW, type Target } from './drive.js';
import { restingOrder, Workload } from './workload.js';

/** All the processes of a plain `parkett up`. Only the throttle is off. */
export const WHOLE_VENUE = ['--throttle', '0', '--desks', '2', '--market-data', '1'];
/** Limits are set one at a time, so a long list of instruments gets them only on its first. */
const MAX_LIMITED = 64;
const MARKER_PRICE = '777';
export const PARTITIONS = 8;

export async function setLimits(
  venue: Venue,
  member: string,
  instruments: string[],
): Promise<void> {
  const bounds = { member, buy: LIMIT, sell: LIMIT };
  for (const instrument of instruments.slice(0, MAX_LIMITED)) {
    await Promise.all(
      SETTERS.map((setBy) => venue.must({ op: 'limit', instrument, setBy, ...bounds })),
    );
  }
}

/** Lists instruments, which get one partition each in turn, and admits a member under limits. */
export async function openMarket(
  venue: Venue,
  instrumentCount: number,
): Promise<{ instruments: string[]; token: string }> {
  const instruments = Array.from({ length: instrumentCount }, (_, index) => `SHARE${index}`);
  await Promise.all(
    instruments.map((id) =>
      venue.must({ op: 'instrument', id, tick: '0.01', referencePrice: '100' }),
    ),
  );
  const token = await venue.addMember('BENCH');
  await setLimits(venue, 'BENCH', instruments);
  return { instruments, token };
}

/** Opens the market, and logs its member on through the SDK, in this process. */
export async function memberOf(venue: Venue, instrumentCount: number): Promise<Target> {
  const { instruments, token } = await openMarket(venue, instrumentCount);
  const client = await venue.connect({ token, window: WINDOW, reconnectMs: 120_000 });
  return { workload: new Workload(instruments), send: (command) => client.send(command) };
}

export async function fillBooks(target: Target, orders: number): Promise<void> {
  let placed = 0;
  const { instruments } = target.workload;
  await saturate(target, () => (placed < orders ? restingOrder(instruments, placed++) : undefined));
}

/** Waits until standbys, post-trade and market data have caught up, so that all work is counted. */
export async function caughtUp(venue: Venue, instruments: string[]): Promise<void> {
  await venue.request('/v1/trades?instrument=SHARE0').then(({ body }) => body?.cancel());
  await venue.settled(({ partitions }) => partitions.every(({ standbyLag }) => !standbyLag));
  const [feed] = await venue.feeds();
  // The feed takes each partition's changes in order, so it has all once it shows a last marker.
  await Promise.all(
    instruments.slice(0, PARTITIONS).map(async (instrument) => {
      const marker = { instrument, member: 'BENCH', id: 'marker' };
      await venue.must({ op: 'order', ...marker, side: 'sell', quantity: 1, price: MARKER_PRICE });
      await waitFor('market data', async () => {
        const book = await fetch(`${feed}/v1/books/${instrument}?depth=1000`);
        return (await book.text()).includes(`"price":"${MARKER_PRICE}"`);
      });
      await venue.must({ op: 'cancel', ...marker });
    }),
  );
}
