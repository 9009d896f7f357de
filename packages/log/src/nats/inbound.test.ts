import { expect, test } from 'vitest';
import { headerOf, Inbound, statusOf } from './inbound.js';

const HEADERS = 'NATS/1.0\r\nNats-Last-Sequence: 6\r\nNats-Sequence: 7\r\n\r\n';
const FOR_CLIENT = ['PING\r\n', 'MSG other 2 6\r\nPONG\r\n\r\n', 'INFO {"a": "MSG b 1 0"}\r\n'];
const BYTES = Buffer.from(
  [
    'MSG a 1 11\r\nMSG a 1 0\r\n\r\n',
    FOR_CLIENT[0],
    `HMSG b 1 reply ${HEADERS.length} ${HEADERS.length + 2}\r\n${HEADERS}hi\r\n`,
    FOR_CLIENT[1],
    // The broker leaves two spaces where a message with headers has no reply subject.
    'HMSG c 1  16 16\r\nNATS/1.0 503\r\n\r\n\r\n',
    FOR_CLIENT[2],
    'MSG d 1 0\r\n\r\n',
  ].join(''),
);

test('messages come whole and to the right place, however the socket cuts them', () => {
  for (let size = 1; size <= BYTES.length; size++) {
    const [received, others] = [[], []];
    const receive = (data, headers, subject) =>
      received.push([subject, String(data), headerOf(headers, 'Nats-Sequence'), statusOf(headers)]);
    const inbound = new Inbound(new Map([['1', receive]]), (bytes) => others.push(String(bytes)));
    for (let at = 0; at < BYTES.length; at += size) inbound.add(BYTES.subarray(at, at + size));
    expect(received).toEqual([
      ['a', 'MSG a 1 0\r\n', '', ''],
      ['b', 'hi', '7', ''],
      ['c', '', '', '503'],
      ['d', '', '', ''],
    ]);
    expect(others).toEqual(FOR_CLIENT);
  }
});
