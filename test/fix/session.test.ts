import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { decodeBatch, encodeBatch } from '../../services/gateway/src/fix/store/batch.js';
import { startClockedGateway } from '../support/clocked-gateway.js';
import { cleanUp, type Venue, waitFor } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { brief, fixAddress, loggedOnFirm, newFirm } from './firms.js';
import { encode, fixTime, Initiator } from './initiator.js';

// The cases follow the FIX session layer's test cases, as QuickFIX's acceptance tests run them.

let venue: Venue;
let address: string;

beforeAll(async () => {
  venue = await sharedVenue();
  address = await fixAddress(venue);
});
afterAll(cleanUp);

const again = (MsgSeqNum) => ({
  MsgSeqNum,
  PossDupFlag: 'Y',
  OrigSendingTime: fixTime(Date.now() - 9),
});
const echo = (fix, TestReqID, header = {}) => fix.ask('1', { TestReqID }, header);

async function expectLogout(fix, text) {
  expect(await fix.next()).toMatchObject({ MsgType: '5', Text: expect.stringMatching(text) });
  expect(await fix.next()).toBeUndefined();
}

describe('logon', () => {
  test('the numbers go on after a logout, and start again with ResetSeqNumFlag', async () => {
    const { fix, name } = await newFirm(venue);
    expect(await fix.logOn(address, { HeartBtInt: 45 })).toMatchObject({
      MsgType: 'A',
      SenderCompID: 'PARKETT',
      TargetCompID: name,
      MsgSeqNum: '1',
      HeartBtInt: '45',
    });
    expect(await fix.ask('5')).toMatchObject({ MsgType: '5', MsgSeqNum: '2' });
    expect(await fix.next()).toBeUndefined();
    expect(await fix.logOn(address)).toMatchObject({ MsgType: 'A', MsgSeqNum: '3' });
    expect(await echo(fix, 'a')).toMatchObject({ MsgType: '0', MsgSeqNum: '4', TestReqID: 'a' });

    const reset = { MsgType: 'A', MsgSeqNum: '1', ResetSeqNumFlag: 'Y' };
    fix.nextOut = 1;
    fix.sendLogon({ ResetSeqNumFlag: 'Y' });
    expect(await fix.next()).toMatchObject(reset);
    expect(await echo(fix, 'b')).toMatchObject({ MsgSeqNum: '2', TestReqID: 'b' });
    await fix.drop();
    fix.nextOut = 1;
    expect(await fix.logOn(address, { ResetSeqNumFlag: 'Y' })).toMatchObject(reset);
  });

  test('a number that is too high gets a ResendRequest, and one too low a Logout', async () => {
    const { fix } = await newFirm(venue);
    fix.nextOut = 5;
    await fix.logOn(address);
    expect(await fix.next()).toMatchObject({ MsgType: '2', BeginSeqNo: '1', EndSeqNo: '0' });
    fix.send('4', { GapFillFlag: 'Y', NewSeqNo: 5 }, again(1));
    await fix.ask('5');
    fix.nextOut = 2;
    await fix.connect(address);
    fix.sendLogon();
    await expectLogout(fix, 'MsgSeqNum too low, expecting 7 but received 2');
  });

  test('number 1 with no flag starts a new count only on a later day', async () => {
    const { fix, name } = await loggedOnFirm(venue);
    await fix.ask('5');
    fix.nextOut = 1;
    expect(await fix.logOn(address)).toMatchObject({ MsgType: '5' });
    await fix.until(() => fix.closed);
    const broker = await venue.broker();
    for (const stream of await broker.streamsUnder('fix.')) {
      const batch = decodeBatch((await broker.last(stream)).data, stream);
      if (batch?.head.name.includes(`"${name}"`)) {
        batch.head.beganMs -= 24 * 60 * 60 * 1000;
        await broker.append(stream, encodeBatch(batch));
      }
    }
    fix.nextOut = 1;
    expect(await fix.logOn(address)).toMatchObject({ MsgType: 'A', MsgSeqNum: '1' });
    expect(await echo(fix, 'a')).toMatchObject({ MsgSeqNum: '2', TestReqID: 'a' });
  });

  test('NextExpectedMsgSeqNum brings what was missed with no ResendRequest', async () => {
    const { fix, order } = await loggedOnFirm(venue);
    await fix.ask('D', order('a'));
    await fix.drop();
    await fix.logOn(address, { NextExpectedMsgSeqNum: 2 });
    expect(await fix.next()).toMatchObject({ MsgSeqNum: '2', PossDupFlag: 'Y', ClOrdID: 'a' });
  });

  test.each([
    [{ Password: undefined }, {}, 'Password'],
    [{ HeartBtInt: undefined }, {}, 'Required tag missing: HeartBtInt'],
    [{ HeartBtInt: -1 }, {}, 'HeartBtInt'],
    [{ EncryptMethod: 1 }, {}, 'EncryptMethod'],
    [{}, { SenderCompID: 'OTHER' }, 'SenderCompID must be F'],
    [{}, { TargetCompID: 'XETRA' }, 'TargetCompID must be PARKETT'],
    [{}, { SendingTime: fixTime(Date.now() - 3_600_000) }, 'SendingTime must be in UTC'],
  ])('a Logon with %j %j is refused by name', async (fields, header, text) => {
    const { fix } = await newFirm(venue);
    await fix.connect(address);
    fix.sendLogon(fields, header);
    await expectLogout(fix, text);
  });

  test.each([
    ['another message', (fix) => fix.build('0')],
    ['garbage', () => 'GET / HTTP/1.1\r\n\r\n'],
    ['a large Logon', (fix) => fix.build('A', { Password: 'x'.repeat(5000) })],
  ])('a connection that starts with %s is closed', async (_, bytes) => {
    const fix = new Initiator('A', 'B');
    await fix.connect(address);
    fix.socket.write(bytes(fix));
    expect(await fix.next()).toBeUndefined();
  });

  test('wrong tokens are counted, lock nobody out, and never disturb a running count', async () => {
    const { fix: strict } = await startClockedGateway(venue, { maxFailedLogons: '3' });
    const { fix, name } = await newFirm(venue);
    const texts = [];
    for (let tries = 0; tries < 4; tries++) {
      texts.push((await new Initiator(name, 'pk_wrong').logOn(strict)).Text);
    }
    expect(texts[0]).toMatch('The token is unknown');
    expect(texts[3]).toMatch('3 failed logons in a minute');
    const withPast = Object.assign(new Initiator(name, 'pk_wrong'), { nextOut: 9 });
    expect(await withPast.logOn(strict)).toBeUndefined();
    expect(await fix.logOn(strict)).toMatchObject({ MsgType: 'A', MsgSeqNum: '1' });
  });

  test('each SenderSubID is a session of its own, whatever text it holds', async () => {
    const { fix, name, token } = await loggedOnFirm(venue);
    const second = new Initiator(name, token, { SenderSubID: 'a.b *> ü' });
    expect(await second.logOn(address)).toMatchObject({ MsgSeqNum: '1', TargetSubID: 'a.b *> ü' });
    expect(await echo(fix, 'a')).toMatchObject({ MsgSeqNum: '2' });
  });

  test('a replaced token ends the session, and the new token goes on with its numbers', async () => {
    const { fix, name } = await loggedOnFirm(venue);
    const { token } = await venue.must({ op: 'token', id: name, replace: true });
    await expectLogout(fix, 'bad-token');
    expect(await fix.logOn(address, { Password: token })).toMatchObject({ MsgSeqNum: '3' });
  });
});

describe('sequence numbers', () => {
  test('messages beyond a gap wait for it, and one ResendRequest covers them all', async () => {
    const { fix } = await loggedOnFirm(venue);
    fix.send('1', { TestReqID: 'four' }, { MsgSeqNum: 4 });
    fix.send('1', { TestReqID: 'five' }, { MsgSeqNum: 5 });
    expect(await fix.next()).toMatchObject({ MsgType: '2', BeginSeqNo: '2', EndSeqNo: '0' });
    fix.send('1', { TestReqID: 'two' }, again(2));
    fix.send('4', { GapFillFlag: 'Y', NewSeqNo: 4 }, again(3));
    fix.send('1', { TestReqID: 'four' }, again(4));
    fix.send('1', { TestReqID: 'six' }, { MsgSeqNum: 6 });
    const ids = (await fix.take(4)).map(({ TestReqID }) => TestReqID);
    expect(ids).toEqual(['two', 'four', 'five', 'six']);
  });

  test('a repeated order is dropped, and a low number with no PossDupFlag ends the session', async () => {
    const { fix, order, book } = await loggedOnFirm(venue);
    await fix.ask('D', order('a', { TimeInForce: 1 }));
    await fix.ask('F', order('b', { OrigClOrdID: 'a', OrdType: undefined, Price: undefined }));
    fix.resend(2);
    expect(await fix.drain()).toEqual([]);
    expect((await book()).bids).toEqual([]);
    fix.send('0', {}, { MsgSeqNum: 2 });
    await expectLogout(fix, 'MsgSeqNum too low, expecting 5 but received 2');
  });

  test('PossDupFlag needs an OrigSendingTime that is not later than SendingTime', async () => {
    const { fix } = await loggedOnFirm(venue);
    expect(await fix.ask('0', {}, { MsgSeqNum: 1, PossDupFlag: 'Y' })).toMatchObject({
      SessionRejectReason: '1',
      RefTagID: '122',
    });
    const later = { ...again(1), OrigSendingTime: fixTime(Date.now() + 10_000) };
    expect(await fix.ask('0', {}, later)).toMatchObject({ SessionRejectReason: '10' });
    await expectLogout(fix, 'SendingTime accuracy problem');
  });

  test('a SequenceReset may raise the number, whatever its own, but not lower it', async () => {
    const { fix } = await loggedOnFirm(venue);
    fix.send('4', { NewSeqNo: 1_000_000_000 }, { MsgSeqNum: 0 });
    fix.nextOut = 1_000_000_000;
    expect(await echo(fix, 'a')).toMatchObject({ TestReqID: 'a' });
    expect(await fix.ask('4', { NewSeqNo: 5 }, { MsgSeqNum: 0 })).toMatchObject({
      MsgType: '3',
      SessionRejectReason: '5',
    });
    expect(await echo(fix, 'b')).toMatchObject({ TestReqID: 'b' });
  });

  test('a resend has the reports as they were, and gap fills for the rest', async () => {
    const { fix, order } = await loggedOnFirm(venue);
    await echo(fix, 'a');
    const first = await fix.ask('D', order('a'));
    await fix.ask('D', order('b'));
    await echo(fix, 'b');
    fix.send('2', { BeginSeqNo: 1, EndSeqNo: 0 });
    const resent = await fix.take(4);
    expect(
      resent.map((one) => [one.MsgSeqNum, one.NewSeqNo ?? one.ClOrdID, one.PossDupFlag]),
    ).toEqual([
      ['1', '3', 'Y'],
      ['3', 'a', 'Y'],
      ['4', 'b', 'Y'],
      ['5', '6', 'Y'],
    ]);
    const { SendingTime, BodyLength: _, ...same } = first;
    expect(resent[1]).toMatchObject({ ...same, OrigSendingTime: SendingTime });
    expect(await fix.ask('2', { BeginSeqNo: 4, EndSeqNo: 4 })).toMatchObject({ ClOrdID: 'b' });
    expect(await echo(fix, 'c')).toMatchObject({ MsgSeqNum: '6', TestReqID: 'c' });
  });

  test('a ResendRequest beyond a gap is served at once, and only once', async () => {
    const { fix, order } = await loggedOnFirm(venue);
    await fix.ask('D', order('a'));
    fix.send('2', { BeginSeqNo: 2, EndSeqNo: 2 }, { MsgSeqNum: 4 });
    expect(await fix.take(2)).toMatchObject([{ ClOrdID: 'a' }, { MsgType: '2', BeginSeqNo: '3' }]);
    fix.send('0', {}, again(3));
    expect(await echo(fix, 'a', { MsgSeqNum: 5 })).toMatchObject({ TestReqID: 'a' });
  });

  test('an order with PossResend that is known gets its status, and is not entered again', async () => {
    const { fix, order, other } = await loggedOnFirm(venue);
    await other('sell', 500, '99');
    fix.send('D', order('a'));
    await fix.take(2);
    fix.send('D', order('a'), { PossResend: 'Y' });
    fix.send('D', order('b', { Price: 98 }), { PossResend: 'Y' });
    expect((await fix.drain()).map(brief)).toEqual([
      'I/2 a 100+0 of 100 @99',
      '0/0 b 0+100 of 100 @0',
    ]);
  });

  test('one that was rejected is not tried again, also on a later connection', async () => {
    const { fix, order, instrument, book } = await loggedOnFirm(venue);
    await venue.must({ op: 'phase', instrument, phase: 'suspended' });
    fix.send('D', order('a'));
    fix.send('D', order('a'), { PossResend: 'Y' });
    expect(await fix.take(2)).toMatchObject([{ ExecType: '8' }, { ExecType: 'I', OrdStatus: '8' }]);
    await venue.must({ op: 'phase', instrument, phase: 'resume' });
    await fix.drop();
    await fix.logOn(await fixAddress(venue));
    expect(await fix.ask('D', order('a'), { PossResend: 'Y' })).toMatchObject({
      ExecType: 'I',
      OrdStatus: '8',
    });
    expect((await book()).bids).toEqual([]);
  });
});

describe('bad messages', () => {
  test('a reject goes back by the route that its message came', async () => {
    const { fix, order } = await loggedOnFirm(venue);
    const from = { OnBehalfOfCompID: 'A', OnBehalfOfSubID: 'B', OnBehalfOfLocationID: 'C' };
    const to = { DeliverToCompID: 'A', DeliverToSubID: 'B', DeliverToLocationID: 'C' };
    expect(await fix.ask('D', order('a', { OrdType: 'w' }), from)).toMatchObject({
      MsgType: '3',
      ...to,
    });
    expect(await fix.ask('D', order('a', { OrdType: 'w' }), to)).toMatchObject({
      MsgType: '3',
      ...from,
    });
    expect(await fix.ask('B', {}, from)).toMatchObject({ MsgType: 'j', ...to });
  });

  test.each([126, 168, 60])(
    'a timestamp with no time in tag %i is of the wrong format',
    async (tag) => {
      const { fix, order } = await loggedOnFirm(venue);
      const reject = await fix.ask(
        'D',
        order('a', { TransactTime: undefined, [`tag${tag}`]: '20040415' }),
      );
      expect(reject).toMatchObject({ MsgType: '3', RefTagID: `${tag}`, SessionRejectReason: '6' });
    },
  );

  const change = (from, to) => (bytes) => bytes.toString().replace(from, to);
  const reframe = (from, to) => (bytes) =>
    encode(
      bytes
        .toString()
        .replace(/^.*?(?=35=)|10=\d+.$/gs, '')
        .replace(from, to),
    );

  test.each([
    ['a wrong checksum', change('TestReqID', 'TestReqId')],
    ['a short BodyLength', change(/9=\d+/, '9=30')],
    ['a long BodyLength', change(/9=\d+/, '9=99')],
    ['no BeginString', change('8=FIX', '8=XIF')],
    ['a tag that is no number', reframe('49=', '4x9=')],
    ['MsgType out of place', reframe(/^(35=1.)(49=\w+.)/, '$2$1')],
  ])('a message with %s is passed over, and asked for again', async (_, garble) => {
    const { fix } = await loggedOnFirm(venue);
    fix.socket.write(garble(fix.build('1', { TestReqID: 'TestReqID' })));
    expect(await echo(fix, 'next')).toMatchObject({ MsgType: '2', BeginSeqNo: '2' });
    fix.resend(2);
    expect(await fix.next()).toMatchObject({ TestReqID: 'next' });
  });

  test('each fault gets its Reject, counts as received, and changes nothing', async () => {
    const { fix, instrument, book } = await loggedOnFirm(venue);
    const base = `11=a|55=${instrument}|38=1|40=2|44=99|`;
    const cases = [
      ['D', `${base}54=1|999=x|`, 0, 999],
      ['D', `${base}54=1|-1=x|`, 0, -1],
      ['D', base, 1, 54],
      ['0', '55=A|', 2, 55],
      ['D', `${base}54=1|58=|`, 4, 58],
      ['D', `${base}54=Z|`, 5, 54],
      ['D', `${base}54=1|99=1e3|`, 6, 99],
      ['D', `${base}54=1|60=today|`, 6, 60],
      ['D', `${base}54=1|1=${'x'.repeat(65)}|`, 6, 1],
      ['*', '', 11, undefined],
      ['D', `${base}54=1|44=1|`, 13, 44],
      ['D', `${base}54=1|625=2|625=4|`, 13, 625],
      ['D', `${base}54=1|50=late|`, 14, 50],
      ['D', `${base}54=1|386=2|336=A|`, 16, 386],
    ];
    for (const [type, body, reason, tag] of cases) {
      const { MsgType, RefSeqNum, SessionRejectReason, RefTagID } = await fix.ask(type, body);
      expect([body, MsgType, RefSeqNum, SessionRejectReason, RefTagID]).toEqual(
        [body, 3, fix.nextOut - 1, reason, tag].map((value) => value?.toString()),
      );
    }
    expect(await fix.ask('J', '70=a|')).toMatchObject({ MsgType: 'j', BusinessRejectReason: '3' });
    fix.send('3', { RefSeqNum: 1 });
    fix.send('j', { RefMsgType: '8', BusinessRejectReason: 3 });
    expect(await fix.drain()).toEqual([]);
    expect((await book()).bids).toEqual([]);
  });

  test('the standard tags that the venue has no use for are ignored, data fields too', async () => {
    const { fix, instrument } = await loggedOnFirm(venue);
    const parties = '453=2|448=A|447=D|452=1|802=1|523=x|803=1|448=B|447=D|452=3|';
    const body = `11=a|${parties}21=1|55=${instrument}|207=XETR|54=1|38=1.0|40=2|44=099.50|354=5|355=a|b=c|`;
    expect(await fix.ask('D', body)).toMatchObject({ ExecType: '0', Price: '99.5', OrderQty: '1' });
  });

  test.each([
    [{ SenderCompID: 'OTHER' }, '9', 'CompID problem'],
    [{ SendingTime: '20200101-00:00:00' }, '10', 'SendingTime accuracy problem'],
  ])('a header with %j gets a Reject and a Logout', async (header, reason, text) => {
    const { fix } = await loggedOnFirm(venue);
    expect(await fix.ask('0', {}, header)).toMatchObject({ SessionRejectReason: reason });
    await expectLogout(fix, text);
  });

  test.each([
    ['another version', () => encode({ MsgType: '0', MsgSeqNum: 2 }, 'FIX.4.2'), 'BeginString'],
    ['no number', (fix) => fix.build('0', {}, { MsgSeqNum: undefined }), 'MsgSeqNum'],
    [
      'too many bytes',
      (fix) => fix.build('0', { Text: 'x'.repeat(70_000) }),
      'at most 65536 bytes',
    ],
  ])('a message with %s gets a Logout', async (_, bytes, text) => {
    const { fix } = await loggedOnFirm(venue);
    fix.socket.write(bytes(fix));
    await expectLogout(fix, text);
  });
});

test('the session counts in the metrics', async () => {
  await loggedOnFirm(venue);
  const { metrics } = (await venue.status()).processes.find(({ id }) => id === 'gateway-1');
  const text = await waitFor('metrics', async () => (await fetch(metrics)).text());
  expect(text).toMatch(/^parkett_sessions\{.*protocol="fix".*\} [1-9]/m);
});
