import { COMMANDS } from '@parkett/schema';
import { validate } from '@readme/openapi-parser';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { callGateway } from '../../packages/cli/src/gateway/call-gateway.js';
import { cleanUp, Venue } from '../support/hosts.js';
import { caller, validatorOf } from './support.js';

let venue: Venue;
let operator;
let document;
let members = 0;

async function newMember() {
  const id = `M${++members}`;
  const token = await venue.addMember(id);
  return Object.assign(caller(venue.url, token), { id, token });
}

const BUY = { instrument: 'A', side: 'buy', quantity: 10, price: '1' };
const buy = (id, more = {}) => ({ ...BUY, id, ...more });
const idsIn = ({ orders }) => orders.map(({ id }) => id);

beforeAll(async () => {
  venue = await Venue.start(['--matchers', '1', '--partitions', '4']);
  operator = caller(venue.url, venue.token);
  for (const id of ['A', 'B', 'C', 'T']) {
    await venue.must({ op: 'instrument', id, tick: '0.01', product: id === 'T' ? 'A' : id });
  }
  document = await (await fetch(`${venue.url}/v1/openapi.json`)).json();
});
afterAll(cleanUp);

describe('the routes', () => {
  test.each(Object.keys(COMMANDS))('reach %s, and check it by its schema', async (op) => {
    for (const [path, body] of [
      [`/commands/${op}`, { misspelt: 1 }],
      ['/commands', { op, misspelt: 1 }],
    ]) {
      const answer = await operator('POST', path, body);
      expect(answer).toMatchObject({ code: 400, event: 'rejected', reason: 'malformed' });
      expect(answer.message).toContain(op);
    }
    expect(document.paths[`/v1/commands/${op}`].post.requestBody).toBeDefined();
  });

  test('show a member its own side of a trade, and repeat its requestId', async () => {
    const [ann, bob] = [await newMember(), await newMember()];
    await ann('POST', '/orders', buy('b', { instrument: 'T' }));
    const sale = buy('s', { instrument: 'T', side: 'sell', quantity: 15, condition: 'ioc' });
    const answer = await bob('POST', '/orders', { ...sale, requestId: 7 });
    expect(answer).toMatchObject({
      code: 200,
      event: 'accepted',
      requestId: 7,
      events: [
        { event: 'trade', quantity: 10, sell: { id: 's' } },
        { event: 'cancelled', quantity: 5 },
      ],
    });
    expect(JSON.stringify(answer)).not.toMatch(new RegExp(`"${ann.id}"|cursor|causedBy`));
  });

  test('answer a client that offers HTTP/2, as that of Java does', async () => {
    const { token } = await newMember();
    const headers = { authorization: `Bearer ${token}`, connection: 'Upgrade', upgrade: 'h2c' };
    for (const id of ['first', 'second']) {
      const body = JSON.stringify(buy(id));
      const answer = await callGateway(`${venue.url}/v1/orders`, { method: 'POST', headers }, body);
      expect(await answer.json()).toMatchObject({ event: 'accepted', id });
    }
  });

  test('keep an id with odd characters as it is', async () => {
    const ann = await newMember();
    for (const id of ['a/b?c#d %41+', '007', 'true', '__proto__', 'ü'.repeat(64)]) {
      await ann('POST', '/orders', buy(id));
      const cancelled = await ann('DELETE', `/orders/A/${encodeURIComponent(id)}`);
      expect(cancelled).toMatchObject({ code: 200, event: 'cancelled', id });
    }
  });

  test('take short codes and a note, and show them again', async () => {
    const ann = await newMember();
    const labels = { client: 0, decisionMaker: 2, executor: 2 ** 53 - 1, text: '<b>née</b>' };
    const bid = { price: '1', quantity: 1 };
    expect(await ann('POST', '/orders', buy('o', labels))).toMatchObject(labels);
    const quote = { instrument: 'A', id: 'q', bid, ...labels };
    expect(await ann('POST', '/quotes', quote)).toMatchObject(labels);
    expect((await ann('GET', '/orders')).orders).toMatchObject([labels, labels]);
    const tooLong = await ann('POST', '/orders', buy('x', { text: 'x'.repeat(65) }));
    expect(tooLong).toMatchObject({ code: 400, message: expect.stringContaining('text must be') });
  });

  test('cancel in all instruments of a product, and answer with the cancellations', async () => {
    const ann = await newMember();
    for (const instrument of ['A', 'B', 'T']) {
      await ann('POST', '/orders', buy(instrument, { instrument }));
    }
    const unknown = await ann('DELETE', '/orders?product=T');
    expect(unknown).toMatchObject({ code: 404, reason: 'unknown-product' });
    const answer = await ann('DELETE', '/orders?product=A');
    expect(answer).toMatchObject({ code: 200, event: 'done', events: [{ id: 'A' }, { id: 'T' }] });
    expect(idsIn(await ann('GET', '/orders'))).toEqual(['B']);
  });

  test('never drop the field that narrows a mass cancel', async () => {
    const ann = await newMember();
    for (const instrument of ['A', 'B', 'C']) {
      await ann('POST', '/orders', buy(instrument, { instrument }));
    }
    expect(await ann('DELETE', '/orders?instrumnet=A')).toMatchObject({ code: 400 });
    expect(await ann('DELETE', '/orders?instrument=')).toMatchObject({ code: 400 });
    await ann('DELETE', '/orders?instrument=A');
    await ann('DELETE', '/orders', { instrument: 'B' });
    expect(idsIn(await ann('GET', '/orders'))).toEqual(['C']);
  });

  test.each([
    ['POST', '/orders', '{"id":', 400, 'malformed', 'not usable JSON'],
    ['POST', '/orders', '[]', 400, 'malformed', 'one JSON object'],
    ['POST', '/orders', 'null', 400, 'malformed', 'one JSON object'],
    ['POST', '/orders', '{"__proto__":{}}', 400, 'malformed', '__proto__'],
    ['POST', '/orders', Buffer.from('{"id":"\xff"}', 'latin1'), 400, 'malformed', 'UTF-8'],
    ['POST', '/orders', `{"id":${'['.repeat(1e5)}${']'.repeat(1e5)}}`, 400, 'malformed', 'order'],
    ['POST', '/orders', ' '.repeat(262_145), 413, 'too-large', '262144'],
    ['POST', '/orders', { ...buy('x'), op: 'cancel' }, 400, 'malformed', '"op"'],
    ['POST', '/orders', buy('x', { price: '1.001' }), 422, 'off-tick', '1.01'],
    ['POST', '/orders', buy('x', { instrument: 'Z' }), 404, 'unknown-instrument', 'Z'],
    ['POST', '/orders', buy('x', { member: 'M1' }), 403, 'not-permitted', "can't act for"],
    ['GET', '/orders?limit=1&limit=2', undefined, 400, 'malformed', 'more than once'],
    ['GET', '/orders?limit=0', undefined, 422, 'invalid-value', 'limit'],
    ['GET', '/orders?after=x', undefined, 422, 'invalid-page', 'next'],
    ['GET', '/orders?instrument=%ff', undefined, 400, 'malformed', 'escape'],
    ['GET', `/orders?instrument=${'x'.repeat(17_000)}`, undefined, 431, 'too-large', '16384'],
    ['DELETE', '/orders/A/%ff', undefined, 400, 'malformed', '%ff'],
    ['DELETE', '/orders/A/none', undefined, 404, 'unknown-order', 'none'],
    ['POST', '/commands/phase', { phase: 'halted' }, 403, 'not-permitted', 'operator'],
    ['POST', '/scale', { matchers: 1 }, 403, 'not-permitted', 'operator'],
    ['POST', '/commands/buy', {}, 404, 'not-found', 'openapi.json'],
  ])('refuse a bad %s by name (%#)', async (method, path, body, code, reason, cause) => {
    const answer = await (await newMember())(method, path, body);
    expect(answer).toMatchObject({ code, reason, message: expect.stringContaining(cause) });
  });

  test('follow a change of rights, and of the token, at once', async () => {
    const { id } = await newMember();
    const setRole = (role) => operator('POST', '/members', { id, users: [{ id: 'u', role }] });
    const issue = async () =>
      (await operator('POST', '/tokens', { id, user: 'u', replace: true })).token;
    await setRole('trader');
    const user = caller(venue.url, await issue());
    expect(await user('POST', '/orders', buy('a'))).toMatchObject({ code: 200 });
    await setRole('back-office');
    expect(await user('POST', '/orders', buy('b'))).toMatchObject({ code: 403 });
    const token = await issue();
    expect(await user('GET', '/orders')).toMatchObject({ code: 401, reason: 'bad-token' });
    expect(idsIn(await caller(venue.url, token)('GET', '/orders'))).toEqual(['a']);
  });

  test('answer an order in a freeze with 202', async () => {
    const [ann, specialist] = [await newMember(), await newMember()];
    const model = { model: 'specialist', provider: specialist.id, referencePrice: '1' };
    await operator('POST', '/instruments', { id: 'S', tick: '0.01', ...model });
    expect(await specialist('POST', '/commands/freeze', { instrument: 'S' })).toMatchObject({
      code: 200,
    });
    const held = await ann('POST', '/orders', buy('h', { instrument: 'S' }), 'k');
    expect(held).toMatchObject({ code: 202, event: 'held' });
    await specialist('POST', '/commands/unfreeze', { instrument: 'S' });
    expect(await ann('POST', '/orders', buy('h', { instrument: 'S' }), 'k')).toEqual(held);
    expect(idsIn(await ann('GET', '/orders'))).toEqual(['h']);
  });
});

describe('open orders', () => {
  test('come once each, in pages of any size, over HTTP and the WebSocket', async () => {
    const ann = await newMember();
    const ids = ['A', 'T', 'B', 'C'].flatMap((instrument) => [1, 2, 3].map((n) => instrument + n));
    for (const id of ids) {
      await ann('POST', '/orders', buy(id, { instrument: id[0] }));
    }
    const client = await venue.connect({ token: ann.token });
    const askers = [
      (page) => ann('GET', `/orders?${new URLSearchParams(page)}`),
      (page) => client.send({ op: 'open-orders', ...page }),
    ];
    for (const ask of askers) {
      for (const limit of [1, 2, 3, 5, 12, 100]) {
        const pages = [await ask({ limit })];
        while (pages.at(-1).next !== undefined) {
          pages.push(await ask({ limit, after: pages.at(-1).next }));
        }
        expect(pages.flatMap(idsIn)).toEqual(ids);
        expect(Math.max(...pages.map(({ orders }) => orders.length))).toBeLessThanOrEqual(limit);
      }
    }
    expect(idsIn(await ann('GET', '/orders?instrument=B'))).toEqual(['B1', 'B2', 'B3']);
    expect(idsIn(await operator('GET', `/orders?member=${ann.id}`))).toEqual(ids);
  });

  test("are only those that the user's role and session may see", async () => {
    const firm = await newMember();
    await venue.must({ op: 'member', id: firm.id, users: [{ id: 'u', role: 'trader' }] });
    const { token } = await firm('POST', '/tokens', { id: firm.id, user: 'u' });
    const trader = caller(venue.url, token);
    await firm('POST', '/orders', buy('firm'));
    await trader('POST', '/orders', buy('own'));
    await trader('POST', '/orders', buy('lean', { lean: true, persistent: false }));
    expect(idsIn(await trader('GET', '/orders'))).toEqual(['own', 'lean']);
    expect(idsIn(await firm('GET', '/orders'))).toEqual(['firm', 'own']);
    expect(idsIn(await (await newMember())('GET', '/orders'))).toEqual([]);
  });
});

describe('the OpenAPI document', () => {
  const content = ['content', 'application/json', 'schema'];

  test('is valid', async () => {
    expect(await validate(structuredClone(document))).toMatchObject({ valid: true, warnings: [] });
    const operations = Object.values<object>(document.paths).flatMap(Object.values);
    expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
    expect(operations.filter(({ summary }) => summary.startsWith('/'))).toEqual([]);
  });

  test('takes and refuses the orders that the gateway does', async () => {
    const ann = await newMember();
    const fits = validatorOf(document);
    const pointer = ['paths', '/v1/orders', 'post', 'requestBody', ...content];
    const good = [{}, { price: 1.5 }];
    const bad = [{ side: 'bid' }, { prise: '1' }, { id: 'a\n' }, { id: null }, { price: '1,5' }];
    const verdicts = [];
    for (const [index, change] of [...good, ...bad].entries()) {
      const order = buy(`o${index}`, change);
      verdicts.push([(await ann('POST', '/orders', order)).code, fits(pointer, order)]);
    }
    expect(verdicts).toEqual([...good.map(() => [200, true]), ...bad.map(() => [400, false])]);
  });

  test('describes the answers that the gateway gives', async () => {
    const ann = await newMember();
    const fits = validatorOf(document);
    const order = { instrument: 'C', price: '5' };
    const quote = { instrument: 'C', id: 'q', bid: { price: '1', quantity: 1 } };
    const calls = [
      ['post', '/orders', '/orders', buy('b', order)],
      ['post', '/orders', '/orders', buy('s', { ...order, side: 'sell', quantity: 1 })],
      ['post', '/quotes', '/quotes', quote],
      ['get', '/orders', '/orders'],
      ['get', '/trades', '/trades?limit=5'],
      ['patch', '/orders/{instrument}/{id}', '/orders/C/b', { price: '4' }],
      ['delete', '/orders/{instrument}/{id}', '/orders/C/b'],
      ['get', '/endpoints', '/endpoints'],
    ] as const;
    for (const [method, route, path, body] of calls) {
      const { code, ...answer } = await ann(method.toUpperCase(), path, body);
      const pointer = ['paths', `/v1${route}`, method, 'responses', '200', ...content];
      expect([code, fits(pointer, answer), fits(pointer, {})], path).toEqual([200, true, false]);
    }
  });
});

describe('a browser', () => {
  test('gets the console with no token, under a strict policy', async () => {
    const { status, headers } = await fetch(`${venue.url}/`);
    const policy = headers.get('content-security-policy');
    expect(status).toBe(200);
    expect(policy).toMatch(/^default-src 'none'.*frame-ancestors 'none'$/);
    expect(policy).not.toMatch(/unsafe|\*/);
    expect(headers.get('set-cookie')).toBeNull();
  });

  test("on another site can't act, whatever it sends by itself", async () => {
    const ann = await newMember();
    const origin = 'https://other.example';
    const preflight = await fetch(`${venue.url}/v1/orders`, {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-headers': 'authorization' },
    });
    expect([...preflight.headers.keys()].join()).not.toContain('access-control');
    const authorization = `Basic ${btoa(`a:${ann.token}`)}`;
    const form = await fetch(`${venue.url}/v1/orders?token=${ann.token}`, {
      method: 'POST',
      headers: { origin, cookie: `token=${ann.token}`, authorization },
      body: JSON.stringify(buy('x')),
    });
    expect(form.status).toBe(401);
    expect(idsIn(await ann('GET', '/orders'))).toEqual([]);
  });
});
