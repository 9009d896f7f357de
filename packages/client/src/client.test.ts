import { once } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { connect } from './client.js';

const stops = [];
afterEach(() => stops.splice(0).forEach((stop) => stop()));

/** A gateway that answers only when told to, so that a test can lose exactly what it wants. */
async function scripted() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const connections = [];
  let replay = [];
  server.on('connection', (socket) => {
    const got = [];
    connections.push({ socket, got });
    socket.on('message', (data) => {
      const message = JSON.parse(String(data));
      if (message.op !== 'logon') return got.push(...[message].flat());
      const loggedOn = { event: 'logged-on', session: 1, member: 'A', user: 'A' };
      socket.send(JSON.stringify([loggedOn, ...replay, { event: 'ready', cursors: [] }]));
    });
  });
  const url = `http://127.0.0.1:${server.address().port}`;
  const client = await connect({ url, token: 't', encoding: 'json' });
  stops.push(() => (client.destroy(), server.close()));
  return {
    client,
    /** The commands of the newest connection, once there are this many. */
    async got(count) {
      await vi.waitFor(
        () => expect(connections.at(-1).got.length).toBeGreaterThanOrEqual(count),
        30_000,
      );
      return connections.at(-1).got.map(({ requestId }) => requestId);
    },
    answer: (requestId) =>
      connections.at(-1).socket.send(JSON.stringify({ event: 'done', requestId })),
    async drop(...answered) {
      replay = answered.map((requestId) => ({ event: 'done', requestId }));
      connections.at(-1).socket.terminate();
      await once(client, 'connected');
    },
  };
}

const cancel = (requestId, instrument = 'X') =>
  ({ op: 'cancel', instrument, id: 'a', requestId }) as const;
const ignore = (promise) => void promise.catch(() => {});

test('nothing follows a mass cancel before its answer, so its repeat hits no later order', async () => {
  const { client, got, answer, drop } = await scripted();
  ignore(client.massCancel({ requestId: 'all' }));
  ignore(client.send(cancel('after')));
  expect(await got(1)).toEqual(['all']);
  await drop();
  expect(await got(1)).toEqual(['all']);
  answer('all');
  expect(await got(2)).toEqual(['all', 'after']);
});

test('a command whose refusal was lost is not sent again behind a later one', async () => {
  const { client, got, drop } = await scripted();
  const refused = client.send(cancel('refused'));
  [cancel('elsewhere', 'Y'), cancel('later'), cancel('last')].forEach((one) =>
    ignore(client.send(one)),
  );
  await got(4);
  await drop('later');
  expect(await refused).toMatchObject({ reason: 'not-received' });
  expect(await got(2)).toEqual(['elsewhere', 'last']);
});

test('a token whose answer was lost has an unknown outcome', async () => {
  const { client, got, drop } = await scripted();
  const outcome = client.send({ op: 'token', id: 'B' }).catch(({ code }) => code);
  await got(1);
  await drop();
  expect(await outcome).toBe('outcome-unknown');
});

test("a desk's commands wait for its word, and orders do not", async () => {
  const { client, got, answer, drop } = await scripted();
  ['answered', 'lost'].forEach((requestId) => ignore(client.send({ op: 'tes-list', requestId })));
  await got(2);
  await drop();
  ignore(client.send({ op: 'tes-list', requestId: 'new' }));
  ignore(client.send(cancel('order')));
  const [probe, order] = await got(2);
  expect(order).toBe('order');
  answer('answered');
  answer(probe);
  expect((await got(4)).slice(2)).toEqual(['lost', 'new']);
});
