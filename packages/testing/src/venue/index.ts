import { UsageError } from '@parkett/files/errors';
import { openVenue } from './open.js';
import type { StartVenue, VenueOptions } from './types.js';

/** These are settings of the services, under the names of their flags. */
const SETTINGS: (keyof VenueOptions)[] = [
  'partitions',
  'throttle',
  'host',
  'port',
  'fixPort',
  'etiPort',
  'eobi',
  'eobiSnapshot',
  'tlsCert',
  'tlsKey',
  'logLevel',
];

/** Starts a whole venue in this process, with no broker, and with market time in the caller's hands. */
export const startVenue: StartVenue = async ({
  clock,
  seed,
  pace,
  marketDataPort,
  ...others
} = {}) => {
  const given = Object.entries(others).filter(([, value]) => value !== undefined);
  const [unknown] = given.find(([name]) => !SETTINGS.some((known) => known === name)) ?? [];
  if (unknown !== undefined) {
    const known = ['clock', 'seed', 'pace', 'marketDataPort', ...SETTINGS].join(', ');
    throw new UsageError(`startVenue has no option ${unknown}; there are ${known}`);
  }
  const settings = Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
  return openVenue({ clock, seed, pace, marketDataPort, settings });
};
