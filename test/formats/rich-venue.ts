import type { Position } from '@parkett/client';
import { inputStream } from '@parkett/log';
import { logOfCursor } from '@parkett/schema';
import { fixAddress } from '../fix/firms.js';
import { fixTime, Initiator } from '../fix/initiator.js';
import { DeskFlow } from '../simulation/flows/desks.js';
import { RandomFlow } from '../simulation/random-flow.js';
import { Chance, signal, waitFor, waitUntilGone, type Venue } from '../support/index.js';

/** So few commands between snapshots that a small venue has snapshots and trimmed logs. */
export const SETTINGS = [
  ...'--partitions 2 --matchers 1 --desks 1 --market-data 1'.split(' '),
  ...'--snapshot-every 300 --retain 600'.split(' '),
];

const BURSTS = 100;
const BURST = 25;
const RANDOM = ['AAA', 'BBB', 'CCC'];
/** No timer changes these, however much later a sample is opened. */
export const LASTING = [...RANDOM, 'LEFT', 'RIGHT', 'CALL', 'BARE'];
export const KEYED_ORDER = {
  instrument: 'LEFT',
  id: 'keyed',
  side: 'buy',
  quantity: 3,
  price: 101,
};
export const KEYED_ENTRY = {
  instrument: 'LEFT',
  type: 'otc',
  buyer: 'BANK',
  seller: 'A',
  quantity: 5,
  price: 100,
};

/** What the members of the venue have kept for themselves. */
export interface Belongings {
  tokens: { BANK: string; FIRM: string };
  /** Where BANK's session stood, some commands before the end. */
  position: Position;
  /** The next number of FIRM's FIX session. */
  nextOut: number;
}

export async function postWithKey(venue: Venue, token: string, path: string, body, key: string) {
  const headers = { authorization: `Bearer ${token}`, 'idempotency-key': key };
  const request = { method: 'POST', headers, body: JSON.stringify(body) };
  return (await fetch(`${venue.url}/v1/${path}`, request)).json();
}

export function fixOrder(ClOrdID: string, Side: 1 | 2, OrderQty: number, Price: number) {
  return { ClOrdID, Symbol: 'RIGHT', Side, TransactTime: fixTime(), OrderQty, OrdType: 2, Price };
}

/** Every order type, model and desk command, at random. The instruments end up halted. */
async function tradeAtRandom(venue: Venue): Promise<void> {
  const chance = new Chance(1);
  const flow = new RandomFlow(1, { instruments: RANDOM });
  const desks = new DeskFlow(chance, flow.members, flow.instruments);
  const operator = await venue.connect();
  operator.on('report', (report) => desks.hear(report));
  for (const command of [...flow.setup(), ...desks.setup()]) {
    await operator.send(command);
  }
  for (let burst = 0; burst < BURSTS; burst++) {
    const commands = Array.from({ length: BURST }, () =>
      (chance.percent(20) ? desks : flow).next(),
    );
    await Promise.all(commands.map((command) => operator.send(command)));
  }
  await venue.must({ op: 'phase', phase: 'resume' });
  for (const instrument of RANDOM) {
    await operator.send({ op: 'phase', instrument, phase: 'halted' });
  }
  for (let open; (open = (await venue.must({ op: 'rfq-list' })).rfqs).length > 0;) {
    await operator.send({ op: 'rfq-cancel', ref: open[0].ref, member: open[0].member });
  }
  for (const member of flow.members) {
    for (const { setBy } of (await venue.must({ op: 'risk-use', member })).stops) {
      await venue.must({ op: 'release', member, setBy });
    }
  }
  await operator.close();
}

/** Things that are under way: a call, a freeze, stops, an application, an entry and an RFQ. */
async function leaveUnfinished(venue: Venue): Promise<void> {
  const listed = { op: 'instrument', tick: 1, referencePrice: 100 };
  const order = (instrument, member, id, side, quantity, fields) =>
    ({ op: 'order', instrument, member, id, side, quantity, ...fields }) as const;
  const entry = { op: 'tes-enter', instrument: 'LEFT', buyer: 'BANK', seller: 'FIRM', price: 100 };
  const commands = [
    { op: 'member', id: 'BANK', users: [{ id: 'dealer', role: 'trader' }] },
    { ...listed, id: 'LEFT', respondents: ['FIRM'], maximumRfqDuration: '24h' },
    { ...listed, id: 'RIGHT' },
    { ...listed, id: 'CALL' },
    { ...listed, id: 'FROZEN', model: 'specialist', provider: 'FIRM', maximumCall: '24h' },
    { op: 'instrument', id: 'BARE', tick: 1 },
    { op: 'limit', member: 'BANK', instrument: 'LEFT', setBy: 'exchange', buy: 9000, sell: 9000 },
    order('LEFT', 'FIRM', 'first', 'sell', 20, { price: 101 }),
    order('LEFT', 'FIRM', 'ice', 'sell', 30, { type: 'iceberg', price: 101, peak: 5 }),
    order('LEFT', 'FIRM', 'last', 'sell', 5, { price: 101, account: 'P' }),
    { op: 'modify', instrument: 'LEFT', member: 'FIRM', id: 'first', quantity: 25 },
    order('LEFT', 'BANK', 'l1', 'buy', 2, { price: 101, user: 'dealer' }),
    order('LEFT', 'BANK', 'l2', 'buy', 2, { price: 101 }),
    order('LEFT', 'BANK', 'stop', 'buy', 4, { type: 'stop', stopPrice: 102 }),
    order('LEFT', 'BANK', 'trail', 'sell', 4, { type: 'trailing-stop', stopPrice: 95, trail: 6 }),
    order('LEFT', 'FIRM', 'far', 'sell', 50, { price: 102 }),
    { op: 'trade-reverse', instrument: 'LEFT', tradeId: 'LEFT-T1', force: true },
    { op: 'mistrade', instrument: 'LEFT', tradeId: 'LEFT-T2', member: 'BANK' },
    { ...entry, type: 'otc', member: 'BANK', id: 'open', quantity: 7 },
    { op: 'tes-approve', ref: 'LEFT-TES1', member: 'BANK' },
    { op: 'rfq', instrument: 'LEFT', member: 'BANK', side: 'buy', quantity: 9, duration: '24h' },
    { op: 'rfq-quote', ref: 'LEFT-RFQ1', member: 'FIRM', ask: 101 },
    { op: 'phase', instrument: 'CALL', phase: 'intraday-auction' },
    order('CALL', 'BANK', 'c1', 'buy', 10, { type: 'market' }),
    order('CALL', 'FIRM', 'c2', 'sell', 6, { price: 99 }),
    order('BARE', 'BANK', 'bare', 'buy', 1, { type: 'stop', stopPrice: 7 }),
    order('FROZEN', 'BANK', 'f1', 'buy', 10, { price: 99 }),
    { op: 'freeze', instrument: 'FROZEN', member: 'FIRM' },
    order('FROZEN', 'BANK', 'f2', 'buy', 10, { type: 'market' }),
    { op: 'modify', instrument: 'FROZEN', member: 'BANK', id: 'f1', quantity: 8 },
  ];
  for (const command of commands) {
    await venue.must(command);
  }
}

/** Trades until both partitions have a snapshot that holds all of the above. */
async function passSnapshots(venue: Venue): Promise<void> {
  const order = { op: 'order', member: 'A', side: 'buy', quantity: 1, price: 1 } as const;
  for (let burst = 0; burst < 14; burst++) {
    const orders = ['LEFT', 'RIGHT'].flatMap((instrument) =>
      Array.from({ length: BURST }, (_, id) => ({ ...order, instrument, id: `p${id}` })),
    );
    await Promise.all(orders.map((one) => venue.must({ ...one, condition: 'ioc' })));
  }
}

/** Fills a running venue with some of everything that it can store, and ends it. */
export async function fillAndEnd(venue: Venue, ending: 'stopped' | 'killed'): Promise<Belongings> {
  await tradeAtRandom(venue);
  const tokens = { BANK: await venue.addMember('BANK'), FIRM: await venue.addMember('FIRM') };
  await leaveUnfinished(venue);
  await postWithKey(venue, tokens.BANK, 'orders', KEYED_ORDER, 'order');
  await passSnapshots(venue);
  await postWithKey(venue, tokens.BANK, 'tes', KEYED_ENTRY, 'entry');

  const fix = new Initiator('FIRM', tokens.FIRM);
  await fix.logOn(await fixAddress(venue));
  await fix.ask('D', fixOrder('resting', 2, 40, 103));
  const bank = await venue.connect({ token: tokens.BANK, reconnectMs: 0 });
  const position = structuredClone(bank.position!);
  const bid = { instrument: 'RIGHT', side: 'buy' } as const;
  await bank.order({ ...bid, id: 'fleeting', quantity: 1, price: 90, persistent: false });
  await bank.order({ ...bid, id: 'deep', quantity: 30, price: 98 });

  const { processes } = await venue.status();
  const freeze = (role: string) =>
    processes.filter((one) => one.role === role).forEach(({ pid }) => signal(pid, 'SIGSTOP'));
  if (ending === 'killed') freeze('post-trade');
  const taker = await bank.order({ ...bid, id: 'taker', quantity: 10, price: 103 });
  await fix.next();
  if (ending === 'stopped') {
    await venue.stop();
    return { tokens, position, nextOut: fix.nextOut };
  }

  // From here on commands reach their logs, and get no answer.
  const broker = await venue.broker();
  const logged = async (log: string, send: () => unknown) => {
    const lastOf = async () => (await broker.state(inputStream(log))).last;
    const before = await lastOf();
    Promise.resolve(send()).catch(() => {});
    await waitFor(`an entry in log ${log}`, async () => (await lastOf()) > before);
  };
  const operator = await venue.connect({ reconnectMs: 0 });
  for (const desk of ['risk', 'tes', 'enlight']) await operator.send({ op: 'sync', desk });
  // The leaders' notices of those last batches must not pass for the entries awaited below.
  await waitFor('quiet logs', async () => {
    const last = await broker.last(inputStream('control'));
    return Date.now() - last!.timeMs > 600;
  });
  freeze('matcher');
  freeze('risk');
  await logged(logOfCursor(taker.cursor!), () => fix.send('D', fixOrder('unanswered', 2, 12, 98)));
  await logged('tes', () => operator.send({ ...KEYED_ENTRY, op: 'tes-enter', member: 'A' }));
  const limit = { member: 'FIRM', instrument: 'RIGHT', setBy: 'exchange', sell: 50_000 } as const;
  await logged('risk', () => operator.send({ op: 'limit', ...limit }));
  await logged('control', () => operator.send({ op: 'instrument', id: 'LATE', tick: 1 }));
  const pids = [venue.supervisor.pid, ...processes.map(({ pid }) => pid)];
  pids.forEach((pid) => signal(pid, 'SIGKILL'));
  await waitUntilGone(pids);
  [bank, operator].forEach((client) => client.destroy());
  return { tokens, position, nextOut: fix.nextOut };
}
