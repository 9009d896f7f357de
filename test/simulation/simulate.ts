import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { outputStream } from '@parkett/log';
import { deskOf, type Report } from '@parkett/schema';
import { checkPromises } from './checks.js';
import { listFaults } from './faults.js';
import { DeskFlow } from './flows/desks.js';
import { RandomFlow } from './random-flow.js';
import { OPERATOR_TOKEN, SimCluster, MAX_PARTITIONS } from './sim-cluster.js';
import { SimMember } from './sim-member.js';
import { World } from './world.js';

const STORM_MS = 5000;
/** Longer than any fault that is still under way. */
const CALM_MS = 4500;
const PATIENCE_MS = 60_000;

export interface Outcome {
  commands: number;
  /** The kind of each trade. */
  trades: string[];
  trimmed: boolean;
  /** Moments at which a log had two leaders. */
  twoLeaders: number;
  faults: string[];
  moves: number;
  /** Equal for equal runs. */
  digest: string;
}

async function openVenue(world: World, cluster: SimCluster, flow: RandomFlow, desks: DeskFlow) {
  const operator = new SimMember(world, cluster, null, OPERATOR_TOKEN, (report) =>
    desks.hear(report),
  );
  assert(await world.runUntil(PATIENCE_MS, () => operator.ready), 'the venue did not start');
  flow.setup().forEach((command) => operator.send(command));
  desks.setup().forEach((command) => operator.send(command));
  flow.members.forEach((id) => operator.send({ op: 'token', id }));
  await world.runUntil(PATIENCE_MS, () => operator.openCommands === 0);
  const members = ([...operator.fates.values()] as Report[]).flatMap((answer) =>
    answer.event === 'token' ? new SimMember(world, cluster, answer.member, answer.token) : [],
  );
  assert.equal(members.length, flow.members.length, 'the members were not registered');
  await world.runUntil(PATIENCE_MS, () => members.every(({ ready }) => ready));
  return [operator, ...members];
}

/** As the operator's routes do it, but whatever state the partitions are in. */
function reshard({ chance }: World, cluster: SimCluster, instruments: readonly string[]): void {
  const gateways = cluster.living().flatMap(({ gateway }) => (gateway?.open ? gateway : []));
  if (gateways.length === 0) return;
  const { control, partitions } = chance.pick(gateways);
  if (cluster.partitions < MAX_PARTITIONS && chance.percent(20)) {
    control.add({ kind: 'reshard', partitions: ++cluster.partitions });
  } else {
    const { product } = control.state.listings.find(chance.pick(instruments))!;
    control.add({ kind: 'assign', product, partition: chance.below(partitions) });
  }
}

function hasTwoLeaders(cluster: SimCluster): boolean {
  const leads = cluster.living().filter(({ server }) => server?.shard.runnerOf('0')?.leading);
  return leads.length > 1;
}

/** Trades through a storm of faults, lets the venue recover, and checks its promises. */
export async function simulate(seed: number): Promise<Outcome> {
  const world = new World(seed);
  const cluster = new SimCluster(world);
  const flow = new RandomFlow(seed);
  const desks = new DeskFlow(world.chance, flow.members, flow.instruments);
  const members = await openVenue(world, cluster, flow, desks);
  const faults = Object.entries(listFaults(world, cluster, members));
  const struck: string[] = [];
  let twoLeaders = 0;
  const reshards = seed % 4 !== 1;

  world.stormy = true;
  for (const endMs = world.nowMs + STORM_MS; world.nowMs < endMs;) {
    for (let count = world.chance.between(1, 6); count > 0; count--) {
      const command = world.chance.percent(25) ? desks.next() : flow.next();
      // In the risk desk's commands, `member` is whom they are about.
      const sender = deskOf(command) === 'risk' ? null : (command.member ?? null);
      const member = members.find((one) => one.member === sender)!;
      member.send(command);
      // A query that changed a leader would make it differ from the replay.
      if (sender !== null && world.chance.percent(5)) {
        const op = world.chance.pick(['open-orders', 'tes-list', 'rfq-list', 'provider-report']);
        member.send({ op, instrument: world.chance.pick(flow.instruments) });
      }
    }
    if (reshards && world.chance.percent(4)) reshard(world, cluster, flow.instruments);
    if (world.chance.percent(4)) {
      const [name, strike] = world.chance.pick(faults);
      struck.push(name);
      await world.runUntil(world.chance.between(0, 5));
      strike();
    }
    await world.runUntil(world.chance.between(1, 50));
    twoLeaders += Number(hasTwoLeaders(cluster));
  }
  world.stormy = false;
  await world.runUntil(CALM_MS);

  const trades = await checkOnceQuiet(world, cluster, members);
  const frames = cluster.store.stream(outputStream('0'));
  return {
    commands: members.reduce((sum, { fates }) => sum + fates.size, 0),
    trades,
    trimmed: frames.first > 1,
    twoLeaders,
    faults: struck,
    moves: cluster.living().find(({ gateway }) => gateway?.open)!.gateway!.control.state.layout
      .moves,
    digest: createHash('sha256').update(frames.all.at(-1)!.data).digest('hex'),
  };
}

/** A check can meet work that is still under way. A broken promise stays broken. */
async function checkOnceQuiet(world: World, cluster: SimCluster, members: SimMember[]) {
  for (let tries = 1; ; tries++) {
    try {
      return checkPromises(cluster, members, world.nowMs);
    } catch (error) {
      if (tries === 8 || cluster.alarms.length > 0) {
        throw error;
      }
      await world.runUntil(1234);
    }
  }
}
