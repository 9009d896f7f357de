import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { connectBroker, type BrokerAddress } from '@parkett/log';
import { spawnBroker } from './broker.js';
import { freePort } from './ports.js';
import { Process, ROOT, tempFolder } from './processes.js';
import { waitFor } from './wait.js';

const NODES = ['nats-1', 'nats-2', 'nats-3'];

export function hasOpenssl(): boolean {
  return spawnSync('openssl', ['version']).status === 0;
}

/** Three brokers with credentials and TLS, on the settings in infra/nats as they are. */
export class BrokerCluster {
  readonly nodes = new Map<string, Process>();

  static async start(): Promise<BrokerCluster> {
    const folder = join(tempFolder(), 'cluster');
    const port = await freePort(2 * NODES.length);
    const hosts = NODES.map((_, index) => `127.0.0.1:${port + 2 * index}:${port + 2 * index + 1}`);
    const script = join(ROOT, 'infra', 'nats', 'make-cluster.sh');
    const { code, stderr } = await new Process('sh', [script, folder, ...hosts]).ended;
    if (code !== 0) {
      throw new Error(`make-cluster.sh failed: ${stderr}`);
    }
    const cluster = new BrokerCluster(folder);
    await cluster.startMissing();
    return cluster;
  }

  private constructor(readonly folder: string) {}

  /** The variables that lead `parkett` to this broker. */
  get env(): Record<string, string> {
    const lines = readFileSync(join(this.folder, 'parkett.env'), 'utf8').trim().split('\n');
    return Object.fromEntries(lines.map((line) => /(\w+)='(.*)'/.exec(line)!.slice(1)));
  }

  get address(): BrokerAddress {
    return { url: this.env.PARKETT_NATS!, caFile: this.env.PARKETT_NATS_CA };
  }

  async startMissing(): Promise<void> {
    const start = async (name: string): Promise<unknown> =>
      this.nodes.set(name, await spawnBroker(join(this.folder, name), 'cluster.conf'));
    await Promise.all(NODES.filter((name) => !this.nodes.get(name)?.running).map(start));
  }

  /** The node that leads this stream, once the other two are up to date. */
  async leaderOf(stream: string): Promise<Process> {
    const broker = await connectBroker(this.address, 'test');
    try {
      return await waitFor(`three current replicas of ${stream}`, async () => {
        const { cluster } = await broker.manager.streams.info(stream.replace('.', '-'));
        const current = cluster?.replicas?.filter((replica) => replica.current);
        return current?.length === 2 && this.nodes.get(cluster?.leader ?? '');
      });
    } finally {
      await broker.close();
    }
  }
}
