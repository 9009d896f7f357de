import { BrokerError, systemClock, type Broker, type Context, type Stored } from '@parkett/log';

const QUIET = { info: () => {}, warn: () => {}, error: () => {} };
const LONG_MS = 1000;

/** A broker for one process at a time, which can be made to die at any write. */
export class MemoryBroker implements Broker {
  readonly streams = new Map<string, { first: number; maxBytes: number; messages: Stored[] }>();
  readonly blobs = new Map<string, Uint8Array>();
  /** Called after each write. If it throws, the writer never learns that the write happened. */
  onWrite = (_what: string): void => {};

  readonly objects = {
    put: async (name: string, data: Uint8Array) => {
      this.blobs.set(name, data);
      this.onWrite(`put ${name.split('/')[0]}`);
    },
    get: async (name: string) => this.blobs.get(name),
    list: async () => [...this.blobs.keys()],
    delete: async (name: string) => {
      if (this.blobs.delete(name)) this.onWrite(`delete ${name}`);
    },
  };

  /** Nobody else is there to be listened for, so long waits are left out. */
  get context(): Context {
    const after = (delayMs, task) => systemClock.after(delayMs < LONG_MS ? delayMs : 0, task);
    return { broker: this, clock: { nowMs: systemClock.nowMs, after }, logger: QUIET };
  }

  stream(name: string) {
    if (!this.streams.has(name))
      this.streams.set(name, { first: 1, maxBytes: 2 ** 30, messages: [] });
    return this.streams.get(name)!;
  }

  add(name: string, data: Uint8Array, timeMs = 0): Stored {
    const { first, messages } = this.stream(name);
    const stored = { position: first + messages.length, timeMs, nanos: 0, data };
    messages.push(stored);
    return stored;
  }

  async append(name: string, data: Uint8Array, expectedLast?: number) {
    const { last, bytes, maxBytes } = await this.state(name);
    if ((expectedLast ?? last) !== last) throw new BrokerError('conflict', 'wrong last sequence');
    if (bytes + data.length > maxBytes) throw new BrokerError('full', `${name} is full`);
    const { position } = this.add(name, data);
    this.onWrite(`append ${name} ${position}`);
    return position;
  }

  async read(name: string, from: number, maxCount = 1000) {
    const { first, messages } = this.stream(name);
    const start = Math.max(from - first, 0);
    return messages.slice(start, start + maxCount);
  }

  async last(name: string) {
    return this.stream(name).messages.at(-1);
  }

  async state(name: string) {
    const { first, messages, maxBytes } = this.stream(name);
    const bytes = messages.reduce((sum, { data }) => sum + data.length, 0);
    return { first, last: first + messages.length - 1, bytes, maxBytes };
  }

  async trim(name: string, before: number) {
    const stream = this.stream(name);
    stream.first += stream.messages.splice(0, Math.max(before - stream.first, 0)).length;
    this.onWrite(`trim ${name}`);
  }

  broadcast() {}
  tail = () => () => {};
  listen = () => () => {};
  publish() {}
  subscribe = () => () => {};
}
