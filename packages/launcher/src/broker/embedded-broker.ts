import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { Child, type ChildContext, type StartNews } from '../processes/child.js';
import type { Lifetime } from '../processes/lifetime.js';
import { listenProblem } from '../settings/ports.js';
import { writePrivateFile } from '../settings/private-file.js';
import { endLeftoverBroker } from './leftover.js';

const HOST = '127.0.0.1';
const USER = 'parkett';
const ANY_PORT = -1;
const STOP_MS = 5000;

/** The broker's part of a data folder. */
export const brokerFolder = (dataFolder: string): string => join(dataFolder, 'nats');

/** They lie in the store, so that they are moved or removed with it. */
export const marksFolder = (dataFolder: string): string =>
  join(brokerFolder(dataFolder), 'store', 'marks');

export const holdsVenue = (dataFolder: string): boolean =>
  existsSync(join(brokerFolder(dataFolder), 'store'));

export interface EmbeddedOptions {
  binary: string;
  folder: string;
  sync: 'always' | 'lazy';
}

/** Kept from start to start, so that services which were started by hand find their way back. */
interface Login {
  port: number;
  password: string;
}

function settingsText(folder: string, sync: string, { port, password }: Login): string {
  // The file's strings know JSON's escapes for quotes and backslashes.
  const path = (name: string): string => JSON.stringify(join(folder, name));
  return `# Written by parkett at each start.
host: ${HOST}
port: ${port}
pid_file: ${path('pid')}
authorization { user: ${USER}, password: "${password}" }
jetstream {
  store_dir: ${path('store')}
  sync_interval: ${sync === 'always' ? 'always' : '"2m"'}
  # Each stream reserves its whole limit from this. The supervisor watches the real disk.
  max_file_store: ${2 ** 52}
}
`;
}

async function chooseLogin(file: string): Promise<Login> {
  try {
    const { port, password } = JSON.parse(readFileSync(file, 'utf8')) as Login;
    if (/^\w+$/.test(password) && port > 0) {
      return { password, port: (await listenProblem(HOST, port)) ? ANY_PORT : port };
    }
  } catch {
    // This is the first start, or the file is of no use.
  }
  return { port: ANY_PORT, password: randomBytes(24).toString('hex') };
}

/** A nats-server on loopback, with credentials and no monitoring port. */
export class EmbeddedBroker {
  readonly child: Child;
  private writeFailed = false;

  /** Runs a broker for as long as the lifetime lasts. The caller holds the data folder's lock. */
  static async start(
    lifetime: Lifetime,
    childContext: ChildContext,
    options: EmbeddedOptions,
  ): Promise<EmbeddedBroker> {
    mkdirSync(options.folder, { recursive: true, mode: 0o700 });
    const folder = realpathSync(options.folder);
    await endLeftoverBroker(join(folder, 'pid'), join(folder, 'nats.conf'));
    const login = await chooseLogin(join(folder, 'login.json'));
    const broker = new EmbeddedBroker(childContext, { ...options, folder }, login);
    lifetime.defer(() => broker.stop());
    // The services need it to stop cleanly, so a frozen broker is woken before its own turn.
    void lifetime.interrupted.then(() => broker.child.signal('SIGCONT'));
    await lifetime.unlessInterrupted(broker.child.started);
    return broker;
  }

  private constructor(
    childContext: ChildContext,
    private readonly options: EmbeddedOptions,
    private readonly login: Login,
  ) {
    this.save();
    this.child = new Child(childContext, {
      id: 'nats',
      command: () => [options.binary, '--config', join(options.folder, 'nats.conf')],
      readLine: (line) => this.readLine(line),
    });
  }

  get url(): string {
    return `nats://${USER}:${this.login.password}@${HOST}:${this.login.port}`;
  }

  stop(): Promise<void> {
    return this.child.stop(STOP_MS);
  }

  /** After a failed write, as on a full disk, the broker refuses that stream until it restarts. */
  restartIfWriteFailed(): void {
    if (this.writeFailed) {
      this.writeFailed = false;
      this.child.signal('SIGTERM');
    }
  }

  private save(): void {
    const { folder, sync } = this.options;
    writePrivateFile(join(folder, 'nats.conf'), settingsText(folder, sync, this.login));
    writePrivateFile(join(folder, 'login.json'), JSON.stringify(this.login));
  }

  private readLine(line: string): StartNews | undefined {
    const port = /Listening for client connections on .*:(\d+)$/.exec(line)?.[1];
    if (port !== undefined && this.login.port === ANY_PORT) {
      // From now on it comes back on this port, where the services look for it.
      this.login.port = Number(port);
      this.save();
    }
    this.writeFailed ||= /critical write error/i.test(line);
    const fatal = /(?:\[FTL\]|^nats-server:) (.*)/.exec(line)?.[1];
    return fatal ? { failure: `the broker failed: ${fatal}` } : { ready: port !== undefined };
  }
}
