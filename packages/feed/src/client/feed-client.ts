import {
  FEED_HEARTBEAT_MS,
  keyOf,
  type Channel,
  type FeedMessage,
  type FeedRejectReason,
  type Topic,
  type TopicMessage,
} from '../wire/messages.js';
import { LevelBook, OrderBook } from './local-books.js';
import { feedSocketUrl, type FeedSocket, type OpenFeedSocket } from './transport.js';

const MAX_SILENT_BEATS = 5;
const FIRST_RETRY_MS = 50;
const MAX_RETRY_MS = 1000;

export class FeedError extends Error {
  override readonly name = 'FeedError';

  constructor(
    readonly code: FeedRejectReason | 'unreachable' | 'closed',
    message: string,
  ) {
    super(message);
  }
}

export interface FeedOptions {
  /** A market-data process, or several to try in turn, or a function that is asked at each try. */
  url: string | readonly string[] | (() => readonly string[]);
  /** How long `subscribe` waits for its snapshot. 10 s by default. */
  subscribeMs?: number;
  /** Tells of a lost connection or a gap. The client mends both, and snapshots follow. */
  onInterruption?(cause: string): void;
}

export interface Subscription {
  /** False from a gap or a lost connection until the next snapshot. */
  readonly live: boolean;
  close(): void;
}

interface Listener {
  onMessage(message: TopicMessage): void;
  /** Set until its first snapshot. */
  waiting?: { resolve(): void; reject(error: FeedError): void } | undefined;
}

interface Followed {
  topic: Topic;
  listeners: Set<Listener>;
  /** Undefined while a snapshot is needed. */
  sequence: number | undefined;
}

/**
 * Follows topics over one connection, which it makes again for as long as it is open. A listener
 * gets a snapshot and then updates with no gap; whatever goes wrong, it gets another snapshot.
 */
export class FeedClient {
  private readonly followed = new Map<string, Followed>();
  private socket: FeedSocket | undefined;
  private connected = false;
  private closed = false;
  private tries = 0;
  private failures = 0;
  private lastCause = 'no answer';
  private silentBeats = 0;
  private bytesRead = 0;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private readonly watchdog = setInterval(() => this.checkSilence(), FEED_HEARTBEAT_MS);

  constructor(
    private readonly options: FeedOptions,
    private readonly openSocket: OpenFeedSocket,
  ) {
    this.connect();
  }

  /** Resolves once the listener has had the first snapshot. Many listeners can share a topic. */
  async subscribe<C extends Channel>(
    topic: Topic<C>,
    onMessage: (message: TopicMessage<C>) => void,
  ): Promise<Subscription> {
    if (this.closed) throw new FeedError('closed', 'the feed client is closed');
    const key = keyOf(topic);
    const followed = this.followed.get(key) ?? { topic, listeners: new Set(), sequence: undefined };
    const listener: Listener = { onMessage: onMessage as Listener['onMessage'] };
    this.followed.set(key, followed);
    followed.listeners.add(listener);
    const close = (): void => this.leave(followed, listener);

    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      await new Promise<void>((resolve, reject) => {
        listener.waiting = { resolve, reject };
        timer = setTimeout(() => {
          reject(new FeedError('unreachable', `no market data: ${this.lastCause}`));
        }, this.options.subscribeMs ?? 10_000);
        this.send('subscribe', topic);
      });
    } catch (error) {
      close();
      throw error;
    } finally {
      clearTimeout(timer);
    }
    return {
      get live() {
        return followed.sequence !== undefined && followed.listeners.has(listener);
      },
      close,
    };
  }

  /** Price levels that keep themselves up to date. */
  levels(
    instrument: string,
    { depth, onChange }: { depth?: number; onChange?(book: LevelBook): void } = {},
  ): Promise<{ book: LevelBook; subscription: Subscription }> {
    const topic: Topic<'levels'> = { channel: 'levels', instrument, ...(depth && { depth }) };
    return this.keep(topic, new LevelBook(), onChange);
  }

  /** A book of single orders that keeps itself up to date. */
  orders(
    instrument: string,
    { onChange }: { onChange?(book: OrderBook): void } = {},
  ): Promise<{ book: OrderBook; subscription: Subscription }> {
    return this.keep({ channel: 'orders', instrument }, new OrderBook(), onChange);
  }

  close(): void {
    this.closed = true;
    clearInterval(this.watchdog);
    clearTimeout(this.retry);
    this.hangUp();
    const error = new FeedError('closed', 'the feed client is closed');
    for (const { listeners } of this.followed.values()) {
      listeners.forEach(({ waiting }) => waiting?.reject(error));
    }
  }

  private async keep<C extends Channel, Book extends { apply(message: TopicMessage<C>): void }>(
    topic: Topic<C>,
    book: Book,
    onChange?: (book: Book) => void,
  ): Promise<{ book: Book; subscription: Subscription }> {
    const subscription = await this.subscribe(topic, (message) => {
      book.apply(message);
      onChange?.(book);
    });
    return { book, subscription };
  }

  private leave(followed: Followed, listener: Listener): void {
    if (followed.listeners.delete(listener) && followed.listeners.size === 0) {
      this.followed.delete(keyOf(followed.topic));
      this.send('unsubscribe', followed.topic);
    }
  }

  private send(op: 'subscribe' | 'unsubscribe', topic: Topic): void {
    if (this.connected) this.socket!.send({ op, ...topic });
  }

  private connect(): void {
    const { url } = this.options;
    const urls = typeof url === 'function' ? url() : [url].flat();
    const next = urls[this.tries++ % urls.length];
    if (next === undefined) return this.reconnect('no market-data process is known');
    this.silentBeats = this.bytesRead = 0;
    const socket = this.openSocket(feedSocketUrl(next), {
      onOpen: () => {
        if (this.socket !== socket) return;
        this.connected = true;
        this.followed.forEach(({ topic }) => this.send('subscribe', topic));
      },
      onMessage: (message) => {
        if (this.socket === socket) this.receive(message);
      },
      onEnd: (cause) => {
        if (this.socket === socket) this.reconnect(`${next}: ${cause}`);
      },
    });
    this.socket = socket;
  }

  private hangUp(): void {
    const { socket } = this;
    this.socket = undefined;
    this.connected = false;
    socket?.close();
    for (const followed of this.followed.values()) followed.sequence = undefined;
  }

  private reconnect(cause: string): void {
    const wasConnected = this.connected;
    this.hangUp();
    this.lastCause = cause;
    const waitMs = Math.min(FIRST_RETRY_MS * 2 ** this.failures++, MAX_RETRY_MS);
    this.retry = setTimeout(() => this.connect(), waitMs);
    if (wasConnected) this.options.onInterruption?.(cause);
  }

  private checkSilence(): void {
    if (!this.socket) return;
    const bytesRead = this.socket.bytesRead?.() ?? 0;
    this.silentBeats = bytesRead > this.bytesRead ? 0 : this.silentBeats + 1;
    this.bytesRead = bytesRead;
    if (this.silentBeats >= MAX_SILENT_BEATS) this.reconnect('the feed has fallen silent');
  }

  private receive(message: FeedMessage): void {
    this.silentBeats = 0;
    if (message.event === 'closed') return this.reconnect(`${message.reason}: ${message.message}`);
    this.failures = 0;
    if (message.event === 'heartbeat') return;
    const followed = this.followed.get(keyOf(message));
    if (!followed) return;
    if (message.event === 'rejected') {
      this.refuse(followed, new FeedError(message.reason, message.message));
    } else if (message.event === 'snapshot' || message.event === 'update') {
      this.deliver(followed, message);
    }
  }

  private refuse({ listeners }: Followed, error: FeedError): void {
    listeners.forEach(({ waiting }) => waiting?.reject(error));
    // Another process knew the topic, so this one is behind.
    if ([...listeners].some(({ waiting }) => !waiting)) this.reconnect(error.message);
  }

  private deliver(followed: Followed, message: TopicMessage): void {
    const { sequence, topic } = followed;
    if (message.event === 'update') {
      if (sequence === undefined) return;
      if (message.sequence !== sequence + 1) {
        followed.sequence = undefined;
        this.send('subscribe', topic);
        return this.options.onInterruption?.(`a gap in ${topic.channel} of ${topic.instrument}`);
      }
    }
    const isNews = message.sequence !== sequence;
    followed.sequence = message.sequence;
    for (const listener of followed.listeners) {
      const { waiting } = listener;
      if (waiting && message.event === 'snapshot') {
        listener.waiting = undefined;
        waiting.resolve();
        listener.onMessage(message);
      } else if (!waiting && isNews) {
        listener.onMessage(message);
      }
    }
  }
}
