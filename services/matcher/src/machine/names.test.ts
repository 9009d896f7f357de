import { commandItem, writeCommand } from '@parkett/machine';
import { ControlMachine } from '@parkett/reference';
import {
  CountingNames,
  knowsNamesOf,
  Names,
  packAll,
  parseCommand,
  readOutput,
  RecordWriter,
  unpackAll,
} from '@parkett/schema';
import { expect, test } from 'vitest';
import { PartitionMachine } from './partition-machine.js';

const START_MS = Date.parse('2026-01-05T10:00:00Z');

function restored(machine, fresh) {
  for (const chunk of unpackAll(packAll([...machine.snapshot()]))) fresh.restore(chunk);
  return fresh;
}

/** The control machine and the first of two partitions, which gets its batches only when told. */
function venue() {
  const [control, partition] = [new ControlMachine(2), new PartitionMachine()];
  const apply = (machine, items) => {
    machine.advance(START_MS, 7);
    machine.apply(items);
    return Buffer.from(machine.takeOutput());
  };
  const give = (raw) => {
    const item = commandItem(1, null, null, parseCommand(raw));
    apply(control, packAll([{ kind: 'command', item, tokenHash: null }]));
  };
  const deliver = () => {
    const outbox = control.outboxes.byLog.get('0');
    const items = packAll(outbox.batches.flat());
    outbox.confirm(outbox.lastSequence);
    return apply(partition, items);
  };
  const order = (instrument, actingFor) => {
    const writer = new RecordWriter();
    const raw = { op: 'order', instrument, id: 'a', side: 'buy', quantity: 1, price: 1 };
    writeCommand(writer, control.state.names, 1, 5, actingFor, parseCommand(raw));
    return readOutput(apply(partition, writer.take()), control.state.names);
  };
  const logon = { gateway: 'g', ticket: 1, tokenHash: 't', session: null, attempt: null };
  apply(
    control,
    packAll([
      { kind: 'operator-token', tokenHash: 't' },
      { kind: 'logon', ...logon },
    ]),
  );
  give({ op: 'member', id: 'A', users: [{ id: 'ann' }] });
  for (const id of ['X', 'Y']) give({ op: 'instrument', id, tick: 1 });
  deliver();
  return { control, partition, give, deliver, order };
}

test('a partition knows all users, and only its own instruments', () => {
  const { partition, give, deliver } = venue();
  give({ op: 'instrument', id: 'Z', tick: 1 });
  deliver();
  for (const { names } of [partition, restored(partition, new PartitionMachine())]) {
    expect([1, 2, 3].map((number) => names.instrument(number))).toEqual(['X', undefined, 'Z']);
    expect(names.user(2)).toEqual({ member: 'A', user: 'ann', memberNumber: 1 });
  }
});

test('numbers outlive a new definition, a removal and a snapshot of the control log', () => {
  const { control, give } = venue();
  give({ op: 'instrument', id: 'X', tick: 2, mnemonic: 'XX' });
  give({ op: 'member', id: 'A', users: [{ id: 'ann', remove: true }, { id: 'bob' }] });
  const { names } = restored(control, new ControlMachine(2)).state;
  expect(['X', 'Y'].map((id) => names.instrumentNumber(id))).toEqual([1, 2]);
  expect(['A', 'ann', 'bob'].map((id) => names.userNumber('A', id))).toEqual([1, 2, 3]);
});

test('an order that overtakes a name is rejected, and taken once the name has come', () => {
  const { give, deliver, order } = venue();
  give({ op: 'instrument', id: 'Z', tick: 1 });
  give({ op: 'member', id: 'B' });
  const answer = (event) => [
    { timeMs: START_MS, nanos: 7, requestId: 5, answer: 0, events: [event] },
  ];
  expect(order('Z', 'A')).toMatchObject(
    answer({ reason: 'unknown-instrument', id: 'a', member: 'A' }),
  );
  expect(order('X', 'B')).toMatchObject(answer({ reason: 'unknown-member', instrument: 'X' }));
  deliver();
  expect(order('Z', 'B')).toMatchObject(
    answer({ event: 'accepted', instrument: 'Z', member: 'B' }),
  );
});

test("an output asks for all of its entry's names, also those that came after its first event", () => {
  const { control, give, deliver } = venue();
  give({ op: 'instrument', id: 'Z', tick: 1 });
  const lagging = restored(control, new ControlMachine(2)).state.names;
  give({ op: 'member', id: 'B' });
  const body = deliver();
  expect(knowsNamesOf(body, lagging)).toBe(false);
  expect(knowsNamesOf(body, control.state.names)).toBe(true);
});

test('a number is never given to another name, and learning a name twice does no harm', () => {
  const counting = new CountingNames();
  counting.instrumentNumber('X');
  counting.userNumber('A', 'ann');
  const names = new Names();
  for (const chunk of [...counting.snapshot(), ...counting.snapshot()]) names.add(chunk);
  expect([...names.snapshot()]).toEqual([...counting.snapshot()]);
  expect(() => names.addInstrument(1, 'Y')).toThrow("instrument Y can't have the number 1");
  expect(() => names.addInstrument(2, 'X')).toThrow("instrument X can't have the number 2");
  expect(() => names.addUser(2, 'B', 'B')).toThrow("user B of B can't have the number 2");
});
