import type { Venue } from '@parkett/test/support';
import { saturate, WINDOW, type Target } from './drive.js';
import { restingOrder, Workload } from './workload.js';

/** The one setting in which a measured venue differs from a plain `parkett up`. */
export const NO_THROTTLE = ['--throttle', '0'];

/** Lists instruments, which get one partition each in turn, and logs a member on through the SDK. */
export async function memberOf(venue: Venue, instrumentCount: number): Promise<Target> {
  const instruments = Array.from({ length: instrumentCount }, (_, index) => `SHARE${index}`);
  for (const id of instruments) {
    await venue.must({ op: 'instrument', id, tick: '0.01', referencePrice: '100' });
  }
  const token = await venue.addMember('BENCH');
  const client = await venue.connect({ token, window: WINDOW, reconnectMs: 120_000 });
  return { workload: new Workload(instruments), send: (command) => client.send(command) };
}

export async function fillBooks(target: Target, orders: number): Promise<void> {
  let placed = 0;
  const { instruments } = target.workload;
  await saturate(target, () => (placed < orders ? restingOrder(instruments, placed++) : undefined));
}
