import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tempFolder } from '../support/index.js';
import { INSTRUMENTS } from './member.js';
import { HOSTS } from './network.js';
import type { Stage } from './stage.js';

/** Strikes a host, and gives the way to mend it. */
type Strike = (stage: Stage, host: number) => unknown;

/** Returns once it is mended. Says what it hit. */
export type Fault = (stage: Stage) => Promise<string>;

const MOST_PARTITIONS = 4;
const BRIEF_MS = 3000;

/** A brief fault ends at any moment of the failover. Any other lasts until the members on the other hosts trade again. */
function onHost(strike: Strike, pick = async ({ chance }: Stage) => chance.pick(HOSTS)): Fault {
  return async (stage) => {
    const host = await pick(stage);
    const isBrief = stage.chance.percent(40);
    const mend = await strike(stage, host);
    try {
      if (isBrief) await sleep(stage.chance.below(BRIEF_MS));
      else await stage.trades(1);
    } finally {
      await mend();
    }
    return `host ${host}${isBrief ? ', briefly' : ''}`;
  };
}

const kill: Strike = async ({ cluster }, host) => {
  await Promise.all(cluster.unitsOn(host).map((unit) => unit.stop('SIGKILL')));
  return () => cluster.unitsOn(host).forEach((unit) => unit.start());
};

const freeze: Strike = ({ cluster }, host) => {
  cluster.unitsOn(host).forEach((unit) => unit.signal('SIGSTOP'));
  return () => cluster.unitsOn(host).forEach((unit) => unit.signal('SIGCONT'));
};

const cutOff: Strike = ({ cluster: { network } }, host) =>
  network.block(host, { to: network.othersOf(host), from: network.othersOf(host) });

const cutOneWay: Strike = ({ cluster: { network }, chance }, host) =>
  network.block(host, { [chance.pick(['to', 'from'])]: network.othersOf(host) });

const cutFromHosts: Strike = ({ cluster: { network } }, host) =>
  network.block(host, { to: network.othersOf(host, false), from: network.othersOf(host, false) });

async function hostOfLeader({ cluster, chance }: Stage): Promise<number> {
  const { partitions } = await cluster.request('/v1/status');
  return Number(chance.pick(partitions.filter(({ instruments }) => instruments > 0)).leader.at(-1));
}

const delayAndLoss: Strike = ({ cluster: { network }, chance }, host) => {
  const others = network.othersOf(host);
  const mends = [
    network.delay(host, chance.between(5, 60)),
    network.block(host, { to: others, from: others, percent: chance.between(1, 10) }),
  ];
  return () => Promise.all(mends.map((mend) => mend()));
};

/** The host keeps its clock for the faults that follow. */
const skew: Strike = async ({ cluster, chance }, host) => {
  cluster.skewMs.set(host, chance.pick([-1, 1]) * chance.between(2000, 45_000));
  const services = cluster.unitsOn(host).slice(1);
  await Promise.all(services.map((unit) => unit.stop('SIGTERM')));
  return () => services.forEach((unit) => unit.start());
};

const emptyDisk: Strike = async ({ cluster }, host) => {
  await cluster.brokerOn(host).stop('SIGKILL');
  cluster.emptyDisk(host);
  return () => cluster.startBroker(host);
};

/** As the manual says to, and it tells the longest wait of any member. */
const restartAll: Fault = async (stage) => {
  const { cluster, members } = stage;
  const pauses = [];
  for (const unit of cluster.units) {
    members.forEach((member) => (member.longestMs = 0));
    const isBroker = unit === cluster.brokerOn(unit.host);
    if (isBroker) await cluster.cli('step-down', unit.id);
    await unit.stop('SIGTERM');
    await stage.trades();
    if (isBroker) await cluster.startBroker(unit.host);
    else unit.start();
    await cluster.whole();
    await stage.trades();
    const [{ id, longestMs }] = members.toSorted((a, b) => b.longestMs - a.longestMs);
    pauses.push(`${unit.id} ${Math.round(longestMs)} (${id})`);
  }
  return `longest waits in ms: ${pauses.join(', ')}`;
};

export const FAULTS: Record<string, Fault> = {
  'kill-host': onHost(kill),
  'freeze-host': onHost(freeze),
  'cut-off': onHost(cutOff),
  'cut-one-way': onHost(cutOneWay),
  'cut-off-leader': onHost(cutFromHosts, hostOfLeader),
  'delay-and-loss': onHost(delayAndLoss),
  'skewed-clock': onHost(skew),
  'empty-disk': onHost(emptyDisk),
  'restart-all': restartAll,
};

/** What the operator does while a fault strikes. It tries again until it has succeeded. */
export async function meanwhile({ cluster, chance }: Stage): Promise<string> {
  const [roll, product, draw, delayMs] = [
    chance.below(10),
    chance.pick(INSTRUMENTS),
    chance.below(12),
    chance.below(300),
  ];
  const { length } = (await cluster.request('/v1/status')).partitions;
  await sleep(delayMs);
  if (roll < 2) {
    const file = join(tempFolder(), 'backup');
    // One that a fault has cut off must leave nothing in the way of the next.
    const [made] = await cluster
      .cli('backup', file)
      .catch(() => cluster.whole().then(() => cluster.cli('backup', file)));
    assert(made.messages > 0, 'the backup is empty');
    return 'a backup';
  }
  if (roll < 3 && length < MOST_PARTITIONS) {
    await cluster.request('/v1/reshard', { partitions: length + 1 }, 10_000);
    return 'a new partition';
  }
  await cluster.request('/v1/assign', { product, partition: draw % length }, 10_000);
  return `a move of ${product}`;
}
