import { packAll, unpackAll } from '@parkett/schema';
import { expect, test } from 'vitest';
import { decodeEntry, encodeEntry, packedItems } from './entry.js';
import {
  FIRST_VERSION,
  NEWEST_VERSION,
  OlderFormatError,
  pack,
  unpackVersioned,
} from './format.js';
import { decodeFrame, FrameJoiner, MAX_FRAME_BODY_BYTES, nextOutputAfter } from './frame.js';
import { Replica } from './replica.js';
import { decodeSnapshot, encodeSnapshot } from './snapshot-format.js';

/** A replica whose machine repeats each item with its time. */
function echo() {
  let now;
  const records = [];
  const versions = [];
  const replica = new Replica({
    setVersion: (version) => versions.push(version),
    advance: (timeMs, nanos) => (now = [timeMs, nanos]),
    apply: (items) => unpackAll(items).forEach((item) => records.push([...now, item])),
    takeOutput: () => packAll(records.splice(0)),
    nextTimerMs: () => undefined,
    snapshot: () => [],
    restore: () => {},
  });
  const feed = (entry, timeMs = 1, nanos = 0) =>
    replica.apply({ position: replica.position + 1, timeMs, nanos, data: encodeEntry(entry) });
  const batch = (sequence, item, ...time) =>
    feed({ kind: 'batch', producer: 'p', sequence, ...packedItems([item]) }, ...time);
  return { replica, feed, batch, versions };
}

test('a machine is told its version at the start, at a version entry and by a snapshot', () => {
  const { replica, feed, versions } = echo();
  expect(versions).toEqual([FIRST_VERSION]);
  feed({ kind: 'version', version: NEWEST_VERSION });
  const [header] = replica.snapshot();
  replica.restoreHeader({ ...header, version: 7 });
  expect(versions).toEqual([FIRST_VERSION, NEWEST_VERSION, 7]);
});

test("only a producer's next batch is applied", () => {
  const { batch } = echo();
  const applied = [2, 1, 1, 3, 2, 3].map((sequence) => batch(sequence, sequence)?.firstFrame);
  expect(applied).toEqual([undefined, 1, undefined, undefined, 2, 3]);
});

test('time never goes backwards', () => {
  const { batch } = echo();
  batch(1, 'a', 50, 7);
  expect(unpackAll(batch(2, 'b', 40, 9)!.body)).toEqual([[50, 7, 'b']]);
  expect(unpackAll(batch(3, 'c', 50, 6)!.body)).toEqual([[50, 7, 'c']]);
  expect(unpackAll(batch(4, 'd', 50, 8)!.body)).toEqual([[50, 8, 'd']]);
  expect(unpackAll(batch(5, 'e', 51, 0)!.body)).toEqual([[51, 0, 'e']]);
});

test('a difference in earlier input shows in every later frame', () => {
  const [one, other] = [echo(), echo()];
  one.batch(1, 'a');
  other.batch(1, 'b');
  expect(one.batch(2, 'c')!.frames).not.toEqual(other.batch(2, 'c')!.frames);
});

test('a log ages with its commands, and faster if they are bulky', () => {
  const { replica, feed, batch } = echo();
  feed({ kind: 'notice', ...packedItems([1, 2, 3]) });
  expect(replica.age).toBe(3);
  batch(1, 'x'.repeat(25_500));
  expect(replica.age).toBe(103);
});

test('a large output is split into frames and joined again', () => {
  const text = 'x'.repeat(MAX_FRAME_BODY_BYTES * 2.5);
  const { frames } = echo().batch(1, text)!;
  const joiner = new FrameJoiner();
  const outputs = frames.map((frame) => joiner.add(decodeFrame(frame)));
  expect(outputs).toMatchObject([undefined, undefined, { firstFrame: 1, lastFrame: 3 }]);
  expect(unpackAll(outputs[2]!.body)).toEqual([[1, 0, text]]);
  expect(frames.map((frame) => nextOutputAfter(decodeFrame(frame)))).toEqual([1, 1, 4]);
  expect(() => new FrameJoiner().add(decodeFrame(frames[1]))).toThrow(/^damaged/);
});

test('a newer format is refused by name, wherever it is met', () => {
  const newer = NEWEST_VERSION + 1;
  const snapshot = Buffer.concat([...encodeSnapshot(newer, [])]);
  expect(() => decodeEntry(Buffer.of(newer))).toThrow(/^newer-format: a log entry/);
  expect(() => decodeFrame(Buffer.of(newer))).toThrow(/^newer-format: an output frame/);
  expect(() => [...decodeSnapshot(snapshot)]).toThrow(/^newer-format: a snapshot/);
  expect(() => echo().feed({ kind: 'version', version: newer })).toThrow(/^newer-format: the log/);
});

test('format 1 is refused as such by the readers of format 2', () => {
  const snapshot = Buffer.concat([...encodeSnapshot(1, [])]);
  const frame = pack([1, 1, 1, null, 0, Buffer.alloc(16), 0, 1, pack([])]);
  expect(() => decodeEntry(pack([1, 1, []]))).toThrow(OlderFormatError);
  expect(() => decodeFrame(frame)).toThrow(OlderFormatError);
  expect(() => [...decodeSnapshot(snapshot)]).toThrow(OlderFormatError);
});

test('a message whose layout has not changed since format 1 is read as it is', () => {
  expect(unpackVersioned(pack([1, { a: 1 }]), 'it')).toEqual([1, { a: 1 }]);
});

test('an entry that the first release appends after a migration changes nothing', () => {
  const { replica } = echo();
  const late = { position: 1, timeMs: 1, nanos: 0, data: pack([1, 0, [['x']], 'gateway', 1]) };
  expect(replica.apply(late)).toBeUndefined();
  expect(replica).toMatchObject({ position: 1, items: 0 });
});

test('a snapshot with any byte changed or cut off is noticed', () => {
  const whole = Buffer.concat([...encodeSnapshot(FIRST_VERSION, [['a', 1], { b: 2 }])]);
  expect([...decodeSnapshot(whole)]).toEqual([['a', 1], { b: 2 }]);
  for (let index = 0; index < whole.length; index++) {
    const changed = Buffer.from(whole);
    changed[index] ^= 1;
    expect(() => [...decodeSnapshot(changed)]).toThrow(/^damaged/);
    expect(() => [...decodeSnapshot(whole.subarray(0, index))]).toThrow(/^damaged/);
  }
});
