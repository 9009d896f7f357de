import { expect, test } from 'vitest';
import { FIRST_VERSION } from './format.js';
import { FrameChain } from './frame-chain.js';
import { encodeSnapshot } from './snapshot-format.js';
import { trim } from './trim.js';

const WHOLE = Buffer.concat([...encodeSnapshot(1, [])]);

function pageAt(position: number) {
  const chain = new FrameChain();
  chain.number = position - 1;
  const origin = { version: FIRST_VERSION, position, producer: null, sequence: 0 };
  return { position, data: chain.frame(origin, Buffer.of())[0] };
}

/** A log with snapshots at these positions, in which an entry is one command, one frame and one page. */
function logWith(positions: number[], damaged: number[] = []) {
  const first = { 'log.0': 1, 'events.0': 1 };
  const objects = new Map(
    positions.map((at) => [
      `0/${at}/${at}/${at}/x`,
      damaged.includes(at) ? WHOLE.subarray(1) : WHOLE,
    ]),
  );
  const broker = {
    state: async (stream) => ({ first: first[stream] }),
    last: async () => pageAt(positions.at(-1)),
    read: async (stream, from) => [pageAt(Math.max(from, first[stream]))],
    trim: async (stream, before) => void (first[stream] = Math.max(first[stream], before)),
    objects: {
      list: async () => [...objects.keys()],
      get: async (name) => objects.get(name),
      delete: async (name) => void objects.delete(name),
    },
  };
  return async (retain: number, needed = Infinity, held = false) => {
    const retention = { snapshotEvery: 100, retain, firstFrameNeeded: async () => needed };
    await trim(
      { broker: { ...broker, trimHold: { held } }, logger: { warn() {} } },
      '0',
      retention,
    );
    const snapshots = [...objects.keys()].map((name) => Number(name.split('/')[1]));
    return { input: first['log.0'], frames: first['events.0'], snapshots };
  };
}

test('a log is trimmed below the older of two snapshots', async () => {
  expect(await logWith([100])(0)).toEqual({ input: 1, frames: 1, snapshots: [100] });
  expect(await logWith([100, 200, 300])(0)).toEqual({
    input: 200,
    frames: 200,
    snapshots: [200, 300],
  });
});

test('what is to be retained stays', async () => {
  expect(await logWith([100, 200, 300])(150)).toMatchObject({ input: 100, frames: 100 });
  expect(await logWith([100, 200, 300])(250)).toMatchObject({ input: 1, frames: 1 });
});

test.each([200, 300])('nothing is trimmed while the snapshot at %i is damaged', async (damaged) => {
  const untouched = { input: 1, frames: 1, snapshots: [100, 200, 300] };
  expect(await logWith([100, 200, 300], [damaged])(0)).toEqual(untouched);
});

test('nothing goes while trims are held, and the next trim makes up for it', async () => {
  const run = logWith([100, 200, 300]);
  expect(await run(0, Infinity, true)).toEqual({ input: 1, frames: 1, snapshots: [100, 200, 300] });
  expect(await run(0)).toMatchObject({ input: 200, snapshots: [200, 300] });
});

test('frames that a service still needs go later, with no new snapshot', async () => {
  const run = logWith([100, 200, 300]);
  expect(await run(0, 50)).toMatchObject({ input: 200, frames: 50 });
  expect(await run(0, 301)).toMatchObject({ input: 200, frames: 200 });
});

test('the snapshots of many clean stops do not pile up', async () => {
  expect((await logWith([10, 20, 30, 40, 50])(1000)).snapshots).toEqual([10, 40, 50]);
});
