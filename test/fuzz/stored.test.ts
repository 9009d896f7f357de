import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { crc32 } from 'node:zlib';
import {
  DamagedError,
  decodeEntry,
  decodeFrame,
  decodeSnapshot,
  encodeEntry,
  encodeSnapshot,
  framesOf,
  joinFrames,
  NewerFormatError,
  OlderFormatError,
  pack,
  packedItems,
  Replica,
  unpack,
} from '@parkett/log';
import { commandItem } from '@parkett/machine';
import { PartitionMachine } from '@parkett/matcher/machine';
import { parseCommand, readOutput } from '@parkett/schema';
import { decodeCatalog, decodePublished, EMPTY_PAGE, encodeCatalog } from '@parkett/store';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodePage, encodePage } from '../../packages/store/src/format-1/trade-pages.js';
import { decodeBatch } from '../../services/gateway/src/fix/store/batch.js';
import { altered, damaged, DEADLINE, fuzz, MESSAGEPACK_PIECES } from './fuzz.js';

const order = { op: 'order', instrument: 'X', price: 100, quantity: 10 };
const items = [
  { op: 'instrument', id: 'X', tick: 1 },
  { ...order, id: 's', side: 'sell', type: 'iceberg', peak: 4 },
  { ...order, id: 'b', side: 'buy', quantity: 5 },
].map((command) => commandItem(1, 7, 'A', parseCommand(command) as never));
const logon = { kind: 'logon', party: { session: 0, epoch: 1, member: null, user: 'operator' } };
const names = { kind: 'names', names: { instruments: [[1, 'X']], users: [[1, 'A', 'A']] } };
const entries = [
  encodeEntry({ kind: 'notice', ...packedItems([names, logon]) }),
  ...items.map((item, at) =>
    encodeEntry({ kind: 'batch', producer: 'p', sequence: at + 1, ...packedItems([item]) }),
  ),
  encodeEntry({ kind: 'version', version: 2 }),
];
const replica = new Replica(new PartitionMachine());
const outputs = entries.map((data, at) =>
  replica.apply({ position: at + 1, timeMs: 1_767_600_000_000, nanos: 0, data }),
);
const trade = readOutput(outputs[3].body, replica.machine.names)[0].events[1];
const snapshot = Buffer.concat([...encodeSnapshot(2, replica.snapshot())]);

const isCount = (value) => Number.isSafeInteger(value) && value >= 0;
const areLists = (...values) => values.every(Array.isArray);

/** Each format's samples, and a reader that tells whether what it has read is fit for use. */
const FORMATS = {
  'a page of the trades of format 1': [
    [encodePage({ frame: 4, skip: 0, trades: [[1, trade]] })],
    (data) => {
      const { frame, skip, trades } = decodePage(data);
      return isCount(frame) && isCount(skip) && areLists(trades);
    },
  ],
  'a published trade': [
    [pack([2, [1, 0], { instrument: 'X' }])],
    (data) => areLists(decodePublished(data).marks ?? []) && decodePublished(data).trade !== null,
  ],
  'an entry of a FIX journal': [
    [pack([2, 0]), pack([2, 1, 1, 1, 0, 1_767_600_000_000, { nextOut: 2 }, ['35=0'], []])],
    (data) => {
      const batch = decodeBatch(data, 'fix.1.a');
      return !batch || (isCount(batch.base) && areLists(batch.messages, batch.orders));
    },
  ],
};

function outcomeOf(read: () => boolean) {
  try {
    return read() ? 'read' : 'unfit';
  } catch (error) {
    if ([DamagedError, NewerFormatError, OlderFormatError].some((kind) => error instanceof kind))
      return 'named';
    throw error;
  }
}

for (const [name, [samples, read]] of Object.entries(FORMATS)) {
  test(`${name} is read in its layout, or named as damaged`, DEADLINE, () => {
    const outcomes = new Set();
    const otherFields = altered(samples.map((data) => unpack(data, name))).map(pack);
    fuzz(200, fc.oneof(damaged(samples, MESSAGEPACK_PIECES), otherFields), (data) => {
      outcomes.add(outcomeOf(() => read(data)));
      expect(outcomes).not.toContain('unfit');
      // The decoder is shared, and must keep nothing of what it has failed on.
      expect(read(samples[0])).toBe(true);
    });
    expect([...outcomes].sort()).toEqual(['named', 'read']);
  });
}

test.each([
  ['a log entry', entries, decodeEntry],
  ['a frame', outputs.flatMap(({ frames }) => frames), decodeFrame],
])('%s with any damage is named as such', DEADLINE, (_, samples, read) => {
  fuzz(200, damaged(samples, MESSAGEPACK_PIECES), (data) => {
    const isWhole = samples.some((sample) => sample.equals(data));
    expect(outcomeOf(() => Boolean(read(data)))).toBe(isWhole ? 'read' : 'named');
  });
});

test('a damaged page gives only frames that were made, or is named as damaged', DEADLINE, () => {
  const streams = ['frames', 'publicFrames'].map((kind) => outputs.flatMap((one) => one[kind]));
  const made = streams.flat().map((frame) => decodeFrame(frame));
  const outcomes = new Set();
  fuzz(200, damaged(streams.map(joinFrames), MESSAGEPACK_PIECES), (data) => {
    const isMade = (frame) => made.some((one) => isDeepStrictEqual(one, frame));
    outcomes.add(outcomeOf(() => framesOf(data).every(isMade)));
  });
  expect(outcomes).toContain('named');
  expect(outcomes).not.toContain('unfit');
});

/** Gives other bytes the checksum that lets them through, as a faulty program would. */
const RESEALED = {
  'a log entry': [
    entries.map((entry) => entry.subarray(0, -4)),
    (data) => {
      const checksum = Buffer.alloc(4);
      checksum.writeUInt32LE(crc32(data));
      const entry = decodeEntry(Buffer.concat([data, checksum]));
      return entry.kind === 'version' ? isCount(entry.version) : Buffer.isBuffer(entry.items);
    },
  ],
  'a frame': [
    outputs.flatMap(({ frames }) => frames),
    (bytes) => {
      const data = Buffer.from(bytes);
      const at = data.length > 37 ? 37 + data.readUInt16LE(35) : Infinity;
      if (at + 4 <= data.length) {
        data.writeUInt32LE(data.length, 1);
        data.writeUInt32LE(crc32(data.subarray(0, at), crc32(data.subarray(at + 4))), at);
      }
      const { part, parts } = decodeFrame(data);
      return part < parts;
    },
  ],
};

for (const [name, [samples, read]] of Object.entries(RESEALED)) {
  test(`${name} that was damaged before its checksum was made is read or named`, DEADLINE, () => {
    const outcomes = new Set();
    fuzz(200, damaged(samples, MESSAGEPACK_PIECES), (data) => {
      outcomes.add(outcomeOf(() => read(data)));
    });
    expect([...outcomes].sort()).toEqual(['named', 'read']);
  });
}

test('a damaged snapshot gives no chunk at all', DEADLINE, () => {
  fuzz(200, damaged([snapshot], MESSAGEPACK_PIECES), (data) => {
    fc.pre(!data.equals(snapshot));
    expect(() => decodeSnapshot(data)[Symbol.iterator]().next()).toThrow(DamagedError);
  });
});

test('a snapshot that was damaged before its checksum was made is read or named', DEADLINE, () => {
  const outcomes = new Set();
  const small = Buffer.concat([...encodeSnapshot(2, [[1], 'two', { three: 3 }])]);
  const bodies = [snapshot, small].map((whole) => whole.subarray(0, -32));
  fuzz(200, damaged(bodies, MESSAGEPACK_PIECES), (body) => {
    const data = Buffer.concat([body, createHash('sha256').update(body).digest()]);
    outcomes.add(outcomeOf(() => areLists([...decodeSnapshot(data)])));
  });
  expect([...outcomes].sort()).toEqual(['named', 'read']);
});

test('a page of a catalog is read as it was written, or named as damaged', DEADLINE, () => {
  fuzz(200, damaged([encodeCatalog(EMPTY_PAGE)], MESSAGEPACK_PIECES), (data) => {
    const isSame = () => JSON.stringify(decodeCatalog(data)) === JSON.stringify(EMPTY_PAGE);
    expect(outcomeOf(isSame)).not.toBe('unfit');
  });
});
