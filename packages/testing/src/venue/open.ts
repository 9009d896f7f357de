import { UsageError } from '@parkett/files/errors';
import { readStartTime } from '@parkett/files/scenarios';
import { makeToken } from '@parkett/reference';
import { MAX_PACE } from '@parkett/schema';
import { createLogger, readCertificate, readSettings, type Settings } from '@parkett/service';
import { START_MS } from '../defaults.js';
import { Port } from './port.js';
import type { Setup } from './services.js';
import type { TestVenue, VenueOptions } from './types.js';
import { VirtualVenue } from './virtual-venue.js';

/** Nothing that a member does is then refused by the wall clock. */
const DEFAULTS = { nats: '', port: '0', partitions: '1', throttle: '0', logLevel: 'silent' };

export interface Opening extends Pick<VenueOptions, 'clock' | 'seed' | 'pace' | 'marketDataPort'> {
  /** The settings of `parkett serve`, as text. */
  settings: Record<string, string>;
  token?: string;
}

function startMsOf(clock: VenueOptions['clock']): number {
  if (clock === undefined) return START_MS;
  const text = clock instanceof Date ? (clock.toJSON() ?? String(clock)) : String(clock);
  const startMs = readStartTime(text);
  if (startMs !== undefined) return startMs;
  throw new UsageError(
    `clock must be a time like 2026-01-05T08:55:00+01:00, from 1971 to 2199, not ${text}`,
  );
}

async function openPorts(settings: Settings, marketDataPort: number): Promise<Setup['ports']> {
  const opened: Port[] = [];
  const open = async (port: number, isHttp: boolean): Promise<Port> => {
    opened.push(await Port.open(settings, port, isHttp));
    return opened.at(-1)!;
  };
  try {
    return {
      http: await open(settings.port, true),
      fix: await open(settings.fixPort, false),
      eti: await open(settings.etiPort, false),
      marketData: await open(marketDataPort, true),
    };
  } catch (error) {
    await Promise.all(opened.map((port) => port.close()));
    throw error;
  }
}

export async function openVenue(opening: Opening): Promise<TestVenue> {
  const { clock, seed, pace = 0, marketDataPort = 0, token = makeToken() } = opening;
  if (seed !== undefined && !Number.isSafeInteger(seed))
    throw new UsageError(`seed must be a whole number, not ${String(seed)}`);
  if (!(typeof pace === 'number' && pace >= 0 && pace <= MAX_PACE))
    throw new UsageError(`pace must be a number from 0 to ${MAX_PACE}, not ${String(pace)}`);
  // The common library of fake timers marks them so. The servers would wait for ever.
  if ('clock' in setImmediate || 'clock' in setTimeout)
    throw new UsageError('a test venue needs real timers; move its own clock with advance');
  const startMs = startMsOf(clock);
  const wished = readSettings({ ...DEFAULTS, ...opening.settings });
  readCertificate(wished);
  const ports = await openPorts(wished, marketDataPort);
  const settings = {
    ...wished,
    port: ports.http.number,
    fixPort: ports.fix.number,
    etiPort: ports.eti.number,
  };
  const logger = createLogger('test-venue', 'test-venue', settings.logLevel);
  const venue = new VirtualVenue({ settings, ports, startMs, seed, token, logger }, pace);
  try {
    await venue.open();
    return venue;
  } catch (error) {
    await Promise.all(Object.values(ports).map((port) => port.close()));
    throw error;
  }
}
