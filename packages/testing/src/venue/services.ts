import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import type { Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as wait } from 'node:timers/promises';
import { deskRole } from '@parkett/desk';
import { startGateway, type Gateway, type RunningGateway } from '@parkett/gateway';
import { createMachine } from '@parkett/launcher/machines';
import {
  declareDead,
  encodeNotice,
  FIRST_VERSION,
  inputStream,
  NEWEST_VERSION,
  type Logger,
} from '@parkett/log';
import { reportingLogs, type DeskItem, type PartitionItem } from '@parkett/machine';
import { startMarketData, type RunningMarketData } from '@parkett/market-data';
import { matcherRole, ProductLoads } from '@parkett/matcher';
import { startPostTrade, type RunningPostTrade } from '@parkett/post-trade';
import { DESKS, type LogoffReason } from '@parkett/schema';
import {
  MachineServer,
  type MachineRole,
  type Service,
  type Settings,
  type TestVenueHost,
} from '@parkett/service';
import { encodeManifest, MANIFEST_STREAM, MIB } from '@parkett/store';
import { Registry } from 'prom-client';
import { secretOf } from '../defaults.js';
import { MemoryProcess } from '../memory/memory-process.js';
import { MemoryStore } from '../memory/memory-store.js';
import { Scheduler } from '../memory/scheduler.js';
import { VirtualClock } from '../memory/virtual-clock.js';
import type { Behind, Port } from './port.js';

const STREAM_BYTES = 256 * MIB;
/** The logs are in memory, so they keep less than a cluster's. */
const SNAPSHOT_EVERY = 20_000;
const RETAIN = 50_000;
/** Notices are written whenever the venue falls idle, and so need no beat of their own. */
const NOTICE_MS = 2 ** 30;
/** A client in this process reads in the next turn, and what it sends back is read in the one after. */
const TURNS_FOR_SOCKETS = 3;

export interface Setup {
  /** With the numbers of the open ports. */
  settings: Settings;
  ports: Record<'http' | 'fix' | 'eti' | 'marketData', Port>;
  startMs: number;
  seed: number | undefined;
  token: string;
  logger: Logger;
  steer: TestVenueHost['steer'];
}

async function socketTurns(): Promise<void> {
  for (let turn = 0; turn < TURNS_FOR_SOCKETS; turn++) await nextTurn();
}

/** Every service of the venue, from a start or a reset to the next, on logs in memory. */
export class Services {
  readonly clock: VirtualClock;
  seed: number | undefined;
  // These three are set once they have started.
  marketData: RunningMarketData | undefined;
  private running: RunningGateway | undefined;
  private postTrade: RunningPostTrade | undefined;
  private readonly store = new MemoryStore(STREAM_BYTES);
  private readonly scheduler = new Scheduler(() =>
    this.hosts.forEach(({ server }) => server.writeNotices()),
  );
  private readonly processes: MemoryProcess[] = [];
  /** The venue's own, for what it writes into the logs. */
  private readonly own: MemoryProcess;
  /** By role. */
  private readonly hosts = new Map<string, { server: MachineServer; service: Service }>();
  /** By port. */
  private readonly servers = new Map<number, Server>();
  /** Connections, and requests that have no answer yet. */
  private readonly open = new Set<{ destroy(): void }>();

  static async start(setup: Setup): Promise<Services> {
    const services = new Services(setup, await mkdtemp(join(tmpdir(), 'parkett-test-venue-')));
    await services.startAll().catch(async (error: unknown) => {
      await services.stop('unavailable');
      throw error;
    });
    return services;
  }

  private constructor(
    private readonly setup: Setup,
    private readonly folder: string,
  ) {
    this.seed = setup.seed;
    this.clock = new VirtualClock(setup.startMs, this.scheduler);
    this.own = this.newProcess();
  }

  get gateway(): Gateway {
    return this.running!.gateway;
  }

  private get partitions(): number {
    return this.setup.settings.partitions!;
  }

  takePorts(): void {
    const keep: Behind['keep'] = (open) => {
      this.open.add(open);
      open.once('close', () => this.open.delete(open));
    };
    for (const port of Object.values(this.setup.ports))
      port.behind = { server: this.servers.get(port.number)!, keep };
  }

  /** Resolves once all that follows from the input so far has been sent. */
  async settle(): Promise<void> {
    await this.scheduler.idle();
    await this.marketData!.sent();
    await socketTurns();
    await this.scheduler.idle();
  }

  /** Takes in what clients have sent already, so that it comes before what the caller does next. */
  async readSockets(): Promise<void> {
    await socketTurns();
    await this.scheduler.idle();
  }

  async tellAll(item: PartitionItem & DeskItem): Promise<void> {
    for (const log of reportingLogs(this.partitions))
      await this.own.append(inputStream(log), encodeNotice([item]));
  }

  /** The next matcher has only the logs and snapshots to go by. Commands wait for it. */
  async failOver(pauseMs: number): Promise<void> {
    const { context, identity } = this.hosts.get('matcher')!.service;
    this.hosts.delete('matcher');
    (context.clock as MemoryProcess).kill();
    declareDead({ ...context, broker: this.own }, identity.id, identity.pid);
    await new Promise<void>((resolve) => this.own.after(pauseMs, resolve));
    this.startMatcher();
    await this.untilReady();
  }

  async stop(reason: LogoffReason): Promise<void> {
    this.running?.gateway.stop(reason);
    await this.running?.stop();
    await this.marketData?.stop();
    await socketTurns();
    this.processes.forEach((one) => one.kill());
    this.open.forEach((open) => open.destroy());
    await this.postTrade?.discard();
    await rm(this.folder, { recursive: true, force: true, maxRetries: 3 });
    await socketTurns();
  }

  private async startAll(): Promise<void> {
    const { partitions, folder } = this;
    const { settings, ports, token } = this.setup;
    const manifest = { partitions, replicas: 1, streamBytes: STREAM_BYTES };
    await this.own.append(MANIFEST_STREAM, encodeManifest({ version: FIRST_VERSION, manifest }));
    this.startMatcher();
    for (const desk of DESKS)
      this.host(
        desk,
        deskRole(desk, () => createMachine(desk, partitions)),
      );
    const operatorTokenFile = join(folder, 'operator.token');
    await writeFile(operatorTokenFile, token);
    this.postTrade = await startPostTrade(
      this.serviceOf('post-trade', { ...settings, record: join(folder, 'record') }),
      async () => createMachine,
    );
    this.marketData = await startMarketData(
      this.serviceOf('market-data', { ...settings, port: ports.marketData.number }),
    );
    this.running = await startGateway(
      this.serviceOf('gateway', { ...settings, operatorTokenFile }),
    );
    await this.untilReady();
  }

  private async untilReady(): Promise<void> {
    const isReady = (): boolean =>
      this.running!.isReady() &&
      [...this.hosts.values()].every(({ server }) => server.shard.settled);
    for (await this.scheduler.idle(); !isReady(); await this.scheduler.idle()) await wait(1);
  }

  private startMatcher(): void {
    const makeSecret = (): string => secretOf(this.seed);
    this.host(
      'matcher',
      matcherRole({
        partitions: this.partitions,
        firstPartitions: this.partitions,
        maxOpenOrders: Infinity,
        makeSecret,
      }),
    );
    const { service, server } = this.hosts.get('matcher')!;
    // Its timer ends with its process.
    void new ProductLoads(service.context, server.shard, service.identity.incarnation);
  }

  private host(name: string, role: MachineRole): void {
    const service = this.serviceOf(name, this.setup.settings);
    const { context, identity, settings, fail } = service;
    const server = new MachineServer(
      context,
      { ...role, noticeMs: NOTICE_MS },
      {
        identity,
        snapshotEvery: settings.snapshotEvery ?? SNAPSHOT_EVERY,
        retain: settings.retain ?? RETAIN,
        // Nobody else can be there.
        listenMs: 0,
        onFailure: (_, error) => fail(error),
      },
    );
    this.hosts.set(name, { server, service });
  }

  private newProcess(): MemoryProcess {
    this.processes.push(new MemoryProcess(this.store, this.scheduler, this.clock));
    return this.processes.at(-1)!;
  }

  private serviceOf(role: string, settings: Settings): Service {
    const { ports, logger, steer } = this.setup;
    const inMemory = this.newProcess();
    const incarnation = `${role}-${this.processes.length}`;
    return {
      settings,
      context: { broker: inMemory, clock: inMemory, logger },
      registry: new Registry(),
      identity: {
        role,
        id: `${role}-1`,
        incarnation,
        pid: process.pid,
        metrics: '',
        version: NEWEST_VERSION,
      },
      partitions: this.partitions,
      firstPartitions: this.partitions,
      streamBytes: STREAM_BYTES,
      testVenue: {
        steer,
        attach: (server, port) => {
          this.servers.set(port, server);
          return Object.values(ports).find(({ number }) => number === port)!.address;
        },
      },
      // It must fail the test, and not end the process that runs it.
      fail(error) {
        throw new Error(`the test venue's ${role} has failed`, { cause: error });
      },
    };
  }
}
