import type { ConnectionOptions, NatsConnection } from 'nats';
import { NatsConnectionImpl, setTransportFactory } from 'nats/lib/src/nats-base-client.js';
import { nodeResolveHost } from 'nats/lib/src/node_transport.js';
import { messageOf } from '../context.js';
import type { Receiver } from './inbound.js';
import { Transport, type Tap } from './transport.js';

const SLAB_BYTES = 64 * 1024;
const LINE_END = '\r\n';

/**
 * Publishes and subscribes on the client's connection with far less work than the client does, which
 * an order would pay at each hop. The client still connects, reconnects and renews subscriptions.
 */
export class Bus {
  /** Is called after each read, once its answers have left. */
  onRead: (() => void) | undefined;
  /** What waits to be written lies between `sent` and `size`. The socket may still hold the rest. */
  private slab = Buffer.allocUnsafeSlow(SLAB_BYTES);
  private sent = 0;
  private size = 0;
  private flushIsComing = false;
  private readonly flushLater = (): void => this.flush();

  static async connect(options: ConnectionOptions): Promise<Bus> {
    const tap: Tap = { receivers: new Map(), around: (receive) => receive() };
    setTransportFactory({ factory: () => new Transport(), dnsResolveFn: nodeResolveHost });
    // The client hands its options to each transport that it makes.
    const connection = await NatsConnectionImpl.connect({ ...options, tap } as ConnectionOptions);
    return new Bus(connection, tap);
  }

  private constructor(
    readonly connection: NatsConnection,
    private readonly tap: Tap,
  ) {
    // All that one read of the socket causes leaves in one write, with no wait for a microtask.
    tap.around = (receive) => {
      this.flushIsComing = true;
      receive();
      this.flush();
      this.onRead?.();
    };
  }

  /** While the broker is away the message is dropped. `headers` are whole lines. */
  publish(subject: string, data: Uint8Array | string, reply = '', headers = ''): void {
    const isText = typeof data === 'string';
    const block = headers && `NATS/1.0${LINE_END}${headers}${LINE_END}`;
    const size = block.length + (isText ? Buffer.byteLength(data) : data.length);
    const maxSize = this.connection.info?.max_payload ?? Infinity;
    if (size > maxSize) {
      // The broker would end the connection.
      throw new Error(`a message of ${size} bytes is above the broker's max_payload of ${maxSize}`);
    }
    const to = reply ? `${subject} ${reply}` : subject;
    const head = block
      ? `HPUB ${to} ${block.length} ${size}${LINE_END}${block}`
      : `PUB ${to} ${size}${LINE_END}`;
    const total = head.length + size - block.length + LINE_END.length;
    if (this.size + total > this.slab.length) this.replaceSlab(total);
    const { slab } = this;
    const dataAt = this.size + slab.write(head, this.size, 'latin1');
    if (isText) slab.write(data, dataAt);
    else slab.set(data, dataAt);
    this.size += total;
    slab[this.size - 2] = 0x0d;
    slab[this.size - 1] = 0x0a;
    if (!this.flushIsComing) {
      this.flushIsComing = true;
      queueMicrotask(this.flushLater);
    }
  }

  /** Returns a way to stop. */
  subscribe(subject: string, receiver: Receiver): () => void {
    const { receivers } = this.tap;
    const subscription = this.connection.subscribe(subject, { callback: () => {} });
    const id = String(subscription.getID());
    receivers.set(id, (data, headers, heard) => {
      try {
        receiver(data, headers, heard);
      } catch (fault) {
        // A throw would lose the messages behind this one.
        process.emitWarning(`a message on ${subject} could not be used: ${messageOf(fault)}`);
      }
    });
    return () => {
      receivers.delete(id);
      subscription.unsubscribe();
    };
  }

  flush(): void {
    this.flushIsComing = false;
    this.write();
  }

  private write(): void {
    if (this.sent === this.size) return;
    const bytes = this.slab.subarray(this.sent, this.size);
    this.sent = this.size;
    const { protocol } = this.connection as NatsConnectionImpl;
    if (protocol.connected && protocol.infoReceived) {
      // A subscription that was made before a request must reach the broker before it.
      protocol['flushPending']();
      protocol.transport.send(bytes);
    }
  }

  private replaceSlab(neededBytes: number): void {
    this.write();
    this.slab = Buffer.allocUnsafeSlow(Math.max(neededBytes, SLAB_BYTES));
    this.sent = this.size = 0;
  }
}
