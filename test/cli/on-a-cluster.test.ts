import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PublicBook } from '@parkett/schema';
import type { PlayedEvent } from '@parkett/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  cleanUp,
  jsonLines,
  ROOT,
  runCli,
  signal,
  startCli,
  tempFolder,
  Venue,
  waitFor,
} from '../support/index.js';

let venue: Venue;
beforeAll(async () => {
  venue = await Venue.start(['--partitions', '2']);
});
afterAll(cleanUp);

function fileOf(lines: (object | string)[], name = 'file') {
  const path = join(tempFolder(), name);
  const texts = lines.map((line) => (typeof line === 'string' ? line : JSON.stringify(line)));
  writeFileSync(path, texts.join('\n'));
  return path;
}

const buy = (id: string, more = {}) => ({
  op: 'order',
  id,
  side: 'buy',
  quantity: 10,
  price: '100',
  ...more,
});

async function bookOf(instrument: string) {
  return (await venue.must({ op: 'book', instrument, definition: true })) as PublicBook;
}

async function expectUnusable(args: string[], message: RegExp) {
  const { code, stderr } = await venue.cli(...args);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
}

describe('send', () => {
  async function expectSameAsRun(file: string, sent: PlayedEvent[]) {
    // A cluster has today's date, and `run` has its own.
    const comparable = (events: PlayedEvent[]) =>
      events
        .map((event) => ({
          ...event,
          time: 'time' in event,
          settlementDate: 'settlementDate' in event,
        }))
        .sort((a, b) => a.line - b.line);
    const ran = jsonLines<PlayedEvent>((await runCli(['run', file, '--json'])).stdout);
    expect(ran.length).toBeGreaterThan(0);
    expect(comparable(sent)).toEqual(comparable(ran));
  }

  test("gives the same events as run for the rulebook's examples", async () => {
    const names = [
      'continuous',
      'priority',
      'auctions',
      'hidden-volume',
      'self-match',
      'stops',
      'trade-at-close',
    ];
    const file = fileOf(
      names.map((name) => readFileSync(join(ROOT, 'test/scenarios', `${name}.jsonl`), 'utf8')),
    );
    await expectSameAsRun(file, await venue.json<PlayedEvent>('send', file));
  });

  test('keeps rejections in order, repeats requestIds, and lets nothing overtake orders', async () => {
    const file = fileOf([
      { op: 'instrument', id: 'MIX', tick: '1', requestId: 3 },
      buy('off-tick', { price: '100.5', requestId: 'same' }),
      buy('empty', { quantity: 0, requestId: 'same' }),
      buy('b1', { member: 'a.b *' }),
      { op: 'mass-cancel', instrument: null, member: 'a.b *' },
      { op: 'book' },
      { op: 'expect', rejected: ['off-tick', 'empty'], cancelled: ['b1'] },
    ]);
    await expectSameAsRun(file, await venue.json<PlayedEvent>('send', file));
  });

  test('gives exit code 1 for a failed expect', async () => {
    const file = fileOf([
      { op: 'instrument', id: 'WRONG', tick: '1' },
      buy('b1'),
      { op: 'expect', bids: [] },
    ]);
    expect(await venue.cli('send', file)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('line 3'),
    });
  });

  test.each([{ op: 'clock', advance: '1s' }, { op: 'restart' }, buy('b1', { prize: '1' })])(
    'sends nothing of a file that holds %j',
    async (line) => {
      await expectUnusable(
        ['send', fileOf([{ op: 'instrument', id: 'NEVER', tick: '1' }, line])],
        /line 2: /,
      );
      await expect(bookOf('NEVER')).rejects.toThrow('no instrument');
    },
  );

  test('rides out the death of a matcher and of the gateway', async () => {
    const orders = Array.from({ length: 1500 }, (_, n) =>
      buy(`o${n}`, { side: n % 3 ? 'buy' : 'sell' }),
    );
    const file = fileOf([{ op: 'instrument', id: 'RIDE', tick: '1' }, ...orders]);
    const victims = [await venue.pidOf('matcher-1'), await venue.pidOf('gateway-1')];
    const send = startCli(['send', file, '--json', '--rate', '1000', '--data', venue.data]);
    await waitFor('the first events', () => send.stdout.includes('"trade"'));
    for (const pid of victims) signal(pid, 'SIGKILL');
    const { code, stdout, stderr } = await send.ended;
    expect([code, stderr]).toEqual([0, '']);
    await expectSameAsRun(file, jsonLines(stdout));
    await venue.settled();
  });
});

test('replay gives the same result twice, and leaves a listed instrument as it is', async () => {
  const rows = [
    '1.0,1,1,10,1000000,1',
    '1.1,1,2,10,1000000,1',
    '1.2,4,1,4,1000000,1',
    '1.3,4,2,4,1000000,1',
    '1.4,5,0,1,1000000,1',
  ];
  await venue.must({ op: 'instrument', id: 'TWICE', tick: '0.01', name: 'Mine' });
  const args = ['replay', fileOf(rows, 'TWICE_2012-06-21.csv'), '--format', 'lobster'];
  for (let round = 0; round < 2; round++) {
    expect(await venue.json(...args)).toMatchObject([
      { rows: 5, skipped: 1, executions: 2, sameOrder: 1 },
    ]);
  }
  expect(await bookOf('TWICE')).toMatchObject({
    bids: [
      { id: '2', quantity: 6 },
      { id: '1', quantity: 6 },
    ],
    definition: { name: 'Mine' },
  });
});

test('member add shows a working token once, and replaces it only when told to', async () => {
  const [added] = await venue.json<{ token: string }>('member', 'add', 'ALPHA');
  expect(added).toEqual({
    member: 'ALPHA',
    user: 'ALPHA',
    token: expect.any(String),
    eti: {
      sessionId: expect.any(Number),
      userId: expect.any(Number),
      password: expect.any(String),
    },
  });
  await expectUnusable(['member', 'add', 'ALPHA'], /exists already.*--new-token/);
  expect((await venue.connect({ token: added!.token })).member).toBe('ALPHA');
  await venue.json('member', 'add', 'ALPHA', '--new-token');
  await expect(venue.connect({ token: added!.token })).rejects.toThrow('token');
});

test('book shows price levels, and --watch follows them', async () => {
  await venue.json(
    'send',
    fileOf([
      { op: 'instrument', id: 'SEEN', tick: '0.5' },
      buy('b1'),
      buy('b2'),
      buy('b3', { price: '99.5' }),
    ]),
  );
  const watch = startCli(['book', 'SEEN', '--watch', '--depth', '1', '--data', venue.data]);
  await waitFor('the best level', () => / 2 +20 +100 +\|/.test(watch.stdout));
  expect(watch.stdout).not.toContain('99.5');
  await venue.must({ op: 'cancel', instrument: 'SEEN', member: 'M1', id: 'b1' });
  await waitFor('the change', () => / 1 +10 +100 +\|/.test(watch.stdout));
  await watch.end('SIGINT');
  await expectUnusable(['book', 'UNSEEN'], /no instrument .*UNSEEN/);
});

test('instruments import loads all rows or none, and loading again loses nothing', async () => {
  const header = 'ISIN;Mnemonic;Tick Size 1';
  const load = (...rows: string[]) => ['instruments', 'import', fileOf([header, ...rows])];
  await venue.json(...load('XX0000000001;ONE;1'));
  await venue.json('send', fileOf([buy('b1', { instrument: 'ONE' })]));
  await venue.json('subscription-right', 'ONE', '--last-day', '2199-01-02');

  await venue.must({ op: 'instrument', id: 'OTHER', mnemonic: 'XX0000000003', tick: '1' });
  await expectUnusable(
    load('XX0000000002;TWO;1', 'XX0000000003;THREE;1'),
    /line 3: XX0000000003 .*nothing was loaded/,
  );
  await expect(bookOf('TWO')).rejects.toThrow('no instrument');

  expect(await venue.json(...load('XX0000000001;ONE;0.5', 'XX0000000002;TWO;1'))).toMatchObject([
    { instruments: 2, added: 1, updated: 1, inactive: 0 },
  ]);
  await venue.must({ ...buy('b2', { price: '99.5' }), instrument: 'ONE', member: 'M1' } as never);
  expect(await bookOf('ONE')).toMatchObject({
    bids: [{ id: 'b1' }, { id: 'b2' }],
    definition: { subscriptionRight: { lastTradingDay: '2199-01-02' } },
  });
});

test('a later file may move a mnemonic, and a replay keeps out of a namesake', async () => {
  const load = (...rows: string[]) =>
    venue.cli('instruments', 'import', fileOf(['ISIN;Mnemonic;Tick Size 1', ...rows]));
  await venue.must({ op: 'instrument', id: 'XX0000000010', mnemonic: 'OLD', tick: '1' });
  await venue.must({ op: 'instrument', id: 'TAKEN', tick: '1' });
  expect(await load('XX0000000011;OLD;1', 'XX0000000012;TAKEN;1')).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/OLD moves from XX0000000010 .*\n.*without its mnemonic/),
  });
  expect((await bookOf('TAKEN')).instrument).toBe('TAKEN');

  await venue.json(
    'replay',
    fileOf(['1.0,1,1,10,1000000,1'], 'OLD_2012-06-21.csv'),
    '--format',
    'lobster',
  );
  expect(await bookOf('OLD')).toMatchObject({ instrument: 'XX0000000011', bids: [] });
  expect((await bookOf('OLD-REPLAY')).bids).toHaveLength(1);
});

test('a refusal says what to do next', async () => {
  await Promise.all([
    expectUnusable(['book', 'NOPE'], /letter case counts/),
    expectUnusable(['book', 'NOPE', '--token', 'abc'], /check --token and PARKETT_TOKEN/),
    expectUnusable(['rfq', 'request', 'NOPE', '100'], /say for whom you act with --member/),
    expectUnusable(['backup', join(tempFolder(), 'gone', 'x')], /its folder does not exist/),
  ]);
});

test("the operator's commands steer an instrument through its day", async () => {
  const orders = [
    buy('b1', { member: 'A' }),
    buy('s1', { member: 'A', side: 'sell', price: '101' }),
    buy('b2'),
    buy('b3', { persistent: false }),
  ];
  await venue.json('send', fileOf([{ op: 'instrument', id: 'DAY', tick: '1' }, ...orders]));
  const events = async (...args: string[]) =>
    (await venue.json(...args)).map(({ phase, id, reason }) => phase ?? `${id} ${reason}`).sort();

  expect(await events('mass-cancel', 'A', '--instrument', 'DAY', '--side', 'buy')).toEqual([
    'b1 mass-cancel',
  ]);
  await venue.json('send', fileOf([buy('b4', { instrument: 'DAY', member: 'A' })]));
  expect(await events('mass-cancel', 'A', '--product', 'DAY', '--side', 'buy')).toEqual([
    'b4 mass-cancel',
  ]);
  expect(await events('halt', 'DAY')).toEqual(['b3 halted', 'halted']);
  expect(await events('resume', 'DAY')).toEqual(['continuous']);
  expect(await events('phase', 'post-trading', 'DAY')).toEqual(['post-trading']);
  expect(await events('corporate-action', 'DAY', '--reference-price', '50')).toEqual([
    'b2 corporate-action',
    's1 corporate-action',
  ]);
  expect(await events('suspend', 'DAY')).toEqual(['suspended']);
  await venue.json('schedule', 'assign', 'xetra', 'DAY');
  expect(await bookOf('DAY')).toMatchObject({
    referencePrice: '50',
    definition: { schedule: 'xetra' },
  });

  await expectUnusable(['halt'], /--market/);
  await expectUnusable(['corporate-action', 'DAY', '--ex-day', '2020-05-15'], /has passed/);
  await expectUnusable(['schedule', 'assign', 'nope', 'DAY'], /no schedule is named nope/);
  await venue.json('halt', '--market');
  expect((await bookOf('SEEN')).phase).toBe('halted');
  await venue.json('resume', '--market');
  expect((await bookOf('SEEN')).phase).toBe('continuous');
});
