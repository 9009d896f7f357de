import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { connect as connectTcp } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { connect, connectFeed } from '@parkett/client';
import { ETI, MessageWriter } from '@parkett/t7';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { callGateway } from '../../packages/cli/src/gateway/call-gateway.js';
import { RawSocket } from '../cluster/raw-socket.js';
import { Initiator } from '../fix/initiator.js';
import { expectUsageError } from '../operations/expect-usage-error.js';
import {
  cleanUp,
  freePort,
  onCleanUp,
  runCli,
  startCli,
  Venue,
  waitFor,
} from '../support/hosts.js';
import { makeCertificates } from './certificates.js';

// One venue with TLS, which plain gateways with tight limits then join.

let venue: Venue;
let certificates;
let url: string;
let token: string;
let endpoints;

const getSecurely = async (address: string) =>
  (await callGateway(address, { ca: certificates.ca, agent: false })).json();

/** All that a server says to a connection that sends this and no more, up to its close. */
async function hear(port: number, text = ''): Promise<string> {
  const socket = connectTcp(port, '127.0.0.1').on('error', () => {});
  let heard = '';
  socket.on('data', (data) => (heard += data)).write(text);
  await new Promise((resolve) => socket.on('close', resolve));
  return heard;
}

/** On a connection of its own, which ends with the answer. */
async function ask(address: string, bearer = token) {
  const headers = { authorization: `Bearer ${bearer}` };
  const [response] = await once(get(address, { agent: false, headers }), 'response');
  return { code: response.statusCode, ...JSON.parse((await response.toArray()).join('')) };
}

async function joinGateway(env) {
  const [port, fixPort] = [await freePort(), await freePort()];
  const ports = { PARKETT_PORT: String(port), PARKETT_FIX_PORT: String(fixPort) };
  const gateway = startCli(['serve', 'gateway', '--data', venue.data], {
    env: { ...ports, ...env },
  });
  await waitFor('the gateway', () => gateway.stdout.includes('"ready"') || !gateway.running);
  expect(gateway.stderr).toBe('');
  return { port, fixPort, http: `http://127.0.0.1:${port}`, fix: `127.0.0.1:${fixPort}` };
}

async function webSocketVerdict(address: string, bearer = token) {
  const raw = await RawSocket.open(address);
  raw.send({ op: 'logon', token: bearer });
  const { event, reason } = await waitFor('an answer', () => raw.messages[0]);
  return reason ?? event;
}

let sessions = 0;
const fixLogon = (address: string, bearer = token) =>
  new Initiator('ANN', bearer, { SenderSubID: `S${++sessions}` }).logOn(address);

beforeAll(async () => {
  certificates = await makeCertificates();
  const { tlsCert, tlsKey, ca } = certificates;
  venue = await Venue.prepare();
  const tls = ['--tls-cert', tlsCert, '--tls-key', tlsKey];
  const up = venue.launch([
    ...tls,
    '--matchers',
    '1',
    '--partitions',
    '1',
    '--market-data',
    '1',
    '--json',
  ]);
  await waitFor('the venue', () => up.stdout.includes('"ready"') || !up.running, 120_000);
  expect(up.stderr).not.toContain('parkett:');
  url = `https://localhost:${venue.port}`;
  const operator = await venue.connect({ url, ca });
  await operator.send({ op: 'instrument', id: 'A', tick: '1' });
  await operator.send({ op: 'member', id: 'ANN' });
  ({ token } = await operator.send({ op: 'token', id: 'ANN' }));
  endpoints = await getSecurely(`${url}/v1/endpoints`);
});
afterAll(cleanUp);

describe('with TLS', () => {
  const byName = (address: string) => address.replace('127.0.0.1', 'localhost');

  test('ETI takes a logon', async () => {
    const { ca } = certificates;
    const { sessionId, password } = await (
      await venue.connect({ url, ca })
    ).send({ op: 'password', id: 'ANN' });
    const socket = connectTls({ host: 'localhost', port: Number(endpoints.eti.split(':')[1]), ca });
    const writer = new MessageWriter();
    writer.add(ETI.LogonRequest, {
      MsgSeqNum: 1,
      PartyIDSessionID: sessionId,
      Password: password,
      DefaultCstmApplVerID: '14.1',
    });
    socket.write(writer.take());
    const [answer] = await once(socket, 'data');
    socket.destroy();
    expect(answer.readUInt16LE(4)).toBe(ETI.LogonResponse.id);
  });

  test('an order by the SDK shows in market data, over HTTP, the feed and FIX', async () => {
    const { ca } = certificates;
    const client = await venue.connect({ url, token, ca });
    await client.order({ instrument: 'A', id: 'b', side: 'buy', quantity: 5, price: '7' });

    expect(endpoints.marketData).toMatch(/^https:/);
    const book = () => getSecurely(`${byName(endpoints.marketData)}/v1/books/A`);
    await waitFor('the bid', async () => (await book()).bids?.[0]?.price === '7');

    const feed = connectFeed({ url: byName(endpoints.marketData), ca });
    onCleanUp(() => feed.close());
    const heard = [];
    await feed.subscribe({ channel: 'levels', instrument: 'A' }, (message) => heard.push(message));
    expect(heard[0].data.bids).toMatchObject([{ price: '7' }]);

    const firm = new Initiator('ANN', token);
    await firm.connect(byName(endpoints.fix), ca);
    firm.sendLogon();
    expect(await firm.next()).toMatchObject({ MsgType: 'A' });
    const snapshot = await firm.ask('V', {
      MDReqID: 'r',
      SubscriptionRequestType: 0,
      MarketDepth: 0,
      NoMDEntryTypes: [{ MDEntryType: 0 }],
      NoRelatedSym: [{ Symbol: 'A' }],
    });
    expect(snapshot).toMatchObject({ MsgType: 'W', NoMDEntries: [{ MDEntryPx: '7' }] });
  });

  test('the SDK refuses an unknown authority and a wrong name, but knows a pinned certificate', async () => {
    const byAddress = `https://127.0.0.1:${venue.port}`;
    const { ca: other } = await makeCertificates();
    for (const options of [{ url }, { url, ca: other }, { url: byAddress, ca: certificates.ca }]) {
      await expect(connect({ ...options, token, connectMs: 0 })).rejects.toMatchObject({
        code: 'untrusted',
      });
    }
    await expect(connect({ url, token, ca: 'ca.pem' })).rejects.toMatchObject({
      code: 'bad-option',
    });
    const pinned = await venue.connect({
      url: byAddress,
      token,
      ca: readFileSync(certificates.tlsCert),
    });
    expect(pinned.member).toBe('ANN');
  });

  test('the command line trusts its own folder, or what --ca names', async () => {
    const remote = ['--url', url, '--token', venue.token];
    const [status, book, withCa, without] = await Promise.all([
      venue.cli('status'),
      venue.cli('book', 'A'),
      runCli(['status', ...remote, '--ca', certificates.caFile]),
      runCli(['status', ...remote]),
    ]);
    expect([status, book, withCa]).toMatchObject([{ code: 0 }, { code: 0 }, { code: 0 }]);
    expectUsageError(without, /is not trusted.*--ca/);
  });

  test('no port answers in the clear', async () => {
    const ports = [url, endpoints.marketData, `tcp://${endpoints.fix}`].map(
      (one) => new URL(one).port,
    );
    for (const port of ports) {
      expect(await hear(Number(port), 'GET /readyz HTTP/1.1\r\nHost: a\r\n\r\n')).not.toContain(
        'HTTP',
      );
    }
  });
});

describe('a gateway with few connections', () => {
  let gateway;
  beforeAll(async () => {
    gateway = await joinGateway({
      PARKETT_MAX_CONNECTIONS_PER_ADDRESS: '2',
      PARKETT_PUBLIC_URL: 'https://venue.example/',
      PARKETT_PUBLIC_FIX: 'fix.venue.example:9878',
      PARKETT_PUBLIC_MARKET_DATA: 'https://feed.venue.example',
    });
  });

  test('gives the addresses of its proxy', async () => {
    expect(await ask(`${gateway.http}/v1/endpoints`)).toMatchObject({
      http: 'https://venue.example',
      fix: 'fix.venue.example:9878',
      marketData: 'https://feed.venue.example',
    });
  });

  test('says so in each protocol, and takes more once one has gone', async () => {
    const logOn = () => waitFor('a place', () => venue.connect({ url: gateway.http, token }));
    const [first] = [await logOn(), await logOn()];
    const reason = 'too-many-connections';
    expect(await webSocketVerdict(gateway.http)).toBe(reason);
    expect(await ask(`${gateway.http}/v1/orders`)).toMatchObject({ code: 503, reason });

    const logons = [];
    while (logons.length < 3) {
      logons.push(await fixLogon(gateway.fix));
    }
    expect(logons).toMatchObject([
      { MsgType: 'A' },
      { MsgType: 'A' },
      { MsgType: '5', Text: expect.stringContaining('2 connections') },
    ]);

    await first.close();
    await waitFor('a place', async () => (await ask(`${gateway.http}/v1/orders`)).code === 200);
  });
});

describe('a gateway with little patience', () => {
  let gateway;
  beforeAll(async () => {
    gateway = await joinGateway({ PARKETT_MAX_FAILED_LOGONS: '3' });
  });

  test('counts failed logons across protocols, and never locks out a good token', async () => {
    const verdicts = async (bearer) => [
      await webSocketVerdict(gateway.http, bearer),
      await ask(`${gateway.http}/v1/orders`, bearer),
      await fixLogon(gateway.fix, bearer),
    ];
    expect(await verdicts('wrong')).toMatchObject([
      'bad-token',
      { code: 401, reason: 'bad-token' },
      { MsgType: '5', Text: expect.not.stringContaining('failed logons') },
    ]);
    expect(await verdicts('wrong')).toMatchObject([
      'too-many-failures',
      { code: 429, reason: 'too-many-failures' },
      { MsgType: '5', Text: expect.stringContaining('3 failed logons') },
    ]);
    expect(await verdicts(token)).toMatchObject(['logged-on', { code: 200 }, { MsgType: 'A' }]);
  });

  // Node's own timer ends an HTTP request. `cluster/timers.test.ts` has the others on a virtual clock.
  test('ends a connection that does not log on', async () => {
    const { port, fixPort } = await joinGateway({ PARKETT_LOGON_TIMEOUT: '100ms' });
    const heard = await Promise.all([
      hear(port),
      hear(port, 'GET /v1/orders HTTP/1.1\r\n'),
      hear(fixPort, '8=FIX.4.4'),
    ]);
    const timedOut = expect.stringMatching(/^HTTP\/1.1 408.*"request-timeout"/s);
    expect(heard).toEqual([timedOut, timedOut, '']);
  });
});
