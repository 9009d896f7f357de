import { constants, publicEncrypt } from 'node:crypto';
import { afterAll, beforeAll, expect } from 'vitest';
import { Chance, cleanUp, waitFor, type Venue } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { newMember, newTrader } from './members.js';
import { eti, HAS_XML } from './model.js';
import { test } from './with-xml.js';

const BID = { Side: 1, Price: 99, OrderQty: 10 };
let venue: Venue;

beforeAll(async () => void (venue = HAS_XML && (await sharedVenue())));
afterAll(cleanUp);

async function expectEnd(client, text: RegExp) {
  const reject = await client.take('Reject');
  expect(reject).toMatchObject({ SessionStatus: 4, VarText: expect.stringMatching(text) });
  await client.until(() => client.closed);
}

test('a session logs on, is told its throttle and logs out', async () => {
  const member = await newMember(venue);
  const client = await member.connect();
  const response = await client.ask('LogonRequest', { ...member.logon, HeartBtInt: 60_000 });
  expect(response).toMatchObject({
    name: 'LogonResponse',
    HeartBtInt: 60_000,
    DefaultCstmApplVerID: '14.1',
  });
  expect((await client.take('ThrottleUpdateNotification')).ThrottleNoMsgs).toBe(
    response.ThrottleNoMsgs,
  );
  expect((await client.ask('LogoutRequest')).name).toBe('LogoutResponse');
  await client.until(() => client.closed);
});

test('a logon with a wrong password, session or version is refused with its cause', async () => {
  const [member, other] = [await newMember(venue), await newMember(venue)];
  for (const [fields, text] of [
    [{ Password: 'wrong' }, /password is not that of/],
    [{ Password: other.password }, /password is not that of/],
    [{ DefaultCstmApplVerID: '10.0' }, /must be 14\.1/],
    [{ MsgSeqNum: 2 }, /MsgSeqNum must be 1, not 2/],
  ]) {
    const client = await member.connect();
    client.send('LogonRequest', { ...member.logon, ...fields });
    await expectEnd(client, text);
  }
});

test('both logons take a password that is encrypted for the public key', async () => {
  const member = await newMember(venue);
  const key = await (await fetch(`${venue.url}/v1/eti/public-key`)).text();
  const encrypt = (text) =>
    publicEncrypt(
      { key, oaepHash: 'sha256', padding: constants.RSA_PKCS1_OAEP_PADDING },
      Buffer.from(text),
    ).toString('base64');
  const client = await member.connect();
  const response = await client.must('LogonRequestEncrypted', {
    PartyIDSessionID: member.sessionId,
    EncryptedPassword: encrypt(member.password),
  });
  expect(response.PublicKey).toBe(key);
  const logOn = (EncryptedPassword) =>
    client.ask('UserLoginRequestEncrypted', { Username: member.userId, EncryptedPassword });
  expect((await logOn('bm90aGluZw==')).SessionRejectReason).toBe(7);
  expect((await logOn(encrypt(`${member.password}:1`))).SessionRejectReason).toBe(228);
  expect((await logOn(encrypt(`${member.password}:${Date.now()}000000`))).name).toBe(
    'UserLoginResponse',
  );
});

test('each user of a session trades in its own name, until it logs out or loses its password', async () => {
  const { client, member, instrument } = await newTrader(venue);
  await venue.must({ op: 'member', id: member.id, users: [{ id: 'ANNA' }] });
  const { userId, password } = await venue.must({ op: 'password', id: member.id, user: 'ANNA' });
  const order = (ClOrdID) =>
    client.ask('NewOrderShortRequest', { ...BID, ClOrdID, SenderSubID: userId });
  expect((await order(1)).VarText).toMatch(/is no user who has logged on/);
  await client.must('UserLoginRequest', { Username: userId, Password: password });
  expect((await order(2)).name).toBe('NewOrderResponse');
  const { orders } = await venue.must({ op: 'open-orders', member: member.id, instrument });
  expect(orders.map(({ user }) => user)).toEqual(['ANNA']);
  expect((await client.must('InquireUserRequest')).PartyDetailsGrp).toHaveLength(2);
  expect((await client.must('InquireSessionListRequest')).SessionsGrp).toHaveLength(2);
  await client.must('UserLogoutRequest', { Username: userId });
  expect((await order(3)).name).toBe('Reject');

  await client.must('UserLoginRequest', { Username: userId, Password: password });
  await venue.must({ op: 'password', id: member.id, user: 'ANNA', revoke: true });
  expect((await client.take('ForcedUserLogoutNotification')).Username).toBe(userId);
  await venue.must({ op: 'password', id: member.id, replace: true });
  expect((await client.take('ForcedLogoutNotification')).VarText).toMatch(/^bad-token/);
});

test('what the venue lacks is rejected by its name, and the session goes on', async () => {
  const { client } = await newTrader(venue);
  expect(await client.ask('PingRequest', { PartitionID: 1 })).toMatchObject({
    SessionRejectReason: 11,
    VarText: expect.stringContaining('PingRequest'),
  });
  for (const [fields, text] of [
    [{ TemplateID: 9999 }, /TemplateID 9999/],
    [{ MinQty: 5 }, /MinQty is not supported/],
    [{ TimeInForce: 9 }, /TimeInForce 9/],
    [{ SecurityID: 7 }, /SecurityID 7/],
    [{ OrderQty: 1.5 }, /OrderQty/],
    [{ Price: 99.00000001 }, /Price/],
    [{ Price: 99.001 }, /off-tick/],
    [{ Side: undefined }, /Side has no value/],
  ]) {
    const reject = await client.ask('NewOrderRequest', { ...BID, ...fields });
    expect(reject).toMatchObject({
      name: 'Reject',
      SessionStatus: 0,
      VarText: expect.stringMatching(text),
    });
  }
  expect((await client.ask('NewOrderRequest', BID)).name).toBe('NewOrderResponse');
});

test('a wrong length or sequence number ends the session, after the requests before it', async () => {
  const { member, ids, client: first } = await newTrader(venue);
  first.socket.destroy();
  let ClOrdID = 0;
  for (const [fields, text] of [
    [{ MsgSeqNum: 99 }, /MsgSeqNum must be 4, not 99/],
    [{ BodyLen: 112 }, /must be 120, not 112/],
    [{ BodyLen: 3 }, /BodyLen 3/],
  ]) {
    const client = await member.logOn(ids);
    expect(client.restated).toHaveLength(ClOrdID);
    const good = client.encode('NewOrderShortRequest', { ...BID, ClOrdID: ++ClOrdID });
    client.socket.write(
      Buffer.concat([good, client.encode('NewOrderShortRequest', { ...BID, ...fields })]),
    );
    await expectEnd(client, text);
    expect(client.inbox.map(({ name }) => name)).toEqual(['NewOrderResponse']);
  }
});

test('every request gets an answer, whatever bytes its fields have', async () => {
  const { client, ids } = await newTrader(venue);
  const chance = new Chance(7);
  const below = (bound) => chance.below(bound);
  const requests = [...eti.messages.values()]
    .filter(
      ({ name, parts }) =>
        parts.some((part) => part.name === 'MsgSeqNum') &&
        name.endsWith('Request') &&
        !/Log/.test(name),
    )
    .map(({ name, parts }) => ({
      name,
      fields: parts.filter((part) => part.offset >= 24 && !/^No[A-Z]/.test(part.name)),
    }));
  for (let round = 0; round < 1500; round++) {
    const { name, fields } = requests[round % requests.length];
    const bytes = client.encode(name, {
      ...BID,
      ClOrdID: round,
      OrigClOrdID: below(round + 1),
      QuoteID: undefined,
      PartitionID: 0,
      RefApplID: 1 + below(9),
    });
    for (let left = fields.length > 0 ? below(4) : 0; left > 0; left--) {
      const { offset, size } = fields[below(fields.length)];
      bytes.fill([0, 1, 0x7f, 0xff, below(256)][below(5)], offset, offset + 1 + below(size));
    }
    // Cut anywhere, as TCP may.
    const cut = below(bytes.length);
    client.socket.write(bytes.subarray(0, cut));
    client.socket.write(bytes.subarray(cut));
  }
  const answered = () => new Set(client.inbox.flatMap(({ MsgSeqNum }) => MsgSeqNum ?? [])).size;
  await client.until(() => answered() === 1500);
  await waitFor(
    'the share to refill',
    async () => (await client.ask('DeleteAllOrderRequest', ids)).name !== 'Reject',
  );
  expect(client.closed).toBe(false);
});
