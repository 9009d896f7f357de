// A process full of subscribers, so that reading the feed does not hold up the sender of orders.
import { once } from 'node:events';
import { connectFeed } from '@parkett/client';
import { feedSocketUrl } from '@parkett/feed';
import { WebSocket } from 'ws';
import { Latencies } from '../cluster/latency.js';

/** So many decode each message and time it. The others read their sockets and count. */
const TIMED_SUBSCRIBERS = 9;

const [url, instrument, count] = process.argv.slice(2) as [string, string, string];
const topic = { channel: 'orders', instrument } as const;
let delays = new Latencies();
let interruptions = 0;

async function joinTimed(): Promise<void> {
  const feed = connectFeed({ url, onInterruption: () => interruptions++ });
  await feed.subscribe(topic, (message) => {
    if (message.event !== 'update') return;
    const nowMs = performance.timeOrigin + performance.now();
    for (const { time } of message.data) delays.record(nowMs - Date.parse(time));
  });
}

async function joinPlain(): Promise<void> {
  const socket = new WebSocket(`${feedSocketUrl(url)}?encoding=msgpack`);
  socket.on('close', () => interruptions++);
  await once(socket, 'open');
  socket.send(JSON.stringify({ op: 'subscribe', ...topic }));
  await once(socket, 'message');
}

// The timed ones are spread evenly through the order in which the server writes.
const readers = Number(count);
const timedUpTo = (index: number): number => Math.floor((index * TIMED_SUBSCRIBERS) / readers);
for (let index = 0; index < readers; index++) {
  await (timedUpTo(index + 1) > timedUpTo(index) ? joinTimed() : joinPlain());
}

process.on('disconnect', () => process.exit(0));
process.on('message', () => {
  process.send!({ delay: delays.summary(), interruptions });
  delays = new Latencies();
});
process.send!('ready');
