import { signal } from '@parkett/test/support';
import type { Child } from '../child.js';
import type { RoleProcess } from '../usage.js';
import type { Entrant } from './entrant.js';
import { STEADY_RATE, type Load } from './load.js';

/** After a pause, the timers that have fallen due fire, and the caches are cold. */
const LEAD_IN = { perSecond: 2000, durationMs: 200 };

/** Stops processes, so that they take no CPU time at all. */
export function freeze(processes: readonly RoleProcess[]): void {
  processes.forEach(({ pid }) => signal(pid, 'SIGSTOP'));
}

export function thaw(processes: readonly RoleProcess[]): void {
  processes.forEach(({ pid }) => signal(pid, 'SIGCONT'));
}

/** Small batches take other paths through the code than large ones, so each kind of load has a go. */
export async function warmUp({ load, caughtUp }: Entrant, saturateMs = 3000): Promise<void> {
  await load.call('saturate', saturateMs);
  await caughtUp();
  await load.call('atRate', STEADY_RATE, 2000);
  await load.call('oneAtATime', 1000);
  await caughtUp();
}

/** Venues that take turns, so that a noisy machine weighs on all. Only one runs at a time. */
export class Turns<Name extends string> {
  /** Starts each, and warms it up. */
  static async start<Name extends string>(
    starters: Record<Name, () => Promise<Entrant>>,
  ): Promise<Turns<Name>> {
    const entrants = new Map<Name, Entrant>();
    for (const name of Object.keys(starters) as Name[]) {
      const entrant = await starters[name]();
      await warmUp(entrant);
      await entrant.pause();
      entrants.set(name, entrant);
    }
    return new Turns(entrants);
  }

  private constructor(private readonly entrants: Map<Name, Entrant>) {}

  /** Gives each venue's results, by repeat. */
  async take<Result>(
    repeats: number,
    task: (load: Child<Load>, entrant: Entrant) => Promise<Result>,
  ): Promise<Record<Name, Result[]>> {
    const results = {} as Record<Name, Result[]>;
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const [name, entrant] of this.entrants) {
        await entrant.resume();
        await entrant.load.call('atRate', LEAD_IN.perSecond, LEAD_IN.durationMs);
        (results[name] ??= []).push(await task(entrant.load, entrant));
        // What it still has to do must not fall into its own next turn.
        await entrant.caughtUp();
        await entrant.pause();
      }
    }
    return results;
  }

  /** Accepted commands a second, counted until the record has caught up. */
  saturate(repeats: number, durationMs: number): Promise<Record<Name, number[]>> {
    return this.take(repeats, async (load, { recorded }) => {
      const { commands, perSecond } = await load.call('saturate', durationMs);
      const startMs = performance.now();
      await recorded?.();
      return commands / (commands / perSecond + (performance.now() - startMs) / 1000);
    });
  }
}
