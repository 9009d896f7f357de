import { join } from 'node:path';
import { CLI, ROOT, Venue } from '@parkett/test/support';
import { programOf, startChild, type Child } from '../child.js';
import type { RoleProcess } from '../usage.js';
import type { Load } from './load.js';
import { caughtUp, openMarket, WHOLE_VENUE } from './parkett-target.js';
import type { SdkLoadSettings } from './sdk-load-main.js';

/** A running venue of any kind, with its load generator. */
export interface Entrant {
  readonly load: Child<Load>;
  /** The load generator's too. */
  readonly processes: readonly RoleProcess[];
  /** Waits until the work that follows the answers is done as well. */
  caughtUp(): Promise<void>;
}

export interface Build {
  readonly cli: string;
  readonly sdk: string;
}

export const THIS_BUILD: Build = { cli: CLI, sdk: join(ROOT, 'dist', 'sdk.js') };

export interface ParkettOptions {
  readonly build?: Build;
  /** For `parkett up`. */
  readonly args?: string[];
  readonly env?: NodeJS.ProcessEnv;
}

export async function startParkett(
  instrumentCount: number,
  { build = THIS_BUILD, args = [], env }: ParkettOptions = {},
): Promise<Entrant> {
  const venue = await Venue.start([...WHOLE_VENUE, ...args], { cli: build.cli, env });
  const { instruments, token } = await openMarket(venue, instrumentCount);
  const settings: SdkLoadSettings = { sdk: build.sdk, urls: venue.urls, token, instruments };
  const load = await startChild<Load>(programOf('sdk-load'), settings, env);
  await venue.feeds();
  const { processes } = await venue.settled();
  return {
    load,
    processes: [
      { role: 'client', pid: load.pid },
      ...processes,
      { role: 'supervisor', pid: venue.supervisor.pid },
    ],
    caughtUp: () => caughtUp(venue, instruments),
  };
}
