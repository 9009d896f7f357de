import { expect, test } from 'vitest';
import { SimCluster } from './sim-cluster.js';
import { World } from './world.js';

const PATIENCE_MS = 60_000;

test('a matcher that comes back relieves no leader until it is close behind all its logs', async () => {
  const world = new World(1);
  const cluster = new SimCluster(world);
  cluster['start']('matcher 9');
  const shardOf = (id) => cluster.nodes.get(id).server.shard;
  const statesOf = (id) =>
    shardOf(id)
      .replicas()
      .map(({ state }) => state);
  const leads = () => statesOf('matcher 1').includes('leader');
  await world.runUntil(PATIENCE_MS, () => shardOf('matcher 1').settled && leads());
  const before = statesOf('matcher 1');
  expect(before.length).toBeGreaterThan(1);

  const killed = cluster.nodes.get('matcher 1');
  cluster.crash(killed, 1500);
  await world.runUntil(
    PATIENCE_MS,
    () => cluster.nodes.get('matcher 1') !== killed && statesOf('matcher 1').length > 0,
  );
  // One of its logs is found further on each time that its end is sought.
  const { host } = shardOf('matcher 1').runnerOf(shardOf('matcher 1').replicas()[0].log);
  let readOn;
  const behind = new Promise((resolve) => (readOn = resolve));
  const closeIn = host['closeIn'].bind(host);
  host['closeIn'] = (follower) => behind.then(() => closeIn(follower));
  await world.runUntil(10_000);
  expect(statesOf('matcher 1')).toEqual(before.map(() => 'standby'));

  readOn();
  expect(await world.runUntil(PATIENCE_MS, leads)).toBe(true);
  expect(cluster.alarms).toEqual([]);
});
