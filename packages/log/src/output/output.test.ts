import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BrokerError } from '../broker.js';
import { systemClock } from '../context.js';
import { DamagedError, DivergenceError, FIRST_VERSION, TrimmedError } from '../format.js';
import { FrameChain } from '../frame-chain.js';
import { decodeFrame } from '../frame.js';
import { Snapshots } from '../snapshots.js';
import { flushLog } from './flush.js';
import { findPage, FrameReader } from './frame-reader.js';
import { FrameWriter } from './frame-writer.js';
import { OutputFollower } from './output-follower.js';
import { joinFrames, splitPage } from './page.js';

// Cases that the simulator never makes, such as replicas that differ, or that it does not time.

const STREAM = 'events.0';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }));
afterEach(() => vi.useRealTimers());

const clock = { ...systemClock, after: (ms, task) => systemClock.after(ms || 1, task) };
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

/** A frame for each letter. */
function history(letters: string) {
  const chain = new FrameChain();
  return [...letters].flatMap((letter, index) => {
    const origin = { version: FIRST_VERSION, position: index + 1, producer: null, sequence: 0 };
    return chain.frame(origin, Buffer.from(letter));
  });
}

/** A broker with one stream, which starts with these pages. */
function brokerWith(...framesOfPages) {
  const pages = framesOfPages.map((frames, at) => ({ position: at + 1, data: joinFrames(frames) }));
  const listeners = new Set();
  const told = [];
  const listen = (subject, hear) => {
    const listener = (heard, message) => heard === subject && queueMicrotask(() => hear(message));
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  const broadcast = (subject, message) => listeners.forEach((one) => one(subject, message));
  const broker = {
    first: 1,
    listen,
    subscribe: listen,
    broadcast,
    publish(subject, data) {
      told.push(decodeFrame(data).number);
      broadcast(subject, data);
    },
    read: vi.fn(async (_, from, count = 1000) =>
      pages.slice(Math.max(from, broker.first) - 1).slice(0, count),
    ),
    last: async () => pages.at(-1),
    state: async () => ({ first: broker.first, last: pages.length }),
    async append(_, data, expectedLast) {
      if (expectedLast !== pages.length) throw new BrokerError('conflict', '');
      return pages.push({ position: pages.length + 1, data });
    },
  };
  const context = { broker, clock, logger: { warn() {} } };
  const failures = [];
  const onFailure = (error) => failures.push(error);
  const writer = (storesFirst = false) =>
    new FrameWriter(context, { stream: STREAM, stored: 0, storesFirst, onStored() {}, onFailure });
  const taken = [];
  const onOutput = ({ body }) => taken.push(String(body));
  const follower = (options = {}) =>
    new OutputFollower(context, { stream: STREAM, from: 1, onOutput, onFailure, ...options });
  const live = (...frames) => frames.forEach((frame) => broadcast(`frames.${STREAM}`, frame));
  const pageSizes = () => pages.map(({ data }) => splitPage(data).length);
  return { context, broker, told, failures, writer, follower, live, taken, pageSizes };
}

async function leading(writer) {
  writer.setLeading(true);
  await pass(5);
  return writer;
}

test('a leader broadcasts each frame at once, and stores many in one page', async () => {
  const { writer, told, pageSizes } = brokerWith();
  const leader = await leading(writer());
  history('abc').forEach((frame) => leader.add(frame));
  expect(told).toEqual([1, 2, 3]);
  await pass(40);
  expect(pageSizes()).toEqual([]);
  await pass(1000);
  expect([pageSizes(), leader.pendingBytes]).toEqual([[3], 0]);
  expect(vi.getTimerCount()).toBe(0);
});

test('a leader that stores first broadcasts nothing that is not stored', async () => {
  const { writer, told, pageSizes } = brokerWith();
  (await leading(writer(true))).add(history('a')[0]);
  expect(told).toEqual([]);
  await pass(1);
  expect([told, pageSizes()]).toEqual([[1], [1]]);
});

test('a new leader broadcasts and stores at once what the last one has left', async () => {
  const frames = history('abcd');
  const { writer, told, pageSizes } = brokerWith(frames.slice(0, 2));
  const standby = writer();
  frames.forEach((frame) => standby.add(frame));
  await leading(standby);
  expect(told).toEqual([3, 4]);
  expect(pageSizes()).toEqual([2, 2]);
});

test('a replica that differs from the stream tells nobody when it is made the leader', async () => {
  const { writer, told, failures } = brokerWith(history('ab'));
  const standby = writer();
  history('xbc').forEach((frame) => standby.add(frame));
  await leading(standby);
  expect([told, failures]).toEqual([[], [expect.any(DivergenceError)]]);
});

const HISTORIES = [
  { own: 'ab', divergences: [] },
  { own: 'xb', divergences: [expect.any(DivergenceError)] },
];

test.each(HISTORIES)(
  'a standby with the history $own compares it',
  async ({ own, divergences }) => {
    const { writer, failures } = brokerWith(history('ab'));
    const standby = writer();
    history(own).forEach((frame) => standby.add(frame));
    await pass(1000);
    expect(failures).toEqual(divergences);
  },
);

test.each(HISTORIES)(
  'a replica that is behind the stream compares the history $own once it has made it',
  async ({ own, divergences }) => {
    const { writer, failures } = brokerWith(history('ab'));
    const [first, second] = history(own);
    const standby = writer();
    standby.add(first);
    await pass(1000);
    expect([standby.pendingBytes, failures]).toEqual([0, []]);
    standby.add(second);
    expect(failures).toEqual(divergences);
  },
);

test('a snapshot is stored only if its replica agrees with the stored frames', async () => {
  const { context, broker } = brokerWith(history('ab'));
  broker.objects = { put: vi.fn() };
  const store = (name) => {
    const events = decodeFrame(history(name)[1]);
    return new Snapshots(context, '0').store({ name, events, feed: { number: 0 } });
  };
  await store('ab');
  await expect(store('xb')).rejects.toThrow(DivergenceError);
  expect(broker.objects.put.mock.calls.map(([name]) => name)).toEqual(['ab']);
});

test('a reader that has missed a frame does not wait for the next page', async () => {
  const { writer, follower, taken } = brokerWith();
  const [leader, frames] = [await leading(writer()), history('abc')];
  leader.add(frames[0]);
  await pass(1);
  follower();
  frames.slice(1).forEach((frame) => leader.add(frame));
  await pass(10);
  expect(taken).toEqual(['a', 'b', 'c']);
});

test('a reader that starts catches up with what is only broadcast so far', async () => {
  const { writer, follower, taken } = brokerWith();
  const leader = await leading(writer());
  history('ab').forEach((frame) => leader.add(frame));
  await pass(1);
  const caughtUp = follower()
    .catchUp()
    .then(() => [...taken]);
  await pass(10);
  expect(await caughtUp).toEqual(['a', 'b']);
});

test('a reader passes over a live frame of another history', async () => {
  const { follower, live, taken, failures } = brokerWith();
  follower();
  live(history('a')[0], history('xy')[1], history('ab')[1]);
  await pass(1);
  expect([taken, failures]).toEqual([['a', 'b'], []]);
});

test('a reader that has taken a frame of another history stops when the stream shows it', async () => {
  const { follower, broker, live, taken, failures } = brokerWith();
  follower();
  live(history('x')[0]);
  await pass(1);
  await broker.append(STREAM, joinFrames(history('ab')), 0);
  await pass(2000);
  expect([taken, failures]).toEqual([['x'], [expect.any(DivergenceError)]]);
});

test('a reader holds back an output that must wait, and all after it, and needs no stream', async () => {
  const { follower, live, taken } = brokerWith();
  let release;
  const waiting = new Promise((resolve) => (release = resolve));
  const reader = follower({
    waitFor: ({ firstFrame }) => (firstFrame === 2 ? waiting : undefined),
  });
  live(...history('abc'));
  await pass(1000);
  expect(taken).toEqual(['a']);
  reader.pause();
  release();
  await pass(1000);
  expect(taken).toEqual(['a', 'b']);
  reader.resume();
  expect(taken).toEqual(['a', 'b', 'c']);
});

test("every frame's page is found in few reads, wherever the stream is trimmed", async () => {
  const frames = history('x'.repeat(300));
  const pages = Array.from({ length: 100 }, (_, at) => frames.slice(3 * at, 3 * at + 3));
  const { context, broker } = brokerWith(...pages);
  for (broker.first of [1, 2, 50, 100]) {
    for (let frame = 1; frame <= 301; frame++) {
      broker.read.mockClear();
      const found = await findPage(context, STREAM, frame).catch((error) => error.constructor);
      const page = Math.ceil(frame / 3);
      expect(found).toBe(page < broker.first ? TrimmedError : page);
      expect(broker.read.mock.calls.length).toBeLessThan(12);
    }
  }
});

test.each([
  ['lacks a frame', [0, 2]],
  ['has a frame twice', [0, 1, 1]],
])('a stream that %s is named as damaged', async (_, indices) => {
  const frames = history('abc');
  const { context } = brokerWith(...indices.map((index) => [frames[index]]));
  const reader = new FrameReader(context, STREAM, { frame: 1, page: 1 });
  await expect(reader.read(1)).rejects.toThrow(DamagedError);
});

test("a flush writes a tick only if the log's last entry makes no frame", async () => {
  const { context, broker, writer } = brokerWith();
  const [leader, frames] = [await leading(writer()), history('ab')];
  const { state, append } = broker;
  const input = { last: 1, ticks: 0 };
  broker.state = (stream) => (stream === STREAM ? state() : Promise.resolve(input));
  broker.append = async (stream, ...rest) =>
    stream === STREAM ? append(stream, ...rest) : (input.ticks++, leader.add(frames[1]));
  const flushed = async () => (await Promise.all([flushLog(context, '0'), pass(1000)]))[0];
  leader.add(frames[0]);
  expect([await flushed(), input.ticks]).toEqual([2, 0]);
  input.last = 2;
  expect([await flushed(), input.ticks]).toEqual([3, 1]);
});
