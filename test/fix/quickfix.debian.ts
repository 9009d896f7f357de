import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  FIELD_NAMES,
  FIELDS,
  LAST_STANDARD_TAG,
} from '../../services/gateway/src/fix/dictionary/fields.js';
import { MESSAGES } from '../../services/gateway/src/fix/dictionary/messages.js';
import { cleanUp, onCleanUp, ROOT, signal, tempFolder, Venue, waitFor } from '../support/index.js';
import { dictionaryXml } from './dictionary-xml.js';
import { brief, fixAddress, newFirm } from './firms.js';
import { fixTime } from './initiator.js';

// Needs Debian's libquickfix-dev and g++. The package has no FIX44.xml, so the standard's part of
// the venue's dictionary stands in for it, unless FIX44_XML names the real one.

const HEADERS = '/usr/include/quickfix';
const folder = tempFolder();
const program = join(folder, 'initiator');
const standard = process.env.FIX44_XML ?? join(folder, 'standard.xml');
const shipped = join(ROOT, 'infra/fix/FIX44-Parkett.xml');
let venue: Venue;

beforeAll(async () => {
  writeFileSync(join(folder, 'standard.xml'), dictionaryXml({ extensions: false }));
  const source = join(ROOT, 'test/fix/initiator.cpp');
  execFileSync('g++', ['-std=c++14', '-w', source, '-o', program, '-lquickfix', '-lpthread']);
  venue = await Venue.start('--partitions 2 --gateways 2 --market-data 1 --desks 1'.split(' '));
  await venue.feeds(1);
});
afterAll(cleanUp);

/** The network between the engine and a gateway, which the test can cut or make lose data. */
async function startRelay(address: string | undefined) {
  const sockets = new Set();
  const relay = {
    address,
    port: 0,
    /** While set, what the gateway sends is kept here in place of being passed on. */
    swallowed: undefined,
    cut() {
      relay.address = relay.swallowed = undefined;
      sockets.forEach((socket) => socket.destroy());
    },
  };
  const server = createServer((near) => {
    if (relay.address === undefined) return void near.destroy();
    const far = connect(Number(relay.address.split(':')[1]), '127.0.0.1');
    near.pipe(far);
    far.on('data', (data) => (relay.swallowed ? relay.swallowed.push(data) : near.write(data)));
    for (const socket of [near, far]) {
      sockets.add(socket);
      socket.on('error', () => {}).on('close', () => [near, far].forEach((one) => one.destroy()));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanUp(() => void (relay.cut(), server.close()));
  relay.port = server.address().port;
  return relay;
}

/** Runs the engine on the sample configuration. */
async function startEngine({ name, token }, dictionary: string) {
  const relay = await startRelay(await fixAddress(venue));
  const cwd = tempFolder();
  const values = {
    SenderCompID: name,
    Password: token,
    SocketConnectPort: relay.port,
    DataDictionary: dictionary,
  };
  const sample = readFileSync(join(ROOT, 'infra/fix/quickfix.cfg'), 'utf8');
  writeFileSync(
    join(cwd, 'quickfix.cfg'),
    sample.replace(/^(\w+)=.*$/gm, (line, key) => (key in values ? `${key}=${values[key]}` : line)),
  );
  const child = spawn(program, ['quickfix.cfg'], { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  onCleanUp(() => void child.kill('SIGKILL'));
  const lines = [];
  const loggedOn = new Set();
  createInterface(child.stdout).on('line', (line) => {
    const [, what, target, text] = /^(\S+) (\S+) (.*)$/.exec(line);
    const pairs = [...text.matchAll(/(\d+)=([^|]*)\|/g)];
    const fields = pairs.map(([, tag, value]) => [FIELD_NAMES.get(Number(tag)), value]);
    lines.push({ what, target, ...Object.fromEntries(fields) });
    if (what === 'logon') loggedOn.add(target);
    if (what === 'logout') loggedOn.delete(target);
  });
  let marks = 0;
  const engine = {
    relay,
    sessions: (count) => waitFor(`${count} sessions`, () => loggedOn.size === count),
    send: (type, body, target = 'PARKETT') =>
      child.stdin.write(`${target} 35=${type}|${body}10=000|\n`),
    got: (target = 'PARKETT') =>
      lines.filter((line) => line.what === 'app' && line.target === target && !line.OrdStatusReqID),
    /** Waits for the answers to all that has been sent. */
    async settle(target = 'PARKETT') {
      const mark = `mark${++marks}`;
      engine.send('H', `11=${mark}|790=${mark}|55=X|54=1|`, target);
      await waitFor(mark, () =>
        lines.some((line) => line.what === 'app' && line.OrdStatusReqID === mark),
      );
      return engine.got(target);
    },
    /** What either side has refused, which includes all that fails the engine's validation. */
    rejects: () => lines.filter(({ MsgType }) => MsgType === '3'),
  };
  await engine.sessions(2);
  return engine;
}

const orderOf = (instrument) => (id, rest) =>
  `11=${id}|55=${instrument}|54=1|60=${fixTime()}|${rest}`;

describe.each([
  ['the standard dictionary', standard],
  ['the shipped dictionary', shipped],
])('QuickFIX with %s', (_, dictionary) => {
  test('trades, and gets each fill once over a lost connection and a killed gateway', async () => {
    const firm = await newFirm(venue);
    const order = orderOf(firm.instrument);
    const engine = await startEngine(firm, dictionary);
    await engine.settle('PARKETT-COPY');
    await firm.other('sell', 10, '100');
    engine.send('D', order('a', '21=1|38=100|40=2|44=100|'));
    engine.send('G', order('b', '41=a|38=80|40=2|44=99|'));
    engine.send('D', order('c', '38=5|40=2|44=90|'));
    engine.send('F', order('d', '41=c|'));
    await engine.settle();
    // The drop copy is stored apart and may lag. Its first fill must not be among the lost ones.
    await engine.settle('PARKETT-COPY');

    // One fill is sent and lost on its way, and the other happens while nobody is connected.
    engine.relay.swallowed = [];
    await firm.other('sell', 30, '99');
    await waitFor(
      'the lost fills',
      () => Buffer.concat(engine.relay.swallowed).toString().split('150=F').length === 3,
    );
    engine.relay.cut();
    await engine.sessions(0);
    await firm.other('sell', 15, '99');
    const pid = await venue.pidOf('gateway-1');
    signal(pid, 'SIGKILL');
    await waitFor('a new gateway', async () => (await venue.pidOf('gateway-1')) !== pid);
    engine.relay.address = await fixAddress(venue, 0);
    await engine.sessions(2);
    await engine.settle();

    // And the same with a move to the other gateway, and an order that waits in the engine.
    engine.relay.cut();
    await engine.sessions(0);
    await firm.other('sell', 5, '99');
    engine.send('F', order('e', '41=b|'));
    engine.relay.address = await fixAddress(venue, 1);
    await engine.sessions(2);

    const expected = [
      '0/0 a 0+100 of 100 @0',
      'F/1 a 10+90 of 100 @100',
      '5/1 a>b 10+70 of 80 @100',
      '0/0 c 0+5 of 5 @0',
      '4/4 c>d 0+0 of 5 @0',
      'F/1 b 40+40 of 80 @99.25',
      'F/1 b 55+25 of 80 @99.1818181818',
      'F/1 b 60+20 of 80 @99.1666666667',
      '4/4 b>e 60+0 of 80 @99.1666666667',
    ];
    expect((await engine.settle()).map(brief)).toEqual(expected);
    expect(engine.got()[5].PossDupFlag).toBe('Y');
    await waitFor('the drop copy', () => engine.got('PARKETT-COPY').length >= expected.length);
    expect((await engine.settle('PARKETT-COPY')).map(brief)).toEqual(expected);
    expect(engine.rejects()).toEqual([]);
  });

  test('takes every kind of standard message that the venue sends', async () => {
    const firm = await newFirm(venue, { hiddenOrders: true });
    const { instrument, other } = firm;
    const order = orderOf(instrument);
    const engine = await startEngine(firm, dictionary);
    const entryTypes = [...'01245789AB'].map((type) => `269=${type}|`).join('');
    await other('sell', 10, '100');
    await waitFor(
      'the feed',
      async () => (await fetch(`${(await venue.feeds(1))[0]}/v1/books/${instrument}`)).ok,
    );
    engine.send('V', `262=m|263=1|264=5|265=1|267=10|${entryTypes}146=1|55=${instrument}|`);
    engine.send('V', `262=o|263=1|264=0|266=N|267=2|269=0|269=1|146=1|55=${instrument}|`);
    engine.send('V', '262=n|263=0|264=0|267=1|269=0|146=1|55=NOSUCH|');
    engine.send('e', `324=s|55=${instrument}|263=1|`);
    engine.send('x', '320=l|559=4|');
    await waitFor('a snapshot', () => engine.got().some(({ MsgType }) => MsgType === 'W'));
    engine.send('D', order('stop', '38=10|40=4|44=90|99=100|59=6|432=20990101|528=P|529=5|'));
    engine.send('D', order('trail', '38=10|40=P|18=a|99=105|211=50|836=1|'));
    engine.send('D', order('peak', '38=100|40=2|44=91|111=10|18=Q|'));
    engine.send('D', order('auction', '38=100|40=2|44=100|386=1|336=X|625=8|'));
    engine.send('D', order('ioc', '453=1|448=T|447=D|452=12|1=fund|38=20|40=2|44=100|59=3|'));
    engine.send('D', order('bad', '38=1|40=2|44=0.001|'));
    engine.send('F', order('late', '41=ioc|'));
    engine.send('S', `117=q|55=${instrument}|132=95|134=5|133=105|135=5|`);
    engine.send('R', '131=r|146=1|55=NOSUCH|');
    engine.send('AF', '584=all|585=7|');
    engine.send('B', '148=news|33=1|58=none|');
    const { SecondaryExecID: tradeId } = (await engine.settle()).find(
      ({ ExecType }) => ExecType === 'F',
    );
    await venue.must({ op: 'trade-reverse', tradeId, force: true });
    await venue.must({
      op: 'quote-request',
      member: 'OTHER',
      instrument,
      side: 'buy',
      quantity: 5,
    });
    await venue.must({ op: 'phase', instrument, phase: 'intraday-auction' });
    await other('sell', 10, '100');
    await waitFor('the auction', () => engine.got().some(({ TradeCondition }) => TradeCondition));
    await waitFor('the reversal', () => engine.got().some(({ ExecType }) => ExecType === 'H'));
    engine.send('Z', '117=z|298=4|');
    engine.send('q', `11=m1|530=1|55=NOSUCH|60=${fixTime()}|`);
    engine.send('q', `11=m2|530=7|60=${fixTime()}|`);
    engine.send('AF', '584=none|585=7|');
    const types = new Set((await engine.settle()).map(({ MsgType }) => MsgType));
    await engine.settle('PARKETT-COPY');
    expect(engine.rejects()).toEqual([]);
    expect([...types].sort()).toEqual([
      '8',
      '9',
      'AG',
      'AI',
      'R',
      'W',
      'X',
      'Y',
      'f',
      'j',
      'r',
      'y',
    ]);
  });
});

test('the shipped dictionary takes the extensions, and the standard one would not', async () => {
  for (const dictionary of [shipped, standard]) {
    const firm = await newFirm(venue);
    const engine = await startEngine(firm, dictionary);
    engine.send('D', orderOf(firm.instrument)('a', '38=10|40=2|44=99|99=101|20005=Y|'));
    engine.send('U3', `11=b|55=${firm.instrument}|38=5|`);
    const got = await engine.settle();
    expect([got.length, engine.rejects().length]).toEqual(dictionary === shipped ? [2, 0] : [0, 2]);
  }
});

test("each standard field has QuickFIX's number, and stands only in messages that FIX 4.4 gives it", () => {
  const read = (file) => readFileSync(join(HEADERS, file), 'utf8');
  const numbers = new Map(
    [...read('FixFieldNumbers.h').matchAll(/int (\w+) = (\d+);/g)].map(([, name, tag]) => [
      name,
      Number(tag),
    ]),
  );
  const namesIn = (parts) => parts.flatMap(({ name, members = [] }) => [name, ...namesIn(members)]);
  const isStandard = (name) => FIELDS[name].tag <= LAST_STANDARD_TAG;
  for (const name of Object.keys(FIELDS).filter(isStandard)) {
    expect([name, FIELDS[name].tag]).toEqual([name, numbers.get(name)]);
  }
  for (const [, { name, parts, ignored }] of [...MESSAGES].filter(([type]) => type[0] !== 'U')) {
    const header = name.replace(/^(Multileg.*)Request$/, '$1');
    const theirs = [...read(`fix44/${header}.h`).matchAll(/FIELD_SET\(\*this, FIX::(\w+)\)/g)].map(
      ([, field]) => field,
    );
    const ours = namesIn(parts).filter(isStandard);
    // LeavesQty in a replacement is an extension that the venue takes, and never sends.
    const added = name.endsWith('OrderCancelReplaceRequest') ? ['LeavesQty'] : [];
    expect([name, ours.filter((field) => !theirs.includes(field))]).toEqual([name, added]);
    const refused = theirs.filter(
      (field) => ignored && !ours.includes(field) && !ignored.has(numbers.get(field)),
    );
    expect([name, refused]).toEqual([name, []]);
  }
});
