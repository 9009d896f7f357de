import { createHash } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { declareDead, messageOf, type BrokerAddress } from '@parkett/log';
import { DEMO_TOKENS_VARIABLE } from '@parkett/reference';
import { MARKS_VARIABLE, notePlace, openStore, REQUESTS, type Manifest } from '@parkett/store';
import { announceBroker } from '../broker/announce.js';
import { openContext, type NatsContext } from '../broker/context.js';
import { brokerFolder, EmbeddedBroker, marksFolder } from '../broker/embedded-broker.js';
import { findBrokerBinary } from '../broker/find.js';
import { childContextIn, type ChildContext } from '../processes/child.js';
import { lockFolder } from '../processes/folder-lock.js';
import { Lifetime } from '../processes/lifetime.js';
import { choosePlace } from '../record/index.js';
import { repairStore } from '../repair/repair.js';
import { migrate } from '../roles/index.js';
import { DATA_FILES } from '../settings/data-folder.js';
import { checkWishes, chooseSidePorts, type SidePortWishes } from '../settings/side-ports.js';
import { DemoSignIn, type DemoLinks } from './demo-sign-in.js';
import { operatorTokenIn, publish } from './in-folder.js';
import { Services } from './services.js';

const DEMO_STOP_MS = 1000;
const SLOW_START_MS = 20_000;

export interface UpSettings extends SidePortWishes {
  data: string;
  /** With TLS, the certificates by which a client knows the venue. */
  ca: string | undefined;
  matchers: number;
  /** Processes for each desk. */
  desks: number;
  /** Absent for the embedded broker. */
  broker: BrokerAddress | undefined;
  sync: 'always' | 'lazy';
  minFreeMb: number;
  store: Partial<Manifest>;
  record: string | undefined;
  /** More PARKETT_* variables for the services. */
  env: NodeJS.ProcessEnv;
  demo: boolean;
}

export interface Started {
  urls: string[];
  data: string;
  matchers: number;
  partitions: number;
  /** The instruments that simulated members trade, with `--demo`. */
  demo: string[];
  /** Sign in to the console, with `--demo`. */
  links?: DemoLinks | undefined;
}

interface OpenBroker {
  context: NatsContext;
  address: BrokerAddress;
  manifest: Manifest;
}

/** Where a client on this machine finds a gateway that listens on `host`. */
function urlOf(host: string, port: number, secure: boolean): string {
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  const name = reachable.includes(':') ? `[${reachable}]` : reachable;
  return `${secure ? 'https' : 'http'}://${name}:${port}`;
}

/** `parkett up`: starts the broker and the services, keeps them running, and stops them in order. */
export class Supervisor {
  private readonly lifetime = new Lifetime();
  private readonly childContext: ChildContext;
  private locked = false;

  constructor(private readonly settings: UpSettings) {
    this.childContext = childContextIn(settings.data);
  }

  /** Resolves once it has been told to stop, and every process is gone. */
  async run(onOpen: (started: Started) => void): Promise<void> {
    await this.lifetime.run(async () => {
      onOpen(await this.start());
      await this.lifetime.interrupted;
    });
  }

  private async start(): Promise<Started> {
    const { data, host, ports, matchers, broker, demo, ca } = this.settings;
    // The folder is made only after the checks, so that a refused start leaves nothing behind.
    if (existsSync(data)) {
      await this.lock();
    }
    await checkWishes(this.settings);
    const opened = await (broker ? this.joinBroker(broker) : this.embedBroker());
    await this.checkStore(opened);
    await notePlace(
      opened.context,
      await choosePlace(opened.context, this.settings.record, broker ? undefined : data),
    );

    const token = operatorTokenIn(data);
    const urls = ports.map((port) => urlOf(host, port, ca !== undefined));
    publish(this.lifetime, join(data, DATA_FILES.broker), opened.address);
    publish(this.lifetime, join(data, DATA_FILES.venue), { urls, ca });
    const signIn = demo ? new DemoSignIn() : undefined;
    await this.startServices(opened, signIn);
    const instruments = demo ? await this.startDemo(urls, token) : [];
    const { partitions } = opened.manifest;
    const links = instruments.length > 0 ? signIn?.links(urls[0]!) : undefined;
    return { urls, data, matchers, partitions, demo: instruments, links };
  }

  private async lock(): Promise<void> {
    if (!this.locked) {
      this.lifetime.defer(await lockFolder(this.settings.data));
      this.locked = true;
    }
  }

  private async open(address: BrokerAddress): Promise<OpenBroker> {
    const context = await openContext(this.lifetime, address, 'supervisor');
    const manifest = await this.lifetime.unlessInterrupted(
      openStore(context, this.settings.store, migrate, this.childContext.say),
    );
    return { context, address, manifest };
  }

  private async joinBroker(address: BrokerAddress): Promise<OpenBroker> {
    const opened = await this.open(address);
    await this.lock();
    return opened;
  }

  private async embedBroker(): Promise<OpenBroker> {
    const { lifetime, childContext } = this;
    const { data, host, sync, minFreeMb } = this.settings;
    const binary = await findBrokerBinary({ signal: lifetime.signal });
    await this.lock();
    const folder = brokerFolder(data);
    const broker = await EmbeddedBroker.start(lifetime, childContext, { binary, folder, sync });
    const opened = await this.open({ url: broker.url });
    const options = { folder, host, minFreeMb, say: childContext.say };
    await announceBroker(lifetime, opened.context, broker, options);
    return opened;
  }

  /** Without synced writes, a loss of power may take messages that the broker has confirmed. */
  private get marks(): string | undefined {
    const { broker, sync, data } = this.settings;
    return broker === undefined && sync === 'always' ? marksFolder(data) : undefined;
  }

  /** Damage that is left closes its partition, and the others open. */
  private async checkStore({ context, manifest }: OpenBroker): Promise<void> {
    const { broker, data } = this.settings;
    // What an earlier run has noted is checked in any case.
    const marks = broker === undefined ? marksFolder(data) : undefined;
    const options = {
      isThorough: false,
      marks,
      isShared: broker !== undefined,
      say: this.childContext.say,
    };
    await this.lifetime.unlessInterrupted(repairStore(context, manifest, options));
  }

  private async startServices(
    { context, address }: OpenBroker,
    signIn?: DemoSignIn,
  ): Promise<void> {
    const { data, host, ports, matchers, desks, broker, env } = this.settings;
    const place = createHash('sha256').update(`${hostname()}:${realpathSync(data)}`);
    const services = new Services(this.childContext, {
      onExit: (id, pid) => declareDead(context, id, pid),
      tag: broker && place.digest('hex').slice(0, 4),
      env: {
        ...process.env,
        ...env,
        PARKETT_HOST: host,
        PARKETT_NATS: address.url,
        PARKETT_NATS_CA: address.caFile,
        PARKETT_OPERATOR_TOKEN_FILE: join(data, DATA_FILES.operatorToken),
        [DEMO_TOKENS_VARIABLE]: signIn?.tokens.toString(),
        [MARKS_VARIABLE]: this.marks,
        // Each service needs a port of its own.
        PARKETT_METRICS_PORT: undefined,
      },
    });
    this.lifetime.defer(() => services.stop());
    const sidePorts = await chooseSidePorts(data, this.settings);
    const started = services.start(matchers, desks, ports, sidePorts);
    this.lifetime.defer(
      context.broker.serve<{ matchers: number; first?: string[] }>(REQUESTS.scale, (asked) =>
        services.scale(asked.matchers, asked.first),
      ),
    );
    const { say, logFolder } = this.childContext;
    const slow = setTimeout(say, SLOW_START_MS, `Still starting; the logs are in ${logFolder}`);
    await this.lifetime.unlessInterrupted(started).finally(() => clearTimeout(slow));
  }

  /** The venue is worth keeping even if the demo can't trade on it. */
  private async startDemo(url: string[], token: string): Promise<string[]> {
    const { say } = this.childContext;
    const { startDemo } = await import('@parkett/demo');
    const options = { url, token, ca: this.settings.ca, log: say };
    const demo = await this.lifetime.unlessInterrupted(
      startDemo(options).catch((error: unknown) =>
        say(`The demo could not start: ${messageOf(error)}`),
      ),
    );
    this.lifetime.defer(() => Promise.race([demo?.stop(), sleep(DEMO_STOP_MS)]));
    return demo?.instruments ?? [];
  }
}
