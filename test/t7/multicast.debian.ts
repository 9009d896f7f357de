import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CLI, cleanUp, Process, tempFolder, waitFor } from '../support/index.js';

const GROUP = '239.1.1.1';
/** Its only interface is its own loopback, so no datagram can leave it. */
const NAMESPACE = ['--user', '--map-root-user', '--net'];

const RECEIVER = `
  for (const port of [59000, 59001]) {
    const socket = require('node:dgram').createSocket('udp4');
    socket.bind(port, '${GROUP}', () => socket.addMembership('${GROUP}', '127.0.0.1'));
    socket.on('message', (bytes) => console.log('heard', port, bytes.readUInt16LE(34)));
  }`;

const SCRIPT = `
  ip link set lo up multicast on
  "$NODE" -e "$RECEIVER" &
  "$NODE" "$CLI" up --data "$DATA" --partitions 1 --matchers 1 --desks 0 --market-data 1 \\
    --eobi ${GROUP}:59000 --eobi-snapshot ${GROUP}:59001 --eobi-interface 127.0.0.1 &
  until echo '{"op":"instrument","id":"A","tick":"1"}' | "$NODE" "$CLI" send - --data "$DATA"; do sleep 0.5; done
  wait`;

afterAll(cleanUp);

test('both channels of EOBI reach the members of their multicast group', async (context) => {
  if (spawnSync('unshare', [...NAMESPACE, 'ip', 'link']).status !== 0)
    context.skip('this user may not make a network namespace');
  const env = { NODE: process.execPath, CLI, RECEIVER, DATA: join(tempFolder(), 'data') };
  const venue = new Process('unshare', [...NAMESPACE, 'sh', '-c', SCRIPT], { env });
  const heard = () => new Set(venue.stdout.match(/^heard .*/gm));
  // A heartbeat, and a product's summary.
  const wanted = ['heard 59000 13001', 'heard 59001 13600'];
  await waitFor('both channels', () => !venue.running || wanted.every((line) => heard().has(line)));
  expect([...heard()]).toEqual(expect.arrayContaining(wanted));
  await venue.end('SIGTERM');
});
