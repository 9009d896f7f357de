import { execFileSync, spawnSync } from 'node:child_process';
import { Process, tempFolder } from '../support/index.js';

export const HOSTS = [1, 2, 3];
/** The fourth namespace has the members, and the switch that joins all four. */
const MEMBERS = 100;
const TOOLS = ['ip', 'nft', 'wirefilter', 'vde_plug', 'openssl'];

export const addressOf = (host: number): string => `10.77.0.${host}`;

const run = (program: string, args: string[], input?: string) =>
  execFileSync(program, args, { input, stdio: 'pipe' });

/** Why no namespaces can be made here, if so. */
export function whyNoNetwork(): string | undefined {
  const missing = TOOLS.filter(
    (tool) => spawnSync('sh', ['-c', 'command -v "$0"', tool]).status !== 0,
  );
  if (missing.length > 0) return `these programs are missing: ${missing.join(', ')}`;
  const name = `parkett-${process.pid}-probe`;
  const made = spawnSync('ip', ['netns', 'add', name], { encoding: 'utf8' });
  if (made.status !== 0) return `"ip netns add" says: ${made.stderr.trim()}`;
  const usable = spawnSync(
    'ip',
    ['netns', 'exec', name, 'sh', '-c', 'nft add table inet probe && ip tuntap add mode tap probe'],
    { encoding: 'utf8' },
  );
  run('ip', ['netns', 'delete', name]);
  return usable.status === 0
    ? undefined
    : `a namespace has no nftables or no tap device: ${usable.stderr.trim()}`;
}

/** Three hosts and the members as network namespaces, with no way out of them. */
export class Network {
  constructor(readonly name: string) {}

  create(): void {
    for (const host of [MEMBERS, ...HOSTS]) {
      run('ip', ['netns', 'add', this.namespaceOf(host)]);
      this.ip(
        host,
        'link set lo up',
        'link add lan type bridge',
        `address add ${addressOf(host)}/24 dev lan`,
        `link set lan address 02:00:00:00:00:${host.toString(16).padStart(2, '0')} up`,
      );
    }
    for (const host of HOSTS) {
      this.ip(
        MEMBERS,
        `link add cable${host} type veth peer name cable netns ${this.namespaceOf(host)}`,
        `link set cable${host} master lan up`,
      );
      this.ip(host, 'link set cable master lan up');
      this.ip(MEMBERS, `tuntap add mode tap slow${host}`, `link set slow${host} up`);
      this.ip(host, 'tuntap add mode tap slow', 'link set slow up');
    }
  }

  remove(): void {
    for (const host of [MEMBERS, ...HOSTS])
      spawnSync('ip', ['netns', 'delete', this.namespaceOf(host)]);
  }

  /** The arguments of `ip` that run a program on the host, or with none named among the members. */
  on(host = MEMBERS): string[] {
    return ['netns', 'exec', this.namespaceOf(host)];
  }

  /** Drops the host's packets to and from these others, or with `percent` only some. Returns the way back. */
  block(host: number, { to = [], from = [], percent = 100 }): () => void {
    const chance = percent < 100 ? `numgen random mod 100 < ${percent}` : '';
    // The receiver drops them, so that the sender is not told of the loss.
    const receivers = [[host, from], ...to.map((other) => [other, [host]])].filter(
      ([, senders]) => senders.length > 0,
    );
    for (const [receiver, senders] of receivers) {
      const chain = `type filter hook input priority 0; ip saddr { ${senders.map(addressOf)} } ${chance} drop;`;
      run(
        'ip',
        [...this.on(receiver), 'nft', '-f', '-'],
        `table inet fault {\nchain input { ${chain} }\n}\n`,
      );
    }
    return () =>
      receivers.forEach(([one]) => run('ip', [...this.on(one), 'nft', 'delete table inet fault']));
  }

  /** Everyone but this host. */
  othersOf(host: number, withMembers = true): number[] {
    return [...HOSTS.filter((other) => other !== host), ...(withMembers ? [MEMBERS] : [])];
  }

  /** Leads the host's packets through wirefilter, in place of its cable. Returns the way back. */
  delay(host: number, ms: number): () => Promise<unknown> {
    const plug = (at: number, device: string): string =>
      `ip ${this.on(at).join(' ')} vde_plug tap://${device}`;
    const filter = `wirefilter -d ${ms}+${Math.ceil(ms / 4)}`;
    // A ring of pipes, with a filter for each direction.
    const ring = [`${plug(MEMBERS, `slow${host}`)} <back`, filter, plug(host, 'slow'), filter];
    const wire = new Process('sh', ['-c', `mkfifo back && ${ring.join(' | ')} >back`], {
      cwd: tempFolder(),
    });
    const swap = (out: string, into: string): void => {
      this.ip(MEMBERS, `link set ${out}${host} nomaster`, `link set ${into}${host} master lan`);
      this.ip(host, `link set ${out} nomaster`, `link set ${into} master lan`);
    };
    swap('cable', 'slow');
    return () => {
      swap('slow', 'cable');
      if (!wire.running) throw new Error(`wirefilter has ended: ${wire.stderr}`);
      return wire.end('SIGTERM');
    };
  }

  private namespaceOf(host: number): string {
    return `${this.name}-${host}`;
  }

  private ip(host: number, ...commands: string[]): void {
    run('ip', ['-netns', this.namespaceOf(host), '-batch', '-'], commands.join('\n'));
  }
}
