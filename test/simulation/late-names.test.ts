import { encodeEntry, encodeNotice, inputStream } from '@parkett/log';
import { commandItem, CONTROL, writeCommand } from '@parkett/machine';
import { CountingNames, parseCommand, RecordWriter } from '@parkett/schema';
import { expect, test } from 'vitest';
import { OPERATOR_TOKEN, SimCluster } from './sim-cluster.js';
import { SimMember } from './sim-member.js';
import { World } from './world.js';

const PATIENCE_MS = 60_000;

test('a gateway holds an output back until it has read its names in the control log', async () => {
  const world = new World(1);
  const cluster = new SimCluster(world);
  const heard = [];
  const operator = new SimMember(world, cluster, null, OPERATOR_TOKEN, (one) => heard.push(one));
  await world.runUntil(PATIENCE_MS, () => operator.ready);
  operator.send({ op: 'member', id: 'A' });
  await world.runUntil(PATIENCE_MS, () => operator.openCommands === 0);

  const gateways = cluster.living().flatMap(({ gateway }) => gateway ?? []);
  const [{ party }] = gateways[0].control.state.sessions.all();
  let readOn;
  const held = new Promise((resolve) => (readOn = resolve));
  for (const { control } of gateways) void control['host'].whileStill(() => held);

  // As a gateway would that is not behind.
  const append = async (log, entry) => {
    cluster.store.stream(inputStream(log)).append(entry, undefined);
    await world.runUntil(1000);
  };
  const listing = parseCommand({ op: 'instrument', id: 'NEW', tick: 1 });
  const item = commandItem(party.epoch, null, null, listing);
  // The replica must give no result to a session that has asked for none.
  for (const { sessionIndex } of gateways) {
    sessionIndex.byEpoch.forEach(({ dispatcher }) => (dispatcher.control.onResult = () => {}));
  }
  await append(CONTROL, encodeNotice([{ kind: 'command', item, tokenHash: null }]));
  const writer = new RecordWriter();
  const order = { op: 'order', instrument: 'NEW', id: 'a', side: 'buy', quantity: 1, price: 1 };
  writeCommand(writer, new CountingNames(), party.epoch, null, 'A', parseCommand(order));
  await append('0', encodeEntry({ kind: 'notice', items: writer.take(), count: 1 }));
  const accepted = () => heard.filter(({ event }) => event === 'accepted');
  expect(accepted()).toEqual([]);

  readOn();
  await world.runUntil(PATIENCE_MS, () => accepted().length > 0);
  expect(accepted()).toMatchObject([{ instrument: 'NEW', member: 'A', id: 'a' }]);
  expect(cluster.alarms).toEqual([]);
});
