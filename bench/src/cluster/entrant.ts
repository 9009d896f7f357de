import { join } from 'node:path';
import { CLI, ROOT, Venue } from '@parkett/test/support';
import { programOf, startChild, type Child } from '../child.js';
import type { RoleProcess } from '../usage.js';
import type { EtiLoadSettings } from '../yardstick/settings.js';
import type { Load, SessionLoad } from './load.js';
import { caughtUp, MEMBER, openMarket, sharesOf, WHOLE_VENUE } from './parkett-target.js';
import type { SdkLoadSettings } from './sdk-load-main.js';
import { freeze, thaw } from './turns.js';

/** A running venue of any kind, with its load generator. */
export interface Entrant {
  readonly load: Child<Load>;
  /** The load generator's too. */
  readonly processes: readonly RoleProcess[];
  /** Waits until its record, if it has one, holds all that has been answered. */
  recorded?(): Promise<unknown>;
  /** Waits until the work that follows the answers is done as well. */
  caughtUp(): Promise<void>;
  /** From then until `resume`, it takes no CPU time. */
  pause(): Promise<void>;
  resume(): Promise<void>;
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
  /** The load comes by ETI, and not through the SDK. */
  readonly overEti?: boolean;
}

async function etiSettingsOf(venue: Venue, ids: string[]): Promise<EtiLoadSettings> {
  const { sessionId, userId, password } = (await venue.must({
    op: 'password',
    id: MEMBER,
  })) as unknown as NonNullable<EtiLoadSettings['logon']>;
  const listed = await venue.json<{ id: string; securityId: number; marketSegmentId: number }>(
    'instruments',
    'list',
  );
  return {
    port: Number((await venue.endpoints()).eti!.split(':').at(-1)),
    instruments: ids.map((id) => listed.find((one) => one.id === id)!),
    logon: { sessionId, userId, password },
  };
}

export async function startParkett(
  instrumentCount: number,
  { build = THIS_BUILD, args = [], env, overEti }: ParkettOptions = {},
): Promise<Entrant> {
  const venue = await Venue.start([...WHOLE_VENUE, ...args], { cli: build.cli, env });
  const instruments = sharesOf(instrumentCount);
  const token = await openMarket(venue, MEMBER, instruments);
  const settings: SdkLoadSettings = { sdk: build.sdk, urls: venue.urls, token, instruments };
  const load = overEti
    ? await startChild<SessionLoad>(
        programOf('yardstick-load'),
        await etiSettingsOf(venue, instruments),
        env,
      )
    : await startChild<SessionLoad>(programOf('sdk-load'), settings, env);
  await load.call('logOn');
  await venue.feeds();
  const { processes } = await venue.settled();
  const services = [...processes, { role: 'supervisor', pid: venue.supervisor.pid }];
  return {
    load,
    processes: [{ role: 'client', pid: load.pid }, ...services],
    recorded: () =>
      venue.request(`/v1/trades?member=${MEMBER}&limit=1`).then((response) => response.text()),
    caughtUp: () => caughtUp(venue, instruments),
    async pause() {
      await load.call('logOff');
      freeze(services);
    },
    async resume() {
      thaw(services);
      const now = await venue.settled((status) => status.processes.length === processes.length);
      // A successor would run cold code, and would not be paused.
      if (!processes.every(({ pid }) => now.processes.some((one) => one.pid === pid))) {
        throw new Error(`a process of the venue was replaced: ${venue.supervisor.stderr}`);
      }
      await load.call('logOn');
    },
  };
}
