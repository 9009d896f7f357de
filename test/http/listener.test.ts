import { once } from 'node:events';
import { connect } from 'node:net';
import { systemClock } from '@parkett/log';
import { Listener, readSettings } from '@parkett/service';
import { afterAll, expect, test } from 'vitest';
import { cleanUp, onCleanUp, waitFor } from '../support/hosts.js';
import { makeCertificates } from './certificates.js';

afterAll(cleanUp);

/** A server that says whether a connection is one too many. */
async function open(given) {
  const listener = new Listener(readSettings({ nats: '', ...given }), systemClock);
  const server = listener.tcpServer((socket) => {
    socket.on('error', () => {}).write(listener.rejection(socket) ?? 'welcome');
  });
  onCleanUp(() => server.close());
  const { address, url } = await listener.listen(server, 0);
  const call = () => {
    const socket = connect(Number(address.split(':').at(-1)), '127.0.0.1').on('error', () => {});
    onCleanUp(() => socket.destroy());
    return socket;
  };
  return { listener, url, call };
}

test('a full port tells 200 callers why, and closes any further ones at once', async () => {
  const { listener, call } = await open({ maxConnections: '3' });
  const heard = await Promise.all(
    Array.from({ length: 210 }, () => {
      const socket = call();
      return new Promise((resolve) => socket.on('data', resolve).on('close', () => resolve('')));
    }),
  );
  const count = (text) => heard.filter((one) => String(one) === text).length;
  expect(['welcome', 'this port takes 3 connections', ''].map(count)).toEqual([3, 200, 7]);
  expect(listener.connections).toBe(3);
});

test('a TLS handshake that never comes gives its place back', async () => {
  const { listener, call } = await open({ ...(await makeCertificates()), logonTimeout: '100ms' });
  await once(call().resume(), 'close');
  await waitFor('a free place', () => listener.connections === 0);
});

test('a port is announced under the advertised name', async () => {
  expect((await open({ advertise: 'venue.example' })).url).toMatch(/^http:\/\/venue\.example:\d+$/);
});
