import { randomBytes } from 'node:crypto';
import type { Server } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  clockOf,
  connectBroker,
  messageOf,
  NEWEST_VERSION,
  outputStream,
  withRetries,
  type Announcement,
  type ConnectError,
  type Context,
  type NatsBroker,
  type ServiceBroker,
} from '@parkett/log';
import { CONTROL } from '@parkett/machine';
import type { Rejection, TestVenueCommand } from '@parkett/schema';
import {
  keepMarks,
  MARKS_VARIABLE,
  MIB,
  openStore,
  type Migrate,
  firstPartitionsOf,
} from '@parkett/store';
import type { Registry } from 'prom-client';
import { BufferSweeper } from './buffer-sweeper.js';
import { serveHealth } from './health.js';
import { readBrokerAuthorities } from './pem.js';
import { StartError, type Settings } from './settings.js';
import { createLogger, createRegistry } from './telemetry.js';

const CONNECT_MS = 5000;
const MAX_STOP_MS = 30_000;

/** What a service is given. */
export interface Service {
  settings: Settings;
  context: Context & { broker: ServiceBroker };
  registry: Registry;
  identity: Omit<Announcement, 'timeoutMs'>;
  /** At this process's start. Gateways tell of more. */
  partitions: number;
  /** At the venue's first start. */
  firstPartitions: number;
  /** The size limit of each stream. */
  streamBytes: number;
  /** Set if it runs inside a test venue. */
  testVenue?: TestVenueHost;
  /** Ends the process. All state is in the broker, so a new start is the way to recover. */
  fail(error: unknown): never;
}

export interface TestVenueHost {
  /** The venue keeps its ports over a reset, and hands their connections to the server. Gives `host:port`. */
  attach(server: Server, port: number): string;
  /** After the answer to a `reset`, the service that has asked is stopped at once. */
  steer(command: TestVenueCommand, answer: (rejection?: Rejection) => void): void;
}

export interface Running {
  isReady(): boolean;
  problem?(): string | undefined;
  /** The venue's living processes, if this one offers Prometheus their list. */
  processes?(): Announcement[];
  stop(): Promise<void>;
}

export type StartService = (service: Service) => Promise<Running>;

/** A supervisor listens on the IPC channel, if there is one. */
function tellSupervisor(message: object): void {
  if (process.connected) {
    process.send?.(message);
  }
}

function fail(error: unknown): never {
  const failure = messageOf(error);
  process.stderr.write(`parkett: ${failure}\n`);
  tellSupervisor({ failure });
  process.exit(2);
}

/** The broker may be starting at the same moment. */
async function connectPatiently({ nats, natsCa }: Settings, id: string): Promise<NatsBroker> {
  const deadlineMs = Date.now() + CONNECT_MS;
  for (;;) {
    try {
      return await connectBroker({ url: nats, caFile: natsCa }, id, readBrokerAuthorities);
    } catch (error) {
      if ((error as ConnectError).kind !== 'unreachable' || Date.now() > deadlineMs) {
        throw error;
      }
      await sleep(100);
    }
  }
}

function advertised(url: string, { advertise }: Settings): string {
  const parsed = new URL(url);
  if (advertise !== undefined) {
    parsed.hostname = advertise.includes(':') ? `[${advertise}]` : advertise;
  }
  return parsed.href;
}

/** Runs a service in this process until a signal ends it. */
export function runService(
  role: string,
  settings: Settings,
  start: StartService,
  migrate: Migrate,
): Promise<void> {
  process.on('disconnect', () => process.exit(1));

  return startUp(role, settings, start, migrate).catch(fail);
}

async function startUp(
  role: string,
  settings: Settings,
  start: StartService,
  migrate: Migrate,
): Promise<void> {
  const incarnation = randomBytes(6).toString('hex');
  const id = settings.id ?? `${role}-${incarnation.slice(0, 6)}`;
  const logger = createLogger(role, id, settings.logLevel);
  const registry = createRegistry();
  let stopping = false;
  const status: { running?: Running } = {};

  const { metricsUrl } = await serveHealth({
    host: settings.host,
    port: settings.metricsPort,
    registry,
    isReady: () => !stopping && (status.running?.isReady() ?? false),
    problem: () => status.running?.problem?.(),
    processes: () => status.running?.processes?.(),
  });
  const metrics = advertised(metricsUrl, settings);
  const broker = await connectPatiently(settings, id);
  const marks = process.env[MARKS_VARIABLE];
  if (marks) broker.onAppended = keepMarks(marks, id);
  // Post-trade holds the most, and has a bound on its memory.
  const sweeper = new BufferSweeper(role === 'post-trade' ? 160 : 400);
  broker.watchReads(() => sweeper.onRead());
  const context = { broker, clock: clockOf(role), logger };
  const manifest = await openStore(
    context,
    {
      partitions: settings.partitions,
      replicas: settings.replicas,
      streamBytes: settings.streamMb && settings.streamMb * MIB,
    },
    migrate,
  );
  const { partitions } = manifest;
  if (settings.onlyPartitions?.some((partition) => partition >= partitions)) {
    throw new StartError(`--only-partitions must be from 0 to ${partitions - 1}`);
  }
  const identity = { role, id, incarnation, pid: process.pid, metrics, version: NEWEST_VERSION };
  const { maxBytes: streamBytes } = await withRetries(context, () =>
    broker.state(outputStream(CONTROL)),
  );
  const running = await start({
    settings,
    context,
    registry,
    identity,
    partitions,
    firstPartitions: firstPartitionsOf(manifest),
    streamBytes,
    fail,
  });
  status.running = running;

  const stop = async (): Promise<void> => {
    if (!stopping) {
      stopping = true;
      logger.info('stopping');
      await Promise.race([running.stop(), sleep(MAX_STOP_MS)]);
      await broker.close();
      process.exit(0);
    }
  };
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => void stop().catch(fail));
  }

  while (!running.isReady()) {
    await sleep(20);
  }
  logger.info({ metrics }, 'ready');
  tellSupervisor({ ready: true });
}
