import { decodeSnapshot, encodeSnapshot, FIRST_VERSION } from '@parkett/log';
import { commandItem, writeCommand } from '@parkett/machine';
import { packAll, parseCommand, readOutput, RecordWriter } from '@parkett/schema';
import { expect, test } from 'vitest';
import { MAX_CANCELLED_BEFORE_REPLY } from './desk-replies.js';
import { PartitionMachine } from './partition-machine.js';

const START_MS = Date.parse('2026-01-05T10:00:00Z');
const MANY = MAX_CANCELLED_BEFORE_REPLY + 1;
const USERS = [
  [1, 'M', 'M'],
  [2, 'M', 'second'],
  [3, 'OTHER', 'OTHER'],
];

/** Applies an entry, and counts its events by kind and reason. */
function apply(machine, records, timeMs = START_MS) {
  machine.advance(timeMs, 0);
  machine.apply(Array.isArray(records) ? packAll(records) : records);
  const counts = {};
  for (const { events } of readOutput(machine.takeOutput(), machine.names)) {
    for (const { event, reason } of events)
      counts[reason ?? event] = (counts[reason ?? event] ?? 0) + 1;
  }
  return counts;
}

function orders(machine, user, side, count) {
  const writer = new RecordWriter();
  for (let number = 0; number < count; number++) {
    const fields = { instrument: 'X', id: `${user}-${number}`, side, quantity: 1, price: '100' };
    writeCommand(
      writer,
      machine.names,
      user,
      number,
      null,
      parseCommand({ op: 'order', ...fields }),
    );
  }
  return writer.take();
}

function partitionWith(resting) {
  const machine = new PartitionMachine();
  apply(machine, [
    { kind: 'names', names: { instruments: [[1, 'X']], users: USERS } },
    ...USERS.map(([epoch, member, user]) => ({
      kind: 'logon',
      party: { session: epoch, epoch, member, user },
    })),
    commandItem(1, null, null, parseCommand({ op: 'instrument', id: 'X', tick: '1' })),
  ]);
  apply(machine, orders(machine, 1, 'buy', resting));
  return machine;
}

const setStops = (...targets) => ({
  kind: 'question',
  from: 'risk',
  index: 0,
  cause: [9, 1],
  question: {
    kind: 'set-stops',
    member: 'M',
    stops: targets.map((target) => ({ member: 'M', setBy: 'exchange', ...target })),
  },
});
const repliesOf = ({ outboxes }) =>
  outboxes.byLog
    .get('risk')
    .batches.flat()
    .map(({ reply }) => reply);

test('a stop of few orders cancels them before its reply', () => {
  const machine = partitionWith(3);
  expect(apply(machine, [setStops({})])).toEqual({ stopped: 3 });
  expect([repliesOf(machine), machine.hasWorkPutOff]).toEqual([[3], false]);
});

test('a stop of many replies first, and the next entry cancels them before it can trade', () => {
  const machine = partitionWith(MANY);
  expect(apply(machine, [setStops({})])).toEqual({});
  expect([repliesOf(machine), machine.nextTimerMs()]).toEqual([[MANY], START_MS]);

  const restored = new PartitionMachine();
  const snapshot = Buffer.concat([...encodeSnapshot(FIRST_VERSION, machine.snapshot())]);
  for (const chunk of decodeSnapshot(snapshot)) restored.restore(chunk);
  for (const one of [machine, restored]) {
    expect(apply(one, orders(one, 3, 'sell', 1), START_MS + 1)).toEqual({
      stopped: MANY,
      accepted: 1,
    });
    expect([one.openOrders, one.hasWorkPutOff]).toEqual([1, false]);
  }
});

test('a release in the same entry does not save them', () => {
  const machine = partitionWith(MANY);
  expect(apply(machine, [setStops({}), setStops()])).toEqual({ stopped: MANY });
  expect([repliesOf(machine), machine.hasWorkPutOff]).toEqual([[MANY, 0], false]);
});

test("the reply to a user's stop counts only that user's orders", () => {
  const machine = partitionWith(MANY);
  apply(machine, orders(machine, 2, 'buy', 5));
  apply(machine, [setStops({ user: 'second' })]);
  expect(repliesOf(machine)).toEqual([5]);
  expect(apply(machine, [])).toEqual({ stopped: 5 });
});
