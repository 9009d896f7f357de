import {
  BrokerError,
  MAX_READ_COUNT,
  messageOf,
  type Clock,
  type Damage,
  type MarketClock,
  type ObjectStore,
  type ServiceBroker,
  type Stored,
  type StreamState,
} from '@parkett/log';
import type { MemoryStore } from './memory-store.js';
import type { Scheduler } from './scheduler.js';

interface Request {
  question: string;
  reply(answer: string | Error): void;
}

/** One service's timers and its way to the store. Once it is killed, nothing of it runs any more. */
export class MemoryProcess implements ServiceBroker, Clock {
  readonly market: MarketClock;
  readonly patchy = new Map<string, Damage>();
  readonly objects = { ...this.bucket('snapshots'), sweep: async (): Promise<number> => 0 };
  private isDead = false;
  /** Of its timers and subscriptions. */
  private readonly cancels = new Set<() => void>();

  constructor(
    private readonly store: MemoryStore,
    private readonly scheduler: Scheduler,
    market: MarketClock,
  ) {
    this.market = {
      nowMs: () => market.nowMs(),
      at: (dueMs, task) => this.own((run) => market.at(dueMs, run), task),
    };
  }

  kill(): void {
    this.isDead = true;
    this.cancels.forEach((cancel) => cancel());
  }

  nowMs(): number {
    return Math.floor(performance.timeOrigin + performance.now());
  }

  stopwatchMs(): number {
    return performance.now();
  }

  after(delayMs: number, task: () => void): () => void {
    return this.own((run) => {
      if (delayMs === 0) return void this.scheduler.add(run);
      const timer = setTimeout(run, delayMs);
      return () => clearTimeout(timer);
    }, task);
  }

  append(stream: string, data: Uint8Array, expectedLast?: number): Promise<number> {
    return this.call(() => {
      const stored = this.store
        .stream(stream)
        .append(Buffer.from(data), this.market.nowMs(), expectedLast);
      this.send(`live.${stream}`, stored);
      return stored.position;
    });
  }

  read(stream: string, from: number, maxCount = MAX_READ_COUNT): Promise<Stored[]> {
    return this.call(() =>
      this.store.stream(stream).read(from, Math.min(maxCount, MAX_READ_COUNT)),
    );
  }

  last(stream: string): Promise<Stored | undefined> {
    return this.call(() => this.store.stream(stream).last);
  }

  state(stream: string): Promise<StreamState> {
    return this.call(() => this.store.stream(stream).state);
  }

  trim(stream: string, before: number): Promise<void> {
    return this.call(() => this.store.stream(stream).trim(before));
  }

  ensureStream(stream: string, { maxBytes }: { maxBytes: number }): Promise<void> {
    return this.call(() => void (this.store.stream(stream).maxBytes = maxBytes));
  }

  deleteStream(stream: string): Promise<void> {
    return this.call(() => void this.store.streams.delete(stream));
  }

  streamsUnder(prefix: string): Promise<string[]> {
    return this.call(() =>
      [...this.store.streams.keys()].filter((name) => name.startsWith(prefix)),
    );
  }

  async ensureObjectStore(): Promise<void> {}

  bucket(bucket: string): ObjectStore {
    return {
      put: (name, data) => this.call(() => void this.store.bucket(bucket).set(name, data)),
      get: (name) => this.call(() => this.store.bucket(bucket).get(name)),
      list: () => this.call(() => [...this.store.bucket(bucket).keys()]),
      delete: (name) => this.call(() => void this.store.bucket(bucket).delete(name)),
    };
  }

  tail(stream: string, onStored: (stored: Stored) => void): () => void {
    return this.hear(`live.${stream}`, onStored);
  }

  publish(subject: string, data: Uint8Array): void {
    this.send(subject, Buffer.from(data));
  }

  subscribe(subject: string, onData: (data: Uint8Array) => void): () => void {
    return this.hear(subject, onData);
  }

  broadcast(subject: string, message: unknown): void {
    this.send(subject, JSON.stringify(message));
  }

  listen(subject: string, onMessage: (message: unknown) => void): () => void {
    return this.hear(subject, (text: string) => onMessage(JSON.parse(text)));
  }

  ask<T>(subject: string, question: unknown, timeoutMs: number): Promise<T> {
    return new Promise((resolve, reject) => {
      const isServed = this.store.subscribersOf(subject).length > 0;
      const cancel = this.after(isServed ? timeoutMs : 0, () =>
        reject(new BrokerError('unavailable', `nobody has answered on ${subject}`)),
      );
      const reply: Request['reply'] = (answer) =>
        this.after(0, () => {
          cancel();
          if (answer instanceof Error) reject(answer);
          else resolve(JSON.parse(answer).answer as T);
        });
      this.send(subject, { question: JSON.stringify(question), reply } satisfies Request);
    });
  }

  serve<Q>(subject: string, respond: (question: Q) => Promise<unknown>): () => void {
    return this.hear(subject, ({ question, reply }: Request) => {
      respond(JSON.parse(question) as Q).then(
        (answer) => reply(JSON.stringify({ answer })),
        (error: unknown) => reply(new Error(messageOf(error))),
      );
    });
  }

  /** Starts a timer that ends with the process. */
  private own(start: (run: () => void) => (() => void) | void, task: () => void): () => void {
    if (this.isDead) return () => {};
    const cancel = (): void => void (this.cancels.delete(cancel) && stop?.());
    this.cancels.add(cancel);
    const stop = start(() => this.cancels.delete(cancel) && task());
    return cancel;
  }

  private send(subject: string, message: unknown): void {
    if (this.isDead) return;
    for (const subscriber of this.store.subscribersOf(subject))
      this.scheduler.add(() => subscriber(message as never));
  }

  private hear<Message>(subject: string, onMessage: (message: Message) => void): () => void {
    if (this.isDead) return () => {};
    const cancel = (): void => void (this.cancels.delete(cancel) && stop());
    this.cancels.add(cancel);
    const stop = this.store.subscribe(subject, (message: Message) => {
      if (this.cancels.has(cancel)) onMessage(message);
    });
    return cancel;
  }

  /** The answer comes behind the messages that are on their way, as it does from a broker. */
  private call<Result>(operation: () => Result): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.isDead) return;
      try {
        const result = operation();
        this.after(0, () => resolve(result));
      } catch (error) {
        this.after(0, () => reject(error));
      }
    });
  }
}
