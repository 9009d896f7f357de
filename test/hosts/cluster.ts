import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { connect } from '@parkett/client';
import { connectBroker } from '@parkett/log';
import { makeToken } from '@parkett/reference';
import { BROKER_READY } from '../support/broker.js';
import {
  brokerBinary,
  CLI,
  jsonLines,
  onCleanUp,
  Process,
  runCli,
  signal,
  tempFolder,
  waitFor,
} from '../support/index.js';
import { addressOf, HOSTS, type Network } from './network.js';

/** Two cores can't run every role on every host. Each role still outlives any one host. */
const ROLES = {
  1: ['gateway', 'matcher', 'risk', 'market-data'],
  2: ['gateway', 'matcher', 'risk', 'post-trade'],
  3: ['gateway', 'matcher', 'market-data', 'post-trade'],
};
/** Small periods, so that faults also strike snapshots, trimming and the record's files. */
const SETTINGS = {
  PARTITIONS: '2',
  SNAPSHOT_EVERY: '1000',
  RETAIN: '20000',
  STREAM_MB: '256',
  FILE_AFTER: '20s',
};
const RESTART_MS = 200;
const ASK_MS = 3000;

/** A process that is started again when it ends, as systemd would. */
class Unit {
  process!: Process;
  private isWanted = false;

  constructor(
    readonly id: string,
    readonly host: number,
    private readonly log: string,
    private readonly launch: () => Process,
  ) {}

  start(): void {
    this.isWanted = true;
    const started = (this.process = this.launch());
    onCleanUp(() => (this.isWanted = false));
    void started.ended.then(async ({ stdout, stderr }) => {
      appendFileSync(this.log, stdout + stderr);
      await sleep(RESTART_MS);
      if (this.isWanted && this.process === started) this.start();
    });
  }

  stop(name: NodeJS.Signals): Promise<unknown> {
    this.isWanted = false;
    return this.process.end(name);
  }

  signal(name: NodeJS.Signals): void {
    if (this.process.running) signal(this.process.pid, name);
  }
}

/** A venue on three hosts, each with a broker and `parkett serve`, and TLS on every connection. */
export class Cluster {
  readonly units: Unit[] = [];
  readonly token = makeToken();
  readonly urls = HOSTS.map((host) => `https://${addressOf(host)}:7400`);
  readonly feeds = HOSTS.filter((host) => ROLES[host].includes('market-data')).map(
    (host) => `https://${addressOf(host)}:9911`,
  );
  /** How far each host's services find its clock ahead. */
  readonly skewMs = new Map<number, number>();
  readonly ca: string;
  private readonly env: Record<string, string>;
  private readonly folder = tempFolder();
  private operator;

  /** `keys` is the folder that make-cluster.sh has filled. */
  static async start(network: Network, keys: string, logs: string): Promise<Cluster> {
    const cluster = new Cluster(network, keys, logs, await brokerBinary());
    await Promise.all(HOSTS.map((host) => cluster.startBroker(host)));
    cluster.units.filter(({ id }) => !id.startsWith('nats')).forEach((unit) => unit.start());
    await cluster.whole();
    return cluster;
  }

  private constructor(
    readonly network: Network,
    private readonly keys: string,
    logs: string,
    nats: string,
  ) {
    const lines = readFileSync(join(keys, 'parkett.env'), 'utf8').trim().split('\n');
    this.env = Object.fromEntries(lines.map((line) => /(\w+)='(.*)'/.exec(line)!.slice(1)));
    this.ca = readFileSync(this.env.PARKETT_NATS_CA, 'utf8');
    writeFileSync(join(this.folder, 'token'), this.token);
    const add = (role, host, launch): unknown =>
      this.units.push(new Unit(`${role}-${host}`, host, join(logs, `${role}-${host}.log`), launch));
    for (const host of HOSTS) {
      const cwd = join(keys, `nats-${host}`);
      this.emptyDisk(host);
      add(
        'nats',
        host,
        () => new Process('ip', [...network.on(host), nats, '-c', 'cluster.conf'], { cwd }),
      );
      for (const role of ROLES[host]) add(role, host, () => this.serve(role, host));
    }
  }

  unitsOn(host: number): Unit[] {
    return this.units.filter((unit) => unit.host === host);
  }

  brokerOn(host: number): Unit {
    return this.unitsOn(host)[0]!;
  }

  async startBroker(host: number): Promise<void> {
    const broker = this.brokerOn(host);
    broker.start();
    await waitFor(broker.id, () => broker.process.stderr.includes(BROKER_READY));
  }

  emptyDisk(host: number): void {
    rmSync(join(this.keys, `nats-${host}`, 'store'), { recursive: true, force: true });
  }

  /** Calls the gateways in turn as the operator, until one succeeds. */
  request(path: string, body?: object, timeoutMs = ASK_MS) {
    let tries = 0;
    return waitFor(
      path,
      async () => {
        const response = await fetch(this.urls[tries++ % HOSTS.length] + path, {
          method: body ? 'POST' : 'GET',
          headers: { authorization: `Bearer ${this.token}`, 'content-type': 'application/json' },
          body: JSON.stringify(body),
          signal: AbortSignal.timeout(timeoutMs),
        });
        if (!response.ok)
          throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
        return response.json();
      },
      120_000,
    );
  }

  async must(command) {
    this.operator ??= await this.connect(this.token, 0, { reports: 'none' });
    const answer = await this.operator.send(command);
    if (answer.event === 'rejected')
      throw new Error(`${command.op} was rejected: ${answer.message}`);
    return answer;
  }

  /** It starts at that gateway, and knows them all. */
  async connect(token: string, first: number, options = {}) {
    const url = this.urls.map((_, offset) => this.urls[(first + offset) % HOSTS.length]!);
    const client = await connect({
      url,
      token,
      ca: this.ca,
      reconnectMs: 300_000,
      connectMs: 60_000,
      ...options,
    });
    onCleanUp(() => client.destroy());
    return client;
  }

  async cli(...args: string[]) {
    const env = {
      ...this.env,
      PARKETT_URL: this.urls.join(),
      PARKETT_TOKEN: this.token,
      PARKETT_CA: this.env.PARKETT_NATS_CA,
    };
    const { code, stdout, stderr } = await runCli([...args, '--json'], { env });
    if (code !== 0)
      throw new Error(`parkett ${args[0]} gave exit code ${code}: ${stderr}${stdout.slice(-2000)}`);
    return jsonLines(stdout);
  }

  /** Asks the brokers' own API. */
  async withBroker(task) {
    const broker = await connectBroker(
      { url: this.env.PARKETT_NATS, caFile: this.env.PARKETT_NATS_CA },
      'test',
    );
    try {
      return await task(broker);
    } finally {
      await broker.close();
    }
  }

  /** Waits until every process is back, every log has its leader and standby, and every stream three current copies. */
  async whole() {
    const services = this.units.length - HOSTS.length;
    const isCurrent = ({ cluster }) =>
      cluster.leader && cluster.replicas?.filter(({ current }) => current).length === 2;
    await waitFor(
      'three copies of each stream',
      async () => {
        await sleep(200);
        const streams = await this.withBroker((broker) => broker.manager.streams.list().next());
        const behind = streams.filter((stream) => !isCurrent(stream));
        if (behind.length > 0)
          throw new Error(
            `behind: ${JSON.stringify(behind.map(({ config, cluster }) => [config.name, cluster]))}`,
          );
        return streams.length > 0;
      },
      180_000,
    );
    return waitFor(
      'a whole venue',
      async () => {
        await sleep(100);
        const status = await this.request('/v1/status');
        if (status.settled && status.processes.length === services) return status;
        throw new Error(
          JSON.stringify({
            ...status,
            processes: status.processes.map(({ id }) => id),
            endpoints: undefined,
          }),
        );
      },
      180_000,
    );
  }

  private serve(role: string, host: number): Process {
    const own = join(this.keys, `nats-${host}`);
    const cwd = join(this.folder, `host-${host}`);
    mkdirSync(cwd, { recursive: true });
    const settings = {
      ...SETTINGS,
      ID: `${role}-${host}`,
      HOST: addressOf(host),
      OPERATOR_TOKEN_FILE: join(this.folder, 'token'),
      TLS_CERT: join(own, 'cert.pem'),
      TLS_KEY: join(own, 'key.pem'),
      TLS_CA: join(own, 'ca.pem'),
    };
    const env = {
      ...this.env,
      ...Object.fromEntries(
        Object.entries(settings).map(([name, value]) => [`PARKETT_${name}`, value]),
      ),
    };
    return new Process(
      'ip',
      [...this.network.on(host), process.execPath, ...this.skewOf(host), CLI, 'serve', role],
      { env, cwd },
    );
  }

  /** Namespaces share the wall clock, so only what Node says of it can be moved. */
  private skewOf(host: number): string[] {
    const ms = this.skewMs.get(host);
    if (!ms) return [];
    const file = join(this.folder, `skew-${host}.mjs`);
    writeFileSync(
      file,
      `const { now } = Date;
Date.now = () => now() + ${ms};
Object.defineProperty(performance, 'timeOrigin', { value: performance.timeOrigin + ${ms} });
`,
    );
    return ['--import', pathToFileURL(file).href];
  }
}
