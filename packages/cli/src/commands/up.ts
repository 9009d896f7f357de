import { resolve } from 'node:path';
import { UsageError } from '@parkett/files/errors';
import { dataFolder, HIGHEST_PORT, type BrokerOptions } from '@parkett/launcher/settings';
import { Option, type Command } from 'commander';
import type { VirtualOptions } from '../actions/up-virtual.js';
import { withBrokerOptions } from '../options/broker-options.js';
import { rate } from '../options/option-values.js';
import { matcherCount, wholeNumber } from '../options/whole-number.js';
import { greeting } from '../output/greeting.js';
import { option, venueEnvironment, venueSettings, withVenueOptions } from './serve.js';

const DEFAULT_PORT = 7400;

interface UpOptions extends BrokerOptions, Pick<VirtualOptions, 'clock' | 'seed' | 'pace'> {
  virtual?: true;
  port: number;
  fixPort?: number;
  etiPort?: number;
  marketDataPort?: number;
  metricsPort?: number;
  marketData: number;
  matchers: number;
  desks: number;
  gateways: number;
  sync?: 'always' | 'lazy';
  minFreeMb: number;
  demo?: true;
  json?: true;
}

/** A test venue is one process with nothing on disk, so these mean nothing to it. */
const OF_CLUSTER = [
  'demo',
  'nats',
  'natsCa',
  'sync',
  'matchers',
  'marketData',
  'desks',
  'gateways',
  'metricsPort',
  'minFreeMb',
  'replicas',
  'streamMb',
  'record',
];

async function up(options: UpOptions, command: Command): Promise<void> {
  const isGiven = (one: Option): boolean =>
    command.getOptionValueSource(one.attributeName()) === 'cli';
  const others = options.virtual ? OF_CLUSTER : ['clock', 'seed', 'pace'];
  const misfit = command.options.find(
    (one) => isGiven(one) && others.includes(one.attributeName()),
  );
  if (misfit)
    throw new UsageError(
      `${misfit.long} ${options.virtual ? 'does not go with' : 'needs'} --virtual`,
    );
  if (!options.virtual) return upCluster(options);
  const { upVirtual } = await import('../actions/up-virtual.js');
  await upVirtual(options, venueSettings(options));
}

async function upCluster(options: UpOptions): Promise<void> {
  if (options.port === 0) throw new UsageError('--port 0 needs --virtual');
  const { readCertificate, readSettings } = await import('@parkett/service');
  const { MIB } = await import('@parkett/store');
  const { Supervisor } = await import('@parkett/launcher/supervisor');
  const { port, fixPort, etiPort, marketDataPort, metricsPort, ...others } = options;
  const { gateways, matchers, marketData, nats, natsCa, sync, minFreeMb } = others;
  // A bad value is refused here, before any process is started.
  const settings = readSettings({ ...others, nats: nats ?? '' });
  const { host, partitions, replicas, streamMb } = settings;
  if ((settings.eobi ?? settings.eobiSnapshot) && marketData === 0) {
    throw new UsageError('market data sends EOBI, so --eobi needs --market-data 1 or more');
  }
  if (nats !== undefined && sync !== undefined) {
    console.error("--sync has no effect with --nats: set sync_interval in that broker's settings");
  }
  await new Supervisor({
    data: dataFolder(options),
    host,
    ports: Array.from({ length: gateways }, (_, index) => port + index),
    fixPort,
    etiPort,
    marketDataPort,
    metricsPort,
    marketData,
    ca: readCertificate(settings)?.ca,
    matchers,
    desks: options.desks,
    broker: nats === undefined ? undefined : { url: nats, caFile: natsCa && resolve(natsCa) },
    sync: sync ?? 'always',
    minFreeMb,
    store: { partitions, replicas, streamBytes: streamMb && streamMb * MIB },
    record: settings.record,
    env: venueEnvironment(options),
    demo: options.demo ?? false,
  }).run((started) =>
    console.log(options.json ? JSON.stringify({ event: 'ready', ...started }) : greeting(started)),
  );
}

function portOption(flags: string, description: string): Option {
  return option(flags, description).argParser(wholeNumber(1, HIGHEST_PORT));
}

export function register(program: Command): void {
  const command = program
    .command('up')
    .description('run the broker and every service, and restart any that dies')
    .option('--demo', 'list a few instruments, and have simulated members trade them')
    .option('--virtual', 'run a test venue: one process, no broker, and a clock that you move')
    .option(
      '--clock <time>',
      'with --virtual: the first market time (default: 2026-01-05T09:00+01:00)',
    )
    .option(
      '--seed <n>',
      'with --virtual: decides random ends and peaks',
      wholeNumber(0, Number.MAX_SAFE_INTEGER),
    )
    .option(
      '--pace <n>',
      'with --virtual: seconds of market time for each real one (default: it stands still)',
      rate,
    )
    .addOption(
      new Option(
        '--port <n>',
        'the port for HTTP and WebSocket; with --virtual, 0 takes a free one',
      )
        .argParser(wholeNumber(0, HIGHEST_PORT))
        .default(DEFAULT_PORT)
        .env('PARKETT_PORT'),
    )
    .addOption(portOption('--fix-port <n>', 'the port for FIX (default: 9878)'))
    .addOption(portOption('--eti-port <n>', 'the port for ETI (default: 9940)'))
    .addOption(portOption('--market-data-port <n>', 'the port of market data (default: 9911)'))
    .addOption(portOption('--metrics-port <n>', "the first gateway's metrics (default: 9464)"))
    .addOption(option('--matchers <n>', 'matcher processes').argParser(matcherCount).default(2))
    .addOption(
      option('--market-data <n>', 'market-data processes, on their port and those after it')
        .argParser(wholeNumber(0, 16))
        .default(1),
    )
    .addOption(
      new Option(
        '--desks <n>',
        'processes each for risk, tes and enlight: 2 gives a standby, 0 none',
      )
        .argParser(wholeNumber(0, 2))
        .default(2)
        .env('PARKETT_DESKS'),
    )
    .addOption(
      option('--gateways <n>', 'gateway processes, on --port and those after it')
        .argParser(wholeNumber(1, 16))
        .default(1),
    )
    .addOption(
      option(
        '--sync <when>',
        'always (default): an acknowledged order survives power loss; lazy: only crashes',
      ).choices(['always', 'lazy']),
    )
    .addOption(
      option('--min-free-mb <n>', 'refuse new orders with less free disk')
        .argParser(wholeNumber(0, 2 ** 32))
        .default(200),
    )
    .option('--json', 'print one line of JSON once the venue is open');
  withVenueOptions(withBrokerOptions(command, 'use this broker in place of the embedded one'))
    .addHelpText(
      'after',
      `
The other ports' defaults move with --port. If one is taken, a free one is picked and kept.
Ctrl-C or SIGTERM stops all processes in order. Their logs are in the data folder.

Examples:
  $ parkett up --demo
  $ parkett up --virtual --clock 2026-01-05T08:55 --seed 7
  $ parkett up --data ./venue --port 8000 --matchers 4 --partitions 16`,
    )
    .action(up);
}
