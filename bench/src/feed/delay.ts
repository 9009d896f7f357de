import { setTimeout as sleep } from 'node:timers/promises';
import { connectFeed } from '@parkett/client';
import type { CommandInput } from '@parkett/schema';
import { onCleanUp, Venue, waitFor } from '@parkett/test/support';
import { atFixedRate, type Target } from '../cluster/drive.js';
import { memberOf, WHOLE_VENUE } from '../cluster/parkett-target.js';
import { Workload } from '../cluster/workload.js';
import { range, spreadOf, type Spread } from '../spread.js';
import { ACCOUNT } from '../terms.js';

const COMMANDS_PER_SECOND = 500;
const REPEAT_MS = 1500;
const WARM_UP_MS = 3000;

/** In milliseconds, and below 0 where the feed came first. */
export interface FeedDelay {
  medianMs: Spread;
  p99Ms: Spread;
}

/** What the feed shows of the order after each command. It tells a change from its neighbours. */
function quantityAfter(number: number): number {
  return number % 2 === 0 ? 1 + (number % 1000) : 0;
}

/** Orders and their cancels, so that each command makes one change. */
class SingleChanges extends Workload {
  override next(): CommandInput & { instrument: string } {
    const number = this.count++;
    const [instrument, id] = [this.instruments[0]!, `o${number >> 1}`];
    const quantity = quantityAfter(number);
    return quantity === 0
      ? { op: 'cancel', instrument, id }
      : { op: 'order', instrument, id, side: 'buy', price: '100', quantity, account: ACCOUNT };
  }
}

/** The member and the subscriber are in one process, and so read one clock. */
export async function measureFeedDelay({ quick }: { quick: boolean }): Promise<FeedDelay> {
  const venue = await Venue.start(WHOLE_VENUE);
  const member = await memberOf(venue, 1);
  const { instruments } = member.workload;
  const feed = connectFeed({ url: await venue.feeds() });
  onCleanUp(() => feed.close());
  await venue.settled();

  const reportedMs: number[] = [];
  const changes: { shownMs: number; quantity: number }[] = [];
  await feed.subscribe({ channel: 'orders', instrument: instruments[0]! }, (message) => {
    if (message.event !== 'update') return;
    const shownMs = performance.now();
    for (const change of message.data) {
      if (change.action !== 'clear') changes.push({ shownMs, quantity: change.quantity });
    }
  });
  const target: Target = { ...member, workload: new SingleChanges(instruments) };
  const delaysFor = async (durationMs: number): Promise<number[]> => {
    const first = reportedMs.length;
    // One instrument's commands are answered in their order.
    await atFixedRate(target, COMMANDS_PER_SECOND, sleep(durationMs), () =>
      reportedMs.push(performance.now()),
    );
    await waitFor('the feed to show every change', () => changes.length >= reportedMs.length);
    if (changes.some(({ quantity }, number) => quantity !== quantityAfter(number))) {
      throw new Error('the feed shows other changes than the member has made');
    }
    const delays = reportedMs.map((ms, number) => changes[number]!.shownMs - ms);
    return delays.slice(first).sort((a, b) => a - b);
  };

  await delaysFor(WARM_UP_MS);
  const repeats: number[][] = [];
  while (repeats.length < (quick ? 3 : 5)) repeats.push(await delaysFor(REPEAT_MS));
  const percentile = (share: number): Spread =>
    spreadOf(repeats.map((delays) => delays[Math.floor(share * delays.length)]!));
  return { medianMs: percentile(0.5), p99Ms: percentile(0.99) };
}

export function describeFeedDelay({ medianMs, p99Ms }: FeedDelay): string[] {
  return [
    `The feed's delay behind the owner's report of the same change, at ${COMMANDS_PER_SECOND} commands a second`,
    `  p50 ${range(medianMs, 2)} ms, p99 ${range(p99Ms, 2)} ms`,
  ];
}
