import { expect, test } from 'vitest';
import { decodeEntry, encodeEntry } from './entry.js';
import { NEWEST_VERSION, pack } from './format.js';
import { decodeFrame, FrameJoiner, MAX_FRAME_BODY_BYTES, nextOutputAfter } from './frame.js';
import { Replica } from './replica.js';
import { decodeSnapshot, encodeSnapshot } from './snapshot-format.js';

/** A replica whose machine repeats each item with its time. */
function echo() {
  let nowMs = 0;
  const records = [];
  const replica = new Replica({
    advance: (timeMs) => (nowMs = timeMs),
    apply: (item) => records.push([nowMs, item]),
    takeRecords: () => records.splice(0),
    nextTimerMs: () => undefined,
    snapshot: () => [],
    restore: () => {},
  });
  const feed = (entry, timeMs = 1) =>
    replica.apply({ position: replica.position + 1, timeMs, data: encodeEntry(entry) });
  const batch = (sequence, item, timeMs?) =>
    feed({ kind: 'batch', producer: 'p', sequence, items: [item] }, timeMs);
  return { replica, feed, batch };
}

test("only a producer's next batch is applied", () => {
  const { batch } = echo();
  const applied = [2, 1, 1, 3, 2, 3].map((sequence) => batch(sequence, sequence)?.firstFrame);
  expect(applied).toEqual([undefined, 1, undefined, undefined, 2, 3]);
});

test('time never goes backwards', () => {
  const { batch } = echo();
  batch(1, 'a', 50);
  expect(batch(2, 'b', 40)!.records).toEqual([[50, 'b']]);
});

test('a difference in earlier input shows in every later frame', () => {
  const [one, other] = [echo(), echo()];
  one.batch(1, 'a');
  other.batch(1, 'b');
  expect(one.batch(2, 'c')!.frames).not.toEqual(other.batch(2, 'c')!.frames);
});

test('a log ages with its commands, and faster if they are bulky', () => {
  const { replica, feed, batch } = echo();
  feed({ kind: 'notice', items: [1, 2, 3] });
  expect(replica.age).toBe(3);
  batch(1, 'x'.repeat(25_500));
  expect(replica.age).toBe(103);
});

test('a large output is split into frames and joined again', () => {
  const text = 'x'.repeat(MAX_FRAME_BODY_BYTES * 2.5);
  const { frames } = echo().batch(1, text)!;
  const joiner = new FrameJoiner();
  const outputs = frames.map((frame) => joiner.add(frame));
  expect(outputs).toMatchObject([undefined, undefined, { firstFrame: 1, lastFrame: 3 }]);
  expect(outputs[2]!.records).toEqual([[1, text]]);
  expect(frames.map((frame) => nextOutputAfter(decodeFrame(frame)))).toEqual([1, 1, 4]);
  expect(() => new FrameJoiner().add(frames[1])).toThrow(/^damaged/);
});

test('a newer format is refused by name, wherever it is met', () => {
  const newer = NEWEST_VERSION + 1;
  const snapshot = Buffer.concat([...encodeSnapshot(newer, [])]);
  expect(() => decodeEntry(pack([newer, 1, []]))).toThrow(/^newer-format: a log entry/);
  expect(() => decodeFrame(pack([newer]))).toThrow(/^newer-format: an output frame/);
  expect(() => [...decodeSnapshot(snapshot)]).toThrow(/^newer-format: a snapshot/);
  expect(() => echo().feed({ kind: 'version', version: newer })).toThrow(/^newer-format: the log/);
});

test('a snapshot with any byte changed or cut off is noticed', () => {
  const whole = Buffer.concat([...encodeSnapshot(1, [['a', 1], { b: 2 }])]);
  expect([...decodeSnapshot(whole)]).toEqual([['a', 1], { b: 2 }]);
  for (let index = 0; index < whole.length; index++) {
    const changed = Buffer.from(whole);
    changed[index] ^= 1;
    expect(() => [...decodeSnapshot(changed)]).toThrow(/^damaged/);
    expect(() => [...decodeSnapshot(whole.subarray(0, index))]).toThrow(/^damaged/);
  }
});
