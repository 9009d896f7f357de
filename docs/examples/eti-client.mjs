#!/usr/bin/env node
// Logs on by ETI 14.1, enters one limit order, prints the answers and logs out. It needs only Node.
// Usage: PARKETT_ETI_PASSWORD=… eti-client.mjs HOST:PORT SESSION_ID SECURITY_ID buy|sell QUANTITY PRICE
import { connect } from 'node:net';

const [address, sessionId, securityId, side, quantity, price] = process.argv.slice(2);
const password = process.env.PARKETT_ETI_PASSWORD;
if (!price || !password || !['buy', 'sell'].includes(side)) {
  console.error(
    'Usage: PARKETT_ETI_PASSWORD=… eti-client.mjs HOST:PORT SESSION_ID SECURITY_ID buy|sell QUANTITY PRICE',
  );
  process.exit(2);
}

const { hostname, port } = new URL(`tcp://${address}`);
const socket = connect({ host: hostname, port: Number(port), noDelay: true });
let number = 0;

/** A price has 8 decimals on the wire, and a quantity 4. */
function scaled(text, decimals) {
  const [whole, fraction = ''] = text.split('.');
  return BigInt(whole + fraction.padEnd(decimals, '0').slice(0, decimals));
}

/** An unsigned field with no value has all bits set, and text with none has only zeros. */
function send(templateId, size, noValue, fill = () => {}) {
  const bytes = Buffer.alloc(size, noValue);
  bytes.writeUInt32LE(size, 0); // BodyLen
  bytes.writeUInt16LE(templateId, 4);
  bytes.writeUInt32LE(++number, 16); // MsgSeqNum
  bytes.writeUInt32LE(Number(sessionId), 20); // SenderSubID: here the session's own user
  fill(bytes);
  socket.write(bytes);
}

function logOn() {
  send(10000, 280, 0, (bytes) => {
    bytes.writeUInt32LE(30_000, 24); // HeartBtInt, in milliseconds
    bytes.writeUInt32LE(Number(sessionId), 28);
    bytes.write('14.1', 32);
    bytes.write(password, 62, 32);
    bytes.write('AAN', 94); // Automated orders and quotes, and no order routing
  });
}

function logUserOn() {
  send(10018, 64, 0, (bytes) => {
    bytes.writeUInt32LE(Number(sessionId), 24); // Username
    bytes.write(password, 28, 32);
  });
}

function enterOrder() {
  send(10139, 120, 0xff, (bytes) => {
    bytes.writeBigUInt64LE(BigInt(Date.now()), 24); // ClOrdID
    bytes.set([1, 0, 0, 0, 5], 52); // A standard order, with no extra checks, as a principal
    bytes[58] = 24; // ExecutingTraderQualifier: a person
    bytes[74] = 0; // OrderAttributeLiquidityProvision
    bytes.writeBigInt64LE(BigInt(securityId), 80);
    bytes.writeBigInt64LE(-(2n ** 63n), 88); // MinQty: a signed field with no value has its least
    bytes.writeBigInt64LE(scaled(quantity, 4), 96);
    bytes.writeBigInt64LE(scaled(price, 8), 104);
    bytes.set([side === 'buy' ? 1 : 2, 1, 0], 112); // Side; persistent; for the day
  });
}

function logOut(text) {
  console.log(text);
  send(10002, 24, 0);
}

const piecesAt = (message, at) => message.readBigInt64LE(at) / 10_000n;

/** By TemplateID. Others, such as the restatement of open orders, are passed over. */
const handlers = {
  10001: logUserOn,
  10019: enterOrder,
  10101: (message) =>
    logOut(`order ${message.readBigUInt64LE(72)}: ${piecesAt(message, 104)} open`),
  10103(message) {
    const state = `${piecesAt(message, 136)} traded, ${piecesAt(message, 128)} open`;
    if (message[71] === 1) logOut(`order ${message.readBigUInt64LE(72)}: ${state}`); // LastFragment
  },
  10010(message) {
    console.error(`rejected: ${message.toString('latin1', 63, 63 + message.readUInt16LE(60))}`);
    process.exit(1);
  },
};

let unread = Buffer.alloc(0);
socket.on('data', (chunk) => {
  unread = Buffer.concat([unread, chunk]);
  while (unread.length >= 4 && unread.length >= unread.readUInt32LE(0)) {
    const message = unread.subarray(0, unread.readUInt32LE(0));
    unread = unread.subarray(message.length);
    handlers[message.readUInt16LE(4)]?.(message);
  }
});
logOn();
