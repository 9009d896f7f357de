import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROLE_NAMES, runRole } from '@parkett/launcher/roles';
import {
  DATA_FILES,
  dataFolder,
  findBroker,
  ETI_OFFSET,
  FIX_OFFSET,
  MARKET_DATA_OFFSET,
  pickPort,
} from '@parkett/launcher/settings';
import { Argument, Option, type Command } from 'commander';
import { dataOption } from '../gateway/connection.js';

type Options = Record<string, string | undefined>;

/** Every flag can also come from the environment: `--stream-mb` is `PARKETT_STREAM_MB`. */
export function option(flags: string, description: string): Option {
  const made = new Option(flags, description);
  return made.env(`PARKETT_${made.name().toUpperCase().replaceAll('-', '_')}`);
}

const venueOptions = (): Option[] => [
  option('--host <address>', 'the address to listen on (default: 127.0.0.1)'),
  option('--advertise <host>', 'the name by which others reach this machine (default: --host)'),
  option('--public-url <url>', 'where members reach the gateway, if a proxy stands before it'),
  option('--public-fix <host:port>', 'the same for FIX'),
  option('--public-eti <host:port>', 'the same for ETI'),
  option('--public-market-data <url>', 'the same for market data'),
  option('--eobi <host:port>', "the multicast group or receiver of EOBI's incremental channel"),
  option('--eobi-snapshot <host:port>', 'the same of its snapshot channel'),
  option('--eobi-interface <address>', 'where multicast leaves (default: as the routes say)'),
  option(
    '--tls-cert <file>',
    'a certificate in PEM; turns on TLS for WebSocket, HTTP, FIX and ETI',
  ),
  option('--tls-key <file>', "that certificate's key"),
  option('--tls-ca <file>', "who signed the other processes' certificates, if they differ"),
  option('--max-connections <n>', 'connections to one port (default: 10000)'),
  option('--max-connections-per-address <n>', 'those of one address (default: 2000)'),
  option('--max-failed-logons <n>', "an address's unknown tokens a minute (default: 20)"),
  option('--logon-timeout <duration>', "a connection's time to log on (default: 10s)"),
  option(
    '--http-session-timeout <duration>',
    "the silence that ends a user's HTTP session (default: 60s)",
  ),
  option('--partitions <n>', 'partitions at the first start (default: 8)'),
  option('--replicas <n>', 'copies of each stream (default: 3 on a broker cluster, else 1)'),
  option('--stream-mb <n>', 'the size limit of each stream, which can only rise (default: 1024)'),
  option('--snapshot-every <n>', "commands between a partition's snapshots (default: 50000)"),
  option('--retain <n>', "commands that stay in a partition's log (default: 500000)"),
  option('--throttle <n>', "a member session's commands a second; 0 for any (default: 20000)"),
  option('--record <place>', "a folder, s3://BUCKET/PREFIX or broker, for the record's files"),
  option('--file-after <duration>', 'the longest that a row waits for its file (default: 10m)'),
  option('--sql-timeout <duration>', 'the time of a query by "parkett sql" (default: 30s)'),
  option('--sql-memory-mb <n>', 'the memory of a query, a report or an export (default: 512)'),
  option('--warm-up <n>', "rounds of a matcher's rehearsal after its start (default: 20)"),
  option('--log-level <level>', 'debug, info, warn, error or silent (default: info)'),
];

/** Adds the settings that `up` passes on to its services. */
export function withVenueOptions(command: Command): Command {
  venueOptions().forEach((one) => command.addOption(one));
  return command;
}

/** The options that are given, by the names of their settings. */
export function venueSettings(options: object): Record<string, string> {
  const names = new Set(venueOptions().map((one) => one.attributeName()));
  const given = Object.entries(options).filter(
    ([name, value]) => names.has(name) && value !== undefined,
  );
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}

export function venueEnvironment(options: object): Record<string, string> {
  const given = venueOptions().flatMap((one) => {
    const value = (options as Options)[one.attributeName()];
    return value === undefined ? [] : [[one.envVar!, String(value)]];
  });
  return Object.fromEntries(given) as Record<string, string>;
}

async function serve(role: string, options: Options): Promise<void> {
  const { readCertificate, readSettings } = await import('@parkett/service');
  const { url: nats, caFile: natsCa } = findBroker(options);
  const localToken = join(dataFolder(options), DATA_FILES.operatorToken);
  const usesFolder = options.data !== undefined || options.nats === undefined;
  const operatorTokenFile =
    options.operatorTokenFile ?? (usesFolder && existsSync(localToken) ? localToken : undefined);
  const settings = readSettings({ ...options, nats, natsCa, operatorTokenFile });
  readCertificate(settings);
  if (role === 'market-data' && !options.port) {
    settings.port += MARKET_DATA_OFFSET;
  }
  if (role === 'gateway' && !options.fixPort) {
    settings.fixPort = await pickPort(settings.host, [settings.port && settings.port + FIX_OFFSET]);
  }
  if (role === 'gateway' && !options.etiPort) {
    settings.etiPort = await pickPort(
      settings.host,
      [settings.port && settings.port + ETI_OFFSET],
      new Set([settings.fixPort]),
    );
  }
  await runRole(role, settings);
}

export function register(program: Command): void {
  const command = program
    .command('serve')
    .description('run one service, for containers and further hosts')
    .addArgument(new Argument('<role>', 'the service to run').choices(ROLE_NAMES))
    .addOption(option('--nats <url>', 'the broker, or several with commas, with user:password@'))
    .addOption(option('--nats-ca <file>', "the certificate authority of the broker's TLS"))
    .addOption(dataOption())
    .addOption(option('--id <id>', 'a name that no other process has (default: a random one)'))
    .addOption(option('--port <n>', 'for HTTP and WebSocket (default: 7400; market data: 9911)'))
    .addOption(option('--fix-port <n>', "a gateway's port for FIX (default: 9878, if it is free)"))
    .addOption(option('--eti-port <n>', "a gateway's port for ETI (default: 9940, if it is free)"))
    .addOption(option('--only-partitions <list>', 'for a gateway or market data, like 0,1,2'))
    .addOption(option('--metrics-port <n>', 'the port of /metrics and health (default: any)'))
    .addOption(option('--operator-token-file <file>', "a gateway makes this the operator's token"));
  withVenueOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  parkett serve matcher                                  joins the venue in ./.parkett
  parkett serve matcher --nats nats://user:pw@host:4222  joins the venue on that broker`,
    )
    .action(serve);
}
