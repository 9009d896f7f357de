import { decodeSnapshot, encodeSnapshot, FIRST_VERSION } from '@parkett/log';
import {
  commandItem,
  isKeyEvent,
  KEY_LIFE_MS,
  keyedRequestId,
  KeyStore,
  MAX_KEY_BYTES_PER_USER,
  writeCommand,
} from '@parkett/machine';
import { packAll, parseCommand, presentEvent, readOutput, RecordWriter } from '@parkett/schema';
import { expect, test } from 'vitest';
import { PartitionMachine } from './partition-machine.js';

const START_MS = Date.parse('2026-01-05T10:00:00Z');
const bytesOf = (machine) => Buffer.concat([...encodeSnapshot(FIRST_VERSION, machine.snapshot())]);

function partition() {
  const machine = new PartitionMachine();
  machine.advance(START_MS, 0);
  const users = [1, 2].map((user) => [user, `M${user}`, `M${user}`]);
  machine.apply(packAll([{ kind: 'names', names: { instruments: [[1, 'DE0007164600']], users } }]));
  for (const user of [1, 2]) {
    const party = { session: user, epoch: user, member: `M${user}`, user: `M${user}` };
    machine.apply(packAll([{ kind: 'logon', party }]));
  }
  machine.apply(
    packAll([
      commandItem(1, null, null, parseCommand({ op: 'instrument', id: 'DE0007164600', tick: '1' })),
    ]),
  );
  machine.takeOutput();
  return machine;
}

/** Gives the first event of a buy order with this key. */
function enter(machine, user, key, id = key) {
  const fields = { instrument: 'DE0007164600', id, side: 'buy', quantity: 1000, price: '200' };
  const order = parseCommand({ op: 'order', ...fields });
  const writer = new RecordWriter();
  writeCommand(writer, machine.names, user, keyedRequestId([key, id], 1), null, order);
  machine.apply(writer.take());
  return readOutput(machine.takeOutput(), machine.names)[0].events[0];
}

test('a key and its answer outlive a snapshot', () => {
  const machine = partition();
  enter(machine, 1, 'a');
  const restored = new PartitionMachine();
  for (const chunk of decodeSnapshot(bytesOf(machine))) {
    restored.restore(chunk);
  }
  expect(bytesOf(restored)).toEqual(bytesOf(machine));
  expect(isKeyEvent(enter(restored, 1, 'a'))).toBe(true);
  expect(enter(restored, 1, 'a', 'other')).toMatchObject({ reason: 'key-reused' });
  expect(enter(restored, 2, 'a')).toMatchObject({ event: 'accepted' });
});

test('a session is shown nothing of the stored record', () => {
  const machine = partition();
  enter(machine, 1, 'a');
  const shown = presentEvent(enter(machine, 1, 'a'), START_MS);
  expect(shown).toEqual({ event: 'done', op: 'order', time: '2026-01-05T10:00:00.000Z' });
});

test("a user's last 12,000 resting orders are remembered, and no other user's key goes", () => {
  const machine = partition();
  const id = (number) => `order-${String(number).padStart(14, '0')}`;
  enter(machine, 2, 'other');
  for (let number = 0; number < 20_000; number++) {
    enter(machine, 1, id(number));
  }
  expect(isKeyEvent(enter(machine, 1, id(8000)))).toBe(true);
  expect(isKeyEvent(enter(machine, 2, 'other'))).toBe(true);
  expect(enter(machine, 1, id(0))).toMatchObject({ reason: 'duplicate-id' });
});

test('keys stay within their size, and those of a user who has stopped go after a day', () => {
  const store = new KeyStore();
  store.put(1, ['idle', 'c'], 0, 'answer');
  for (let number = 0; number < 100; number++) {
    store.put(2, [`k${number}`, 'c'], 1, 'x'.repeat(100_000));
  }
  expect(JSON.stringify([...store.snapshot()]).length).toBeLessThan(MAX_KEY_BYTES_PER_USER);
  expect(store.find(1, 'idle', KEY_LIFE_MS - 1)).toMatchObject({ answer: 'answer' });
  expect(store.find(1, 'idle', KEY_LIFE_MS)).toBeNull();
  store.put(2, ['new', 'c'], KEY_LIFE_MS + 1, null);
  expect([...store.snapshot()]).toEqual([[2, [['new', 'c', KEY_LIFE_MS + 1, null]]]]);
});
