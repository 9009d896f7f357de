import { readFileSync } from 'node:fs';
import { unescape } from 'node:querystring';
import type { ConnectionOptions, ServerInfo, TlsOptions } from 'nats';
import { messageOf } from '../context.js';
import { Bus } from './bus.js';
import { NatsBroker } from './nats-broker.js';

/** Batched direct get came with this version. */
const OLDEST_SERVER = { major: 2, minor: 11 };
/** The broker's default. Batches, frames and pages are cut to fit it. */
const MIN_PAYLOAD_BYTES = 1024 * 1024;

export interface BrokerAddress {
  /** One URL or several with commas between them. It may hold `user:password@` or `token@`. */
  url: string;
  /** The file of a certificate authority to trust. It also makes TLS a must. */
  caFile?: string | undefined;
}

/** Trying again may help after `unreachable`, and never after `refused`. */
export class ConnectError extends Error {
  constructor(
    readonly kind: 'unreachable' | 'refused',
    message: string,
  ) {
    super(message);
  }
}

/** Says why a server of this version can't be used, if so. */
export function serverVersionProblem(version: string): string | undefined {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const { major: oldestMajor, minor: oldestMinor } = OLDEST_SERVER;
  return major > oldestMajor || (major === oldestMajor && minor >= oldestMinor)
    ? undefined
    : `nats-server ${version} is too old; Parkett needs ${oldestMajor}.${oldestMinor} or later`;
}

function serverProblem({ version, jetstream, max_payload: bytes }: ServerInfo): string | undefined {
  if (!jetstream) {
    return 'the broker has JetStream turned off';
  }
  // Small batches would pass, and the first large frame would stop its partition for good.
  return bytes < MIN_PAYLOAD_BYTES
    ? `the broker's max_payload is ${bytes} bytes; set it to 1MB or more`
    : serverVersionProblem(version);
}

/** Gives the PEM in a file, or throws with the cause. */
type ReadCa = (file: string) => string;

export function trusting(caFile: string, readCa: ReadCa): TlsOptions {
  let pem: string;
  let lastProblem = '';
  try {
    pem = readCa(caFile);
  } catch (error) {
    throw new ConnectError(
      'refused',
      `the broker's certificate authority can't be read: ${messageOf(error)}`,
    );
  }
  return {
    // Read at each reconnect, so that a new authority needs no restart.
    get ca(): string {
      try {
        pem = readCa(caFile);
      } catch (error) {
        // The client would swallow this, and dial in vain for ever.
        const problem = `${messageOf(error)}; the authority read before is still trusted`;
        if (problem !== lastProblem) process.emitWarning((lastProblem = problem));
      }
      return pem;
    },
  };
}

function parseAddress(
  { url, caFile }: BrokerAddress,
  readCa: ReadCa,
): ConnectionOptions & { servers: string[] } {
  const urls = url.split(',').map((one) => {
    const full = one.includes('://') ? one.trim() : `nats://${one.trim()}`;
    if (!URL.canParse(full) || new URL(full).hostname === '') {
      throw new ConnectError(
        'refused',
        'the broker URL must look like nats://user:password@host:4222',
      );
    }
    return new URL(full);
  });
  // Unlike `decodeURIComponent`, this keeps a `%` that starts no escape.
  const user = unescape(urls[0]!.username);
  const pass = unescape(urls[0]!.password);
  const secure = caFile !== undefined || urls.some(({ protocol }) => protocol === 'tls:');
  return {
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(secure ? { tls: caFile === undefined ? {} : trusting(caFile, readCa) } : {}),
  };
}

export async function connectBroker(
  address: BrokerAddress,
  name: string,
  readCa: ReadCa = (file) => readFileSync(file, 'utf8'),
): Promise<NatsBroker> {
  const options = parseAddress(address, readCa);
  const bus = await Bus.connect({
    ...options,
    name,
    timeout: 3000,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 100,
    reconnectJitter: 50,
    reconnectJitterTLS: 50,
    // A server that hangs is given up after a few seconds.
    pingInterval: 1000,
    maxPingOut: 4,
    noAsyncTraces: true,
  }).catch((error: unknown) => {
    const cause = messageOf(error);
    const kind = /authori[sz]ation|certificate|tls/i.test(cause) ? 'refused' : 'unreachable';
    // The URL itself stays out of the message, since it may hold the password.
    throw new ConnectError(kind, `could not connect to the broker at ${options.servers}: ${cause}`);
  });

  const { connection } = bus;

  // From now on, refused logins must not end the reconnecting and leave the process deaf. Set from
  // the start, a wrong password would go round a cluster for ever: each node names the others anew.
  (connection as unknown as { options: ConnectionOptions }).options.ignoreAuthErrorAbort = true;

  const problem = serverProblem(connection.info!);
  if (problem !== undefined) {
    await connection.close();
    throw new ConnectError('refused', problem);
  }
  return new NatsBroker(bus, await connection.jetstreamManager({ checkAPI: false, timeout: 2000 }));
}
