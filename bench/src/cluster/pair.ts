import { Venue } from '@parkett/test/support';
import { oneAtATime, saturateFor, type Target } from './drive.js';
import { startFloor } from './floor-target.js';
import { caughtUp, memberOf, WHOLE_VENUE } from './parkett-target.js';

/** One for each of the two matchers. */
const INSTRUMENTS = 2;

export type Side = 'parkett' | 'floor';

/** Gives Parkett and then the floor a turn, so that a noisy machine weighs on both. */
export type Turns = <T>(
  task: (target: Target, side: Side) => Promise<T>,
) => Promise<Record<Side, T>>;

/** Starts both, and warms them up. */
export async function startPair(): Promise<Turns> {
  const venue = await Venue.start(WHOLE_VENUE);
  const member = await memberOf(venue, INSTRUMENTS);
  const floor = await startFloor(member.workload.instruments);
  const turns: Turns = async (task) => {
    const parkett = await task(member, 'parkett');
    // The venue must not finish its work in the floor's time.
    await caughtUp(venue, member.workload.instruments);
    return { parkett, floor: await task(floor, 'floor') };
  };
  await turns(async (target) => {
    await saturateFor(target, 3000);
    await oneAtATime(target, 2000);
  });
  return turns;
}
