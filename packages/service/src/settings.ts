import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { parseDuration } from '@parkett/schema';
import { IN_BROKER } from '@parkett/store';
import * as z from 'zod';

function whole(min: number, max: number): z.ZodType<number> {
  const error = `a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\s*\d+\s*$/, { error })
    .transform(Number)
    .pipe(z.number().min(min, { error }).max(max, { error }));
}

export const MAX_PARTITIONS = 256;

const isHost = (text: string): boolean => isIP(text) > 0 || /^[\w-]+(\.[\w-]+)*$/.test(text);

// These go into a Content-Security-Policy too, so they hold no character that means something there.
const publicUrl = z
  .string()
  .refine((text) => /^https?:\/\/[\w.:[\]-]+(\/[\w./~-]*)?$/.test(text) && URL.canParse(text), {
    error: 'a URL like https://venue.example',
  })
  .transform((text) => text.replace(/\/+$/, ''));

const publicAddress = z
  .string()
  .refine((text) => /^[\w.:[\]-]+:\d+$/.test(text) && URL.canParse(`tcp://${text}`), {
    error: 'a host and a port, like venue.example:9878',
  });

const destination = publicAddress
  .transform((text) => new URL(`udp://${text}`))
  .refine(({ port }) => Number(port) > 0, { error: 'a host and a port above 0' })
  .transform(({ hostname, port }) => ({
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port),
  }));

const timeout = z
  .string()
  .transform((text) => parseDuration(text) ?? 0)
  .refine((ms) => ms >= 100 && ms <= 600_000, { error: 'a duration from 100ms to 10m' });

const duration = z
  .string()
  .transform((text) => parseDuration(text) ?? 0)
  .refine((ms) => ms >= 100, { error: 'a duration from 100ms to 24h' });

const RECORD_PLACES = 'a folder, s3://BUCKET/PREFIX or broker';
const recordPlace = z
  .string()
  .refine(
    (text) => !/^\w+:\/\//.test(text) || /^s3:\/\/[a-z0-9][\w.-]*(\/[\w.-]+)*\/?$/.test(text),
    { error: RECORD_PLACES },
  )
  .transform((text) => (text === IN_BROKER || text.startsWith('s3://') ? text : resolve(text)));

/** Unless `--snapshot-every` is given, or the streams are small. */
export const SNAPSHOT_EVERY = 50_000;

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

// Values arrive as text, from flags or from the environment.
const fields = z.object({
  nats: z.string({ error: "the broker's URL" }),
  natsCa: z.string().optional(),
  id: z
    .string()
    .regex(/^[\w.-]{1,64}$/, { error: 'up to 64 letters, digits, dots, hyphens and underscores' })
    .optional(),
  host: z.string().min(1, { error: 'an address to listen on' }).default('127.0.0.1'),
  port: whole(0, 65_535).default(7400),
  fixPort: whole(0, 65_535).default(0),
  etiPort: whole(0, 65_535).default(0),
  eobi: destination.optional(),
  eobiSnapshot: destination.optional(),
  eobiInterface: z
    .string()
    .refine(isIP, { error: "one of this machine's IP addresses" })
    .optional(),
  advertise: z
    .string()
    .refine(isHost, { error: 'a host name or an IP address, with no port' })
    .optional(),
  publicUrl: publicUrl.optional(),
  publicFix: publicAddress.optional(),
  publicEti: publicAddress.optional(),
  publicMarketData: publicUrl.optional(),
  tlsCert: z.string().optional(),
  tlsKey: z.string().optional(),
  tlsCa: z.string().optional(),
  maxConnections: whole(1, 1e6).default(10_000),
  maxConnectionsPerAddress: whole(1, 1e6).default(2000),
  maxFailedLogons: whole(1, 1e6).default(20),
  logonTimeout: timeout.default(10_000),
  httpSessionTimeout: timeout.default(60_000),
  warmUp: whole(0, 1000).default(20),
  metricsPort: whole(0, 65_535).default(0),
  logLevel: z.enum(LOG_LEVELS, { error: `one of ${LOG_LEVELS.join(', ')}` }).default('info'),
  partitions: whole(1, MAX_PARTITIONS).optional(),
  onlyPartitions: z
    .string()
    .regex(/^\s*\d{1,3}(\s*,\s*\d{1,3})*\s*$/, {
      error: 'partition numbers with commas, like 0,1,2',
    })
    .transform((text) => [...new Set(text.split(',').map(Number))].sort((a, b) => a - b))
    .optional(),
  replicas: whole(1, 5).optional(),
  streamMb: whole(4, 2 ** 24).optional(),
  snapshotEvery: whole(10, 1e9).optional(),
  retain: whole(0, 1e15).optional(),
  throttle: whole(0, 1e9).default(20_000),
  record: recordPlace.optional(),
  fileAfter: duration.default(600_000),
  sqlTimeout: duration.default(30_000),
  sqlMemoryMb: whole(64, 2 ** 20).default(512),
  operatorTokenFile: z.string().optional(),
});

const schema = fields.transform(
  ({ logonTimeout, httpSessionTimeout, fileAfter, sqlTimeout, ...others }) => {
    return {
      ...others,
      fileAfterMs: fileAfter,
      sqlTimeoutMs: sqlTimeout,
      logonTimeoutMs: logonTimeout,
      httpSessionTimeoutMs: httpSessionTimeout,
    };
  },
);

export type Settings = z.output<typeof schema>;

/** A fault that the person who started the process can mend. Its message is one line. */
export class StartError extends Error {}

export function readSettings(raw: Record<string, unknown>): Settings {
  // Compose and Kubernetes give a variable that has no value as empty text.
  const set = Object.entries(raw).filter(([name, value]) => value !== '' || name === 'nats');
  const parsed = schema.safeParse(Object.fromEntries(set));
  if (parsed.success) {
    return parsed.data;
  }
  const { path, message } = parsed.error.issues[0]!;
  const name = String(path[0]);
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const given = raw[name] === undefined ? '' : `, not ${JSON.stringify(raw[name])}`;
  throw new StartError(`${flag} must be ${message}${given}`);
}
