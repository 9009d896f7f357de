import { execFile } from 'node:child_process';
import { on, once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { connectFeed } from '@parkett/client';
import { encodeFrame, lastFrameOf } from '@parkett/log';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { RandomFlow } from '../simulation/random-flow.js';
import {
  cleanUp,
  jsonLines,
  onCleanUp,
  ROOT,
  signal,
  startCli,
  tempFolder,
  Venue,
  waitFor,
} from '../support/index.js';
import { levelsOf, sidesOf, visibleOrders, withoutIds } from './visible-book.js';

let venue: Venue;
let urls: string[];

beforeAll(async () => {
  // Frequent checkpoints and no retention, so that the process that restarts finds a trimmed stream.
  const often = ['--snapshot-every', '60', '--retain', '0'];
  venue = await Venue.start(['--partitions', '2', '--market-data', '2', '--desks', '1', ...often]);
  urls = await venue.feeds(2);
});
afterAll(cleanUp);

const get = async (path, url = urls[0]) => (await fetch(`${url}/v1/${path}`)).json();
const eventually = (check) => waitFor('the feed', async () => (await check(), true));

function openFeed(options) {
  const feed = connectFeed({ subscribeMs: 60_000, ...options });
  onCleanUp(() => feed.close());
  return feed;
}

test('the examples of the manual give what it says', async () => {
  const page = readFileSync(join(ROOT, 'docs', 'market-data.md'), 'utf8');
  const blocks = [
    ...page.replaceAll('http://127.0.0.1:9911', urls[0]!).matchAll(/```\w+\n(.*?)```/gs),
  ];
  const [setup, ...examples] = blocks.map(([, text]) => text!);
  const scenario = join(tempFolder(), 'book.jsonl');
  writeFileSync(scenario, setup!.split('\n').slice(1, -2).join('\n'));
  await venue.json('send', scenario);
  await waitFor('the trade', async () => (await get('statistics/DEMO')).trades === 1);

  async function run(example: string): Promise<string> {
    if (example.startsWith('curl')) return (await fetch(example.split("'")[1]!)).text();
    if (example.startsWith('import')) {
      const args = ['--input-type=module', '--eval', example];
      return (await promisify(execFile)(process.execPath, args, { cwd: ROOT })).stdout;
    }
    const socket = new WebSocket(`${urls[0]!.replace('http', 'ws')}/v1/feed`);
    await once(socket, 'open');
    socket.send(example);
    // With `once`, a message that comes in one read with a heartbeat would be missed.
    for await (const [data] of on(socket, 'message')) {
      const text = String(data);
      if (!text.includes('heartbeat')) return (socket.close(), text);
    }
  }
  const undated = (text) => JSON.parse(text.replace(/"\d{4}-\d\d-\d\d[^"]*"/g, '"a date"'));
  expect(examples).toHaveLength(8);
  for (let index = 0; index < examples.length; index += 2) {
    expect(undated(await run(examples[index]!))).toEqual(undated(examples[index + 1]));
  }
});

test('HTTP finds instruments, serves any origin, and names what is wrong with a request', async () => {
  const id = 'A/B?ü';
  await venue.must({ op: 'instrument', id, mnemonic: 'ODD', name: 'Odd <b>Demo', tick: '1' });
  expect(await get(`instruments/${encodeURIComponent(id)}`)).toMatchObject({
    id,
    tick: '1',
    last: null,
  });
  expect(await get('books/ODD')).toEqual({ phase: 'continuous', bids: [], asks: [] });
  expect(await get('instruments?search=demo&limit=1')).toMatchObject({
    instruments: [{ id }],
    total: 2,
    next: id,
  });
  expect((await get('instruments?phase=halted,closed')).total).toBe(0);

  const response = await fetch(`${urls[0]}/v1/books/NONE`);
  expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([
    404,
    '*',
  ]);
  expect((await get('books/ODD?depth=1e3')).message).toBe(
    'depth must be a whole number from 1 to 1000',
  );
  expect((await get('books/ODD?dept=1')).message).toBe('dept is unknown; this route takes depth');
});

test('a LIS trade and its reversal reach the feed, and count in no statistics', async () => {
  const instrument = 'BLOCK';
  await venue.must({
    op: 'instrument',
    id: instrument,
    tick: 1,
    referencePrice: 100,
    largeInScale: 1000,
  });
  const heard = [];
  await openFeed({ url: urls }).subscribe({ channel: 'trades', instrument }, ({ data }) =>
    heard.push(...data),
  );
  const terms = { type: 'lis', buyer: 'M1', seller: 'M2', quantity: 500, price: 100 };
  const { ref } = await venue.must({
    op: 'tes-enter',
    instrument,
    member: 'M1',
    id: 't',
    ...terms,
  });
  for (const member of ['M1', 'M2']) await venue.must({ op: 'tes-approve', member, ref });
  const { tradeId } = await waitFor('the trade', () => heard[0]);
  expect((await get('statistics/BLOCK')).volume).toBe(0);
  await venue.must({ op: 'trade-reverse', tradeId, force: true });
  await waitFor('the reversal', () => heard[1]);
  const trade = { time: expect.any(String), tradeId, price: '100', quantity: 500, kind: 'lis' };
  expect(heard).toEqual([
    { event: 'trade', ...trade },
    { event: 'trade-reversed', ...trade },
  ]);
  expect(await get('trades/BLOCK')).toEqual({ trades: [] });
});

test("book --watch follows the feed: the public view with no token, and the operator's", async () => {
  const watches = [
    startCli(['book', 'DEMO', '--watch', '--public', '--json', '--url', venue.url]),
    startCli(['book', 'DEMO', '--watch', '--json', '--data', venue.data]),
  ];
  await waitFor('both books', () => watches.every(({ stdout }) => stdout.includes('99.5')));
  await venue.must({ op: 'cancel', instrument: 'DEMO', member: 'M1', id: 'b1' });
  await eventually(() =>
    expect(watches.map(({ stdout }) => jsonLines(stdout).at(-1))).toMatchObject([
      { bids: [], asks: [{ price: '100.5', quantity: 150, orders: 1 }] },
      { bids: [], asks: [{ id: 's1', quantity: 150, hidden: 4800 }] },
    ]),
  );
  await Promise.all(watches.map((watch) => watch.end('SIGINT')));
});

test('through a random day with a matcher and a market-data process killed, books rebuilt from the feed equal the visible books', async () => {
  const flow = new RandomFlow(7);
  for (const command of flow.setup()) await venue.must(command);
  const operator = await venue.connect({ reports: 'none', reconnectMs: 120_000 });
  const broker = await venue.broker();
  const subscribers = [];
  const interrupted = new Set();

  async function joinAt(url, encoding) {
    const feed = openFeed({ url, encoding, onInterruption: () => interrupted.add(url) });
    for (const instrument of flow.instruments) {
      const [orders, levels] = await Promise.all([
        feed.orders(instrument),
        feed.levels(instrument),
      ]);
      subscribers.push({ instrument, orders: orders.book, levels: levels.book });
    }
  }

  let ordersCompared = 0;
  const compare = () =>
    eventually(async () => {
      for (const instrument of flow.instruments) {
        const book = await operator.send({ op: 'book', instrument, definition: true });
        const shown = await get(`books/${instrument}?depth=1000`, urls[1]);
        expect(shown.phase).toBe(book.phase);
        const visible = visibleOrders(book);
        for (const { orders, levels } of subscribers.filter(
          (one) => one.instrument === instrument,
        )) {
          expect(withoutIds(orders)).toEqual(visible);
          expect(sidesOf(levels)).toEqual({ bids: shown.bids, asks: shown.asks });
          if (visible.bids.length > 0)
            expect(levels.bids()).toEqual(levelsOf(visible.bids, book.definition));
        }
        ordersCompared += visible.bids.length + visible.asks.length;
      }
    });

  const leader = async () => (await venue.status()).partitions[0]!.leader!;
  const victims = new Map([
    [3, leader],
    [7, async () => 'market-data-1'],
  ]);
  for (let round = 0; round < 12; round++) {
    const victim = victims.has(round) && (await venue.pidOf(await victims.get(round)!()));
    for (let burst = 0; burst < 10; burst++) {
      const answers = Array.from({ length: 30 }, () => operator.send(flow.next()));
      if (victim && burst === 5) signal(victim, 'SIGKILL');
      if (burst === 3 && round % 3 === 0)
        await joinAt(urls[round % 2], round % 6 ? 'json' : 'msgpack');
      await Promise.all(answers);
    }
    await compare();
    // A round often ends in a call, which shows no orders. An interruption can take a step of its own.
    for (const instrument of flow.instruments) {
      for (const phase of ['resume', 'continuous', 'continuous', 'continuous'])
        await operator.send({ op: 'phase', instrument, phase });
    }
    await compare();
  }
  expect(ordersCompared).toBeGreaterThan(50);
  expect([...interrupted]).toEqual([urls[0]]);

  // The process that was killed started from a checkpoint, and knows all that the other does.
  expect((await broker.state('feed.0')).first).toBeGreaterThan(1);
  const paths = flow.instruments.flatMap((id) =>
    ['statistics', 'candles', 'trades', 'orders'].map((route) => `${route}/${id}`),
  );
  const readAll = (url) => Promise.all(paths.map((path) => get(path, url)));
  await eventually(async () => expect(await readAll(urls[0])).toEqual(await readAll(urls[1])));
  await eventually(async () => {
    const recorded = await venue.json('trades', '--instrument', 'AAA');
    const { trades } = await get('trades/AAA?limit=1000');
    expect(trades.length).toBeGreaterThan(20);
    expect(recorded.slice(-1000)).toMatchObject(
      trades.map(({ tradeId, price, quantity }) => ({ tradeId, price, quantity })),
    );
  });
  expect((await venue.cli('verify')).code).toBe(0);
});

test('a restored backup has the same feed, and verify notices a page that no entry caused', async () => {
  await venue.must({ op: 'phase', phase: 'halted' });
  const paths = ['instruments', 'statistics/AAA', 'candles/BBB'];
  const readAll = (url) => Promise.all(paths.map((path) => get(path, url)));
  await waitFor(
    'the halt',
    async () =>
      (await get('instruments?phase=halted,suspended')).total === (await get('instruments')).total,
  );
  const before = await readAll(urls[0]);
  const file = join(tempFolder(), 'venue.backup');
  expect((await venue.cli('backup', file)).code).toBe(0);
  await venue.stop();

  const copy = await Venue.prepare(['--matchers', '1', '--market-data', '1']);
  expect((await copy.cli('restore', file)).code).toBe(0);
  await copy.up();
  expect(await readAll((await copy.feeds())[0])).toEqual(before);

  const broker = await copy.broker();
  const last = (await broker.last('feed.0'))!;
  const frame = lastFrameOf(last.data);
  await broker.append('feed.0', encodeFrame({ ...frame, number: frame.number + 1 }), last.position);
  const { code, stdout } = await copy.cli('verify');
  expect([code, stdout]).toEqual([1, expect.stringMatching(/feed\.0 (differs|is stored, but)/)]);
});
