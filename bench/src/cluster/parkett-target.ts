import type { CommandInput, Report } from '@parkett/schema';
import { waitFor, type Venue } from '@parkett/test/support';
import { LIMIT, SETTERS } from '../terms.js';
import { requireAccepted, saturate, type Target } from './drive.js';
import { WINDOW } from './load.js';
import { restingOrder, Workload } from './workload.js';

/** All the processes of a plain `parkett up`. Only the throttle is off. */
export const WHOLE_VENUE = ['--throttle', '0', '--desks', '2', '--market-data', '1'];
/** Limits are set one at a time, so a long list of instruments gets them only on its first. */
const MAX_LIMITED = 64;
const MARKER_PRICE = '777';
export const MEMBER = 'BENCH';
export const PARTITIONS = 8;

/** Gives the operator's commands, all at once. No session stays, since the venue may be paused. */
async function operate(venue: Venue, commands: CommandInput[]): Promise<Report[]> {
  const operator = await venue.connect({ reports: 'none' });
  const answers: Report[] = await Promise.all(commands.map((command) => operator.send(command)));
  await operator.close();
  answers.forEach(requireAccepted);
  return answers;
}

/** Lists instruments, which get one partition each in turn, and admits a member under limits. Gives its token. */
export async function openMarket(
  venue: Venue,
  member: string,
  instruments: string[],
): Promise<string> {
  const listing = { op: 'instrument', tick: '0.01', referencePrice: '100' } as const;
  await operate(venue, [
    { op: 'member', id: member },
    ...instruments.map((id) => ({ ...listing, id })),
  ]);
  const limit = { op: 'limit', member, buy: LIMIT, sell: LIMIT } as const;
  const limits = instruments
    .slice(0, MAX_LIMITED)
    .flatMap((instrument) => SETTERS.map((setBy) => ({ ...limit, instrument, setBy })));
  const [granted] = await operate(venue, [{ op: 'token', id: member }, ...limits]);
  return (granted as { token: string }).token;
}

export function sharesOf(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `SHARE${index}`);
}

/** Opens the market, and logs its member on through the SDK, in this process. */
export async function memberOf(venue: Venue, instrumentCount: number): Promise<Target> {
  const instruments = sharesOf(instrumentCount);
  const token = await openMarket(venue, MEMBER, instruments);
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
  const give = (command: CommandInput): Promise<unknown> =>
    venue.request('/v1/commands', command).then((response) => response.json());
  const [feed] = await venue.feeds();
  // The feed takes each partition's changes in order, so it has all once it shows a last marker.
  await Promise.all(
    instruments.slice(0, PARTITIONS).map(async (instrument) => {
      const marker = { instrument, member: MEMBER, id: 'marker' };
      await give({ op: 'order', ...marker, side: 'sell', quantity: 1, price: MARKER_PRICE });
      await waitFor('market data', async () => {
        const book = await fetch(`${feed}/v1/books/${instrument}?depth=1000`);
        return (await book.text()).includes(`"price":"${MARKER_PRICE}"`);
      });
      await give({ op: 'cancel', ...marker });
    }),
  );
}
