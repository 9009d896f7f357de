import { encodeEntry, inputStream } from '@parkett/log';
import { writeCommand } from '@parkett/machine';
import { CountingNames, packAll, parseCommand, RecordWriter } from '@parkett/schema';
import { expect, test } from 'vitest';
import { OPERATOR_TOKEN, SimCluster } from './sim-cluster.js';
import { SimMember } from './sim-member.js';
import { World } from './world.js';

const PATIENCE_MS = 60_000;
const order = { op: 'order', member: 'A', id: 'a', side: 'buy', quantity: 1, price: 1 } as const;

function orderWith(at: number, byte: number): Buffer {
  const writer = new RecordWriter();
  const command = parseCommand({ ...order, instrument: 'X' });
  writeCommand(writer, new CountingNames(), 1, null, null, command);
  return Buffer.from(writer.take()).fill(byte, at, at + 1);
}

test.each([
  ['a side that is none', orderWith(21, 9), 'order.side holds 9'],
  ['an unknown kind', orderWith(4, 15), 'has the unknown kind 15'],
  ['a size that lies', orderWith(1, 1), 'the record at byte 0 has the size'],
  ['an unknown item', packAll([{ kind: 'later' }]), 'an item has the unknown kind later'],
  ['an unknown op', packAll([[1, null, null, { op: 'later' }]]), 'has the unknown op later'],
  ['no item', packAll([null]), 'holds no item of a log'],
])('a whole entry with %s stops its log, and no other', async (_, items, cause) => {
  const world = new World(1);
  const cluster = new SimCluster(world);
  const operator = new SimMember(world, cluster, null, OPERATOR_TOKEN);
  const settle = () => world.runUntil(PATIENCE_MS, () => operator.openCommands === 0);
  await world.runUntil(PATIENCE_MS, () => operator.ready);
  operator.send({ op: 'member', id: 'A' });
  for (const id of ['X', 'Y']) operator.send({ op: 'instrument', id, tick: 1 });
  await settle();

  const entry = encodeEntry({ kind: 'notice', items, count: 1 });
  cluster.store.stream(inputStream('0')).append(entry, undefined);
  await world.runUntil(3000);
  expect(cluster.alarms.length).toBeGreaterThan(0);
  for (const alarm of cluster.alarms) expect(alarm).toMatch(new RegExp(`damaged: .*${cause}`));
  const replicas = cluster.living().flatMap(({ server }) => server?.shard.replicas() ?? []);
  const stopped = replicas.filter(({ problem }) => problem !== undefined);
  expect(new Set(stopped.map(({ log }) => log))).toEqual(new Set(['0']));

  operator.send({ ...order, instrument: 'Y' });
  await settle();
  expect([...operator.fates.values()].at(-1)).toMatchObject({ event: 'accepted', instrument: 'Y' });
});
