import { z } from 'zod';

function whole(min: number, max: number): z.ZodType<number> {
  const error = `a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\s*\d+\s*$/, { error })
    .transform(Number)
    .pipe(z.number().min(min, { error }).max(max, { error }));
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

// Values arrive as text, from flags or from the environment.
const schema = z.object({
  nats: z.string({ error: "the broker's URL" }),
  natsCa: z.string().optional(),
  id: z
    .string()
    .regex(/^[\w.-]{1,64}$/, { error: 'up to 64 letters, digits, dots, hyphens and underscores' })
    .optional(),
  host: z.string().min(1, { error: 'an address to listen on' }).default('127.0.0.1'),
  port: whole(0, 65_535).default(7400),
  metricsPort: whole(0, 65_535).default(0),
  logLevel: z.enum(LOG_LEVELS, { error: `one of ${LOG_LEVELS.join(', ')}` }).default('info'),
  partitions: whole(1, 256).optional(),
  replicas: whole(1, 5).optional(),
  streamMb: whole(4, 2 ** 24).optional(),
  snapshotEvery: whole(10, 1e9).default(50_000),
  retain: whole(0, 1e15).default(500_000),
  throttle: whole(0, 1e9).default(20_000),
  operatorTokenFile: z.string().optional(),
});

export type Settings = z.output<typeof schema>;

/** A fault that the person who started the process can mend. Its message is one line. */
export class StartError extends Error {}

export function readSettings(raw: Record<string, unknown>): Settings {
  const parsed = schema.safeParse(raw);
  if (parsed.success) {
    return parsed.data;
  }
  const { path, message } = parsed.error.issues[0]!;
  const name = String(path[0]);
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const given = raw[name] === undefined ? '' : `, not ${JSON.stringify(raw[name])}`;
  throw new StartError(`${flag} must be ${message}${given}`);
}
