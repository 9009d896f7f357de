import type { Duplex } from 'node:stream';
import type { FeedCloseReason, FeedMessage } from '@parkett/feed';
import type { WebSocket } from 'ws';
import { EncodedMessage } from '../topics/encoded-message.js';
import type { Hub } from '../topics/hub.js';

/** With more than this unsent, a subscriber is behind: what can be merged waits. */
const BEHIND_BYTES = 256 * 1024;
/** With more than this unsent, beside its largest message, it is cut off. */
const MAX_BACKLOG_BYTES = 4 * 1024 * 1024;
const POLICY_VIOLATION = 1008;

/** For the metrics. */
export interface Tally {
  messages: number;
  cutOff: number;
}

/** The sending half of a connection, with a bound on what may wait in it. */
export class SendBuffer {
  closed = false;
  /** Whether it has sent anything since this was last reset. */
  hasSent = false;
  /** What was still unsent when this round's first message came. Undefined between rounds. */
  private backlogBeforeRound: number | undefined;
  /** Of those that may be in the backlog. One large snapshot is no sign of a slow reader. */
  private largestMessage = 0;

  constructor(
    private readonly socket: WebSocket,
    private readonly stream: Duplex,
    private readonly binary: boolean,
    private readonly hub: Hub,
    private readonly tally: Tally,
  ) {}

  get unsentBytes(): number {
    return this.socket.bufferedAmount;
  }

  /** By what earlier rounds have left, so that a burst alone puts nobody behind. */
  get isBehind(): boolean {
    return (this.backlogBeforeRound ?? this.unsentBytes) > BEHIND_BYTES;
  }

  get hasRoom(): boolean {
    return this.unsentBytes <= BEHIND_BYTES;
  }

  send(encoded: EncodedMessage): void {
    if (this.closed) return;
    if (this.backlogBeforeRound === undefined) {
      const backlog = this.unsentBytes;
      if (backlog === 0) this.largestMessage = 0;
      if (backlog > MAX_BACKLOG_BYTES + this.largestMessage) {
        return this.cutOff(`more than ${MAX_BACKLOG_BYTES / 2 ** 20} MiB wait to be read`);
      }
      this.backlogBeforeRound = backlog;
      this.stream.cork();
      this.hub.flushSoon(this);
    }
    const bytes = encoded.bytes(this.binary);
    this.largestMessage = Math.max(this.largestMessage, bytes.length);
    this.socket.send(bytes, { binary: this.binary });
    this.hasSent = true;
    this.tally.messages++;
  }

  tell(message: FeedMessage): void {
    this.send(new EncodedMessage(message));
  }

  flush(): void {
    this.backlogBeforeRound = undefined;
    this.stream.uncork();
  }

  cutOff(cause: string): void {
    if (!this.closed) this.tally.cutOff++;
    this.close('slow-consumer', `${cause}; read faster, or subscribe to less`);
  }

  /** The reason follows all that waits. `ws` drops a connection that has not taken it in 30 s. */
  close(reason: FeedCloseReason, message: string): void {
    if (this.closed) return;
    this.closed = true;
    const { binary } = this;
    this.socket.send(new EncodedMessage({ event: 'closed', reason, message }).bytes(binary), {
      binary,
    });
    this.socket.close(POLICY_VIOLATION, reason);
  }

  /** Frees what waits at once. */
  drop(): void {
    this.cutOff('the server has no room for what waits to be read');
    this.socket.terminate();
  }
}
