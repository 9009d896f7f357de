import type { ConnectionOptions, NatsConnection } from 'nats';
import { NatsConnectionImpl, setTransportFactory } from 'nats/lib/src/nats-base-client.js';
import { nodeResolveHost, NodeTransport } from 'nats/lib/src/node_transport.js';

/**
 * Mends what the client's own transport does with a broker that hangs. It reaches into the client,
 * whose version is therefore pinned; `test/operations/hung-broker.test.ts` shows both faults.
 */
class Transport extends NodeTransport {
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
  }
}

export function connect(options: ConnectionOptions): Promise<NatsConnection> {
  setTransportFactory({ factory: () => new Transport(), dnsResolveFn: nodeResolveHost });
  return NatsConnectionImpl.connect(options);
}
