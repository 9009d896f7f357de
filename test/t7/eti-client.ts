import { EventEmitter, once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { eti } from './model.js';

const PATIENCE_MS = 60_000;

/** What a request has unless the test says otherwise: a persistent standard order for the day. */
const USUAL = {
  DefaultCstmApplVerID: '14.1',
  HeartBtInt: 60_000,
  ApplSeqIndicator: 1,
  ExecInst: 1,
  OrdType: 2,
  TimeInForce: 0,
  TradingCapacity: 5,
  PriceValidityCheckType: 0,
  ValueCheckTypeValue: 0,
  ValueCheckTypeQuantity: 0,
  OrderAttributeLiquidityProvision: 0,
  ExecutingTraderQualifier: 24,
  OwnershipIndicator: 0,
  QuoteSizeType: 2,
  QuoteType: 1,
};

/** A member's program. It holds each message that it gets against the XML, and each response against its flows. */
export class EtiClient {
  /** All that has come and has not been taken, but for heartbeats. */
  readonly inbox = [];
  heartbeats = 0;
  closed = false;
  number = 0;
  private readonly requests = new Map<number, string>();
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private fault: unknown;

  static async connect(address: string, defaults = {}): Promise<EtiClient> {
    const { hostname, port } = new URL(`tcp://${address}`);
    const socket = connect({ host: hostname, port: Number(port), noDelay: true });
    await once(socket, 'connect');
    return new EtiClient(socket, defaults);
  }

  constructor(
    readonly socket: Socket,
    private readonly defaults = {},
  ) {
    let unread = Buffer.alloc(0);
    socket.on('data', (chunk) => {
      unread = Buffer.concat([unread, chunk]);
      for (
        let size;
        unread.length >= 4 && unread.length >= (size = unread.readUInt32LE());
        unread = unread.subarray(size)
      ) {
        this.receive(unread.subarray(0, size));
      }
      this.changes.emit('change');
    });
    socket.on('error', () => {});
    socket.on('close', () => {
      this.closed = true;
      this.changes.emit('change');
    });
  }

  encode(name: string, values = {}): Buffer {
    this.requests.set(++this.number, name);
    return eti.encode(name, { ...USUAL, ...this.defaults, MsgSeqNum: this.number, ...values });
  }

  /** Gives its MsgSeqNum. */
  send(name: string, values = {}): number {
    this.socket.write(this.encode(name, values));
    return this.number;
  }

  beat(): void {
    this.socket.write(eti.encode('Heartbeat', {}));
  }

  /** Gives the response, or its first fragment. */
  ask(name: string, values = {}) {
    const number = this.send(name, values);
    return this.take((message) => message.MsgSeqNum === number);
  }

  /** The same, but it must not be a Reject. */
  async must(name: string, values = {}) {
    const response = await this.ask(name, values);
    if (response.name === 'Reject') throw new Error(`${name}: ${response.VarText}`);
    return response;
  }

  /** Takes the first message with this name, or that meets this condition. */
  async take(wanted) {
    const matches = typeof wanted === 'string' ? ({ name }) => name === wanted : wanted;
    await this.until(() => this.inbox.some(matches));
    return this.inbox.splice(this.inbox.findIndex(matches), 1)[0];
  }

  async until(condition: () => unknown): Promise<void> {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!this.fault && !condition()) {
      const latest = this.inbox.slice(-5).map(({ name, VarText = '' }) => `${name} ${VarText}`);
      const problem = `waited in vain; the last messages were: ${latest.join(', ')}`;
      if (this.closed || signal.aborted) throw new Error(problem);
      await once(this.changes, 'change', { signal }).catch(() => {});
    }
    if (this.fault) throw this.fault;
  }

  private receive(bytes: Buffer): void {
    try {
      const message = eti.decode(bytes);
      const request = this.requests.get(message.MsgSeqNum);
      if (
        request &&
        message.name !== 'Reject' &&
        eti.flows.get(request)?.has(message.name) === false
      ) {
        throw new Error(`no flow has a ${message.name} after a ${request}`);
      }
      if (message.name === 'HeartbeatNotification') this.heartbeats++;
      else this.inbox.push(message);
    } catch (error) {
      this.fault ??= error;
    }
  }
}
