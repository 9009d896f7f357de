import { setTimeout as sleep } from 'node:timers/promises';
import { DESKS } from '@parkett/schema';
import { Child, type ChildContext } from '../processes/child.js';
import { MAX_MATCHERS } from '../settings/bounds.js';
import type { SidePorts } from '../settings/side-ports.js';

const GATEWAY_WAIT_MS = 10_000;
const GATEWAY_STOP_MS = 3000;
/** A snapshot at a stop only saves time at the next start, so it is not worth a longer wait. */
const SHARD_STOP_MS = 8000;
const HANDOVER_MS = 20_000;

export interface ServicesOptions {
  /** Settings and credentials, as PARKETT_* variables. */
  env: NodeJS.ProcessEnv;
  /** Goes into each id, where other supervisors may share the broker. */
  tag: string | undefined;
  onExit(id: string, pid: number): void;
}

/** The service processes of one supervisor. */
export class Services {
  private readonly matchers: Child[] = [];
  private readonly gateways: Child[] = [];
  /** Post-trade, market data, the desks, and matchers that are on their way out. */
  private readonly others = new Set<Child>();
  private scaling: Promise<unknown> = Promise.resolve();
  private stopping = false;

  constructor(
    private readonly childContext: ChildContext,
    private readonly options: ServicesOptions,
  ) {}

  /** The first gateway comes last, so that all the rest is in place once it takes orders. */
  async start(matchers: number, desks: number, ports: number[], side: SidePorts): Promise<void> {
    const scaled = this.scale(matchers);
    this.others.add(this.launch('post-trade', 1));
    for (let number = 1; number <= desks; number++) {
      DESKS.forEach((desk) => this.others.add(this.launch(desk, number)));
    }
    side.marketData.forEach((port, index) => {
      // A channel has one sequence of packets, and so one sender.
      const eobi = index === 0 ? [] : ['--eobi=', '--eobi-snapshot='];
      this.others.add(this.launch('market-data', index + 1, '--port', String(port), ...eobi));
    });
    const shards = Promise.all([scaled, ...[...this.others].map((child) => child.started)]);
    // If a log can't be loaded, the operator needs a gateway all the more, to see why.
    await Promise.race([shards, sleep(GATEWAY_WAIT_MS, undefined, { ref: false })]);

    const startGateway = (index: number): Promise<void> => {
      const gateway = this.launch(
        'gateway',
        index + 1,
        `--port=${ports[index]}`,
        `--fix-port=${side.fix[index]}`,
        `--eti-port=${side.eti[index]}`,
        `--metrics-port=${side.metrics[index] ?? 0}`,
      );
      this.gateways.push(gateway);
      return gateway.started;
    };
    await Promise.all(ports.slice(1).map((_, index) => startGateway(index + 1)));
    await Promise.all([shards, startGateway(0)]);
  }

  /** Gives the matchers' ids, once new ones are ready and surplus ones have handed over. Those in `first` go before the newest. */
  scale(count: number, first: string[] = []): Promise<string[]> {
    const scaled = this.scaling.then(() => this.scaleNow(count, first));
    this.scaling = scaled.catch(() => {});
    return scaled;
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.gateways.map((child) => child.stop(GATEWAY_STOP_MS)));
    // Together, so that each matcher snapshots what it leads and none hands over in vain.
    await Promise.all([...this.matchers, ...this.others].map((child) => child.stop(SHARD_STOP_MS)));
  }

  private async scaleNow(count: number, first: string[]): Promise<string[]> {
    if (!Number.isInteger(count) || count < 1 || count > MAX_MATCHERS) {
      throw new Error(`the number of matchers must be from 1 to ${MAX_MATCHERS}`);
    }
    const before = this.matchers.length;
    for (let number = 1; this.matchers.length < count; number++) {
      const isTaken = this.matchers.some(({ id }) => id === this.idOf('matcher', number));
      if (!isTaken) this.matchers.push(this.launch('matcher', number));
    }
    try {
      await Promise.all(this.matchers.slice(before).map((child) => child.started));
    } catch (error) {
      await this.retireFrom(before, SHARD_STOP_MS);
      throw error;
    }
    const rank = ({ id }: Child): number =>
      first.includes(id) ? first.length - first.indexOf(id) : 0;
    if (count < before)
      this.matchers.sort(
        (a, b) => rank(a) - rank(b) || a.id.localeCompare(b.id, 'en', { numeric: true }),
      );
    await this.retireFrom(count, HANDOVER_MS);
    return this.matchers.map(({ id }) => id);
  }

  private async retireFrom(index: number, graceMs: number): Promise<void> {
    const retire = async (child: Child): Promise<void> => {
      this.others.add(child);
      await child.stop(graceMs);
      this.others.delete(child);
    };
    await Promise.all(this.matchers.splice(index).map(retire));
  }

  private idOf(role: string, number: number): string {
    return [role, this.options.tag, number].filter(Boolean).join('-');
  }

  private launch(role: string, number: number, ...flags: string[]): Child {
    if (this.stopping) {
      throw new Error('the venue is stopping');
    }
    const { env, onExit } = this.options;
    const id = this.idOf(role, number);
    const program = [...process.execArgv, process.argv[1]!];
    return new Child(this.childContext, {
      id,
      env,
      onExit: (pid) => onExit(id, pid),
      command: () => [process.execPath, ...program, 'serve', role, '--id', id, ...flags],
    });
  }
}
