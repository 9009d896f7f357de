import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { dataFolder } from '../connection.js';
import { UsageError } from '../errors.js';
import { withBrokerOptions, type BrokerOptions } from '../operator/broker-options.js';
import { matcherCount, wholeNumber } from '../operator/values.js';
import { venueEnvironment, withVenueOptions } from './serve.js';

const DEFAULT_PORT = 7400;
const HIGHEST_PORT = 65_535;

interface UpOptions extends BrokerOptions {
  port: number;
  matchers: number;
  desks: number;
  gateways: number;
  sync?: 'always' | 'lazy';
  minFreeMb: number;
  demo?: true;
  json?: true;
}

async function up(options: UpOptions): Promise<void> {
  const { readSettings } = await import('@parkett/service');
  const { MIB } = await import('@parkett/venue');
  const { Supervisor } = await import('../supervisor/supervisor.js');
  const { port, gateways, matchers, nats, natsCa, sync, minFreeMb } = options;
  if (port + gateways - 1 > HIGHEST_PORT) {
    throw new UsageError(`${gateways} gateways need ports past ${HIGHEST_PORT}; lower --port`);
  }
  // A bad value is refused here, before any process is started.
  const settings = readSettings({ ...options, nats: nats ?? '', port: String(port) });
  const { host, partitions, replicas, streamMb } = settings;
  if (nats !== undefined && sync !== undefined) {
    console.error("--sync has no effect with --nats: set sync_interval in that broker's settings");
  }
  await new Supervisor({
    data: dataFolder(options),
    host,
    ports: Array.from({ length: gateways }, (_, index) => port + index),
    matchers,
    desks: options.desks,
    broker: nats === undefined ? undefined : { url: nats, caFile: natsCa && resolve(natsCa) },
    sync: sync ?? 'always',
    minFreeMb,
    store: { partitions, replicas, streamBytes: streamMb && streamMb * MIB },
    env: venueEnvironment(options),
    demo: options.demo ?? false,
    json: options.json ?? false,
  }).run();
}

export function register(program: Command): void {
  const command = program
    .command('up')
    .description('run the broker and every service, and restart any that dies')
    .option('--demo', 'list a few instruments, and have simulated members trade them')
    .addOption(
      new Option('--port <n>', 'the port for HTTP and WebSocket')
        .argParser(wholeNumber(1, HIGHEST_PORT))
        .default(DEFAULT_PORT)
        .env('PARKETT_PORT'),
    )
    .option('--matchers <n>', 'matcher processes', matcherCount, 2)
    .addOption(
      new Option(
        '--desks <n>',
        'processes each for risk, tes and enlight: 2 gives a standby, 0 none',
      )
        .argParser(wholeNumber(0, 2))
        .default(2)
        .env('PARKETT_DESKS'),
    )
    .option(
      '--gateways <n>',
      'gateway processes, on --port and those after it',
      wholeNumber(1, 16),
      1,
    )
    .addOption(
      new Option(
        '--sync <when>',
        'always (default): an acknowledged order survives power loss; lazy: only crashes',
      ).choices(['always', 'lazy']),
    )
    .option(
      '--min-free-mb <n>',
      'refuse new orders with less free disk',
      wholeNumber(0, 2 ** 32),
      200,
    )
    .option('--json', 'print one line of JSON once the venue is open');
  withVenueOptions(withBrokerOptions(command, 'use this broker in place of the embedded one'))
    .addHelpText(
      'after',
      `
Ctrl-C or SIGTERM stops all processes in order. Their logs are in the data folder.

Examples:
  $ parkett up --demo
  $ parkett up --data ./venue --port 8000 --matchers 4 --partitions 16`,
    )
    .action(up);
}
