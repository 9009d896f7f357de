import { setTimeout as sleep } from 'node:timers/promises';
import { signal, waitUntilGone, waitFor } from '../support/index.js';
import { MATCHERS, type Stage } from './stage.js';

/** Strikes, and returns once the venue has traded on in spite of it. Says what it hit. */
export type Fault = (stage: Stage) => Promise<string>;

async function victims({ venue, chance }: Stage, role: RegExp, most: number) {
  const { processes } = await venue.status();
  const candidates = chance.shuffled(processes.filter((process) => role.test(process.role)));
  return candidates.slice(0, 1 + chance.below(most));
}

/** With two matchers at once, some partition may lose its leader and its standby. */
function kill(role: RegExp, most: number): Fault {
  return async (stage) => {
    const chosen = await victims(stage, role, most);
    chosen.forEach(({ pid }) => signal(pid, 'SIGKILL'));
    await waitUntilGone(chosen.map(({ pid }) => pid));
    await stage.crowd.trades();
    return chosen.map(({ id }) => id).join(' and ');
  };
}

/** A short freeze ends just as the others take over. A long one lasts until trading is back. */
function freeze(role: RegExp, most: number): Fault {
  return async (stage) => {
    const chosen = await victims(stage, role, most);
    const briefly = stage.chance.below(3) === 0;
    chosen.forEach(({ pid }) => signal(pid, 'SIGSTOP'));
    await (briefly ? sleep(300 + stage.chance.below(600)) : stage.crowd.trades(50));
    chosen.forEach(({ pid }) => signal(pid, 'SIGCONT'));
    return chosen.map(({ id }) => id).join(' and ') + (briefly ? ', briefly' : '');
  };
}

const killBroker: Fault = async (stage) => {
  const { cluster, chance, crowd } = stage;
  if (cluster === undefined) {
    return kill(/nats/, 1)(stage);
  }
  const stream = chance.pick(['log.0', 'log.1', 'events.0', 'events.2', 'log.control']);
  await (await cluster.leaderOf(stream)).end('SIGKILL');
  await crowd.trades();
  await cluster.startMissing();
  await cluster.leaderOf(stream);
  return `the leader of ${stream}`;
};

/** Long enough for each process to give the broker up, and then a dial to it as well. */
const BROKER_FREEZE_MS = 10_000;

const freezeBroker: Fault = async (stage) => {
  const { cluster, crowd } = stage;
  const { pid } = cluster ? await cluster.leaderOf('log.0') : (await victims(stage, /nats/, 1))[0]!;
  signal(pid, 'SIGSTOP');
  await sleep(BROKER_FREEZE_MS);
  signal(pid, 'SIGCONT');
  await crowd.trades();
  await cluster?.leaderOf('log.0');
  return cluster ? 'the leader of log.0' : 'the broker';
};

const killEverything: Fault = async ({ venue, cluster }) => {
  const nodes = [...(cluster?.nodes.values() ?? [])];
  await venue.killAll(nodes.map(({ pid }) => pid));
  await Promise.all(nodes.map(({ ended }) => ended));
  await cluster?.startMissing();
  await venue.up();
  return cluster ? 'with all three brokers' : 'with the broker';
};

const movePartitions: Fault = async (stage) => {
  const { venue, chance, crowd } = stage;
  const { id } = (await victims(stage, /matcher/, 1))[0]!;
  const partition = String(chance.below(crowd.instruments.length));
  const steps = [
    ['move', partition, id],
    ['drain', id],
    ['drain', id, '--undo'],
    ['move', partition, '--unpin'],
    ['scale', String(chance.pick([1, 2, 4]))],
    ['scale', String(MATCHERS)],
  ];
  for (const step of steps) {
    await venue.json(...step);
  }
  return steps.map((step) => step.join(' ')).join(', ');
};

/** A matcher or a gateway dies at some step of one of the moves. */
const reshard: Fault = async (stage) => {
  const { venue, chance, crowd } = stage;
  const partitions = (await venue.status()).partitions.length + 1;
  await venue.json('reshard', String(partitions));
  crowd.reference.follow(partitions);
  const moveAll = async (): Promise<void> => {
    for (const product of crowd.instruments) {
      const partition = chance.below(partitions);
      await waitFor(`the move of ${product}`, () =>
        venue.request('/v1/assign', { product, partition }),
      );
    }
  };
  const [hit] = await Promise.all([
    sleep(chance.below(150)).then(() => kill(/matcher|gateway/, 1)(stage)),
    moveAll(),
  ]);
  return `${partitions} partitions and a move of each product, while ${hit} died`;
};

export const FAULTS = {
  'kill-matcher': kill(/matcher/, 2),
  'freeze-matcher': freeze(/matcher/, 2),
  'kill-gateway': kill(/gateway/, 2),
  'freeze-gateway': freeze(/gateway/, 1),
  'kill-post-trade': kill(/post-trade/, 1),
  'freeze-post-trade': freeze(/post-trade/, 1),
  'kill-market-data': kill(/market-data/, 2),
  'kill-desks': kill(/risk|tes|enlight/, 4),
  'freeze-desks': freeze(/risk|tes|enlight/, 3),
  'kill-broker': killBroker,
  'freeze-broker': freezeBroker,
  'kill-everything': killEverything,
  'move-partitions': movePartitions,
  reshard,
} satisfies Record<string, Fault>;
