import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect, type Client } from '@parkett/client';
import { connectBroker, type BrokerAddress, type NatsBroker } from '@parkett/log';
import type { CommandInput, Endpoints, Report, VenueStatus } from '@parkett/schema';
import { freePort } from './ports.js';
import {
  jsonLines,
  onCleanUp,
  runCli,
  signal,
  startCli,
  tempFolder,
  waitUntilGone,
  type Process,
  type Result,
  type RunOptions,
} from './processes.js';
import { letMidnightPass, waitFor } from './wait.js';

const MAX_GATEWAYS = 4;

type ClientOptions = Partial<Parameters<typeof connect>[0]>;

/** A venue of real processes under `parkett up`, on free ports and in a folder of its own. */
export class Venue {
  supervisor!: Process;
  private operatorClient: Promise<Client> | undefined;

  /** A venue that is not running yet. */
  static async prepare(args: string[] = [], options: RunOptions = {}): Promise<Venue> {
    await letMidnightPass();
    return new Venue(join(tempFolder(), 'data'), await freePort(MAX_GATEWAYS), args, options);
  }

  static async start(args: string[] = [], options: RunOptions = {}): Promise<Venue> {
    const venue = await Venue.prepare(args, options);
    await venue.up();
    return venue;
  }

  /** A test venue under `parkett up --virtual`, for tests that need no broker and end no process. */
  static async startVirtual(args: string[] = []): Promise<Venue> {
    const data = join(tempFolder(), 'data');
    const supervisor = startCli([
      'up',
      '--virtual',
      '--json',
      '--data',
      data,
      '--port',
      '0',
      ...args,
    ]);
    await waitFor('the test venue', () => !supervisor.running || supervisor.stdout.includes('\n'));
    if (!supervisor.running) throw new Error(`parkett up ended: ${supervisor.stderr}`);
    const { port } = new URL(JSON.parse(supervisor.stdout).urls[0]);
    return Object.assign(new Venue(data, Number(port), [], {}), { supervisor });
  }

  /** One that another process has started. */
  static runningAt(data: string, port: number): Venue {
    return new Venue(data, port, [], {});
  }

  private constructor(
    readonly data: string,
    readonly port: number,
    private readonly args: string[],
    private readonly options: RunOptions,
  ) {}

  /** The same folder and ports, under another build of the command. */
  under(options: RunOptions): Venue {
    return new Venue(this.data, this.port, this.args, options);
  }

  get url(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  /** Of every gateway. */
  get urls(): string[] {
    return (JSON.parse(this.read('venue.json')) as { urls: string[] }).urls;
  }

  /** The operator's. */
  get token(): string {
    return this.read('operator.token').trim();
  }

  read(file: string): string {
    return readFileSync(join(this.data, file), 'utf8');
  }

  /** Starts `parkett up` without waiting for it. */
  launch(args = this.args): Process {
    const place = ['--data', this.data, '--port', String(this.port)];
    // More processes would slow every test, so those that need desks or market data ask for them.
    const few = ['--desks', '0', '--market-data', '0'];
    this.supervisor = startCli(['up', ...place, ...few, ...args], this.options);
    this.operatorClient = undefined;
    return this.supervisor;
  }

  /** Starts it, also again after a stop, and returns as soon as /readyz gives 200. */
  async up(args = this.args): Promise<void> {
    const supervisor = this.launch(args);
    const isReady = async (): Promise<boolean> => (await fetch(`${this.url}/readyz`)).ok;
    await waitFor('/readyz', () => !supervisor.running || isReady(), 120_000);
    if (!supervisor.running) {
      throw new Error(`parkett up ended: ${supervisor.stderr}`);
    }
  }

  stop(): Promise<Result> {
    return this.supervisor.end('SIGTERM');
  }

  /** `kill -9` of the supervisor and of all that it runs, and of these others at the same time. */
  async killAll(others: number[] = []): Promise<void> {
    const pids = [this.supervisor.pid, ...(await this.pids()), ...others];
    pids.forEach((pid) => signal(pid, 'SIGKILL'));
    await waitUntilGone(pids);
  }

  /** Runs a command with `--data` set. */
  cli(...args: string[]): Promise<Result> {
    return runCli([...args, '--data', this.data], this.options);
  }

  /** The lines of a command that is run with `--json`, and must succeed. */
  async json<T = Record<string, unknown>>(...args: string[]): Promise<T[]> {
    const { code, stdout, stderr } = await this.cli(...args, '--json');
    if (code !== 0) {
      throw new Error(`parkett ${args.join(' ')} gave exit code ${code}: ${stderr}${stdout}`);
    }
    return jsonLines<T>(stdout);
  }

  /** Calls the first gateway as the operator, with a POST if there is a body. It must succeed. */
  async request(path: string, body?: object): Promise<Response> {
    const response = await fetch(this.url + path, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${this.token}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    if (!response.ok) {
      throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    }
    return response;
  }

  async status(): Promise<VenueStatus> {
    return (await (await this.request('/v1/status')).json()) as VenueStatus;
  }

  async endpoints(): Promise<Endpoints> {
    return (await (await this.request('/v1/endpoints')).json()) as Endpoints;
  }

  /** The URLs of the market-data processes, once there are so many. */
  feeds(count = 1): Promise<string[]> {
    return waitFor('market data', async () => {
      const { feeds } = await this.endpoints();
      return feeds.length >= count && feeds;
    });
  }

  /** Waits until no move is under way, and the status also meets the condition. */
  settled(condition: (status: VenueStatus) => boolean = () => true): Promise<VenueStatus> {
    return waitFor('a settled venue', async () => {
      const status = await this.status();
      return status.settled && condition(status) && status;
    });
  }

  async pids(): Promise<number[]> {
    return (await this.status()).processes.map(({ pid }) => pid);
  }

  pidOf(id: string): Promise<number> {
    return waitFor(id, async () => (await this.status()).processes.find((p) => p.id === id)?.pid);
  }

  /** An SDK client, the operator's unless a token is given. `cleanUp` closes it. */
  async connect(options: ClientOptions = {}): Promise<Client> {
    const client = await connect({ url: this.urls, token: this.token, ...options });
    onCleanUp(() => client.close());
    return client;
  }

  /** Sends a command as the operator. It must not be rejected. */
  async must(command: CommandInput): Promise<Report> {
    this.operatorClient ??= this.connect({ reports: 'none' });
    const answer: Report = await (await this.operatorClient).send(command);
    if (answer.event === 'rejected') {
      throw new Error(`${command.op} was rejected: ${answer.message}`);
    }
    return answer;
  }

  /** Registers a member, and gives its token. */
  async addMember(id: string): Promise<string> {
    await this.must({ op: 'member', id });
    return ((await this.must({ op: 'token', id })) as { token: string }).token;
  }

  /** A connection to the venue's broker, to look at the streams or to damage them. */
  async broker(): Promise<NatsBroker> {
    const address = JSON.parse(this.read('broker.json')) as BrokerAddress;
    const broker = await connectBroker(address, 'test');
    onCleanUp(() => broker.close());
    return broker;
  }
}
