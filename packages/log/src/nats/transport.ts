import { NodeTransport } from 'nats/lib/src/node_transport.js';
import { Inbound, type Receiver } from './inbound.js';

/** Takes some subscriptions' messages before the client sees them. */
export interface Tap {
  /** By the subscription's id. */
  receivers: Map<string, Receiver>;
  /** Wraps the handling of each read from the socket. */
  around(receive: () => void): void;
}

/**
 * Mends what the client's own transport does with a broker that hangs, and adds a tap. It reaches into the client,
 * whose version is therefore pinned; `test/operations/hung-broker.test.ts` shows both faults.
 */
export class Transport extends NodeTransport {
  private givenUp = false;

  /** The client would first flush its output, which never ends once the socket's buffer is full. */
  override disconnect(): void {
    void this.close();
  }

  /**
   * The client would leave a dial open that has timed out. It completes when the broker wakes, and
   * its end then starts a second connection beside the live one. Their bytes mix in one parser.
   */
  override close(error?: Error): Promise<void> {
    this.givenUp = true;
    if (!this.connected) this.socket?.destroy();
    return super.close(error);
  }

  /** The last step of a dial, which may have had no socket yet when it was given up. */
  override setupHandlers(): void {
    if (this.givenUp) throw new Error('the dial was given up');
    super.setupHandlers();
    const { tap } = this.options as { tap: Tap };
    const [toClient] = this.socket.listeners('data') as [(bytes: Buffer) => void];
    const inbound = new Inbound(tap.receivers, toClient);
    this.socket.off('data', toClient);
    this.socket.on('data', (chunk: Buffer) => tap.around(() => inbound.add(chunk)));
  }

  /** The client would make a promise for each write, only to ignore it. A failure ends the socket. */
  override send(bytes: Uint8Array): void {
    if (!this.isClosed) this.socket?.write(bytes);
  }
}
