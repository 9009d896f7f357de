import type { RequestOptions } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client, ClientOptions } from '@parkett/client';
import { explain, UsageError } from '@parkett/files/errors';
import { DATA_FILES, readDataFile } from '@parkett/launcher/settings';
import { findDamage, readPemFile } from '@parkett/service/pem';
import { Option, type Command } from 'commander';
import { callGateway } from './call-gateway.js';

/** Long enough for a gateway that was killed to be started again. */
const PATIENCE_MS = 5000;
const PROBE_MS = 1500;

export interface ConnectionOptions {
  data?: string | undefined;
  url?: string | undefined;
  token?: string | undefined;
  ca?: string | undefined;
}

/** What `up` writes into its folder. `ca` is there with TLS. */
interface VenueFile {
  urls: string[];
  ca?: string | undefined;
}

const CA_ADVICE = '; give its certificate, or that of its authority, with --ca';

/** What to do next, by the reason for which a connection failed. */
const ADVICE = new Map<string | undefined, string>([
  ['untrusted', CA_ADVICE],
  ['unreachable', '; is the venue running?'],
  [
    'bad-token',
    '; check --token and PARKETT_TOKEN, or have "parkett member rotate" give a new one',
  ],
]);

export function dataOption(): Option {
  return new Option('--data <dir>', "the venue's data folder (default: .parkett)").env(
    'PARKETT_DATA_DIR',
  );
}

export function withConnectionOptions(command: Command): Command {
  return command
    .addOption(dataOption())
    .addOption(new Option('--url <url>', 'a gateway, or several with commas').env('PARKETT_URL'))
    .addOption(new Option('--token <token>', 'the token to log on with').env('PARKETT_TOKEN'))
    .addOption(new Option('--ca <file>', 'for TLS: the certificates to trust').env('PARKETT_CA'));
}

function readCa(file: string): string {
  let pem: string;
  try {
    pem = readPemFile(file);
  } catch (error) {
    throw new UsageError(`--ca can't be read: ${(explain(error, file) as Error).message}`);
  }
  if (!pem.includes('-----BEGIN CERTIFICATE-----')) {
    throw new UsageError(`--ca must be certificates in PEM, and ${file} is not`);
  }
  const damage = findDamage(pem);
  if (damage !== undefined) {
    throw new UsageError(`--ca ${file}: ${damage}`);
  }
  return pem;
}

export function findVenue(options: ConnectionOptions): VenueFile & { token: string } {
  if (options.url !== undefined && options.token === undefined && options.data === undefined) {
    // The local operator's token must not go to whatever address was typed.
    throw new UsageError('--url needs --token, or PARKETT_TOKEN in the environment');
  }
  const { urls, ca }: VenueFile =
    options.url === undefined
      ? readDataFile(options, DATA_FILES.venue, (text) => JSON.parse(text) as VenueFile)
      : { urls: options.url.split(',') };
  const bad = urls.find((url) => !URL.canParse(url) || !/^(http|ws)s?:\/\//.test(url));
  if (bad !== undefined) {
    throw new UsageError(`--url must be like http://127.0.0.1:7400, not ${JSON.stringify(bad)}`);
  }
  const token = (options.token ?? readDataFile(options, DATA_FILES.operatorToken, String)).trim();
  if (!/^[!-~]+$/.test(token)) {
    throw new UsageError('a token is one word of ASCII characters');
  }
  return { urls, token, ca: options.ca ? readCa(options.ca) : ca };
}

export async function connectTo(
  options: ConnectionOptions,
  sdkOptions: Partial<ClientOptions> = {},
): Promise<Client> {
  const { urls, token, ca } = findVenue(options);
  const { connect } = await import('@parkett/client');
  return connect({ url: urls, token, ca, connectMs: PATIENCE_MS, ...sdkOptions }).catch(
    (error: Error & { code?: string }) => {
      throw new UsageError(error.message + (ADVICE.get(error.code) ?? ''));
    },
  );
}

export function withQuery(path: string, fields: Record<string, string | undefined>): string {
  const given = Object.entries(fields).filter(
    (field): field is [string, string] => field[1] !== undefined,
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** Asks the first gateway that is alive. An error status becomes a `UsageError`. */
export async function operatorRequest(
  options: ConnectionOptions,
  method: 'GET' | 'POST',
  path: string,
  body: object = {},
): Promise<Response> {
  const { urls, token, ca } = findVenue(options);
  const { isDistrust, trusting } = await import('@parkett/client');
  const tls: RequestOptions = { ...trusting(ca), agent: false };
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const text = method === 'POST' ? JSON.stringify(body) : undefined;
  /** The request itself may take minutes, so a quick one first tells whether the gateway hangs. */
  const askIfAlive = async (base: string): Promise<Response | undefined> => {
    try {
      const signal = AbortSignal.timeout(PROBE_MS);
      await (await callGateway(`${base}/healthz`, { ...tls, signal })).text();
      return await callGateway(base + path, { ...tls, method, headers }, text);
    } catch (error) {
      if (isDistrust(error as Error)) {
        throw new UsageError(`${base} is not trusted: ${(error as Error).message}${CA_ADVICE}`);
      }
      return undefined;
    }
  };
  const deadlineMs = Date.now() + PATIENCE_MS;
  for (let tries = 0; tries < urls.length || Date.now() < deadlineMs; tries++) {
    const base = urls[tries % urls.length]!.replace(/^ws/, 'http').replace(/\/$/, '');
    const response = await askIfAlive(base);
    if (response?.ok) {
      return response;
    }
    if (response !== undefined) {
      const failure = (await response.json().catch(() => ({}))) as Record<string, string>;
      if (failure.reason !== 'starting') {
        const message = failure.message ?? `${base} answered with status ${response.status}`;
        throw new UsageError(message + (ADVICE.get(failure.reason) ?? ''), {
          cause: failure.reason,
        });
      }
    }
    await sleep(100);
  }
  throw new UsageError(`no gateway answers at ${urls.join(', ')}; is the venue running?`);
}
