import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { FIELD_NAMES, FIELDS } from '../../services/gateway/src/fix/dictionary/fields.js';
import { HEADER, MESSAGES } from '../../services/gateway/src/fix/dictionary/messages.js';
import { onCleanUp } from '../support/index.js';

// A FIX initiator for tests. It shares the venue's names for tags, and none of its codec.

const PATIENCE_MS = 60_000;
const ADMIN = new Set(['0', '1', '2', '4', '5', 'A']);

export function fixTime(timeMs = Date.now()) {
  return new Date(timeMs).toISOString().replaceAll('-', '').replace('T', '-').slice(0, -1);
}

/** Keys are names or tags, a list is a group, and a string stands as it is, with `|` for SOH. */
function renderFields(fields) {
  if (typeof fields === 'string') return fields.replaceAll('|', '\x01');
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      const tag = FIELDS[name]?.tag ?? name.replace('tag', '');
      return Array.isArray(value)
        ? `${tag}=${value.length}\x01${value.map(renderFields).join('')}`
        : `${tag}=${value}\x01`;
    })
    .join('');
}

const checksumOf = (bytes) => String(bytes.reduce((a, b) => a + b, 0) % 256).padStart(3, '0');

export function encode(fields, begin = 'FIX.4.4', rest = {}) {
  const body = renderFields(fields) + renderFields(rest);
  const bytes = Buffer.from(`8=${begin}\x019=${Buffer.byteLength(body)}\x01${body}`);
  return Buffer.concat([bytes, Buffer.from(`10=${checksumOf(bytes)}\x01`)]);
}

/** Reads fields by a layout, and throws at any that the dictionary does not allow. */
function readParts(pairs, parts, inGroup) {
  const read = {};
  let place = -1;
  while (pairs.length > 0) {
    const [name, value] = pairs[0];
    const index = parts.findIndex((part) => part.name === name);
    if (inGroup && index <= place) break;
    if (index < 0 || name in read) throw new Error(`${name} is out of place`);
    const { names, codes, type } = FIELDS[name];
    const given = type === 'MULTIPLEVALUESTRING' ? value.split(' ') : [value];
    const allowed = names.size > 0 ? names : codes;
    if (value === '' || (allowed.size > 0 && !given.every((code) => allowed.has(code)))) {
      throw new Error(`${name} can't be "${value}"`);
    }
    pairs.shift();
    place = index;
    const { members } = parts[index];
    read[name] = members
      ? Array.from({ length: Number(value) }, () => readParts(pairs, members, true))
      : value;
  }
  const missing = parts.find(({ name, required }) => required && !(name in read));
  if (missing) throw new Error(`${missing.name} is missing`);
  return read;
}

function decode(bytes, extended) {
  const pairs = bytes
    .toString()
    .split('\x01')
    .slice(0, -1)
    .map((field) => [Number(field.split('=', 1)[0]), field.slice(field.indexOf('=') + 1)]);
  const [, checksum] = pairs.pop();
  try {
    if (checksum !== checksumOf(bytes.subarray(0, -7))) throw new Error('the checksum is wrong');
    if (!extended && pairs.some(([tag]) => tag > 956)) throw new Error('nobody asked for that tag');
    const named = pairs.map(([tag, value]) => [FIELD_NAMES.get(tag), value]);
    return readParts(named, [...HEADER, ...MESSAGES.get(pairs[2][1]).parts], false);
  } catch (error) {
    throw new Error(`${error.message} in ${bytes.toString().replaceAll('\x01', '|')}`);
  }
}

export class Initiator {
  nextOut = 1;
  nextIn = 1;
  /** Whether tags beyond FIX 4.4 may come. */
  extended = false;
  /** With this, it mends gaps in both directions and keeps session messages to itself. */
  automatic = false;
  closed = true;
  nowMs = () => Date.now();
  socket!: Socket;
  readonly inbox = [];
  private readonly sent = new Map();
  private readonly ahead = new Map();
  private wake = () => {};
  private failure;

  constructor(
    readonly member: string,
    readonly token: string,
    readonly header: object = {},
  ) {}

  async connect(address: string, ca?: string) {
    const { hostname: host, port } = new URL(`tcp://${address}`);
    const place = { host, port: Number(port), noDelay: true };
    const socket = (this.socket = ca ? connectTls({ ...place, ca }) : connect(place));
    let waiting = Buffer.alloc(0);
    this.closed = false;
    this.ahead.clear();
    onCleanUp(() => void socket.destroy());
    socket.on('error', () => {});
    socket.on('close', () => {
      this.closed ||= this.socket === socket;
      this.wake();
    });
    socket.on('data', (chunk) => {
      waiting = Buffer.concat([waiting, chunk]);
      for (;;) {
        const head = /^8=FIX\.4\.4.9=(\d+)\D/.exec(waiting.toString('latin1', 0, 24));
        const length = head ? head[0].length + Number(head[1]) + 7 : Infinity;
        if (waiting.length < length) break;
        try {
          this.receive(decode(waiting.subarray(0, length), this.extended));
        } catch (error) {
          this.failure ??= error;
        }
        waiting = waiting.subarray(length);
      }
      this.wake();
    });
    await once(socket, ca ? 'secureConnect' : 'connect');
  }

  sendLogon(fields = {}, header = {}) {
    this.send('A', { EncryptMethod: 0, HeartBtInt: 30, Password: this.token, ...fields }, header);
  }

  /** Gives the answer to the Logon. */
  async logOn(address: string, fields = {}) {
    await this.connect(address);
    this.sendLogon(fields);
    return this.next();
  }

  /** The bytes of a message. It takes the next number unless the header gives one. */
  build(type, body = {}, header = {}) {
    const fields = {
      MsgType: type,
      SenderCompID: this.member,
      TargetCompID: 'PARKETT',
      MsgSeqNum: 'MsgSeqNum' in header ? header.MsgSeqNum : this.nextOut++,
      SendingTime: fixTime(this.nowMs()),
      ...this.header,
      ...header,
    };
    if (!this.sent.has(fields.MsgSeqNum) || !('MsgSeqNum' in header)) {
      this.sent.set(fields.MsgSeqNum, { type, body, time: fields.SendingTime });
    }
    return encode(fields, 'FIX.4.4', body);
  }

  send(type, body = {}, header = {}) {
    this.socket.write(this.build(type, body, header));
  }

  /** Sends an earlier message again, or a gap fill for a session message. */
  resend(number: number) {
    const { type, body, time } = this.sent.get(number);
    const header = { MsgSeqNum: number, PossDupFlag: 'Y', OrigSendingTime: time };
    if (ADMIN.has(type)) this.send('4', { GapFillFlag: 'Y', NewSeqNo: number + 1 }, header);
    else this.send(type, body, header);
  }

  /** The next message, or undefined once the connection has closed. */
  async next() {
    await this.until(() => this.inbox.length > 0 || this.closed);
    return this.inbox.shift();
  }

  async take(count: number) {
    const messages = [];
    while (messages.length < count) messages.push(await this.next());
    return messages;
  }

  ask(type, body = {}, header = {}) {
    this.send(type, body, header);
    return this.next();
  }

  /** All that comes before the answers to everything sent so far. */
  async drain() {
    const id = `END${this.nextOut}`;
    this.send('H', { ClOrdID: id, Side: 1 });
    await this.until(() => this.inbox.some(({ ClOrdID }) => ClOrdID === id) || this.closed);
    if (this.closed) throw new Error(`closed after ${JSON.stringify(this.inbox.at(-1))}`);
    return this.inbox.splice(0).filter(({ ClOrdID }) => ClOrdID !== id);
  }

  /** Hangs up with no Logout, and waits until the venue has noticed. */
  async drop() {
    this.socket.removeAllListeners('data').resume().end();
    await this.until(() => this.closed);
  }

  async until(condition: () => boolean) {
    const deadlineMs = Date.now() + PATIENCE_MS;
    while (!this.failure && !condition()) {
      if (Date.now() > deadlineMs) throw new Error(`gave up waiting for ${condition}`);
      await new Promise((resolve) => {
        const timer = setTimeout(resolve, 1000);
        this.wake = () => resolve(clearTimeout(timer));
      });
    }
    if (this.failure) throw this.failure;
  }

  private receive(message) {
    const number = Number(message.MsgSeqNum);
    if (!this.automatic) {
      this.nextIn = message.PossDupFlag ? this.nextIn : number + 1;
      return void this.inbox.push(message);
    }
    if (number < this.nextIn && !message.PossDupFlag) {
      throw new Error(`number ${number} came twice`);
    }
    if (message.MsgType === 'A') this.inbox.unshift(message);
    if (message.MsgType === '2' && !message.PossDupFlag) {
      for (let one = Number(message.BeginSeqNo); one < this.nextOut; one++) this.resend(one);
    }
    if (number > this.nextIn && this.ahead.size === 0) {
      this.send('2', { BeginSeqNo: this.nextIn, EndSeqNo: 0 });
    }
    if (number >= this.nextIn) this.ahead.set(number, message);
    for (let due; (due = this.ahead.get(this.nextIn));) {
      const next = due.MsgType === '4' ? Number(due.NewSeqNo) : this.nextIn + 1;
      while (this.nextIn < next) this.ahead.delete(this.nextIn++);
      if (!ADMIN.has(due.MsgType)) this.inbox.push(due);
    }
  }
}
