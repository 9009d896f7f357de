import { BrokerError, MAX_READ_BYTES, type Stored, type StreamState } from '@parkett/log';

const LAST_NANOS = 999_000;

export class MemoryStream {
  private first = 1;
  private bytes = 0;
  private lastTime = { timeMs: 0, nanos: 0 };
  private readonly messages: Stored[] = [];

  constructor(
    private readonly name: string,
    public maxBytes: number,
  ) {}

  get last(): Stored | undefined {
    return this.messages.at(-1);
  }

  get state(): StreamState {
    const { first, bytes, maxBytes } = this;
    return { first, last: first + this.messages.length - 1, bytes, maxBytes, replicas: 1 };
  }

  append(data: Uint8Array, timeMs: number, expectedLast: number | undefined): Stored {
    const position = this.first + this.messages.length;
    if (expectedLast !== undefined && expectedLast !== position - 1)
      throw new BrokerError('conflict', `${this.name}: wrong last sequence`);
    if (this.bytes + data.length > this.maxBytes)
      throw new BrokerError('full', `${this.name} is full`);
    // ETI's ids are times, so entries differ by a microsecond while the clock stands still.
    const isLater = timeMs > this.lastTime.timeMs;
    this.lastTime = {
      timeMs,
      nanos: isLater ? 0 : Math.min(this.lastTime.nanos + 1000, LAST_NANOS),
    };
    const stored = { position, ...this.lastTime, data };
    this.messages.push(stored);
    this.bytes += data.length;
    return stored;
  }

  read(from: number, maxCount: number): Stored[] {
    const start = Math.max(from - this.first, 0);
    const some = this.messages.slice(start, start + maxCount);
    let bytes = 0;
    const last = some.findIndex(({ data }) => (bytes += data.length) >= MAX_READ_BYTES);
    return last < 0 ? some : some.slice(0, last + 1);
  }

  trim(before: number): void {
    for (const { data } of this.messages.splice(0, Math.max(before - this.first, 0))) {
      this.first++;
      this.bytes -= data.length;
    }
  }
}

function entryOf<Value>(map: Map<string, Value>, key: string, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

export type Subscriber = (message: never) => void;

/** All that a broker would hold. A stream or a bucket is there from its first use. */
export class MemoryStore {
  readonly streams = new Map<string, MemoryStream>();
  private readonly buckets = new Map<string, Map<string, Uint8Array>>();
  private readonly subjects = new Map<string, Set<Subscriber>>();

  constructor(private readonly streamBytes: number) {}

  stream(name: string): MemoryStream {
    return entryOf(this.streams, name, () => new MemoryStream(name, this.streamBytes));
  }

  bucket(name: string): Map<string, Uint8Array> {
    return entryOf(this.buckets, name, () => new Map());
  }

  /** A subject may end in `*`, which stands for any last part. Returns a way to stop. */
  subscribe(subject: string, subscriber: Subscriber): () => void {
    const subscribers = entryOf(this.subjects, subject, () => new Set());
    subscribers.add(subscriber);
    return () => void subscribers.delete(subscriber);
  }

  subscribersOf(subject: string): Subscriber[] {
    const family = `${subject.slice(0, subject.lastIndexOf('.') + 1)}*`;
    return [...(this.subjects.get(subject) ?? []), ...(this.subjects.get(family) ?? [])];
  }
}
