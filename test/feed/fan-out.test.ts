import { once } from 'node:events';
import { createServer } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { connectFeed } from '@parkett/client';
import { FeedClient, LevelBook } from '@parkett/feed';
import { FeedServer } from '@parkett/market-data';
import { afterEach, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { cleanUp, onCleanUp, waitFor } from '../support/index.js';
import { LocalFeed } from './local-feed.js';
import { sidesOf } from './visible-book.js';

afterEach(cleanUp);

async function serve() {
  const feed = new LocalFeed({});
  const http = createServer();
  const server = new FeedServer(
    http,
    { rejection: () => undefined },
    feed.hub,
    feed.directory,
    feed.clock,
  );
  await once(http.listen(0, '127.0.0.1'), 'listening');
  onCleanUp(() => (server.stop(), void http.close()));
  const url = `http://127.0.0.1:${http.address().port}`;

  const whileTimePasses = (what, probe) => waitFor(what, () => (feed.clock.advance(100), probe()));

  async function open(...commands) {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/v1/feed`);
    onCleanUp(() => socket.terminate());
    const messages = [];
    socket.on('message', (data) => messages.push(JSON.parse(String(data))));
    await once(socket, 'open');
    commands.forEach((command) =>
      socket.send(typeof command === 'string' ? command : JSON.stringify(command)),
    );
    const news = () => messages.filter(({ event }) => event !== 'heartbeat');
    await whileTimePasses('the answers', () => news().length >= commands.length);
    return { socket, news };
  }
  return { feed, server, url, open, whileTimePasses };
}

const subscribe = (channel, fields = {}) => ({
  op: 'subscribe',
  channel,
  instrument: 'X',
  ...fields,
});

/** Lists and clears a book of 1,000 levels over and over, which makes many bytes for little work. */
async function floodUntil(feed, isDone) {
  for (let price = 1; price <= 1000; price++) feed.order(`b${price}`, 'buy', price, price);
  let round = 0;
  for (; !isDone(); round++) {
    if (round > 5000) throw new Error('the flood had no effect');
    feed.phase(round % 2 === 0 ? 'halted' : 'resume');
    await nextTurn();
    await new Promise((resolve) => feed.hub.noteChanges([], resolve));
  }
  if (round % 2 === 1) feed.phase('resume');
}

test('a subscriber too slow for single orders is cut off with a reason, and the others lose nothing', async () => {
  const { feed, server, url, open } = await serve();
  const slow = await open(subscribe('orders'));
  slow.socket.pause();
  const interruptions: string[] = [];
  const client = connectFeed({ url, onInterruption: (cause) => interruptions.push(cause) });
  onCleanUp(() => client.close());
  const { book } = await client.orders('X');

  await floodUntil(feed, () => server.tally.cutOff > 0);
  const unsent = [...server.subscribers].map(({ sendBuffer }) => sendBuffer.unsentBytes);
  expect(Math.max(...unsent)).toBeLessThan(5 * 2 ** 20);
  slow.socket.resume();
  const [code] = await once(slow.socket, 'close');
  expect([code, slow.news().at(-1)]).toMatchObject([
    1008,
    { event: 'closed', reason: 'slow-consumer' },
  ]);
  await waitFor('the book', () => book.bids()[0]?.id === feed.x.book.listOrders(1).bids[0]!.id);
  expect([sidesOf(book), interruptions]).toEqual([feed.x.book.listOrders(), []]);
});

test('a subscriber too slow for levels gets them merged into a snapshot', async () => {
  const { feed, server, open } = await serve();
  const slow = await open(subscribe('levels'));
  slow.socket.pause();
  const [{ sendBuffer }] = server.subscribers;
  let roundsBehind = 0;
  await floodUntil(feed, () => sendBuffer.isBehind && ++roundsBehind > 30);
  feed.order('last', 'sell', 1, 2000);
  expect(sendBuffer.unsentBytes).toBeLessThan(2 ** 19);

  slow.socket.resume();
  await waitFor('the last order', () => JSON.stringify(slow.news().at(-1)).includes('"2000"'));
  const book = new LevelBook();
  slow.news().forEach((message, index, all) => {
    if (message.event === 'update') expect(message.sequence).toBe(all[index - 1].sequence + 1);
    book.apply(message);
  });
  expect(slow.news().filter(({ event }) => event === 'snapshot').length).toBeGreaterThan(1);
  expect([sidesOf(book), server.tally.cutOff]).toEqual([feed.x.levels(), 0]);
});

test('a message is encoded once for all its subscribers', () => {
  const feed = new LocalFeed({});
  const sent: Buffer[] = [];
  for (let count = 0; count < 3; count++) {
    const recipient = {
      sendUpdate: (_, encoded) => sent.push(encoded.bytes(true)),
      needSnapshot() {},
    };
    feed.hub.join({ channel: 'best', instrument: 'X' }, feed.x, recipient).snapshot();
  }
  feed.order('b', 'buy', 1, 99);
  feed.hub.publishNow('X');
  expect([sent.length, new Set(sent).size]).toEqual([3, 1]);
});

test('a bad command is refused by name, and the connection goes on', async () => {
  const { open } = await serve();
  const rejections = [
    ['{', /not usable JSON/],
    ['null', /a command is an object/],
    [subscribe('gossip'), /channel must be one of orders, levels/],
    [subscribe('levels', { depth: 0 }), /depth must be a whole number from 1 to 1000/],
    [subscribe('levels', { deep: 5 }), /deep is unknown/],
    [subscribe('trades', { depth: 5 }), /only levels has a depth/],
    [subscribe('best', { instrument: '__proto__' }), /no instrument has the id __proto__/],
  ] as const;
  const { socket, news } = await open(...rejections.map(([command]) => command));
  expect(news()).toMatchObject(
    rejections.map(([, message]) => ({
      event: 'rejected',
      message: expect.stringMatching(message),
    })),
  );
  socket.send(JSON.stringify([subscribe('phase'), { ...subscribe('best'), op: 'unsubscribe' }]));
  await waitFor('both answers', () => news().length === rejections.length + 2);
  expect(
    news()
      .slice(-2)
      .map(({ event }) => event)
      .sort(),
  ).toEqual(['snapshot', 'unsubscribed']);
});

test('the SDK notices a lost message, and mends its book by itself', async () => {
  const { feed, url, whileTimePasses } = await serve();
  const interruptions: string[] = [];
  const client = new FeedClient(
    { url, onInterruption: (cause) => interruptions.push(cause) },
    (address, listener) => {
      const socket = new WebSocket(address).on('open', listener.onOpen);
      socket.on('message', (data) => {
        const message = JSON.parse(String(data));
        if (message.sequence !== 1) listener.onMessage(message);
      });
      return {
        send: (command) => socket.send(JSON.stringify(command)),
        close: () => socket.terminate(),
      };
    },
  );
  onCleanUp(() => client.close());
  const { book, subscription } = await client.levels('X');
  for (const price of [98, 99]) {
    feed.order(`b${price}`, 'buy', 10, price);
    feed.hub.publishNow('X');
  }
  await waitFor('both levels', () => book.bids().length === 2);
  expect([interruptions, subscription.live]).toEqual([['a gap in levels of X'], true]);
  let refusal;
  client.levels('Y').catch((error) => (refusal = error));
  await whileTimePasses('the refusal', () => refusal);
  expect(refusal).toMatchObject({ code: 'unknown-instrument' });
});

test('a round that took long is followed by a rest as long, in which changes gather', async () => {
  const feed = new LocalFeed({});
  const updates = [];
  const recipient = {
    sendUpdate(_, encoded) {
      updates.push(JSON.parse(encoded.bytes(false)));
      if (updates.length === 1) feed.clock.advance(40);
    },
    needSnapshot() {},
  };
  feed.hub.join({ channel: 'levels', instrument: 'X' }, feed.x, recipient).snapshot();
  feed.order('a', 'buy', 1, 97);
  await nextTurn();
  feed.order('b', 'buy', 1, 98);
  feed.order('c', 'buy', 1, 99);
  feed.clock.advance(39);
  await nextTurn();
  expect(updates).toHaveLength(1);
  feed.clock.advance(1);
  expect(updates.map(({ data }) => data.length)).toEqual([1, 2]);
});

test('after 10 ms of work on its snapshots, a subscriber waits four times as long for the next', async () => {
  const { feed, server, open } = await serve();
  const { socket, news } = await open();
  const [{ sendBuffer }] = server.subscribers;
  const send = vi.spyOn(sendBuffer, 'send').mockImplementationOnce((encoded) => {
    sendBuffer.send(encoded);
    feed.clock.advance(10);
  });
  socket.send(JSON.stringify([subscribe('levels'), subscribe('orders')]));
  await waitFor('the first snapshot', () => news().length > 0);
  send.mockClear();
  feed.clock.advance(39);
  await nextTurn();
  expect(send).not.toHaveBeenCalled();
  feed.clock.advance(1);
  await waitFor('the second snapshot', () => news().length === 2);
});
